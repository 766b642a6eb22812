//! An open input with the workers' answers and the user's choices about it, and the conversion to and from a link.

use super::answers::{Answers, Inspected};
use super::document::OpenDocument;
use super::focus::{Focus, Trial};
use super::run::{Run, Seeking};
use super::shared::Shared;
use super::tools::{Editing, Tool};
use super::view::View;
use super::visit::LessonVisit;
use crate::Generator;
use crate::explorer::address::{Address, Panel, Selection};
use crate::explorer::course::facts::Facts;
use crate::explorer::protocol::{Export, Goal, Scene, Settings, Snapshot, Status};

#[derive(Clone)]
pub(crate) struct Work {
    pub document: Shared<OpenDocument>,
    pub answers: Answers,
    pub editing: Option<Editing>,
    pub run: Run,
    pub view: View,
    pub focus: Focus,
    pub lesson: Option<LessonVisit>,
    pub export: Option<PendingExport>,
}

/// A file that a worker is writing. It describes the run at `step`, even if the user has moved on since.
#[derive(Clone)]
pub(crate) struct PendingExport {
    pub what: Export,
    /// The end of the file's name.
    pub ending: &'static str,
    pub(super) step: u32,
}

impl Work {
    pub(super) fn new(document: OpenDocument) -> Work {
        Work {
            document: document.into(),
            answers: Answers::default(),
            editing: None,
            run: Run::default(),
            view: View::default(),
            focus: Focus::default(),
            lesson: None,
            export: None,
        }
    }

    pub(crate) fn scene(&self) -> &Shared<Scene> {
        &self.document.scene
    }

    pub(crate) fn snapshot(&self) -> &Shared<Snapshot> {
        &self.answers.snapshot
    }

    pub(crate) fn settings(&self) -> Settings {
        self.run.plan.settings
    }

    pub(crate) fn inspected(&self) -> Option<Inspected> {
        let report = self.answers.report.clone()?;
        Some(Inspected { scene: self.scene().clone(), settings: self.answers.settings, report })
    }

    /// Whether the overview takes the place of the inspector. It holds the distances and the bound's chain.
    pub(crate) fn shows_overview(&self) -> bool {
        let is_asked_for = matches!(self.view.panel, Some(Panel::Diagrams | Panel::Bound)) && self.trial().is_none();
        is_asked_for || self.focus.selection.is_none() && self.answers.report.is_none()
    }

    /// The step that is shown, or about to be.
    pub(crate) fn step(&self) -> u32 {
        match self.run.seeking {
            Some(Seeking { goal: Goal::Step(step), .. }) => step,
            _ => self.snapshot().step,
        }
    }

    /// Whether the run has been taken to its end, or is on its way there.
    pub(super) fn is_at_end(&self) -> bool {
        match self.run.seeking {
            Some(seeking) if seeking.goal != Goal::Step(self.snapshot().step) => seeking.goal == Goal::End,
            _ => self.snapshot().is_done() && self.snapshot().step > 0,
        }
    }

    /// The selection, if it is a candidate that is still there.
    pub(crate) fn deletable(&self) -> Option<Generator> {
        let selection = self.focus.selection?;
        let index = self.scene().candidate_index(selection)?;
        (self.snapshot().status(index) != Status::Deleted).then_some(selection)
    }

    /// The value that is being tried for the selection. Only a candidate that is still there can have one.
    pub(crate) fn trial(&self) -> Option<&Trial> {
        self.deletable().and(self.focus.trial.as_ref())
    }

    /// The time t that the user has set. `None` if the page chooses t.
    fn fixed_time(&self) -> Option<f64> {
        self.focus.time.or(self.view.time)
    }

    pub(crate) fn t(&self) -> f64 {
        self.facts().t()
    }

    pub(super) fn facts(&self) -> Facts<'_> {
        // While a plain filtration is edited, t is the last time, so that whatever the user adds is visible.
        let is_editing_simplices = self.editing.is_some() && self.scene().cloud.is_none();
        let editing_time = is_editing_simplices.then(|| self.scene().last_time());
        Facts {
            scene: self.scene(),
            settings: &self.answers.settings,
            snapshot: self.snapshot(),
            report: self.answers.report.as_deref(),
            history: self.history().map(|history| &**history),
            consequence: self.consequence().map(|consequence| &**consequence),
            diagrams: self.answers.diagrams.any().map(|diagrams| &**diagrams),
            cycle: self.cycle().and_then(|reply| reply.cycle.as_ref()),
            reasons: self.reasons().map(|reasons| &**reasons),
            tau: self.view.tau,
            moved: self.trial().map(|trial| trial.value),
            time: self.fixed_time().or(editing_time),
            shows_discs: self.view.shows_discs && self.scene().cloud.is_some(),
        }
    }

    /// Shows what an address asks for. Returns an error if part of that is impossible, and shows the rest.
    pub(super) fn show(&mut self, address: &Address) -> Result<(), String> {
        let scene = self.document.scene.clone();
        let mut outcome = Ok(());
        let selection = match &address.selection {
            Some(Selection::Labels(labels)) if !labels.is_empty() => {
                let found = scene.named(labels);
                if found.is_none() {
                    outcome = Err(format!("The link selects {}, which is not in this filtration.", labels.join("–")));
                }
                found
            }
            Some(Selection::Indices(generator)) if scene.value(*generator).is_some() => Some(generator.sorted()),
            _ => None,
        };
        self.focus = Focus { bar: address.bar, point: address.point, ..Focus::on(selection) };
        self.focus.try_value(&scene, address.moved);
        self.run = Run::new(address.plan.clone(), address.goal.unwrap_or(Goal::Step(0)));
        self.run.group = address.group;
        self.view = View { log_window: self.view.log_window, ..View::from(address) };
        if !address.ignored.is_empty() {
            let parts = address.ignored.join(", ");
            outcome = Err(format!("These parts of the link make no sense, and were left out: {parts}."));
        }
        outcome
    }

    /// A link to what is shown. A lesson's page overrides the rest of a link, so the page is named only while the user
    /// has changed nothing.
    pub(super) fn address(&self) -> Address {
        let view = self.address_without_lesson();
        let unchanged = self.lesson.as_ref().filter(|visit| visit.set_up().is_none_or(|set_up| *set_up == view));
        Address { lesson: unchanged.map(|visit| visit.place.clone()), ..view }
    }

    pub(super) fn address_without_lesson(&self) -> Address {
        let goal = if self.is_at_end() { Goal::End } else { Goal::Step(self.snapshot().step) };
        Address {
            origin: Some(self.document.origin.clone()),
            selection: Some(self.selection_in_link()),
            plan: self.run.plan.clone(),
            goal: Some(goal),
            tau: self.view.tau,
            time: self.fixed_time(),
            bar: self.focus.bar,
            moved: self.trial().map(|trial| trial.value),
            slack: self.view.shows_slack_details,
            conflicts: self.view.shows_conflicts,
            discs: self.view.shows_discs,
            point: self.focus.point,
            group: self.run.group,
            versus: self.view.versus,
            above: self.view.shows_above,
            join: self.view.shows_join,
            pen: self.editing.is_some_and(|editing| editing.tool == Tool::Pen),
            panel: self.view.panel,
            colour_by: self.view.colour_by,
            ..Address::default()
        }
    }

    /// The selection by its labels, or by its indices if the labels do not identify it.
    fn selection_in_link(&self) -> Selection {
        let Some(generator) = self.focus.selection else { return Selection::Labels(Vec::new()) };
        let scene = self.scene();
        let labels: Vec<String> = generator.vertices().map(|vertex| scene.label(vertex).into()).collect();
        let is_unclear = |label: &String| label.is_empty() || scene.labelled(label).nth(1).is_some();
        if labels.iter().any(is_unclear) { Selection::Indices(generator) } else { Selection::Labels(labels) }
    }
}
