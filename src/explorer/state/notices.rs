//! The error and the note that float above the page.

use super::shared::Shared;
use crate::explorer::protocol::{Offer, Source};
use crate::format::Preview;

#[derive(Clone, Default, PartialEq)]
pub(crate) struct Notices {
    pub error: Option<Shared<ErrorNotice>>,
    /// Something worth knowing that is no error.
    pub note: Option<String>,
}

#[derive(Default)]
pub(crate) struct ErrorNotice {
    pub message: String,
    /// The file that was refused, if the error is about one.
    pub file: Option<Source>,
    /// Other ways to read the file, which would open it.
    pub offers: Vec<Offer>,
    pub preview: Option<Box<Preview>>,
}

impl Notices {
    pub(crate) fn is_empty(&self) -> bool {
        self.error.is_none() && self.note.is_none()
    }

    pub(super) fn show_error(&mut self, message: String) {
        self.error = Some(ErrorNotice { message, ..ErrorNotice::default() }.into());
    }
}
