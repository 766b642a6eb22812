//! Errors, notes and the progress of long work, which float above the panels.

use yew::prelude::*;

use super::widgets::{Icon, button, icon_button};
use crate::explorer::page::state::{Action, Dialog, Store};

/// What went wrong, with the readings that would get past it.
pub(super) fn trouble(store: &Store) -> Html {
    let Some(trouble) = &store.state.trouble else { return html! {} };
    let can_choose = trouble.file.is_some() && store.state.dialog.is_none();
    html! {
        <div class="notice error" role="alert" data-testid="error">
            <div>
                <p>{&trouble.message}</p>
                if can_choose || !trouble.offers.is_empty() {
                    <div class="offers">
                        for offer in &trouble.offers { {button(offer.text.clone(), store.on(Action::ReadAgain(offer.reading.clone())))} }
                        if can_choose { {button("Choose how to read it…", store.on(Action::Dialog(Some(Dialog::Reading))))} }
                    </div>
                }
            </div>
            {icon_button(Icon::Close, "Close this message", store.on(Action::Dismiss))}
        </div>
    }
}

pub(super) fn notices(store: &Store) -> Html {
    let state = &store.state;
    html! {
        <div class="notices">
            {trouble(store)}
            if let Some(note) = &state.note {
                <div class="notice" role="status">
                    <p>{note}</p>
                    {icon_button(Icon::Close, "Close this note", store.on(Action::Dismiss))}
                </div>
            }
        </div>
    }
}
