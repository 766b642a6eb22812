//! The reducer.

use std::rc::Rc;

use super::{Dialog, Editing, Lane, Opening, Seeking, State, Time, Tool};
use crate::Generator;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::page::shelf::Shelf;
use crate::explorer::protocol::address::{Address, Colouring, Panel};
use crate::explorer::protocol::{Edit, Export, Goal, Plan, Reading, Reply, Request, Settings, Source};

#[derive(Clone)]
pub(in crate::explorer::page) enum Action {
    Stock(Rc<Shelf>),
    Recolour(Palette),
    /// A worker's reply to a request that is still wanted, and a new key for storage.
    Hear(Lane, Box<(Request, Reply)>, String),
    Mourn(Lane, String),
    Retry(Lane),
    Cancel,
    Complain(String),
    Note(String),
    Dismiss,

    Open(Opening),
    OpenSource(Source),
    ReadAgain(Reading),
    Show(Address),
    Editing(Option<Editing>),
    ToggleEditing,
    Edit(Edit),
    Undo,
    Redo,
    Export(Export, &'static str),

    Configure(Settings),
    /// Go to a moment of the run, and select its candidate.
    Follow(Goal),
    /// The same, keeping the selection.
    Go(Goal),
    StepBy(i32),
    Reset,
    Play(bool),
    Speed(usize),
    DeleteByHand,

    Select(Option<Generator>),
    PickBar(u32),
    Tau(f64),
    TryValue(Option<f64>),
    Time(Time),
    /// Move t by so many events.
    TimeBy(isize),
    Panel(Option<Panel>),
    Colour(Colouring),
    Dialog(Option<Dialog>),
    LogWindow([u32; 2]),
    MoreHistory,
    LeaveLesson,
}

impl State {
    pub(in crate::explorer::page) fn reduce(&mut self, action: Action) {
        match action {
            Action::Stock(shelf) => {
                self.note = (!shelf.faults.is_empty()).then(|| shelf.faults.join(" "));
                self.shelf = shelf;
            }
            Action::Recolour(palette) => self.palette = palette,
            Action::Hear(Lane::Opener, exchange, key) => self.hear_opener(exchange.1, &key),
            Action::Hear(lane, exchange, _) => self.hear(lane, exchange.0, exchange.1),
            Action::Mourn(lane, cause) => self.mourn(lane, &cause),
            Action::Retry(lane) => self.halted[lane as usize] = None,
            Action::Cancel => self.cancel(),
            Action::Complain(message) => self.complain(message),
            Action::Note(note) => self.note = Some(note),
            Action::Dismiss => (self.trouble, self.note) = (None, None),

            Action::Open(opening) => self.opening = Some(Rc::new(opening)),
            Action::OpenSource(source) => self.open_source(source),
            Action::ReadAgain(reading) => self.read_again(reading),
            Action::Show(address) => {
                (self.opening, self.trouble, self.dialog) = (None, None, None);
                self.show(address, false);
            }
            Action::Editing(editing) => self.editing = editing,
            Action::ToggleEditing => self.editing = self.editing.xor(Some(Editing::with(Tool::Select))),
            Action::Edit(edit) => self.edit(edit),
            Action::Undo => self.revise(|edits, undone| edits.pop().inspect(|edit| undone.push(edit.clone()))),
            Action::Redo => self.revise(|edits, undone| undone.pop().inspect(|edit| edits.push(edit.clone()))),
            Action::Export(what, ending) => {
                let (plan, step, tau) = (self.plan.clone(), self.frame.step, self.tau);
                self.export = Some((Request::Export { what, plan, step, tau }, ending));
            }

            Action::Configure(settings) if settings == self.plan.settings => {}
            Action::Configure(settings) => {
                (self.bar, self.halted) = Default::default();
                self.restart(settings);
            }
            Action::Follow(goal) => self.seek(goal, true),
            Action::Go(goal) => {
                self.playing = false;
                self.seek(goal, false);
            }
            Action::StepBy(steps) if steps > 0 && self.frame.is_done() && self.seeking.is_none() => {
                self.playing = false
            }
            Action::StepBy(steps) => self.seek(Goal::Step(self.step().saturating_add_signed(steps)), true),
            Action::Reset => self.restart(self.plan.settings),
            Action::Play(playing) => self.playing = playing && !self.frame.is_done(),
            Action::Speed(speed) => self.speed = speed,
            Action::DeleteByHand => self.delete_by_hand(),

            Action::Select(generator) => {
                self.change_selection(generator.map(Generator::sorted));
                self.playing = false;
                self.look_again();
            }
            Action::PickBar(bar) => {
                (self.bar, self.time) = (Some(bar), Time::Following);
                self.look_again();
            }
            Action::Tau(tau) => {
                self.tau = tau;
                self.look_again();
            }
            Action::TryValue(value) => {
                (self.moved, self.halted[Lane::Diagrams as usize]) = (value, None);
                self.panel = value.map_or(self.panel, |_| Some(Panel::Diagrams));
            }
            Action::Time(time) => self.time = time,
            Action::TimeBy(events) => self.move_time(events),
            Action::Panel(panel) => self.panel = panel,
            Action::Colour(colouring) => self.colouring = colouring,
            Action::Dialog(dialog) => (self.dialog, self.playing) = (dialog, false),
            Action::LogWindow(steps) => self.log_window = Some(steps),
            Action::MoreHistory => self.history_pages = 2 * self.history_pages + 1,
            Action::LeaveLesson => self.lesson = None,
        }
        self.fill_lesson();
    }

    pub(super) fn seek(&mut self, goal: Goal, follow: bool) {
        self.halted[Lane::Run as usize] = None;
        self.seeking = self.work.as_ref().map(|_| Seeking { goal, follow, slow: false });
    }

    /// Inspects the selection afresh, at the step that is shown or being gone to.
    fn look_again(&mut self) {
        let under_way = self.seeking;
        self.seek(Goal::Step(self.frame.step), false);
        self.seeking = under_way.map(|seeking| Seeking { follow: false, ..seeking }).or(self.seeking);
    }

    fn restart(&mut self, settings: Settings) {
        (self.plan, self.playing) = (Plan { settings, by_hand: Vec::new() }, false);
        self.release_time();
        self.seek(Goal::Step(0), false);
    }

    fn release_time(&mut self) {
        if matches!(self.time, Time::Lent(_)) {
            self.time = Time::Following;
        }
    }

    pub(super) fn change_selection(&mut self, generator: Option<Generator>) {
        if generator != self.selection {
            (self.moved, self.history_pages, self.halted[Lane::History as usize]) = Default::default();
        }
        (self.selection, self.bar) = (generator, None);
        self.release_time();
    }

    /// Whatever the run did after this step is forgotten.
    fn delete_by_hand(&mut self) {
        let Some(generator) = self.deletable().filter(|_| self.seeking.is_none()) else { return };
        let step = self.frame.step;
        self.plan.by_hand.retain(|&(after, _)| after < step);
        self.plan.by_hand.push((step, generator));
        (self.playing, self.moved) = (false, None);
        self.seek(Goal::Step(step + 1), true);
    }

    fn move_time(&mut self, events: isize) {
        let (Some(scene), t) = (self.scene(), self.t()) else { return };
        let next = if events > 0 {
            scene.times.partition_point(|&time| time <= t) + events.unsigned_abs() - 1
        } else {
            scene.times.partition_point(|&time| time < t).saturating_sub(events.unsigned_abs())
        };
        self.time = Time::Held(scene.times.get(next).copied().unwrap_or(scene.last_time()));
    }
}
