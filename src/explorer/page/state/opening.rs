//! Opening an input, and editing it, which opens it again with one edit more or fewer.

use std::rc::Rc;

use super::{Dialog, Editing, State, Time, Tool};
use crate::explorer::protocol::address::{Address, Origin, Selection};
use crate::explorer::protocol::*;

/// An input that is open.
pub(in crate::explorer::page) struct Work {
    pub input: Rc<Input>,
    pub scene: Rc<Scene>,
    pub origin: Origin,
    /// Counts the inputs that were not edits of the one before.
    pub sheet: u32,
    /// Whether the address bar asked for it.
    pub linked: bool,
}

/// An input that a worker is reading. Whatever was open stays until that succeeds.
#[derive(Clone)]
pub(in crate::explorer::page) struct Opening {
    pub input: Rc<Input>,
    /// How to show it. It has an origin only if a link asked for it.
    address: Address,
    /// If it is an edit of the open input: what can be redone after it.
    undone: Option<Vec<Edit>>,
    /// Whether its vertices may be numbered otherwise than those that are shown.
    renumbers: bool,
}

pub(in crate::explorer::page) struct Trouble {
    pub message: String,
    /// A file that was refused, and the readings that would open it.
    pub file: Option<Source>,
    pub offers: Vec<Offer>,
}

impl Opening {
    pub(in crate::explorer::page) fn new(input: Input, address: Address) -> Opening {
        Opening { input: Rc::new(input), address, undone: None, renumbers: false }
    }
}

impl Source {
    pub(in crate::explorer::page) fn name(&self) -> &str {
        match self {
            Source::File { name, .. } => name,
            Source::Family(sample) => &sample.family,
            Source::Blank(_) => "Untitled",
            Source::Link(_) => "The link",
        }
    }
}

impl State {
    pub(super) fn complain(&mut self, message: String) {
        self.trouble = Some(Rc::new(Trouble { message, file: None, offers: Vec::new() }));
    }

    /// The file that the reading dialog is about: the one just refused, or else the open one.
    pub(in crate::explorer::page) fn file(&self) -> Option<&Source> {
        let refused = self.trouble.as_ref().and_then(|trouble| trouble.file.as_ref());
        refused.or(self.work.as_ref().map(|work| &work.input.source)).filter(|it| matches!(it, Source::File { .. }))
    }

    pub(super) fn open_source(&mut self, source: Source) {
        let address = Address { embed: self.embed, ..Address::default() };
        self.opening = Some(Rc::new(Opening::new(source.into(), address)));
        self.dialog = None;
    }

    pub(super) fn read_again(&mut self, reading: Reading) {
        let Some(Source::File { name, bytes, .. }) = self.file().cloned() else { return };
        let plan = Plan { by_hand: Vec::new(), ..self.plan.clone() };
        let address = Address { plan, panel: self.panel, embed: self.embed, ..Address::default() };
        self.opening = Some(Rc::new(Opening::new(Source::File { name, bytes, reading }.into(), address)));
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        let has_indices = !matches!(edit, Edit::Vertex { .. } | Edit::Simplex { .. });
        if let Some(pending) = self.opening.as_ref().filter(|opening| opening.renumbers && has_indices) {
            // The same edit again is a double click.
            if pending.input.edits.last() != Some(&edit) {
                self.complain("That edit was not made, because the one before is not shown yet. Try it again.".into());
            }
            return;
        }
        self.revise(|edits, undone| {
            undone.clear();
            edits.push(edit.clone());
            Some(edit)
        });
    }

    /// Lets `change` move one edit onto or off the input's list and the list of undone ones. It returns that edit.
    pub(super) fn revise(&mut self, change: impl FnOnce(&mut Vec<Edit>, &mut Vec<Edit>) -> Option<Edit>) {
        // Quick edits build on each other even before the first has come back.
        let pending = self.opening.as_ref().and_then(|opening| Some((&opening.input, opening.undone.as_ref()?)));
        let Some((input, undone)) = pending.or(self.work.as_ref().map(|work| (&work.input, &self.undone))) else {
            return;
        };
        let (mut input, mut undone) = (Input::clone(input), undone.clone());
        let Some(edit) = change(&mut input.edits, &mut undone) else { return };
        let shown =
            self.opening.as_ref().filter(|_| pending.is_some()).map_or_else(|| self.address(), |it| it.address.clone());
        let mut address = Address { origin: None, lesson: self.lesson.clone(), ..shown };
        let renumbers = matches!(edit, Edit::Remove { .. }) || self.opening.as_ref().is_some_and(|it| it.renumbers);
        if !matches!(edit, Edit::Move { .. }) {
            address.plan.by_hand.clear();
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
        self.opening = Some(Rc::new(Opening { input: Rc::new(input), address, undone: Some(undone), renumbers }));
    }

    /// `key` is the name under which the input is stored, should it be too large for a link.
    pub(super) fn hear_opener(&mut self, reply: Reply, key: &str) {
        let Some(opening) = self.opening.take() else { return };
        match reply {
            Reply::Scene(scene) => self.adopt(&opening, *scene, key),
            Reply::Work { input, view } => {
                let saved =
                    view.map(|view| Address { origin: None, lesson: None, embed: self.embed, ..Address::parse(&view) });
                self.opening = Some(Rc::new(Opening::new(input, saved.unwrap_or_else(|| opening.address.clone()))));
            }
            Reply::Refused(Refusal { message, offers }) => {
                let (source, is_edit) = (&opening.input.source, opening.undone.is_some());
                let subject =
                    if is_edit { "Nothing was changed".into() } else { format!("{} was not opened", source.name()) };
                let file = Some(source.clone()).filter(|source| !is_edit && matches!(source, Source::File { .. }));
                self.trouble = Some(Rc::new(Trouble { message: format!("{subject}: {message}"), file, offers }));
            }
            _ => {}
        }
    }

    fn adopt(&mut self, opening: &Opening, scene: Scene, key: &str) {
        let (input, address) = (Rc::clone(&opening.input), &opening.address);
        let is_edit = opening.undone.is_some();
        // An edit takes the place of what it edits, or a few would push all other work out of the storage.
        let key = match self.work.as_ref().map(|work| &work.origin) {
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
            self.dialog.take_if(|dialog| *dialog != Dialog::Reading);
        }
        self.note.take_if(|_| self.work.is_some());
        let sheet = self.work.as_ref().map_or(0, |work| work.sheet) + u32::from(!is_edit);
        let linked = address.origin.is_some();
        self.trouble.take_if(|_| self.work.is_some() || !linked);
        self.work = Some(Rc::new(Work { input, scene: Rc::new(scene), origin, sheet, linked }));
        self.undone = opening.undone.clone().unwrap_or_default();
        (self.frame, self.report, self.history, self.survey, self.diagrams, self.log, self.export) = Default::default();
        self.show(address.clone(), is_edit);
    }

    /// Looks at the open input as a link says. After an edit, a selection that has gone is worth no message.
    pub(super) fn show(&mut self, address: Address, is_edit: bool) {
        let Some(scene) = self.scene().cloned() else { return };
        self.selection = match &address.selection {
            Some(Selection::Labels(labels)) if !labels.is_empty() => {
                let found = scene.named(labels);
                if found.is_none() && !is_edit {
                    self.complain(format!("The link selects {}, which is not in this filtration.", labels.join("–")));
                }
                found
            }
            Some(Selection::Indices(generator)) => Some(generator.sorted()).filter(|&it| scene.value(it).is_some()),
            _ => None,
        };
        if !address.ignored.is_empty() {
            self.complain(format!(
                "These parts of the link make no sense, and were left out: {}.",
                address.ignored.join(", ")
            ));
        }
        let Address { plan, tau, bar, moved, panel, colouring, lesson, embed, .. } = address;
        (self.plan, self.tau, self.bar, self.moved) = (plan, tau, bar, moved);
        (self.panel, self.colouring, self.lesson, self.embed) = (panel, colouring, lesson, embed);
        self.time = address.time.map_or(Time::Following, Time::Held);
        self.lesson_page.take_if(|_| !is_edit);
        (self.playing, self.history_pages, self.halted) = Default::default();
        self.seek(address.goal.unwrap_or(Goal::Step(0)), false);
    }
}
