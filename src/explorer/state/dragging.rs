//! Previews of a drag or a stroke on a point cloud. The edit itself is made only when the pointer is released.

use super::answers::{Answers, Latest};
use super::document::OpenDocument;
use super::drag::Drag;
use super::focus::Focus;
use super::model::State;
use super::run::Run;
use super::work::Work;
use crate::explorer::protocol::{Edit, Plan, Preview, PreviewRequest, Reply, Request};

impl State {
    /// The work that the page shows: the preview during a drag, and otherwise the real work.
    pub(crate) fn shown_work(&self) -> Option<&Work> {
        let preview = self.drag.as_ref().and_then(|drag| drag.preview.as_ref());
        preview.or(self.work.as_ref())
    }

    pub(super) fn drag_to(&mut self, edit: Edit) {
        if let Some(work) = &mut self.work {
            work.run.playing = false;
        }
        match &mut self.drag {
            Some(drag) => drag.edit = edit,
            None => self.drag = Some(Drag { edit, answered: None, preview: None, previews: 0 }),
        }
    }

    pub(super) fn preview_request(&self) -> Option<Request> {
        let drag = self.drag.as_ref().filter(|drag| drag.answered.as_ref() != Some(&drag.edit))?;
        // A preview builds on the open input, so it waits for an earlier edit that is still on its way.
        if self.opening.is_some() {
            return None;
        }
        let work = self.work.as_ref()?;
        Some(Request::Preview(PreviewRequest {
            edit: drag.edit.clone(),
            settings: work.settings(),
            to_end: work.is_at_end(),
            selection: work.focus.selection,
            tau: work.view.tau,
        }))
    }

    /// Stores a preview, even if the pointer has moved since it was requested. Otherwise a steady drag would show none.
    pub(super) fn take_preview(&mut self, request: Request, reply: Reply) {
        let Some(drag) = &mut self.drag else { return };
        let Some(work) = &self.work else { return };
        let Request::Preview(request) = request else { return };
        drag.answered = Some(request.edit);
        drag.previews += 1;
        // A preview whose run is unfinished is dropped. So is a refusal, which will be reported when the edit is made.
        drag.preview = match reply {
            Reply::Preview(preview) if preview.inspection.reached => {
                Some(work.previewed(*preview, drag.preview.as_ref()))
            }
            _ => None,
        };
    }

    pub(super) fn give_up_preview(&mut self) {
        if let Some(drag) = &mut self.drag {
            drag.answered = Some(drag.edit.clone());
            drag.preview = None;
        }
    }
}

impl Work {
    /// A copy of this work that shows a preview. If the preview has no diagrams, those shown `earlier` stay in view.
    fn previewed(&self, Preview { scene, inspection, diagrams }: Preview, earlier: Option<&Work>) -> Work {
        let OpenDocument { input, origin, input_id, .. } = &*self.document;
        let document = OpenDocument {
            input: input.clone(),
            scene: scene.into(),
            origin: origin.clone(),
            undone: Vec::new(),
            input_id: *input_id,
            from_link: false,
        };
        let selection = inspection.report.as_ref().map(|report| report.generator);
        let answers = Answers {
            settings: self.settings(),
            snapshot: inspection.snapshot.into(),
            report: inspection.report.map(Into::into),
            diagrams: earlier.unwrap_or(self).answers.diagrams.outdated(),
            ..Answers::default()
        };
        let mut work = Work {
            document: document.into(),
            answers,
            run: Run { plan: Plan { settings: self.settings(), by_hand: Vec::new() }, ..Run::default() },
            focus: Focus::on(selection),
            ..self.clone()
        };
        if let Some(diagrams) = diagrams {
            work.answers.diagrams = Latest::new(work.diagram_request(false), true, diagrams);
        }
        work
    }
}
