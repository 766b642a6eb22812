//! What the state does with a worker's reply or failure, and on Cancel.

use std::rc::Rc;

use super::model::{Seeking, State};
use super::task::{Answer, Task};
use crate::explorer::protocol::{Goal, InspectReply, Reply, Request};

fn answer<T>(to: Request, complete: bool, value: T) -> Option<Answer<T>> {
    Some(Answer { to: Rc::new(to), value: Rc::new(value), complete })
}

impl State {
    pub(super) fn handle_reply(&mut self, task: Task, request: Request, reply: Reply) {
        match reply {
            Reply::Inspect(reply) => self.handle_inspect_reply(*reply),
            Reply::Log(rows) => self.log = answer(request, rows.iter().all(|row| row.cost.is_some()), rows),
            Reply::History(history) if history.complete => self.history = answer(request, true, history),
            Reply::CostTable(cost_table) => self.cost_table = answer(request, cost_table.complete, cost_table),
            Reply::Diagrams(diagrams) => self.diagrams = answer(request, diagrams.progress.is_none(), diagrams),
            Reply::Cycle(reply) => self.cycle = answer(request, reply.progress.is_none(), reply),
            Reply::Consequence(reply) => self.consequence = answer(request, reply.progress.is_none(), reply),
            Reply::Reasons(reasons) => {
                self.reasons = answer(request, reasons.progress[0] == reasons.progress[1], reasons)
            }
            Reply::PaidBars(bars) => self.paid_bars = answer(request, true, bars),
            Reply::Exported(written) => {
                self.export = None;
                self.note = (!written.warnings.is_empty()).then(|| written.warnings.join(" "));
            }
            Reply::Refused(refusal) if task == Task::Run && !self.plan.by_hand.is_empty() => {
                self.plan.by_hand.clear();
                self.show_error(refusal.message);
            }
            Reply::Refused(refusal) => self.halt(task, refusal.message),
            _ => {}
        }
    }

    fn handle_inspect_reply(&mut self, InspectReply { reached, mut snapshot, report }: InspectReply) {
        // Keep the old allocation if it is equal, so that later comparisons are by pointer.
        for (new, old) in [
            (&mut snapshot.deletion_steps, &self.snapshot.deletion_steps),
            (&mut snapshot.rounds, &self.snapshot.rounds),
        ] {
            if new == old {
                *new = old.clone();
            }
        }
        (self.snapshot, self.snapshot_settings) = (Rc::new(snapshot), self.plan.settings);
        let Some(seeking) = self.seeking.as_mut() else { return };
        seeking.slow = true;
        if let Some(Seeking { follow, .. }) = self.seeking.take_if(|_| reached) {
            let generator = report.as_ref().map(|report| report.generator);
            if follow || generator != self.selection {
                self.change_selection(generator);
            }
            self.report = report.map(Rc::new);
            self.playing &= !self.snapshot.is_done();
        }
    }

    /// Stops a task until the user tries again.
    pub(super) fn halt(&mut self, task: Task, reason: String) {
        match task {
            Task::Open => self.pending_input = None,
            Task::Export => self.export = None,
            Task::Run => (self.seeking, self.playing) = (None, false),
            _ => {}
        }
        if matches!(task, Task::Open | Task::Export | Task::Run) {
            self.show_error(reason.clone());
        }
        if !matches!(task, Task::Open | Task::Export) {
            self.halted[task as usize] = Some(reason);
        }
    }

    pub(super) fn handle_worker_failure(&mut self, task: Task, cause: &str) {
        let message =
            format!("A worker stopped: {cause}. Your data is intact, and a new worker takes the next request.");
        // An idle worker is simply replaced. One that was at work may have been stopped by that work.
        if self.is_waiting(task) {
            self.halt(task, format!("Stopped: {cause}."));
        }
        if task == Task::Run {
            self.selection = self.report.as_ref().map(|report| report.generator);
        }
        self.show_error(message);
    }

    pub(super) fn cancel(&mut self) {
        for task in [Task::History, Task::CostTable, Task::Diagrams, Task::Consequence, Task::Reasons] {
            if self.is_waiting(task) && self.seeking.is_none() {
                self.halt(task, "Cancelled.".into());
            }
        }
        (self.pending_input, self.export, self.playing) = (None, None, false);
        if let Some(seeking) = self.seeking {
            // The overview would at once start the diagram of a filtration that is too large to trim quickly.
            if seeking.slow && self.shows_overview() {
                self.halt(Task::Diagrams, "Cancelled.".into());
            }
            let has_begun = self.snapshot_settings == self.plan.settings;
            let here = Goal::Step(if has_begun { self.snapshot.step } else { 0 });
            // If the step was already there, it is the inspection that takes so long.
            if seeking.goal == here {
                self.change_selection(None);
            }
            self.seek(here, false);
            // The last progress reply has a whole snapshot, so only a selection needs another request.
            self.seeking.take_if(|_| seeking.slow && self.selection.is_none() && self.report.is_none());
        }
    }
}
