//! A drag or a stroke that is under way on a point cloud.

use super::work::Work;
use crate::explorer::protocol::Edit;

#[derive(Clone)]
pub(crate) struct Drag {
    /// The edit that a release would make now.
    pub(super) edit: Edit,
    /// The latest edit that a worker has answered, or has failed on.
    pub(super) answered: Option<Edit>,
    /// The work as it would be after the `answered` edit. It is only for display: requests are about the real work.
    pub(super) preview: Option<Work>,
    /// How many previews have arrived.
    pub previews: u32,
}

impl Drag {
    /// Whether the preview is missing, or is for an earlier position of the pointer.
    pub(crate) fn is_behind(&self) -> bool {
        self.preview.is_none() || self.answered.as_ref() != Some(&self.edit)
    }
}
