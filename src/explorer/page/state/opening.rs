//! Opening an input. An edit opens it again with one edit more or fewer.

use std::rc::Rc;

use super::document::{ErrorNotice, OpenDocument, PendingInput};
use super::model::{Dialog, Editing, State, Time, Tool};
use crate::explorer::address::{Address, Origin, Selection};
use crate::explorer::protocol::{Edit, Goal, Input, Plan, ReadChoices, Refusal, Reply, Scene, Source};

impl State {
    /// The file that the dialog of read choices is about: the one just refused, or else the open one.
    pub(crate) fn file(&self) -> Option<&Source> {
        let refused = self.error.as_ref().and_then(|error| error.file.as_ref());
        refused
            .or(self.document.as_ref().map(|document| &document.input.source))
            .filter(|it| matches!(it, Source::File { .. }))
    }

    pub(super) fn open_source(&mut self, source: Source) {
        let address = Address { embed: self.embed, ..Address::default() };
        self.pending_input = Some(Rc::new(PendingInput::new(source.into(), address)));
        self.dialog = None;
    }

    pub(super) fn read_again(&mut self, reading: ReadChoices) {
        let Some(Source::File { name, bytes, .. }) = self.file().cloned() else { return };
        let plan = Plan { by_hand: Vec::new(), ..self.plan.clone() };
        let address = Address { plan, panel: self.panel, embed: self.embed, ..Address::default() };
        self.pending_input = Some(Rc::new(PendingInput::new(Source::File { name, bytes, reading }.into(), address)));
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        let has_indices = !matches!(edit, Edit::Vertex { .. } | Edit::Simplex { .. } | Edit::Enter { .. });
        if let Some(pending) =
            self.pending_input.as_ref().filter(|pending_input| pending_input.renumbers && has_indices)
        {
            // The same edit again is a double click.
            if pending.input.edits.last() != Some(&edit) {
                self.show_error(
                    "That edit was not made, because the one before is not shown yet. Try it again.".into(),
                );
            }
            return;
        }
        self.change_edits(|edits, undone| {
            undone.clear();
            edits.push(edit.clone());
            Some(edit)
        });
    }

    /// Lets `change` move one edit onto or off the input's list and the list of undone ones. It returns that edit.
    pub(super) fn change_edits(&mut self, change: impl FnOnce(&mut Vec<Edit>, &mut Vec<Edit>) -> Option<Edit>) {
        // Quick edits build on each other even before the first has come back.
        let pending = self
            .pending_input
            .as_ref()
            .and_then(|pending_input| Some((&pending_input.input, pending_input.undone.as_ref()?)));
        let Some((input, undone)) = pending.or(self.document.as_ref().map(|document| (&document.input, &self.undone)))
        else {
            return;
        };
        let (mut input, mut undone) = (Input::clone(input), undone.clone());
        let Some(edit) = change(&mut input.edits, &mut undone) else { return };
        let shown = self
            .pending_input
            .as_ref()
            .filter(|_| pending.is_some())
            .map_or_else(|| self.address(), |it| it.address.clone());
        let mut address = Address { origin: None, lesson: self.lesson.clone(), ..shown };
        let is_subdivided = self.scene().is_some_and(|scene| !scene.corner_counts.is_empty());
        let renumbers = matches!(edit, Edit::Remove { .. })
            || is_subdivided && !matches!(edit, Edit::Move { .. } | Edit::Value { .. })
            || self.pending_input.as_ref().is_some_and(|it| it.renumbers);
        if !matches!(edit, Edit::Move { .. }) {
            address.plan.by_hand.clear();
            address.point = None;
            (address.goal, address.bar, address.moved, address.time, address.lesson) = (None, None, None, None, None);
        }
        match edit {
            Edit::Join { ends: [a, b], .. } => {
                address.selection = Some(Selection::Indices(crate::Generator::Edge(a, b)))
            }
            Edit::Simplex { labels, .. } if labels.len() <= 2 => address.selection = Some(Selection::Labels(labels)),
            Edit::Remove { .. } => address.selection.take_if(|it| matches!(it, Selection::Indices(_))).map_or((), drop),
            _ => {}
        }
        self.pending_input =
            Some(Rc::new(PendingInput { input: Rc::new(input), address, undone: Some(undone), renumbers }));
    }

    /// `key` is the name under which the input is stored, should it be too large for a link.
    pub(super) fn handle_open_reply(&mut self, reply: Reply, key: &str) {
        let Some(pending_input) = self.pending_input.take() else { return };
        match reply {
            Reply::Scene(scene) => self.finish_opening(&pending_input, *scene, key),
            Reply::SavedWork { input, view } => {
                // An address that names the work has a view of its own.
                let saved = view.filter(|_| pending_input.address.origin.is_none()).map(|view| Address {
                    origin: None,
                    lesson: None,
                    embed: self.embed,
                    ..Address::parse(&view)
                });
                self.pending_input =
                    Some(Rc::new(PendingInput::new(*input, saved.unwrap_or_else(|| pending_input.address.clone()))));
            }
            Reply::Refused(Refusal { message, offers, reading, preview }) => {
                let (source, is_edit) = (&pending_input.input.source, pending_input.undone.is_some());
                let read_as = reading.map(|reading| format!("Read as {reading}, ")).unwrap_or_default();
                let subject = if is_edit {
                    "Nothing was changed".into()
                } else {
                    format!("{read_as}{} was not opened", source.name())
                };
                let file = Some(source.clone()).filter(|source| !is_edit && matches!(source, Source::File { .. }));
                self.error =
                    Some(Rc::new(ErrorNotice { message: format!("{subject}: {message}"), file, offers, preview }));
            }
            _ => {}
        }
    }

    fn finish_opening(&mut self, pending_input: &PendingInput, scene: Scene, key: &str) {
        let (input, address) = (Rc::clone(&pending_input.input), &pending_input.address);
        let is_edit = pending_input.undone.is_some();
        // An edit takes the place of what it edits, or a few would push all other work out of the storage.
        let key = match self.document.as_ref().map(|document| &document.origin) {
            Some(Origin::Stored(own)) if is_edit => own,
            _ => key,
        };
        let origin = address.origin.clone().unwrap_or_else(|| match (&input.source, &scene.link_data) {
            (Source::Family(sample), _) if input.edits.is_empty() => Origin::Family(sample.clone()),
            (_, Some(data)) => Origin::Data(data.clone()),
            (_, None) => Origin::Stored(key.into()),
        });
        if !is_edit {
            let is_blank = matches!(input.source, Source::Blank(_));
            self.editing = is_blank.then_some(Editing::with(Tool::Vertex));
            self.dialog.take_if(|dialog| *dialog != Dialog::ReadChoices);
        }
        self.note.take_if(|_| self.document.is_some());
        let input_id = self.document.as_ref().map_or(0, |document| document.input_id) + u32::from(!is_edit);
        let from_link = address.origin.is_some();
        self.error.take_if(|_| self.document.is_some() || !from_link);
        self.document = Some(Rc::new(OpenDocument { input, scene: Rc::new(scene), origin, input_id, from_link }));
        self.undone = pending_input.undone.clone().unwrap_or_default();
        (self.snapshot, self.report, self.history, self.cost_table, self.diagrams, self.log, self.export) =
            Default::default();
        (self.cycle, self.consequence, self.reasons, self.paid_bars, self.moved_scene) = Default::default();
        self.show(address.clone(), is_edit);
    }

    /// Applies an address to the open input. After an edit, a selection that no longer exists is not an error.
    pub(super) fn show(&mut self, address: Address, is_edit: bool) {
        let Some(scene) = self.scene().cloned() else { return };
        self.selection = match &address.selection {
            Some(Selection::Labels(labels)) if !labels.is_empty() => {
                let found = scene.named(labels);
                if found.is_none() && !is_edit {
                    self.show_error(format!("The link selects {}, which is not in this filtration.", labels.join("–")));
                }
                found
            }
            Some(Selection::Indices(generator)) => Some(generator.sorted()).filter(|&it| scene.value(it).is_some()),
            _ => None,
        };
        if !address.ignored.is_empty() {
            self.show_error(format!(
                "These parts of the link make no sense, and were left out: {}.",
                address.ignored.join(", ")
            ));
        }
        let Address { plan, tau, bar, moved, panel, colour_by, lesson, embed, .. } = address;
        (self.plan, self.tau, self.bar, self.moved) = (plan, tau, bar, moved);
        (self.panel, self.colour_by, self.lesson, self.embed) = (panel, colour_by, lesson, embed);
        (self.point, self.reason, self.measure, self.choice) = (address.point, address.reason, false, None);
        self.is_slack_open = address.slack || tau > 0.0 || moved.is_some();
        self.time = address.time.map_or(Time::Auto, Time::Fixed);
        self.lesson_page.take_if(|_| !is_edit);
        (self.playing, self.history_pages, self.halted) = Default::default();
        self.seek(address.goal.unwrap_or(Goal::Step(0)), false);
    }
}
