//! The request that the state needs answered by each worker.

use std::rc::Rc;

use strum::VariantArray;

use super::model::{Dialog, Seeking, State};
use super::task::{Answer, Task};
use crate::explorer::address::{ColourBy, Panel};
use crate::explorer::protocol::{
    ConsequenceRequest, CostTable, CostTableRequest, CycleReply, CycleRequest, DiagramRequest, Diagrams,
    DrawnConsequence, Focus, HistoryRequest, Input, InspectRequest, PaidBars, Reasons, Request,
};

/// How many events of a history are listed at first. Each needs a barcode, so a large link gets fewer.
const HISTORY_PAGE: u32 = 8;
const SHORT_HISTORY_PAGE: u32 = 2;
const LARGE_LINK: usize = 3000;
/// Up to this many candidates, the export dialog works out the plots whose panels are closed.
const MAX_CANDIDATES_FOR_EXPORT_PLOTS: usize = 3000;

/// The request, unless it has been answered completely.
fn unanswered<T>(request: Request, answer: Option<&Answer<T>>) -> Option<Request> {
    (!answer.is_some_and(|answer| answer.complete && *answer.to == request)).then_some(request)
}

/// The value of a complete answer to this request.
fn answered<T>(request: Option<Request>, answer: Option<&Answer<T>>) -> Option<&Rc<T>> {
    answer.filter(|answer| answer.complete && Some(&*answer.to) == request.as_ref()).map(|answer| &answer.value)
}

impl State {
    pub(crate) fn input_for(&self, task: Task) -> Option<&Rc<Input>> {
        match task {
            Task::Open => self.pending_input.as_ref().map(|pending_input| &pending_input.input),
            Task::Export if self.export.is_none() => None,
            _ => self.document.as_ref().map(|document| &document.input),
        }
    }

    pub(crate) fn needed_request(&self, task: Task) -> Option<Request> {
        self.input_for(task).filter(|_| self.halted[task as usize].is_none())?;
        // While a far step is being sought, whatever else was asked would be outdated before its answer.
        let steady = self.seeking.is_none_or(|seeking| !seeking.slow && !self.snapshot.deletion_steps.is_empty());
        match task {
            Task::Open => Some(Request::Scene),
            Task::Run => self.seeking.map(|seeking| self.inspect_request(seeking)).or_else(|| {
                if self.panel == Some(Panel::Bound) {
                    return unanswered(self.paid_bars_request(), self.paid_bars.as_ref());
                }
                let steps =
                    self.log_window.filter(|_| self.panel == Some(Panel::Log))?.map(|it| it.min(self.snapshot.step));
                unanswered(Request::Log { plan: self.plan.clone(), steps }, self.log.as_ref())
            }),
            Task::History => {
                let report = self.report.as_ref().filter(|_| steady)?;
                let page = if report.link.edges.len() > LARGE_LINK { SHORT_HISTORY_PAGE } else { HISTORY_PAGE };
                let (generator, tests, limit) =
                    (report.generator, report.tests.clone(), page * (self.history_pages + 1));
                let (settings, deletion_steps) = (self.plan.settings, self.snapshot.deletion_steps.clone());
                let request = HistoryRequest { settings, deletion_steps, generator, tests, limit };
                unanswered(Request::History(request), self.history.as_ref())
            }
            Task::CostTable | Task::Diagrams | Task::Consequence | Task::Reasons
                if !steady || !self.uses_answer_of(task) =>
            {
                None
            }
            Task::CostTable => unanswered(self.cost_table_request(), self.cost_table.as_ref()),
            Task::Diagrams => unanswered(self.diagram_request(), self.diagrams.as_ref())
                .or_else(|| unanswered(self.cycle_request()?, self.cycle.as_ref())),
            Task::Consequence => unanswered(self.consequence_request()?, self.consequence.as_ref()),
            Task::Reasons => {
                unanswered(self.reasons_request().filter(|_| self.seeking.is_none())?, self.reasons.as_ref())
            }
            Task::Export => self.export.as_ref().map(|(request, _)| request.clone()),
        }
    }

    fn cost_table_request(&self) -> Request {
        let (settings, deletion_steps) = (self.plan.settings, self.snapshot.deletion_steps.clone());
        Request::CostTable(CostTableRequest {
            settings,
            deletion_steps,
            tau: self.tau,
            compare: self.panel == Some(Panel::Slack),
        })
    }

    fn diagram_request(&self) -> Request {
        let moved = self.deletable().zip(self.moved).filter(|_| self.dialog != Some(Dialog::Export));
        Request::Diagrams(DiagramRequest {
            settings: self.plan.settings,
            deletion_steps: self.snapshot.deletion_steps.clone(),
            moved,
            measure: self.measure,
        })
    }

    fn cycle_request(&self) -> Option<Request> {
        let point = self.point.filter(|_| self.shows_overview())?;
        let deletion_steps = if point.side == 0 { Default::default() } else { self.snapshot.deletion_steps.clone() };
        Some(Request::Cycle(CycleRequest { settings: self.plan.settings, deletion_steps, index: point.index }))
    }

    fn consequence_request(&self) -> Option<Request> {
        let report = self.report.as_ref().filter(|_| self.snapshot_settings == self.plan.settings)?;
        Some(Request::Consequence(ConsequenceRequest {
            settings: self.plan.settings,
            deletion_steps: self.snapshot.deletion_steps.clone(),
            generator: report.generator,
            cost: report.shown_cost,
            digits: report.digits,
        }))
    }

    fn reasons_request(&self) -> Option<Request> {
        (self.snapshot_settings == self.plan.settings)
            .then(|| Request::Reasons { plan: self.plan.clone(), step: self.snapshot.step })
    }

    fn paid_bars_request(&self) -> Request {
        Request::PaidBars { plan: self.plan.clone(), step: self.snapshot.step }
    }

    /// The cycle of the chosen point, once it is there. The next three are likewise never of another view.
    pub(crate) fn current_cycle(&self) -> Option<&Rc<CycleReply>> {
        answered(self.cycle_request(), self.cycle.as_ref())
    }

    pub(crate) fn current_consequence(&self) -> Option<&Rc<DrawnConsequence>> {
        answered(self.consequence_request(), self.consequence.as_ref())
    }

    pub(crate) fn current_reasons(&self) -> Option<&Rc<Reasons>> {
        answered(self.reasons_request(), self.reasons.as_ref())
    }

    pub(crate) fn current_paid_bars(&self) -> Option<&Rc<PaidBars>> {
        answered(Some(self.paid_bars_request()), self.paid_bars.as_ref())
    }

    /// The cost table, unless it is of another step or other settings.
    pub(crate) fn current_cost_table(&self) -> Option<&CostTable> {
        self.cost_table.as_ref().filter(|answer| *answer.to == self.cost_table_request()).map(|answer| &*answer.value)
    }

    /// The diagrams, unless they are of another step, other settings or another tried value.
    pub(crate) fn current_diagrams(&self) -> Option<&Diagrams> {
        self.diagrams.as_ref().filter(|answer| *answer.to == self.diagram_request()).map(|answer| &*answer.value)
    }

    /// Whether anything on the page uses a task's answer.
    pub(crate) fn uses_answer_of(&self, task: Task) -> bool {
        let exporting = self.dialog == Some(Dialog::Export)
            && self.snapshot.deletion_steps.len() <= MAX_CANDIDATES_FOR_EXPORT_PLOTS;
        let coloured = matches!(self.colour_by, ColourBy::Cost | ColourBy::Margin);
        match task {
            Task::CostTable => exporting || coloured || matches!(self.panel, Some(Panel::Slack | Panel::Table)),
            Task::Diagrams => {
                exporting || self.moved.is_some() || self.panel == Some(Panel::Diagrams) || self.shows_overview()
            }
            Task::Reasons => {
                self.colour_by == ColourBy::Reason
                    || self.panel == Some(Panel::Table)
                    || self.shows_overview() && self.snapshot.is_done()
            }
            _ => true,
        }
    }

    fn inspect_request(&self, Seeking { goal, follow, .. }: Seeking) -> Request {
        let focus =
            if follow { Focus::Follow(self.selection) } else { self.selection.map_or(Focus::Nothing, Focus::On) };
        Request::Inspect(InspectRequest {
            plan: self.plan.clone(),
            goal,
            focus,
            tau: self.tau,
            bar: self.bar.filter(|_| !follow),
        })
    }

    pub(crate) fn is_waiting(&self, task: Task) -> bool {
        self.needed_request(task).is_some()
    }

    pub(crate) fn is_busy(&self) -> bool {
        Task::VARIANTS.iter().copied().any(|task| self.is_waiting(task))
    }
}
