//! The reducer: what each action does to the state.

use super::action::{Action, WorkAction};
use super::model::State;
use super::notices::Notices;
use super::task::Task;
use super::tools::{Editing, Tool};
use super::work::{PendingExport, Work};
use crate::Generator;
use crate::explorer::address::ColourBy;
use crate::explorer::protocol::{Goal, Settings};

impl State {
    pub(crate) fn reduce(&mut self, action: Action) {
        match action {
            Action::CatalogueLoaded(catalogue) => {
                self.notices.note = (!catalogue.errors.is_empty()).then(|| catalogue.errors.join(" "));
                self.catalogue = catalogue;
            }
            Action::WorkerReplied(exchange) => self.take_reply(*exchange),
            Action::WorkerFailed(task, cause) => self.take_failure(task, &cause),
            Action::Cancelled => self.cancel(),
            Action::ErrorOccurred(message) => self.notices.show_error(message),
            Action::NotePosted(note) => self.notices.note = Some(note),
            Action::NoticeDismissed => self.notices = Notices::default(),

            Action::InputLoaded(pending) => {
                self.shell.mode = pending.address.mode;
                self.opening = Some((*pending).into());
            }
            Action::SourceChosen(source) => self.open_source(source),
            Action::ReadChoicesSubmitted(reading) => self.read_again(reading),
            Action::AddressChanged(address) => {
                self.opening = None;
                self.drag = None;
                self.notices.error = None;
                self.shell.dialog = None;
                self.shell.mode = address.mode;
                self.show(&address);
            }
            Action::Edited(edit) => self.edit(edit),
            Action::Dragged(edit) => self.drag_to(edit),
            Action::DragAbandoned => self.drag = None,
            Action::UndoRequested => self.undo(),
            Action::RedoRequested => self.redo(),

            Action::DialogChanged(dialog) => {
                self.shell.dialog = dialog;
                if let Some(work) = &mut self.work {
                    work.run.playing = false;
                }
            }
            Action::PresentingChanged(present) => self.shell.mode.present = present,
            Action::SpeedChanged(speed) => self.shell.speed = speed,
            Action::Work(action) => {
                if let Some(work) = &mut self.work {
                    work.reduce(action);
                }
            }
        }
        self.fill_lesson_text();
    }
}

impl Work {
    fn reduce(&mut self, action: WorkAction) {
        match action {
            WorkAction::RetryRequested(task) => self.halts_mut(task).set(task, None),
            WorkAction::EditingChanged(editing) => self.editing = editing,
            WorkAction::EditingToggled => {
                let tool = if self.scene().cloud.is_some() { Tool::Vertex } else { Tool::Select };
                self.editing = if self.editing.is_some() { None } else { Some(Editing::with(tool)) };
                self.view.panel.take_if(|panel| panel.replaces_picture());
            }
            WorkAction::ExportRequested(what, ending) => {
                self.export = Some(PendingExport { what, ending, step: self.snapshot().step });
            }

            WorkAction::SettingsChanged(settings) if settings == self.settings() => {}
            WorkAction::SettingsChanged(settings) => {
                // A comparison needs a finished run, and so does a lesson that shows one,
                // so the new run goes to its end.
                let is_about_the_end = self.view.versus.is_some() || self.lesson.is_some() && self.is_at_end();
                self.restart(settings, if is_about_the_end { Goal::End } else { Goal::Step(0) });
            }
            WorkAction::BudgetTried(budget) => {
                self.restart(Settings { budget: Some(budget), ..self.settings() }, Goal::End);
            }
            WorkAction::FollowRequested(goal) => self.go_to(goal, true),
            WorkAction::SeekRequested(goal) => {
                self.run.playing = false;
                if goal == Goal::End {
                    self.prepare_for_the_end();
                }
                self.go_to(goal, false);
            }
            WorkAction::Stepped(steps) if steps > 0 && self.snapshot().is_done() && self.run.seeking.is_none() => {
                self.run.playing = false;
            }
            WorkAction::Stepped(steps) => self.go_to(Goal::Step(self.step().saturating_add_signed(steps)), true),
            WorkAction::ResetRequested => self.restart(self.settings(), Goal::Step(0)),
            WorkAction::PlayingChanged(playing) => self.run.playing = playing && !self.snapshot().is_done(),
            WorkAction::DeletedByHand => self.delete_by_hand(),
            WorkAction::MeasureRequested => {
                self.run.measured_step = Some(self.snapshot().step);
                self.run.halts.set(Task::Diagrams, None);
            }

            WorkAction::Selected(generator) => self.select(generator.map(Generator::sorted)),
            WorkAction::BarPicked(bar) => {
                self.focus.bar = Some(bar);
                self.fix_time(None);
                self.reinspect();
            }
            WorkAction::PointPicked(point) => self.pick_point(point),
            WorkAction::NextInGroupRequested => self.select_next_in_group(),
            WorkAction::SurvivorRequested => self.pick_survivor(),
            WorkAction::VersusChanged(versus) => {
                self.view.versus = versus;
                self.view.colour_by = ColourBy::Status;
                self.run.group = None;
            }
            WorkAction::GroupPicked(group) => {
                self.run.group = group;
                self.view.colour_by = if group.is_some() { ColourBy::Reason } else { ColourBy::Status };
                self.focus.point = None;
            }
            WorkAction::TrialValueChanged(value) => {
                self.focus.try_value(&self.document.scene, value);
                self.view.panel.take_if(|panel| !panel.replaces_picture());
                self.run.halts.set(Task::Diagrams, None);
            }
            WorkAction::MoreHistoryRequested => self.focus.history_pages = 2 * self.focus.history_pages + 1,

            WorkAction::TimeFixed(time) => self.fix_time(time),
            WorkAction::TimeVisited(time) => {
                self.view.time = None;
                self.focus.time = Some(time);
            }
            WorkAction::TimeStepped(events) => self.step_time(events),
            WorkAction::TauChanged(tau) => {
                self.view.tau = tau;
                self.reinspect();
            }
            WorkAction::SlackDetailsToggled => self.view.shows_slack_details = !self.view.shows_slack_details,
            WorkAction::PanelChanged(panel) => self.view.panel = panel,
            WorkAction::ColourByChanged(colour_by) => self.view.colour_by = colour_by,
            WorkAction::ConflictsToggled => self.view.shows_conflicts = !self.view.shows_conflicts,
            WorkAction::DiscsToggled => self.view.shows_discs = !self.view.shows_discs,
            WorkAction::AboveToggled => self.view.shows_above = !self.view.shows_above,
            WorkAction::JoinToggled => {
                self.view.shows_join = !self.view.shows_join;
                // The joined cycle can be drawn only while its bar is alive, so let the page choose such a time.
                self.fix_time(None);
            }
            WorkAction::LogScrolled(steps) => self.view.log_window = Some(steps),

            WorkAction::ChoiceMade(choice) => {
                if let Some(visit) = &mut self.lesson {
                    visit.choice = Some(choice);
                }
            }
            WorkAction::LessonLeft => self.lesson = None,
        }
    }

    /// Prepares the view for the result of a whole run.
    fn prepare_for_the_end(&mut self) {
        // The user wants the whole result, so tasks that were cancelled earlier may start again.
        self.run.halts = Default::default();
        // The overview will invite the user to click an edge, and that click must not add a point.
        if let Some(editing) = &mut self.editing
            && self.document.scene.cloud.is_some()
        {
            editing.tool = Tool::Select;
        }
        // Move t to the last time, at which all the survivors are visible.
        if self.focus.selection.is_some() && self.view.time.is_none() {
            self.focus.time = Some(self.scene().last_time());
        }
    }
}
