//! What can go wrong with saved work.

use crate::format::ReadError;

/// Why saved work, or the data of a link, was not read or written.
#[derive(Debug, thiserror::Error)]
pub(crate) enum SavedWorkError {
    #[error("the saved work is damaged: {0}; save or copy it again.")]
    Json(#[source] serde_json::Error),
    #[error("the saved work is damaged: {0}; save or copy it again.")]
    Base64(#[source] base64::DecodeError),
    #[error("the saved work is damaged: {0}; save or copy it again.")]
    Inconsistent(&'static str),
    #[error("the data in the saved work cannot be used: {}; save or copy it again.", .0.cause)]
    Data(#[source] Box<ReadError>),
    #[error("the work was saved in version {found}, and this page reads up to version {supported}; use a newer page.")]
    Version { found: u64, supported: u64 },
    #[error("its data is damaged or was cut short; ask for the link again.")]
    DamagedLink,
    #[error("its data inflates to more than {} MB; ask for the saved work instead.", .limit / 1_000_000)]
    LinkTooLarge { limit: usize },
    #[error(transparent)]
    Serialize(serde_json::Error),
}

impl From<ReadError> for SavedWorkError {
    fn from(error: ReadError) -> Self {
        SavedWorkError::Data(Box::new(error))
    }
}
