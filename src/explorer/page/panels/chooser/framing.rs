//! When the page moves the camera by itself: for a new input, and to bring a small subject into view.

use crate::explorer::page::draw::camera::{Camera, SharedCamera};
use crate::explorer::page::draw::complex::ComplexView;
use crate::explorer::page::draw::figure::Point;
use crate::explorer::protocol::Edit;
use crate::explorer::state::OpenDocument;

/// In a complex with no more vertices than this, every subject can be seen without zooming.
const SMALL_COMPLEX: usize = 40;

#[derive(Default)]
pub(super) struct Framing {
    /// The id of the input that the camera was set for, and the number of vertices that it had.
    input: Option<(u32, usize)>,
    /// The vertices of the subject that the camera was set for.
    subject: Vec<u32>,
    /// The camera before and after its move to the subject.
    /// The move is undone later, unless the user has moved the camera since.
    excursion: Option<[Camera; 2]>,
    /// The camera that shows everything.
    pub whole: Camera,
}

impl Framing {
    /// Fits the camera to the document if its input is new, or has gained a typed vertex. Returns whether it did.
    pub(super) fn follow_document(&mut self, document: &OpenDocument, camera: &SharedCamera) -> bool {
        let count = document.scene.places.len();
        // A typed vertex may lie outside the picture. A vertex added by a click must stay under the pointer instead.
        let was_typed = matches!(document.input.edits.last(), Some(Edit::Simplex { .. }));
        let before = self.input.replace((document.input_id, count));
        let is_new = before.is_none_or(|(id, old_count)| id != document.input_id || (was_typed && count > old_count));
        if is_new {
            *self = Framing { input: self.input, whole: Camera::fitting(&document.scene), ..Framing::default() };
            camera.set(self.whole);
        }
        is_new
    }

    pub(super) fn follow_subject(&mut self, view: &ComplexView, size: Point, camera: &SharedCamera) {
        let subject = view.subject();
        if subject == self.subject {
            return;
        }
        self.subject = subject;
        if let Some([before, after]) = self.excursion.take()
            && camera.get() == after
        {
            camera.set(before);
        }
        if self.subject.is_empty() || view.scene.places.len() <= SMALL_COMPLEX || view.scene.image.is_some() {
            return;
        }
        let places: Vec<[f32; 3]> = self.subject.iter().map(|&vertex| view.scene.places[vertex as usize]).collect();
        let before = camera.get();
        let after = before.showing(&places, size);
        self.excursion = Some([before, after]);
        camera.set(after);
    }
}
