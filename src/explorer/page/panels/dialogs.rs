//! The modal dialog, with the contents of Lessons, Share and Help.

use web_sys::{HtmlDialogElement, HtmlInputElement};
use yew::prelude::*;

use super::export::{exports, save_one_file, save_work};
use super::gallery::Gallery;
use super::lesson::href;
use super::notices::notices;
use super::props::ComplexProps;
use super::read_choices::ReadChoicesForm;
use super::terms::GLOSSARY;
use super::widgets::{FilterCallback, Icon, button, fact, icon};
use crate::explorer::address::{Address, Origin};
use crate::explorer::page::keys::KEYS;
use crate::explorer::page::location;
use crate::explorer::page::state::{Action, Dialog, Store};

#[component]
pub(super) fn Dialogs(props @ ComplexProps { store, .. }: &ComplexProps) -> Html {
    let node = use_node_ref();
    let element = node.clone();
    use_effect_with(store.state.dialog, move |dialog| match (element.cast::<HtmlDialogElement>(), dialog) {
        (Some(element), Some(_)) if !element.open() => _ = element.show_modal(),
        (Some(element), None) => element.close(),
        _ => {}
    });
    let content = store.state.dialog.map(|dialog| match dialog {
        Dialog::Gallery => ("Examples", html! { <Gallery ..store.clone() /> }),
        Dialog::Lessons => ("Lessons", lessons(store)),
        Dialog::ReadChoices => ("How the file is read", html! { <ReadChoicesForm ..store.clone() /> }),
        Dialog::Share => ("Share", share(store)),
        Dialog::Export => ("Export", exports(props)),
        Dialog::Help => ("Help", help()),
    });
    // A click that reaches the dialog itself is on its backdrop.
    let (backdrop, closed) = (node.clone(), node.clone());
    let onmousedown = store.send.filter_map(move |event: MouseEvent| {
        (event.target_dyn_into() == backdrop.get()).then_some(Action::DialogChanged(None))
    });
    // The event comes late, when another dialog may have opened.
    let onclose = store
        .send
        .filter_map(move |_| (!closed.cast::<HtmlDialogElement>()?.open()).then_some(Action::DialogChanged(None)));
    html! {
        <dialog ref={node} aria-label={content.as_ref().map(|content| content.0)} oncancel={store.on(Action::DialogChanged(None))} {onclose} {onmousedown}>
            if let Some((title, body)) = content {
                <div class="bar">
                    <h2>{title}</h2>
                    <button type="button" class="square" aria-label="Close" onclick={store.on(Action::DialogChanged(None))}>{icon(Icon::Close)}</button>
                </div>
                <div class="body" tabindex="0" role="group" aria-label={title}>
                    if store.state.dialog != Some(Dialog::ReadChoices) { {notices(store)} }
                    {body}
                </div>
            }
        </dialog>
    }
}

fn lessons(store: &Store) -> Html {
    html! {
        <ol class="lessons">
            for lesson in &store.state.catalogue.lessons {
                <li>
                    <a href={href(&lesson.name, 1, false)} onclick={store.on(Action::DialogChanged(None))}>
                        <b>{&lesson.title}</b><span>{&lesson.summary}</span>
                    </a>
                </li>
            }
        </ol>
    }
}

fn share(store: &Store) -> Html {
    let address = Address { lesson: None, ..store.state.address() };
    let file = button("Save one HTML file", store.on(save_one_file(&store.state)));
    let obstacle = match address.origin {
        _ if !location::is_served() => Some("This copy of the explorer is not on the web, so it has no link to share."),
        None | Some(Origin::Stored(_)) => Some("This filtration is too large for a link."),
        _ => None,
    };
    if let Some(obstacle) = obstacle {
        return html! {
            <div class="share">
                <p>
                    {obstacle}
                    {" Send the saved work, or an HTML file that also holds the explorer. \
                      Both open with the same settings, selection and step."}
                </p>
                <p class="offers">{button("Save the work", store.on(save_work(&store.state)))}{file}</p>
            </div>
        };
    }
    let embedded = location::url(&Address { embed: true, ..address.clone() }).replace('&', "&amp;");
    let copyable = |label: &'static str, text: String| {
        let (copied, send) = (text.clone(), store.send.clone());
        let copy = Callback::from(move |_| {
            let (clipboard, send, copied) =
                (gloo::utils::window().navigator().clipboard(), send.clone(), copied.clone());
            wasm_bindgen_futures::spawn_local(async move {
                // A page that is not served securely has no clipboard.
                let done = !clipboard.is_undefined()
                    && wasm_bindgen_futures::JsFuture::from(clipboard.write_text(&copied)).await.is_ok();
                send.emit(Action::NotePosted(
                    if done {
                        "Copied."
                    } else {
                        "This browser will not copy it; select the text and copy it yourself."
                    }
                    .into(),
                ));
            });
        });
        let onfocus = |event: FocusEvent| event.target_unchecked_into::<HtmlInputElement>().select();
        html! { <><h3>{label}</h3><p class="bar"><input type="text" readonly=true aria-label={label} value={text} {onfocus} />{button("Copy", copy)}</p></> }
    };
    html! {
        <div class="share">
            <p>{"The link holds the data, the settings, the selection and the step. Nothing is uploaded."}</p>
            {copyable("Link", location::url(&address))}
            {copyable("In lecture notes", format!(r#"<iframe src="{embedded}" title="HomTrim Explorer" width="900" height="560"></iframe>"#))}
            <h3>{"By mail, or offline"}</h3>
            <p>{file}</p>
        </div>
    }
}

fn help() -> Html {
    html! {
        <div class="columns help">
            <div>
                <p>
                    {"Trimming deletes the edges or vertices that persistent homology does not need, and decides each by its filtered link alone. \
                      The method is from Siddharth Pritam, "}
                    <i>{"Homological Trimming and Regularity of Filtrations via Local Obstruction Modules"}</i>{"."}
                </p>
                <h3>{"Keys"}</h3>
                <dl>for (keys, effect) in KEYS { {fact(keys.split("  ").map(|key| html! { <kbd>{key}</kbd> }).collect(), effect)} }</dl>
            </div>
            <div><h3>{"Terms"}</h3><dl>for (name, meaning) in GLOSSARY { {fact(name.into(), meaning)} }</dl></div>
        </div>
    }
}
