//! The whole state.

use super::document::PendingInput;
use super::drag::Drag;
use super::notices::Notices;
use super::shared::Shared;
use super::work::Work;
use crate::explorer::address::{Address, Mode};
use crate::explorer::course::Catalogue;
use crate::explorer::protocol::Source;

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Dialog {
    Gallery,
    Lessons,
    ReadChoices,
    Share,
    Help,
}

/// The state of the page around the work, which is kept when another input is opened.
#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Shell {
    pub mode: Mode,
    pub dialog: Option<Dialog>,
    /// An index into `SPEEDS`.
    pub speed: usize,
}

/// Everything that the page knows. Large parts are shared, so that copying the state is cheap.
#[derive(Clone, Default)]
pub(crate) struct State {
    pub catalogue: Shared<Catalogue>,
    pub shell: Shell,
    pub notices: Notices,
    pub opening: Option<Shared<PendingInput>>,
    pub work: Option<Work>,
    pub drag: Option<Drag>,
}

impl State {
    /// A link to what is shown.
    pub(crate) fn address(&self) -> Address {
        let address = self.work.as_ref().map(Work::address).unwrap_or_default();
        Address { mode: self.shell.mode, ..address }
    }

    /// The file that the dialog of read choices is about: the file that was just refused, or else the open file.
    pub(crate) fn file(&self) -> Option<&Source> {
        let refused = self.notices.error.as_ref().and_then(|error| error.file.as_ref());
        let open = self.work.as_ref().map(|work| &work.document.input.source);
        refused.or(open).filter(|source| matches!(source, Source::File { .. }))
    }

    pub(crate) fn is_playing(&self) -> bool {
        self.work.as_ref().is_some_and(|work| work.run.playing)
    }

    pub(crate) fn is_seeking(&self) -> bool {
        self.work.as_ref().is_some_and(|work| work.run.seeking.is_some())
    }
}
