//! Events of the whole window: navigation, keys, drops, pastes and the colour scheme.

use gloo::events::{EventListener, EventListenerOptions};
use gloo::utils::{document, window};
use wasm_bindgen::JsCast;
use web_sys::{ClipboardEvent, DataTransfer, HtmlAnchorElement};
use yew::prelude::*;

use super::message::Message;
use super::{keys, location};
use crate::explorer::protocol::Source;
use crate::explorer::state::Action;
use crate::format::ReadOptions;

fn dropped(data: &DataTransfer) -> Option<Message> {
    data.files()?.get(0).map(Message::FileReceived)
}

/// The message that opens what was pasted. Text is opened as if it were a file.
fn pasted(data: &DataTransfer) -> Option<Message> {
    let text = data.get_data("text/plain").ok().filter(|text| !text.trim().is_empty());
    if let Some(file) = data.files().and_then(|files| files.get(0)) {
        // A spreadsheet puts a picture of its cells beside their text. A file manager puts the file's name there.
        let is_picture_of_text = file.type_().starts_with("image/")
            && text.as_ref().is_some_and(|text| !text.contains(&file.name()) && !text.contains("://"));
        if !is_picture_of_text {
            return Some(Message::FileReceived(file));
        }
    }
    let bytes = text?.into_bytes().into();
    let source = Source::File { name: "Pasted text".into(), bytes, reading: ReadOptions::default() };
    Some(Message::Action(Action::SourceChosen(source)))
}

/// Follows a link to a fragment, which the browser cannot do where the page has no address.
fn follow_link(event: &Event) -> Option<Message> {
    let link = event.composed_path().iter().find_map(|target| target.dyn_into::<HtmlAnchorElement>().ok())?;
    let fragment = link.get_attribute("href").filter(|href| href.starts_with('#'))?;
    event.prevent_default();
    Some(Message::LinkFollowed(fragment))
}

pub(crate) fn listeners(send: &Callback<Message>) -> Vec<EventListener> {
    let listen = |target: &web_sys::EventTarget, name: &'static str, translate: fn(&Event) -> Option<Message>| {
        let send = send.clone();
        let options = EventListenerOptions::enable_prevent_default();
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
            dropped(&event.dyn_ref::<DragEvent>()?.data_transfer()?)
        }),
        listen(&document(), "paste", |event| {
            if keys::is_on(event, "input:not([type=file]), textarea") {
                return None;
            }
            pasted(&event.dyn_ref::<ClipboardEvent>()?.clipboard_data()?)
        }),
    ];
    if !location::has_address() {
        listeners.push(listen(&document(), "click", follow_link));
    }
    if let Ok(Some(scheme)) = window().match_media("(prefers-color-scheme: dark)") {
        listeners.push(listen(&scheme, "change", |_| Some(Message::ColourSchemeChanged)));
    }
    listeners
}
