//! Opening an input.

use super::answers::Latest;
use super::document::{OpenDocument, PendingInput};
use super::model::{Dialog, State};
use super::notices::ErrorNotice;
use super::tools::{Editing, Tool};
use super::visit::LessonVisit;
use super::work::Work;
use crate::explorer::address::{Address, Origin};
use crate::explorer::protocol::{Diagrams, Input, Plan, Refusal, Reply, Scene, Source};
use crate::format::ReadOptions;

impl State {
    fn open(&mut self, input: Input, address: Address) {
        self.opening = Some(PendingInput::new(input, address).into());
    }

    pub(super) fn open_source(&mut self, source: Source) {
        self.open(source.into(), Address::default());
        self.shell.dialog = None;
    }

    pub(super) fn read_again(&mut self, reading: ReadOptions) {
        let Some(Source::File { name, bytes, .. }) = self.file().cloned() else { return };
        let Address { plan, panel, .. } = self.address();
        let address = Address { plan: Plan { by_hand: Vec::new(), ..plan }, panel, ..Address::default() };
        self.open(Source::File { name, bytes, reading }.into(), address);
    }

    pub(super) fn take_open_reply(&mut self, reply: Reply, storage_key: String) {
        let Some(pending) = self.opening.take() else { return };
        // After an edit, the diagrams on the screen stay there until new ones arrive. They may be a drag's preview.
        let diagrams = self.shown_work().map(|work| work.answers.diagrams.outdated()).unwrap_or_default();
        self.drag = None;
        match reply {
            Reply::Scene(scene) => self.finish_opening(&pending, *scene, diagrams, storage_key),
            Reply::SavedWork { input, view } => {
                let address = match view {
                    // The saved view is used only if no link opened the work, because a link has a view of its own.
                    Some(view) if pending.address.origin.is_none() => {
                        Address { origin: None, lesson: None, ..Address::parse(&view) }
                    }
                    _ => pending.address.clone(),
                };
                self.open(*input, address);
            }
            Reply::Refused(refusal) => self.notices.error = Some(refusal_notice(&pending, refusal).into()),
            _ => {}
        }
    }

    fn finish_opening(
        &mut self,
        pending: &PendingInput,
        scene: Scene,
        diagrams: Latest<Diagrams>,
        storage_key: String,
    ) {
        let previous = self.work.take();
        let from_link = pending.address.origin.is_some();
        // If the visit's first link failed, an example is opened instead. The notices about that failure must stay.
        if previous.is_some() {
            self.notices.note = None;
        }
        if previous.is_some() || !from_link {
            self.notices.error = None;
        }
        let previous_id = previous.as_ref().map_or(0, |work| work.document.input_id);
        let revised = if pending.revision.is_some() { previous } else { None };
        let input_id = if revised.is_some() { previous_id } else { previous_id + 1 };
        let mut work = Work::new(OpenDocument {
            origin: origin(pending, &scene, revised.as_ref(), storage_key),
            input: pending.input.clone(),
            scene: scene.into(),
            undone: pending.revision.as_ref().map(|revision| revision.undone.clone()).unwrap_or_default(),
            input_id,
            from_link,
        });
        match revised {
            Some(revised) => {
                // An edit may remove the selection, which is no error.
                _ = work.show(&pending.address);
                work.answers.diagrams = diagrams;
                work.editing = revised.editing;
                if let Some(editing) = &mut work.editing
                    && editing.tool == Tool::Pen
                    && work.document.scene.cloud.is_none()
                {
                    editing.tool = Tool::Select;
                }
                if pending.address.lesson.is_some() {
                    work.lesson = revised.lesson;
                }
                self.work = Some(work);
            }
            None => {
                self.work = Some(work);
                self.shell.dialog.take_if(|dialog| *dialog != Dialog::ReadChoices);
                self.show(&pending.address);
            }
        }
    }

    /// Applies an address to the open input.
    pub(super) fn show(&mut self, address: &Address) {
        let Some(work) = &mut self.work else { return };
        let is_blank = work.scene().places.is_empty();
        work.editing = if address.pen && work.scene().cloud.is_some() {
            Some(Editing::with(Tool::Pen))
        } else if is_blank {
            Some(Editing::with(Tool::Vertex))
        } else {
            None
        };
        work.lesson = address.lesson.as_ref().and_then(|place| LessonVisit::new(place, &self.catalogue));
        if let Err(message) = work.show(address) {
            self.notices.show_error(message);
        }
    }
}

/// How a link names an input that has just been opened.
fn origin(pending: &PendingInput, scene: &Scene, revised: Option<&Work>, storage_key: String) -> Origin {
    if let Some(origin) = &pending.address.origin {
        return origin.clone();
    }
    match (&pending.input.source, &scene.link_data, revised.map(|work| &work.document.origin)) {
        (Source::Family(sample), ..) if pending.input.edits.is_empty() => Origin::Family(sample.clone()),
        (_, Some(data), _) => Origin::Data(data.clone()),
        // Edited work keeps its key.
        // With a new key for each edit, a few edits would push all other work out of storage.
        (_, None, Some(Origin::Stored(key))) => Origin::Stored(key.clone()),
        (_, None, _) => Origin::Stored(storage_key),
    }
}

fn refusal_notice(pending: &PendingInput, refusal: Refusal) -> ErrorNotice {
    let Refusal { message, offers, reading, preview } = refusal;
    if pending.revision.is_some() {
        return ErrorNotice { message: format!("Nothing was changed: {message}"), file: None, offers, preview };
    }
    let source = &pending.input.source;
    let read_as = reading.map(|reading| format!("Read as {reading}, ")).unwrap_or_default();
    let message = format!("{read_as}{} was not opened: {message}", source.name());
    let file = matches!(source, Source::File { .. }).then(|| source.clone());
    ErrorNotice { message, file, offers, preview }
}
