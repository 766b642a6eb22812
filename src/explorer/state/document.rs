//! An input that is open, or being opened.

use super::shared::Shared;
use crate::explorer::address::{Address, Origin};
use crate::explorer::course::Catalogue;
use crate::explorer::protocol::{Edit, Input, Scene};
use crate::format::Format;

pub(crate) struct OpenDocument {
    pub input: Shared<Input>,
    pub scene: Shared<Scene>,
    pub origin: Origin,
    /// The edits that can be redone, the next one last.
    pub undone: Vec<Edit>,
    /// A number that changes when another input is opened, but not when this input is edited.
    pub input_id: u32,
    /// Whether the input was opened by following a link.
    pub from_link: bool,
}

impl OpenDocument {
    /// Whether the input is the user's own file. The page says how a file was read only for those.
    pub(crate) fn is_users_file(&self, catalogue: &Catalogue) -> bool {
        let name = self.input.source.name();
        let is_in_gallery = catalogue.entries().any(|entry| entry.file.as_deref() == Some(name));
        let is_example = matches!(self.origin, Origin::Example(_)) || is_in_gallery && !self.input.edits.is_empty();
        // A JSON document that was pasted, or that stands for a graph of Python's, has no file name.
        let is_nameless_document = self.scene.format == Some(Format::Json) && !name.contains('.');
        !is_example && !is_nameless_document
    }

    /// A name for an exported file: the input's name without its extension, followed by `ending`.
    pub(crate) fn file_name(&self, ending: &str) -> String {
        let stem = self.input.source.name().split('.').next().unwrap_or_default();
        let stem = stem.replace(|sign: char| sign.is_ascii() && !sign.is_ascii_alphanumeric() && sign != '_', "-");
        format!("{}{ending}", if stem.is_empty() { "filtration" } else { &stem })
    }
}

/// An input that a worker is reading. The previous input stays open until the reading succeeds.
#[derive(Clone)]
pub(crate) struct PendingInput {
    pub(super) input: Shared<Input>,
    /// How to show the input. This has an origin only if a link asked for the input.
    pub(super) address: Address,
    /// Set if this is the open input with one edit more or fewer.
    pub(super) revision: Option<Revision>,
}

#[derive(Clone)]
pub(super) struct Revision {
    pub undone: Vec<Edit>,
    /// Whether the pending edits may change vertex indices, so that the indices on the screen are no longer valid.
    pub renumbers: bool,
}

impl PendingInput {
    pub(crate) fn new(input: Input, address: Address) -> PendingInput {
        PendingInput { input: input.into(), address, revision: None }
    }
}
