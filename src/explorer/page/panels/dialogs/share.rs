//! Passing the work on: as a link, in lecture notes, or as a file.

use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::explorer::address::{Address, Mode, Origin};
use crate::explorer::page::location;
use crate::explorer::page::widgets::{Dispatch, button};
use crate::explorer::protocol::Export;
use crate::explorer::state::{Action, WorkAction};

#[derive(PartialEq, Properties)]
pub(crate) struct ShareProps {
    pub address: Address,
    pub is_writing: bool,
    pub send: Dispatch,
}

#[component]
pub(crate) fn ShareLinks(ShareProps { address, is_writing, send }: &ShareProps) -> Html {
    let address = Address { mode: Mode::default(), ..address.clone() };
    let link = Address { lesson: None, ..address.clone() };
    let obstacle = match link.origin {
        _ if !location::is_served() => Some("This copy of the explorer is not on the web, so it has no link to share."),
        None | Some(Origin::Stored(_)) => Some("This filtration is too large for a link."),
        _ => None,
    };
    let embedded = Address { mode: Mode { embed: true, present: false }, ..link.clone() };
    let embedded = location::url(&embedded).replace('&', "&amp;");
    let frame = format!(r#"<iframe src="{embedded}" title="HomTrim Explorer" width="900" height="560"></iframe>"#);
    let saved_view = Address { origin: None, ..link.clone() }.fragment();
    // The HTML file contains the gallery, so an example is named and not enclosed.
    // That keeps its title and its caption.
    let example = address.origin.clone().filter(|origin| matches!(origin, Origin::Example(_) | Origin::Family(_)));
    let file_view = Address { origin: example.or(Some(Origin::Enclosed)), ..address }.fragment();
    let save = |label: &'static str, what, ending| {
        html! { <button type="button" disabled={*is_writing} onclick={send.on(WorkAction::ExportRequested(what, ending))}>{label}</button> }
    };
    html! {
        <>
            <p>{"Each of these holds the data, the settings, the selection and the step. Nothing is uploaded. "}{obstacle}</p>
            <div class="form">
                if obstacle.is_none() {
                    {copyable("Link", location::url(&link), send)}
                    {copyable("In lecture notes", frame, send)}
                }
                <span>{"As a file"}</span>
                <span class="offers">
                    {save("Save the work", Export::SavedWork(saved_view), ".homtrim.json")}
                    {save("Save one HTML file", Export::OneFile(file_view), ".html")}
                    <span class="aside">{"The HTML file is the whole explorer with the work inside, and needs no network."}</span>
                </span>
            </div>
        </>
    }
}

fn copyable(label: &'static str, text: String, send: &Dispatch) -> Html {
    let onclick = {
        let text = text.clone();
        let send = send.clone();
        Callback::from(move |_| spawn_local(copy(text.clone(), send.clone())))
    };
    let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
    html! {
        <>
            <span>{label}</span>
            <span class="bar"><input type="text" readonly=true aria-label={label} value={text} {onfocus} />{button("Copy", onclick)}</span>
        </>
    }
}

async fn copy(text: String, send: Dispatch) {
    let clipboard = gloo::utils::window().navigator().clipboard();
    // A page that is not served securely has no clipboard.
    let is_copied = !clipboard.is_undefined() && JsFuture::from(clipboard.write_text(&text)).await.is_ok();
    let note =
        if is_copied { "Copied." } else { "This browser will not copy it; select the text and copy it yourself." };
    send.emit(Action::NotePosted(note.into()));
}
