//! The reducer.

use std::rc::Rc;

use super::action::Action;
use super::model::{Editing, State, Time, Tool};
use super::task::Task;
use crate::Generator;
use crate::explorer::address::{Address, ColourBy, Panel};
use crate::explorer::protocol::{Goal, Request, Settings};

impl State {
    pub(crate) fn reduce(&mut self, action: Action) {
        if matches!(
            action,
            Action::FollowRequested(_) | Action::SeekRequested(_) | Action::Stepped(_) | Action::DeletedByHand
        ) {
            // Another step has another diagram.
            (self.point, self.measure) = (None, false);
        }
        match action {
            Action::GalleryLoaded(catalogue) => {
                self.note = (!catalogue.errors.is_empty()).then(|| catalogue.errors.join(" "));
                self.catalogue = catalogue;
            }
            Action::PaletteChanged(palette) => self.palette = palette,
            Action::WorkerReplied(Task::Open, exchange, key) => self.handle_open_reply(exchange.1, &key),
            Action::WorkerReplied(task, exchange, _) => self.handle_reply(task, exchange.0, exchange.1),
            Action::WorkerFailed(task, cause) => self.handle_worker_failure(task, &cause),
            Action::RetryRequested(task) => self.halted[task as usize] = None,
            Action::Cancelled => self.cancel(),
            Action::ErrorOccurred(message) => self.show_error(message),
            Action::NotePosted(note) => self.note = Some(note),
            Action::NoticeDismissed => (self.error, self.note) = (None, None),

            Action::InputLoaded(pending_input) => self.pending_input = Some(Rc::new(pending_input)),
            Action::SourceChosen(source) => self.open_source(source),
            Action::ReadChoicesSubmitted(reading) => self.read_again(reading),
            Action::AddressChanged(address) => {
                (self.pending_input, self.error, self.dialog) = (None, None, None);
                self.show(address, false);
            }
            Action::EditingChanged(editing) => self.editing = editing,
            Action::EditingToggled => self.editing = self.editing.xor(Some(Editing::with(Tool::Select))),
            Action::Edited(edit) => self.edit(edit),
            Action::UndoRequested => {
                self.change_edits(|edits, undone| edits.pop().inspect(|edit| undone.push(edit.clone())))
            }
            Action::RedoRequested => {
                self.change_edits(|edits, undone| undone.pop().inspect(|edit| edits.push(edit.clone())))
            }
            Action::ExportRequested(what, ending) => {
                let (plan, step, tau) = (self.plan.clone(), self.snapshot.step, self.tau);
                self.export = Some((Request::Export { what, plan, step, tau }, ending));
            }

            Action::SettingsChanged(settings) if settings == self.plan.settings => {}
            Action::SettingsChanged(settings) => {
                (self.bar, self.halted) = Default::default();
                self.restart(settings);
            }
            Action::FollowRequested(goal) => self.seek(goal, true),
            Action::SeekRequested(goal) => {
                self.playing = false;
                // The result of a run is best seen at the end of time.
                if goal == Goal::End && self.selection.is_some() && !matches!(self.time, Time::Fixed(_)) {
                    self.time = self.scene().map_or(Time::Auto, |scene| Time::UntilReselect(scene.last_time()));
                }
                self.seek(goal, false);
            }
            Action::Stepped(steps) if steps > 0 && self.snapshot.is_done() && self.seeking.is_none() => {
                self.playing = false
            }
            Action::Stepped(steps) => self.seek(Goal::Step(self.step().saturating_add_signed(steps)), true),
            Action::ResetRequested => self.restart(self.plan.settings),
            Action::PlayingChanged(playing) => self.playing = playing && !self.snapshot.is_done(),
            Action::SpeedChanged(speed) => self.speed = speed,
            Action::DeletedByHand => self.delete_by_hand(),

            Action::Selected(generator) => {
                self.change_selection(generator.map(Generator::sorted));
                self.playing = false;
                self.reinspect();
            }
            Action::BarPicked(bar) => {
                (self.bar, self.time) = (Some(bar), Time::Auto);
                self.reinspect();
            }
            Action::PointPicked(point) => {
                self.change_selection(None);
                (self.point, self.time, self.playing) = (point, Time::Auto, false);
                self.halted[Task::Diagrams as usize] = None;
                self.reinspect();
            }
            Action::ReasonPicked(reason) => {
                self.reason = reason;
                if reason.is_some() {
                    (self.colour_by, self.panel, self.point) = (ColourBy::Reason, Some(Panel::Table), None);
                }
            }
            Action::BudgetTried(budget) => {
                self.restart(Settings { budget: Some(budget), ..self.plan.settings });
                self.seek(Goal::End, false);
            }
            Action::MeasureRequested => (self.measure, self.halted[Task::Diagrams as usize]) = (true, None),
            Action::SlackToggled => {
                self.is_slack_open = !self.is_slack_open;
                self.moved.take_if(|_| !self.is_slack_open);
            }
            Action::ChoiceMade(choice) => self.choice = Some(choice),
            Action::LessonPageRestored => {
                if let Some(page) = self.lesson_page.clone() {
                    self.show(Address { lesson: self.lesson.clone(), ..page.1.clone() }, false);
                }
            }
            Action::TauChanged(tau) => {
                self.tau = tau;
                self.reinspect();
            }
            Action::TrialValueChanged(value) => {
                (self.moved, self.halted[Task::Diagrams as usize]) = (value, None);
                self.panel = value.map_or(self.panel, |_| Some(Panel::Diagrams));
            }
            Action::TimeChanged(time) => self.time = time,
            Action::TimeStepped(events) => self.move_time(events),
            Action::PanelChanged(panel) => self.panel = panel,
            Action::ColourByChanged(colour_by) => self.colour_by = colour_by,
            Action::DialogChanged(dialog) => (self.dialog, self.playing) = (dialog, false),
            Action::LogScrolled(steps) => self.log_window = Some(steps),
            Action::MoreHistoryRequested => self.history_pages = 2 * self.history_pages + 1,
            Action::LessonLeft => self.lesson = None,
        }
        self.update_moved_scene();
        self.fill_lesson_text();
    }

    fn update_moved_scene(&mut self) {
        let moved = self.deletable().zip(self.moved);
        if self.moved_scene.as_ref().map(|it| it.0) != moved {
            self.moved_scene =
                moved.zip(self.scene()).map(|(moved, scene)| (moved, Rc::new(scene.with_value(moved.0, moved.1))));
        }
    }
}
