//! Editing, undo and redo. Each opens the input again with one edit more or fewer.

use super::document::{PendingInput, Revision};
use super::model::State;
use crate::Generator;
use crate::explorer::address::{Address, Selection};
use crate::explorer::protocol::{Edit, Goal, Input};

/// The open input, as the edits so far leave it.
struct Draft {
    input: Input,
    revision: Revision,
    address: Address,
}

impl State {
    /// The input that the next edit applies to. If a worker is still opening an earlier edit, the draft includes it.
    fn draft(&self) -> Option<Draft> {
        if let Some(PendingInput { input, address, revision: Some(revision) }) = self.opening.as_deref() {
            return Some(Draft { input: Input::clone(input), revision: revision.clone(), address: address.clone() });
        }
        let work = self.work.as_ref()?;
        let lesson = work.lesson.as_ref().map(|visit| visit.place.clone());
        Some(Draft {
            input: Input::clone(&work.document.input),
            revision: Revision { undone: work.document.undone.clone(), renumbers: false },
            address: Address { origin: None, lesson, ..work.address_without_lesson() },
        })
    }

    /// Whether a point is being dragged. The drag refers to the point by index, so no edit may renumber the points.
    fn is_dragging(&self) -> bool {
        self.drag.is_some() && self.opening.is_none()
    }

    pub(super) fn edit(&mut self, edit: Edit) {
        if self.is_dragging() && matches!(edit, Edit::Remove { .. }) {
            return;
        }
        let Some(mut draft) = self.draft() else { return };
        let has_indices =
            !matches!(edit, Edit::Vertex { .. } | Edit::Simplex { .. } | Edit::Enter { .. } | Edit::AddPoints { .. });
        if draft.revision.renumbers && has_indices {
            let is_double_click = draft.input.edits.last() == Some(&edit);
            if !is_double_click {
                let message = "That edit was not made, because the one before is not shown yet. Try it again.";
                self.notices.show_error(message.into());
            }
            self.drag = None;
            return;
        }
        draft.revision.undone.clear();
        draft.input.edits.push(edit.clone());
        self.reopen(draft, edit);
    }

    pub(super) fn undo(&mut self) {
        if self.is_dragging() {
            return;
        }
        let Some(mut draft) = self.draft() else { return };
        let Some(edit) = draft.input.edits.pop() else { return };
        draft.revision.undone.push(edit.clone());
        self.reopen(draft, edit);
    }

    pub(super) fn redo(&mut self) {
        if self.is_dragging() {
            return;
        }
        let Some(mut draft) = self.draft() else { return };
        let Some(edit) = draft.revision.undone.pop() else { return };
        draft.input.edits.push(edit.clone());
        self.reopen(draft, edit);
    }

    /// Opens a draft, which has just gained or lost `edit`.
    fn reopen(&mut self, Draft { input, mut revision, address }: Draft, edit: Edit) {
        let is_subdivided = self.work.as_ref().is_some_and(|work| !work.scene().corner_counts.is_empty());
        revision.renumbers |= match edit {
            Edit::Remove { .. } | Edit::RemoveVertex { .. } => true,
            Edit::Move { .. } | Edit::Value { .. } => false,
            _ => is_subdivided,
        };
        let is_cloud = self.work.as_ref().is_some_and(|work| work.scene().cloud.is_some());
        let address = address_after(address, edit, is_cloud);
        self.opening = Some(PendingInput { input: input.into(), address, revision: Some(revision) }.into());
    }
}

/// The view to show after an edit. Moving a vertex in the drawing leaves the view as it is. Changing a cloud's points
/// keeps the time and the lesson, and a finished run is run to its end again. Any other edit resets the run.
fn address_after(mut address: Address, edit: Edit, is_cloud: bool) -> Address {
    let changes_points = match &edit {
        Edit::AddPoints { .. } | Edit::MovePoint { .. } => true,
        Edit::Remove { vertices } => is_cloud && vertices.len() == 1,
        _ => false,
    };
    match edit {
        Edit::Move { .. } => return address,
        Edit::Join { ends: [a, b], .. } => address.selection = Some(Selection::Indices(Generator::Edge(a, b))),
        Edit::Simplex { labels, .. } if labels.len() <= 2 => address.selection = Some(Selection::Labels(labels)),
        Edit::Remove { .. } | Edit::RemoveVertex { .. } if matches!(address.selection, Some(Selection::Indices(_))) => {
            address.selection = None
        }
        _ => {}
    }
    address.plan.by_hand.clear();
    let address = Address { bar: None, point: None, moved: None, ..address };
    if changes_points {
        Address { goal: address.goal.filter(|goal| *goal == Goal::End), ..address }
    } else {
        Address { goal: None, time: None, lesson: None, ..address }
    }
}
