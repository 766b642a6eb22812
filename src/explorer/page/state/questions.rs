//! What the state wants from each worker, and what it does with the replies.

use std::rc::Rc;

use super::{Dialog, Seeking, State, Time};
use crate::explorer::protocol::address::{Colouring, Panel};
use crate::explorer::protocol::*;

/// So many events of a history are listed at first. Each needs a barcode, so a large link gets fewer.
const HISTORY_PAGE: u32 = 8;
const SHORT_HISTORY_PAGE: u32 = 2;
const LARGE_LINK: usize = 3000;
/// Up to this many candidates, the export dialog works out the plots whose panels are closed.
const MOST_UNASKED: usize = 3000;

/// A kind of work with a worker of its own, so that none waits for another.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(in crate::explorer::page) enum Lane {
    Opener,
    Run,
    History,
    Survey,
    Diagrams,
    Export,
}

impl Lane {
    pub(in crate::explorer::page) const ALL: [Lane; 6] =
        [Lane::Opener, Lane::Run, Lane::History, Lane::Survey, Lane::Diagrams, Lane::Export];
}

pub(in crate::explorer::page) struct Answer<T> {
    pub to: Rc<Request>,
    pub value: Rc<T>,
    complete: bool,
}

impl<T> Clone for Answer<T> {
    fn clone(&self) -> Self {
        Answer { to: Rc::clone(&self.to), value: Rc::clone(&self.value), complete: self.complete }
    }
}

fn answer<T>(to: Request, complete: bool, value: T) -> Option<Answer<T>> {
    Some(Answer { to: Rc::new(to), value: Rc::new(value), complete })
}

/// The question, unless it has its whole answer.
fn unanswered<T>(question: Request, answer: Option<&Answer<T>>) -> Option<Request> {
    (!answer.is_some_and(|answer| answer.complete && *answer.to == question)).then_some(question)
}

impl State {
    pub(in crate::explorer::page) fn input_for(&self, lane: Lane) -> Option<&Rc<Input>> {
        match lane {
            Lane::Opener => self.opening.as_ref().map(|opening| &opening.input),
            Lane::Export if self.export.is_none() => None,
            _ => self.work.as_ref().map(|work| &work.input),
        }
    }

    pub(in crate::explorer::page) fn wanted(&self, lane: Lane) -> Option<Request> {
        self.input_for(lane).filter(|_| self.halted[lane as usize].is_none())?;
        // While a far step is being sought, whatever else was asked would be outdated before its answer.
        let steady = self.seeking.is_none_or(|seeking| !seeking.slow && !self.frame.past.is_empty());
        match lane {
            Lane::Opener => Some(Request::Scene),
            Lane::Run => self.seeking.map(|seeking| self.look(seeking)).or_else(|| {
                let steps =
                    self.log_window.filter(|_| self.panel == Some(Panel::Log))?.map(|it| it.min(self.frame.step));
                unanswered(Request::Log { plan: self.plan.clone(), steps }, self.log.as_ref())
            }),
            Lane::History => {
                let report = self.report.as_ref().filter(|_| steady)?;
                let page = if report.link.edges.len() > LARGE_LINK { SHORT_HISTORY_PAGE } else { HISTORY_PAGE };
                let (generator, tests, limit) =
                    (report.generator, report.tests.clone(), page * (self.history_pages + 1));
                let (settings, past) = (self.plan.settings, self.frame.past.clone());
                let question = HistoryQuestion { settings, past, generator, tests, limit };
                unanswered(Request::History(question), self.history.as_ref())
            }
            Lane::Survey | Lane::Diagrams if !steady || !self.shows(lane) => None,
            Lane::Survey => unanswered(self.survey_question(), self.survey.as_ref()),
            Lane::Diagrams => unanswered(self.diagram_question(), self.diagrams.as_ref()),
            Lane::Export => self.export.as_ref().map(|(request, _)| request.clone()),
        }
    }

    fn survey_question(&self) -> Request {
        let (settings, past) = (self.plan.settings, self.frame.past.clone());
        Request::Survey(SurveyQuestion { settings, past, tau: self.tau, compare: self.panel == Some(Panel::Slack) })
    }

    fn diagram_question(&self) -> Request {
        let moved = self.deletable().zip(self.moved).filter(|_| self.dialog != Some(Dialog::Export));
        Request::Diagrams(DiagramQuestion { settings: self.plan.settings, past: self.frame.past.clone(), moved })
    }

    /// The survey, unless it is of another step or other settings.
    pub(in crate::explorer::page) fn current_survey(&self) -> Option<&Survey> {
        self.survey.as_ref().filter(|answer| *answer.to == self.survey_question()).map(|answer| &*answer.value)
    }

    /// The diagrams, unless they are of another step, other settings or another tried value.
    pub(in crate::explorer::page) fn current_diagrams(&self) -> Option<&Diagrams> {
        self.diagrams.as_ref().filter(|answer| *answer.to == self.diagram_question()).map(|answer| &*answer.value)
    }

    /// Whether anything on the page uses a lane's answer.
    pub(in crate::explorer::page) fn shows(&self, lane: Lane) -> bool {
        let exporting = self.dialog == Some(Dialog::Export) && self.frame.past.len() <= MOST_UNASKED;
        let coloured = matches!(self.colouring, Colouring::Cost | Colouring::Margin);
        match lane {
            Lane::Survey => exporting || coloured || matches!(self.panel, Some(Panel::Slack | Panel::Table)),
            Lane::Diagrams => exporting || self.moved.is_some() || self.panel == Some(Panel::Diagrams),
            _ => true,
        }
    }

    fn look(&self, Seeking { goal, follow, .. }: Seeking) -> Request {
        let focus =
            if follow { Focus::Follow(self.selection) } else { self.selection.map_or(Focus::Nothing, Focus::On) };
        Request::Look(Look { plan: self.plan.clone(), goal, focus, tau: self.tau, bar: self.bar.filter(|_| !follow) })
    }

    pub(in crate::explorer::page) fn is_waiting(&self, lane: Lane) -> bool {
        self.wanted(lane).is_some()
    }

    pub(in crate::explorer::page) fn is_busy(&self) -> bool {
        Lane::ALL.into_iter().any(|lane| self.is_waiting(lane))
    }

    pub(super) fn hear(&mut self, lane: Lane, request: Request, reply: Reply) {
        match reply {
            Reply::Sight(sight) => self.see(*sight),
            Reply::Log(rows) => self.log = answer(request, true, rows),
            Reply::History(history) if history.complete => self.history = answer(request, true, history),
            Reply::Survey(survey) => self.survey = answer(request, survey.complete, survey),
            Reply::Diagrams(diagrams) => self.diagrams = answer(request, !diagrams.distances.is_empty(), diagrams),
            Reply::Written(written) => {
                self.export = None;
                self.note = (!written.warnings.is_empty()).then(|| written.warnings.join(" "));
            }
            Reply::Refused(refusal) if lane == Lane::Run && !self.plan.by_hand.is_empty() => {
                self.plan.by_hand.clear();
                self.complain(refusal.message);
            }
            Reply::Refused(refusal) => self.halt(lane, refusal.message),
            _ => {}
        }
    }

    fn see(&mut self, Sight { reached, mut frame, report }: Sight) {
        // Keeping the list itself lets everything that depends on it see at a glance that it has not changed.
        for (new, old) in [(&mut frame.past, &self.frame.past), (&mut frame.rounds, &self.frame.rounds)] {
            if new == old {
                *new = old.clone();
            }
        }
        (self.frame, self.frame_settings) = (Rc::new(frame), self.plan.settings);
        let Some(seeking) = self.seeking.as_mut() else { return };
        seeking.slow = true;
        if let Some(Seeking { goal, follow, .. }) = self.seeking.take_if(|_| reached) {
            let generator = report.as_ref().map(|report| report.generator);
            if follow || generator != self.selection {
                self.change_selection(generator);
            }
            self.report = report.map(Rc::new);
            self.playing &= !self.frame.is_done();
            if goal == Goal::End && !matches!(self.time, Time::Held(_)) && self.lesson.is_none() {
                self.time = self.scene().map_or(Time::Following, |scene| Time::Lent(scene.last_time()));
            }
        }
    }

    /// Stops asking a lane until the user tries again.
    pub(super) fn halt(&mut self, lane: Lane, reason: String) {
        match lane {
            Lane::Opener => self.opening = None,
            Lane::Export => self.export = None,
            Lane::Run => (self.seeking, self.playing) = (None, false),
            _ => {}
        }
        if matches!(lane, Lane::Opener | Lane::Export | Lane::Run) {
            self.complain(reason.clone());
        }
        if !matches!(lane, Lane::Opener | Lane::Export) {
            self.halted[lane as usize] = Some(reason);
        }
    }

    pub(super) fn mourn(&mut self, lane: Lane, cause: &str) {
        let message =
            format!("A worker stopped: {cause}. Your data is intact, and a new worker takes the next request.");
        // An idle worker is simply replaced. One that was at work may have been stopped by that work.
        if self.is_waiting(lane) {
            self.halt(lane, format!("Stopped: {cause}."));
        }
        if lane == Lane::Run {
            self.selection = self.report.as_ref().map(|report| report.generator);
        }
        self.complain(message);
    }

    pub(super) fn cancel(&mut self) {
        for lane in [Lane::History, Lane::Survey, Lane::Diagrams] {
            if self.is_waiting(lane) && self.seeking.is_none() {
                self.halt(lane, "Cancelled.".into());
            }
        }
        (self.opening, self.export, self.playing) = (None, None, false);
        if let Some(seeking) = self.seeking {
            let has_begun = self.frame_settings == self.plan.settings;
            let here = Goal::Step(if has_begun { self.frame.step } else { 0 });
            // If the step was already there, it is the inspection that takes so long.
            if seeking.goal == here {
                self.change_selection(None);
            }
            self.seek(here, false);
            // The last report of progress is a whole frame, so only a selection needs asking again.
            self.seeking.take_if(|_| seeking.slow && self.selection.is_none() && self.report.is_none());
        }
    }
}
