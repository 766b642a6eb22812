//! Errors, notes and the progress of long work, which float above the panels.

use yew::prelude::*;

use super::widgets::{Icon, button, icon_button};
use crate::explorer::page::state::{Action, Dialog, Store};

/// The error, with buttons for the ways of reading a file that would avoid it.
pub(super) fn error_notice(store: &Store) -> Html {
    let Some(error) = &store.state.error else { return html! {} };
    let can_choose = error.file.is_some() && store.state.dialog.is_none();
    html! {
        <div class="notice error" role="alert" data-testid="error">
            <div>
                <p>{&error.message}</p>
                if can_choose || !error.offers.is_empty() {
                    <div class="offers">
                        for offer in &error.offers { {button(offer.text.clone(), store.on(Action::ReadChoicesSubmitted(offer.reading.clone())))} }
                        if can_choose { {button("Choose how to read it…", store.on(Action::DialogChanged(Some(Dialog::ReadChoices))))} }
                    </div>
                }
            </div>
            {icon_button(Icon::Close, "Close this message", store.on(Action::NoticeDismissed))}
        </div>
    }
}

pub(super) fn notices(store: &Store) -> Html {
    let state = &store.state;
    html! {
        <div class="notices">
            {error_notice(store)}
            if let Some(note) = &state.note {
                <div class="notice" role="status">
                    <p>{note}</p>
                    {icon_button(Icon::Close, "Close this note", store.on(Action::NoticeDismissed))}
                </div>
            }
        </div>
    }
}
