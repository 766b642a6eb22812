//! Events of the whole window: navigation, keys, drops, pastes and the colour scheme.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, HtmlAnchorElement};
use yew::prelude::*;

use super::draw::palette::Palette;
use super::message::Message;
use super::state::Action;
use super::{keys, location};
use crate::explorer::protocol::{ReadChoices, Source};

/// A dropped or pasted file, or else text, as a file.
fn transferred(data: &DataTransfer) -> Option<Message> {
    if let Some(file) = data.files().and_then(|files| files.get(0)) {
        return Some(Message::FileReceived(file));
    }
    let text = data.get_data("text/plain").ok().filter(|text| !text.trim().is_empty())?;
    let source =
        Source::File { name: "Pasted text".into(), bytes: text.into_bytes().into(), reading: ReadChoices::default() };
    Some(Message::Action(Action::SourceChosen(source)))
}

/// Follows a link to a fragment, which the browser cannot do where the page has no address.
fn follow_link(event: &Event) -> Option<Message> {
    let link = event.composed_path().iter().find_map(|target| target.dyn_into::<HtmlAnchorElement>().ok())?;
    location::set_fragment(link.get_attribute("href").filter(|href| href.starts_with('#'))?);
    event.prevent_default();
    Some(Message::Navigated)
}

pub(crate) fn listeners(send: &Callback<Message>) -> Vec<EventListener> {
    let listen = |target: &web_sys::EventTarget, name: &'static str, translate: fn(&Event) -> Option<Message>| {
        let (send, options) = (send.clone(), EventListenerOptions::enable_prevent_default());
        EventListener::new_with_options(target, name, options, move |event| {
            if let Some(message) = translate(event) {
                send.emit(message);
            }
        })
    };
    let mut listeners = vec![
        listen(&window(), "hashchange", |_| Some(Message::Navigated)),
        listen(&document(), "keydown", |event| event.dyn_ref().cloned().map(Message::KeyPressed)),
        listen(&document(), "dragover", |event| {
            event.prevent_default();
            None
        }),
        listen(&document(), "drop", |event| {
            event.prevent_default();
            transferred(
                &event
                    .dyn_ref::<DragEvent>()?
                    .data_transfer()
                    .filter(|data| data.files().is_some_and(|it| it.length() > 0))?,
            )
        }),
        listen(&document(), "paste", |event| {
            transferred(
                &event
                    .dyn_ref::<ClipboardEvent>()
                    .filter(|_| !keys::is_on(event, "input:not([type=file]), textarea"))?
                    .clipboard_data()?,
            )
        }),
    ];
    listeners.extend((!location::has_address()).then(|| listen(&document(), "click", follow_link)));
    let scheme = window().match_media("(prefers-color-scheme: dark)").ok().flatten();
    listeners.extend(scheme.map(|scheme| {
        listen(&scheme, "change", |_| Some(Message::Action(Action::PaletteChanged(Palette::of_page()))))
    }));
    listeners
}
