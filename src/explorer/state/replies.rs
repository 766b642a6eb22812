//! What the state does with a worker's reply or failure, and on Cancel.

use super::action::Exchange;
use super::answers::{KeptRun, Latest};
use super::focus::Focus;
use super::model::State;
use super::notices::Notices;
use super::task::{Halts, Task};
use super::work::Work;
use crate::explorer::protocol::{Goal, InspectReply, Reply, Request};

impl State {
    /// Whether a reply answers what the state needs now. Any other reply is outdated, and is dropped.
    pub(crate) fn wants(&self, exchange: &Exchange) -> bool {
        let is_needed = match exchange.task {
            Task::Preview => self.drag.is_some(),
            task => self.needed_request(task).as_ref() == Some(&exchange.request),
        };
        is_needed && self.input_for(exchange.task) == Some(&exchange.input)
    }

    pub(super) fn take_reply(&mut self, exchange: Exchange) {
        if !self.wants(&exchange) {
            return;
        }
        let Exchange { task, request, reply, storage_key, .. } = exchange;
        match (task, &mut self.work) {
            (Task::Open, _) => self.take_open_reply(reply, storage_key),
            (Task::Preview, _) => self.take_preview(request, reply),
            (_, Some(work)) => work.take_reply(task, request, reply, &mut self.notices),
            (_, None) => {}
        }
    }

    pub(super) fn take_failure(&mut self, task: Task, cause: &str) {
        // If the worker was busy, its request may have caused the failure, so the task is halted and not repeated.
        // An idle worker is simply replaced.
        let was_at_work = self.needed_request(task).is_some();
        match (task, &mut self.work) {
            (Task::Open, _) => self.stop_opening(),
            (Task::Preview, _) => self.give_up_preview(),
            (_, Some(work)) if was_at_work => work.halt(task, format!("Stopped: {cause}.")),
            _ => {}
        }
        let comfort = "Your data is intact, and a new worker takes the next request.";
        self.notices.show_error(format!("A worker stopped: {cause}. {comfort}"));
    }

    fn stop_opening(&mut self) {
        self.opening = None;
        self.drag = None;
    }

    pub(super) fn cancel(&mut self) {
        self.stop_opening();
        let is_sharing = self.is_sharing();
        if let Some(work) = &mut self.work {
            work.cancel(is_sharing);
        }
    }
}

impl Work {
    fn take_reply(&mut self, task: Task, request: Request, reply: Reply, notices: &mut Notices) {
        let answers = &mut self.answers;
        match reply {
            Reply::Inspect(reply) if task == Task::Versus => {
                let InspectReply { reached, snapshot, report } = *reply;
                // An equal snapshot is not replaced, so that the components that show it do not render again.
                let snapshot = match answers.versus.any() {
                    Some(known) if *known.snapshot == snapshot => known.snapshot.clone(),
                    _ => snapshot.into(),
                };
                let run = KeptRun { snapshot, report: report.map(Into::into) };
                answers.versus = Latest::new(request, reached, run);
            }
            Reply::Diagrams(reply) if task == Task::Above => {
                answers.above = Latest::new(request, reply.progress.is_none(), reply);
            }
            Reply::Findings(reply) => {
                answers.findings = Latest::new(request, reply.progress[0] == reply.progress[1], reply);
            }
            Reply::Inspect(reply) => self.take_inspection(*reply),
            Reply::Log(rows) => answers.log = Latest::new(request, rows.iter().all(|row| row.cost.is_some()), rows),
            Reply::History(history) if history.complete => answers.history = Latest::new(request, true, history),
            Reply::CostTable(table) => answers.cost_table = Latest::new(request, table.complete, table),
            Reply::Diagrams(reply) => answers.diagrams = Latest::new(request, reply.progress.is_none(), reply),
            Reply::Cycle(reply) => answers.cycle = Latest::new(request, reply.progress.is_none(), reply),
            Reply::Consequence(reply) => answers.consequence = Latest::new(request, reply.progress.is_none(), reply),
            Reply::Reasons(reply) => {
                answers.reasons = Latest::new(request, reply.progress[0] == reply.progress[1], reply);
            }
            Reply::PaidBars(bars) => answers.paid_bars = Latest::new(request, true, bars),
            Reply::Exported(written) => {
                self.export = None;
                notices.note = (!written.warnings.is_empty()).then(|| written.warnings.join(" "));
            }
            Reply::Refused(refusal) if task == Task::Run && !self.run.plan.by_hand.is_empty() => {
                self.run.plan.by_hand.clear();
                notices.show_error(refusal.message);
            }
            Reply::Refused(refusal) => {
                // Only the run and an export need a notice. Every other task shows its error in its own panel.
                if matches!(task, Task::Run | Task::Export) {
                    notices.show_error(refusal.message.clone());
                }
                self.halt(task, refusal.message);
            }
            Reply::History(_) | Reply::Preview(_) | Reply::Scene(_) | Reply::SavedWork { .. } => {}
        }
    }

    fn take_inspection(&mut self, InspectReply { reached, snapshot, report }: InspectReply) {
        // An equal snapshot is not replaced, so that the components that show it do not render again.
        if snapshot != *self.answers.snapshot {
            self.answers.snapshot = snapshot.into();
        }
        if self.answers.settings != self.settings() {
            self.answers.settings = self.settings();
            self.answers.report = None;
        }
        let Some(seeking) = &mut self.run.seeking else { return };
        if !reached {
            seeking.is_slow = true;
            return;
        }
        let generator = report.as_ref().map(|report| report.generator);
        if seeking.follows || generator != self.focus.selection {
            self.focus = Focus::on(generator);
        }
        self.answers.report = report.map(Into::into);
        self.run.seeking = None;
        if self.snapshot().is_done() {
            self.run.playing = false;
        }
    }

    pub(super) fn halts(&self, task: Task) -> &Halts {
        if matches!(task, Task::History | Task::Consequence) { &self.focus.halts } else { &self.run.halts }
    }

    pub(super) fn halts_mut(&mut self, task: Task) -> &mut Halts {
        if matches!(task, Task::History | Task::Consequence) { &mut self.focus.halts } else { &mut self.run.halts }
    }

    /// Stops a task until the user tries again.
    fn halt(&mut self, task: Task, reason: String) {
        if task == Task::Export {
            self.export = None;
            return;
        }
        if task == Task::Run {
            self.run.seeking = None;
            self.run.playing = false;
            let inspected = self.answers.report.as_ref().map(|report| report.generator);
            if inspected != self.focus.selection {
                self.focus = Focus::on(inspected);
            }
        }
        self.halts_mut(task).set(task, Some(reason));
    }

    fn cancel(&mut self, is_sharing: bool) {
        self.export = None;
        self.run.playing = false;
        let was_slow = self.run.seeking.is_some_and(|seeking| seeking.is_slow);
        self.stop_seeking();
        // Tasks that were waiting for the run are halted too. Otherwise they would start as soon as the run stops.
        for task in [
            Task::History,
            Task::CostTable,
            Task::Diagrams,
            Task::Consequence,
            Task::Reasons,
            Task::Versus,
            Task::Above,
        ] {
            let would_start = was_slow && task == Task::Diagrams;
            if would_start || self.missing_answer(task, is_sharing).is_some() {
                self.halts_mut(task).set(task, Some("Cancelled.".into()));
            }
        }
    }

    /// Stops the run at the step that it has reached so far.
    fn stop_seeking(&mut self) {
        let Some(seeking) = self.run.seeking else { return };
        let has_begun = self.answers.settings == self.settings();
        let here = Goal::Step(if has_begun { self.snapshot().step } else { 0 });
        // If the run was already at its goal, the slow work is the inspection, so the selection is dropped.
        if seeking.goal == here {
            self.focus = Focus::default();
        }
        self.seek(here, false);
        // A partial reply has already delivered the snapshot of this step. Without a selection, nothing else is needed.
        if seeking.is_slow && self.focus.selection.is_none() && self.answers.report.is_none() {
            self.run.seeking = None;
        }
    }
}
