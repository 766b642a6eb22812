//! The request that the state needs answered by each worker, and the answers that are up to date.

use strum::VariantArray;

use super::model::{Dialog, State};
use super::run::Seeking;
use super::shared::Shared;
use super::task::{Activity, Task, TaskStatus};
use super::work::Work;
use crate::explorer::address::{ColourBy, Panel};
use crate::explorer::protocol::{
    ConsequenceRequest, CostTable, CostTableRequest, CycleReply, CycleRequest, DeletionSteps, DiagramRequest, Diagrams,
    DrawnConsequence, Findings, Focus, Goal, History, HistoryRequest, Input, InspectRequest, PaidBars, Reasons,
    Request, Settings,
};

/// How many events of a history are listed at first. Each needs a barcode, so a large link gets fewer.
const HISTORY_PAGE: u32 = 8;
const SHORT_HISTORY_PAGE: u32 = 2;
const LARGE_LINK: usize = 3000;
/// Up to this many candidates, the Share dialog works out the slack plots, so that they can be saved.
const MOST_CANDIDATES_FOR_SHARED_PLOTS: usize = 3000;

impl State {
    /// Whether the Share dialog is open. The pictures that it offers need extra answers from the workers.
    pub(super) fn is_sharing(&self) -> bool {
        self.shell.dialog == Some(Dialog::Share)
    }

    /// The input that a task's worker must hold. `None` means that the worker can be ended.
    pub(crate) fn input_for(&self, task: Task) -> Option<&Shared<Input>> {
        if task == Task::Open {
            return self.opening.as_ref().map(|pending| &pending.input);
        }
        let work = self.work.as_ref()?;
        if task == Task::Export && work.export.is_none() {
            return None;
        }
        Some(&work.document.input)
    }

    pub(crate) fn needed_request(&self, task: Task) -> Option<Request> {
        match task {
            Task::Open => self.opening.as_ref().map(|_| Request::Scene),
            Task::Preview => self.preview_request(),
            _ => self.work.as_ref()?.needed_request(task, self.is_sharing()),
        }
    }

    pub(crate) fn is_busy(&self) -> bool {
        self.opening.is_some()
            || self.preview_request().is_some()
            || self.work.as_ref().is_some_and(|work| work.is_busy(self.is_sharing()))
    }

    pub(crate) fn status(&self, task: Task) -> TaskStatus {
        let Some(work) = &self.work else { return TaskStatus::Idle };
        if let Some(reason) = work.halts(task).reason(task) {
            return TaskStatus::Halted(task, reason.into());
        }
        match work.missing_answer(task, self.is_sharing()) {
            Some(_) => TaskStatus::Working(work.links_examined(task)),
            None => TaskStatus::Idle,
        }
    }

    /// What the progress bar shows: the first task that the page is waiting for.
    pub(crate) fn activity(&self) -> Option<Activity> {
        // A preview ends with its drag, and so needs no Cancel.
        let mut tasks = Task::VARIANTS.iter().copied().filter(|&task| task != Task::Preview);
        let task = tasks.find(|&task| self.needed_request(task).is_some())?;
        let work = match &self.work {
            Some(work) if task != Task::Open => work,
            _ => return Some(Activity { name: "Reading", progress: None }),
        };
        let snapshot = work.snapshot();
        let is_trimming = work.run.seeking.is_some_and(|seeking| seeking.goal != Goal::Step(snapshot.step));
        Some(match task {
            Task::Run if is_trimming => {
                Activity { name: "Trimming", progress: Some([snapshot.step, snapshot.step + snapshot.queued]) }
            }
            Task::Diagrams | Task::Consequence => Activity { name: "Computing diagrams", progress: work.percent(task) },
            Task::Above => Activity { name: "Computing diagrams", progress: None },
            Task::Versus => Activity { name: "Trimming the kept run", progress: None },
            Task::Export => Activity { name: "Writing", progress: None },
            _ => Activity { name: "Examining links", progress: work.links_examined(task) },
        })
    }
}

impl Work {
    pub(super) fn is_busy(&self, is_sharing: bool) -> bool {
        Task::VARIANTS.iter().any(|&task| self.needed_request(task, is_sharing).is_some())
    }

    fn needed_request(&self, task: Task, is_sharing: bool) -> Option<Request> {
        // Before the first snapshot, or on the way to a far step, any other answer would be outdated on arrival.
        let has_snapshot = !self.snapshot().deletion_steps.is_empty();
        let is_steady = self.run.seeking.is_none_or(|seeking| !seeking.is_slow && has_snapshot);
        let is_due = match task {
            Task::Run | Task::Export => true,
            Task::Reasons => self.run.seeking.is_none(),
            _ => is_steady,
        };
        if !is_due || self.halts(task).reason(task).is_some() {
            return None;
        }
        self.missing_answer(task, is_sharing)
    }

    /// The request for an answer of this task that the view needs and does not have yet.
    pub(super) fn missing_answer(&self, task: Task, is_sharing: bool) -> Option<Request> {
        let answers = &self.answers;
        match task {
            Task::Open | Task::Preview => None,
            Task::Run => match (self.run.seeking, self.view.panel) {
                (Some(seeking), _) => Some(self.inspect_request(seeking)),
                (None, Some(Panel::Bound)) => answers.paid_bars.unanswered(self.paid_bars_request()),
                (None, Some(Panel::Log)) => answers.log.unanswered(self.log_request()?),
                _ => None,
            },
            Task::History => answers.history.unanswered(self.history_request()?),
            Task::CostTable if self.uses_cost_table(is_sharing) => {
                answers.cost_table.unanswered(self.cost_table_request())
            }
            Task::Diagrams => {
                let diagrams = answers.diagrams.unanswered(self.diagram_request(is_sharing));
                diagrams.or_else(|| answers.cycle.unanswered(self.cycle_request()?))
            }
            Task::Consequence => answers.consequence.unanswered(self.consequence_request()?),
            Task::Reasons if self.uses_reasons() => {
                let reasons = answers.reasons.unanswered(self.reasons_request()?);
                reasons.or_else(|| answers.findings.unanswered(self.findings_request()?))
            }
            Task::Versus => answers.versus.unanswered(self.versus_request()?),
            Task::Above => answers.above.unanswered(self.above_request()?),
            Task::CostTable | Task::Reasons => None,
            Task::Export => {
                let export = self.export.as_ref()?;
                let plan = self.run.plan.clone();
                Some(Request::Export { what: export.what.clone(), plan, step: export.step, tau: self.view.tau })
            }
        }
    }

    fn uses_cost_table(&self, is_sharing: bool) -> bool {
        matches!(self.view.colour_by, ColourBy::Cost | ColourBy::Margin)
            || matches!(self.view.panel, Some(Panel::Slack | Panel::Table))
            || is_sharing && self.scene().candidate_values().len() <= MOST_CANDIDATES_FOR_SHARED_PLOTS
    }

    fn uses_reasons(&self) -> bool {
        self.view.colour_by == ColourBy::Reason
            || self.run.group.is_some()
            || self.view.panel == Some(Panel::Table)
            || self.shows_overview() && self.snapshot().is_done()
    }

    fn deletion_steps(&self) -> DeletionSteps {
        self.snapshot().deletion_steps.clone()
    }

    /// Whether the snapshot is from the run that is wanted, and not from one with earlier settings.
    pub(super) fn has_current_run(&self) -> bool {
        self.answers.settings == self.settings()
    }

    fn inspect_request(&self, Seeking { goal, follows, .. }: Seeking) -> Request {
        let focus = match self.focus.selection {
            selection if follows => Focus::Follow(selection),
            Some(generator) => Focus::On(generator),
            None => Focus::Nothing,
        };
        let bar = if follows { None } else { self.focus.bar };
        Request::Inspect(InspectRequest { plan: self.run.plan.clone(), goal, focus, tau: self.view.tau, bar })
    }

    fn log_request(&self) -> Option<Request> {
        let steps = self.view.log_window?.map(|step| step.min(self.snapshot().step));
        Some(Request::Log { plan: self.run.plan.clone(), steps })
    }

    fn history_request(&self) -> Option<Request> {
        // Before the first step there is no history to show, but a lesson may quote it.
        let is_wanted = self.snapshot().step > 0 || self.lesson.is_some();
        if !is_wanted || !self.has_current_run() {
            return None;
        }
        let report = self.answers.report.as_ref()?;
        let page = if report.link.edges.len() > LARGE_LINK { SHORT_HISTORY_PAGE } else { HISTORY_PAGE };
        Some(Request::History(HistoryRequest {
            settings: self.settings(),
            deletion_steps: self.deletion_steps(),
            generator: report.generator,
            tests: report.tests.clone(),
            limit: page * (self.focus.history_pages + 1),
        }))
    }

    fn cost_table_request(&self) -> Request {
        Request::CostTable(CostTableRequest {
            settings: self.settings(),
            deletion_steps: self.deletion_steps(),
            tau: self.view.tau,
            compare: self.view.panel == Some(Panel::Slack),
        })
    }

    pub(super) fn diagram_request(&self, is_sharing: bool) -> Request {
        let trial = if is_sharing { None } else { self.trial() };
        let moved = self.focus.selection.zip(trial.map(|trial| trial.value));
        // While the bound is zero, the deletion theorem says that the bars are the input's. So the input's diagram
        // serves the time strip, and a new one is needed only where the two are compared.
        let is_compared = self.shows_overview() || self.lesson.is_some() || moved.is_some();
        let snapshot = self.snapshot();
        let is_as_input = snapshot.deleted == 0 || snapshot.bound == 0.0 && !is_compared;
        Request::Diagrams(DiagramRequest {
            settings: self.settings(),
            deletion_steps: if is_as_input { DeletionSteps::default() } else { self.deletion_steps() },
            moved,
            measure: self.run.measured_step == Some(snapshot.step),
        })
    }

    fn cycle_request(&self) -> Option<Request> {
        if !self.shows_overview() {
            return None;
        }
        let point = self.focus.point?;
        let deletion_steps = if point.side == 0 { DeletionSteps::default() } else { self.deletion_steps() };
        Some(Request::Cycle(CycleRequest { settings: self.settings(), deletion_steps, index: point.index }))
    }

    fn consequence_request(&self) -> Option<Request> {
        if !self.has_current_run() {
            return None;
        }
        let report = self.answers.report.as_ref()?;
        Some(Request::Consequence(ConsequenceRequest {
            settings: self.settings(),
            deletion_steps: self.deletion_steps(),
            generator: report.generator,
            cost: report.shown_cost,
        }))
    }

    fn reasons_request(&self) -> Option<Request> {
        self.has_current_run().then(|| Request::Reasons { plan: self.run.plan.clone(), step: self.snapshot().step })
    }

    fn findings_request(&self) -> Option<Request> {
        let snapshot = self.snapshot();
        let has_ended = self.has_current_run() && snapshot.is_done();
        has_ended.then(|| Request::Findings { plan: self.run.plan.clone(), step: snapshot.step })
    }

    /// The request for the diagrams up to degree p + 1. The run itself keeps its degree bound p.
    fn above_request(&self) -> Option<Request> {
        let is_shown = self.view.shows_above && self.shows_overview() && self.has_current_run();
        let settings = Settings { dim: self.settings().dim + 1, ..self.settings() };
        let request = DiagramRequest { settings, deletion_steps: self.deletion_steps(), moved: None, measure: false };
        is_shown.then_some(Request::Diagrams(request))
    }

    fn paid_bars_request(&self) -> Request {
        Request::PaidBars { plan: self.run.plan.clone(), step: self.snapshot().step }
    }

    fn links_examined(&self, task: Task) -> Option<[u32; 2]> {
        let progress = match task {
            Task::CostTable => self.answers.cost_table.any()?.progress,
            Task::Reasons if self.reasons().is_some() => self.answers.findings.any()?.progress,
            Task::Reasons => self.answers.reasons.any()?.progress,
            _ => return None,
        };
        (progress[0] < progress[1]).then_some(progress)
    }

    fn percent(&self, task: Task) -> Option<[u32; 2]> {
        let answers = &self.answers;
        let share = match task {
            Task::Consequence => answers.consequence.any()?.progress,
            _ => answers.diagrams.any()?.progress.or_else(|| answers.cycle.any()?.progress),
        };
        Some([(100.0 * share?) as u32, 100])
    }

    /// The selection's history. After a step, the previous history stays in view until the new one arrives.
    pub(crate) fn history(&self) -> Option<&Shared<History>> {
        let Request::History(request) = self.answers.history.request()? else { return None };
        let is_of_report = request.generator == self.answers.report.as_ref()?.generator;
        if is_of_report && request.settings == self.answers.settings { self.answers.history.any() } else { None }
    }

    /// The cycle of the chosen point. Like the methods below, this returns `None` rather than an outdated answer.
    pub(crate) fn cycle(&self) -> Option<&Shared<CycleReply>> {
        self.answers.cycle.to(&self.cycle_request()?)
    }

    pub(crate) fn consequence(&self) -> Option<&Shared<DrawnConsequence>> {
        self.answers.consequence.to(&self.consequence_request()?)
    }

    pub(crate) fn reasons(&self) -> Option<&Shared<Reasons>> {
        self.answers.reasons.to(&self.reasons_request()?)
    }

    pub(crate) fn findings(&self) -> Option<&Shared<Findings>> {
        self.answers.findings.to(&self.findings_request()?)
    }

    /// The diagrams before and now, up to degree p + 1.
    pub(crate) fn diagrams_above(&self) -> Option<&Shared<Diagrams>> {
        self.answers.above.to(&self.above_request()?)
    }

    pub(crate) fn paid_bars(&self) -> Option<&Shared<PaidBars>> {
        self.answers.paid_bars.to(&self.paid_bars_request())
    }

    pub(crate) fn diagrams(&self) -> Option<&Shared<Diagrams>> {
        self.answers.diagrams.to(&self.diagram_request(false))
    }

    /// The cost table for the current view, even if it is incomplete, so that the page can show the rows so far.
    pub(crate) fn cost_table(&self) -> Option<&Shared<CostTable>> {
        let table = &self.answers.cost_table;
        if table.request() == Some(&self.cost_table_request()) { table.any() } else { None }
    }
}
