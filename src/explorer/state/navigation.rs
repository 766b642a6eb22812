//! Changing the step, the selection and the time.

use super::focus::Focus;
use super::run::{Run, Seeking};
use super::task::Task;
use super::work::Work;
use crate::Generator;
use crate::explorer::address::Panel;
use crate::explorer::protocol::{Goal, Plan, PointId, Settings};

impl Work {
    pub(super) fn seek(&mut self, goal: Goal, follows: bool) {
        self.run.halts.set(Task::Run, None);
        self.run.seeking = Some(Seeking { goal, follows, is_slow: false });
    }

    /// Goes to another step. The chosen point is dropped, because that step may have a different diagram.
    pub(super) fn go_to(&mut self, goal: Goal, follows: bool) {
        self.focus.point = None;
        if follows {
            self.leave_overview();
        }
        self.seek(goal, follows);
    }

    /// Inspects the selection again, at the step that is shown or requested.
    pub(super) fn reinspect(&mut self) {
        match &mut self.run.seeking {
            Some(seeking) => seeking.follows = false,
            None => self.seek(Goal::Step(self.snapshot().step), false),
        }
    }

    pub(super) fn restart(&mut self, settings: Settings, goal: Goal) {
        self.run = Run::new(Plan { settings, by_hand: Vec::new() }, goal);
        self.focus = Focus { trial: self.focus.trial.take(), ..Focus::on(self.focus.selection) };
    }

    /// Closes the distances and the bound. While either is open, the overview would hide the inspector.
    fn leave_overview(&mut self) {
        self.view.panel.take_if(|panel| matches!(panel, Panel::Diagrams | Panel::Bound));
    }

    pub(super) fn select(&mut self, selection: Option<Generator>) {
        self.focus = Focus::on(selection);
        if selection.is_some() {
            self.leave_overview();
        }
        self.run.playing = false;
        self.reinspect();
    }

    pub(super) fn pick_point(&mut self, point: Option<PointId>) {
        self.select(None);
        self.focus.point = point;
        self.view.time = None;
        // A cycle is drawn in the picture and explained beside the diagram, so nothing may cover either.
        self.view.panel.take_if(|panel| *panel != Panel::Diagrams);
        self.run.halts.set(Task::Diagrams, None);
    }

    /// Deletes the selection, and discards the run's later steps.
    pub(super) fn delete_by_hand(&mut self) {
        if self.run.seeking.is_some() {
            return;
        }
        let Some(generator) = self.deletable() else { return };
        let step = self.snapshot().step;
        let mut plan = self.run.plan.clone();
        plan.by_hand.retain(|&(after, _)| after < step);
        plan.by_hand.push((step, generator));
        self.run = Run { plan, ..Run::default() };
        self.focus.trial = None;
        self.go_to(Goal::Step(step + 1), true);
    }

    pub(super) fn fix_time(&mut self, time: Option<f64>) {
        self.view.time = time;
        self.focus.time = None;
    }

    pub(super) fn step_time(&mut self, events: isize) {
        let t = self.t();
        let times = &self.scene().times;
        let next = if events > 0 {
            times.partition_point(|&time| time <= t) + events.unsigned_abs() - 1
        } else {
            times.partition_point(|&time| time < t).saturating_sub(events.unsigned_abs())
        };
        let time = times.get(next).copied().unwrap_or(self.scene().last_time());
        self.fix_time(Some(time));
    }
}
