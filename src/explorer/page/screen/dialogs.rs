//! The dialog that is open, if any.

use yew::prelude::*;

use super::Screen;
use crate::explorer::page::panels::NoticeStack;
use crate::explorer::page::panels::dialogs::{
    DataFiles, Gallery, Help, LessonList, Modal, PictureFiles, ReadChoicesForm, ShareLinks,
};
use crate::explorer::state::{Dialog, Task, Work};

impl Screen<'_> {
    pub(super) fn dialog(&self) -> Html {
        let Screen { state, send, .. } = *self;
        let dialog = state.shell.dialog;
        let title = dialog.map(|dialog| match dialog {
            Dialog::Gallery => "Examples",
            Dialog::Lessons => "Lessons",
            Dialog::ReadChoices => "How the file is read",
            Dialog::Share => "Share",
            Dialog::Help => "Help",
        });
        html! {
            <Modal {title} send={send.clone()}>
                // The form of read choices has its own place for an error.
                if dialog != Some(Dialog::ReadChoices) {
                    <NoticeStack notices={state.notices.clone()} offers_dialog=false send={send.clone()} />
                }
                {dialog.map(|dialog| self.dialog_body(dialog))}
            </Modal>
        }
    }

    fn dialog_body(&self, dialog: Dialog) -> Html {
        let state = self.state;
        let send = self.send.clone();
        let catalogue = state.catalogue.clone();
        match (dialog, &state.work) {
            (Dialog::Gallery, _) => {
                html! { <Gallery {catalogue} worker_module={self.worker_module.cloned()} {send} /> }
            }
            (Dialog::Lessons, _) => html! { <LessonList {catalogue} {send} /> },
            (Dialog::Help, _) => html! { <Help /> },
            (Dialog::ReadChoices, work) => html! {
                <ReadChoicesForm
                    file={state.file().cloned()}
                    document={work.as_ref().map(|work| work.document.clone())}
                    notices={state.notices.clone()}
                    is_reading={state.opening.is_some()}
                    {send}
                />
            },
            (Dialog::Share, Some(work)) => self.share(work),
            (Dialog::Share, None) => html! { <p>{"Nothing is open."}</p> },
        }
    }

    fn share(&self, work: &Work) -> Html {
        let Screen { state, send, .. } = *self;
        let is_writing = work.export.is_some();
        html! {
            <div class="share">
                <ShareLinks address={state.address()} {is_writing} send={send.clone()} />
                <div class="columns">
                    <DataFiles kind={work.scene().kind} is_cloud={work.scene().cloud.is_some()} step={work.snapshot().step} {is_writing} send={send.clone()} />
                    <PictureFiles
                        document={work.document.clone()}
                        view={self.complex_view(work)}
                        camera={self.camera.clone()}
                        settings={work.settings()}
                        diagrams={work.answers.diagrams.any().cloned()}
                        diagrams_status={state.status(Task::Diagrams)}
                        cost_table={work.cost_table().cloned()}
                        cost_table_status={state.status(Task::CostTable)}
                        send={send.clone()}
                    />
                </div>
            </div>
        }
    }
}
