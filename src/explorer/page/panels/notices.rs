//! Errors, notes and the progress of long work, which float above the panels.

use yew::prelude::*;

use crate::explorer::page::widgets::{Dispatch, Icon, button, icon_button};
use crate::explorer::protocol::Offer;
use crate::explorer::state::{Action, Activity, Dialog, Notices};

/// A button that reads the file in another way.
pub(super) fn offer_button(offer: &Offer, send: &Dispatch) -> Html {
    button(offer.text.clone(), send.on(Action::ReadChoicesSubmitted(offer.reading.clone())))
}

#[derive(PartialEq, Properties)]
pub(crate) struct NoticeProps {
    pub notices: Notices,
    /// Whether a refused file gets a button that opens the dialog of read choices.
    pub offers_dialog: bool,
    pub send: Dispatch,
}

#[component]
pub(crate) fn NoticeStack(NoticeProps { notices, offers_dialog, send }: &NoticeProps) -> Html {
    let can_choose = *offers_dialog && notices.error.as_ref().is_some_and(|error| error.file.is_some());
    html! {
        <div class="notices">
            if let Some(error) = &notices.error {
                <div class="notice error" role="alert" data-testid="error">
                    <div>
                        <p>{&error.message}</p>
                        if can_choose || !error.offers.is_empty() {
                            <div class="offers">
                                for offer in &error.offers { {offer_button(offer, send)} }
                                if can_choose { {button("Choose how to read it…", send.on(Action::DialogChanged(Some(Dialog::ReadChoices))))} }
                            </div>
                        }
                    </div>
                    {icon_button(Icon::Close, "Close this message", send.on(Action::NoticeDismissed))}
                </div>
            }
            if let Some(note) = &notices.note {
                <div class="notice" role="status">
                    <p>{note}</p>
                    {icon_button(Icon::Close, "Close this note", send.on(Action::NoticeDismissed))}
                </div>
            }
        </div>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct ProgressProps {
    pub activity: Activity,
    pub send: Dispatch,
}

/// Long work, with its progress and the way to stop it.
#[component]
pub(crate) fn Progress(ProgressProps { activity: Activity { name, progress }, send }: &ProgressProps) -> Html {
    let value = progress.map(|[done, _]| done.to_string());
    let max = progress.map(|[_, all]| all.max(1).to_string());
    html! {
        <div class="progress late">
            {*name}
            // A `<progress>` that has had a value never becomes indeterminate again, so a change of key makes a
            // new element.
            <progress key={progress.is_some().to_string()} aria-label={*name} {value} {max} />
            <button type="button" data-testid="cancel" onclick={send.on(Action::Cancelled)}>{"Cancel"}</button>
        </div>
    }
}
