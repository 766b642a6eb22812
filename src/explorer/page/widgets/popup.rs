//! A button that opens a small sheet of controls.

use gloo::events::{EventListener, EventListenerOptions, EventListenerPhase};
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, Node};
use yew::prelude::*;

use super::buttons::{Icon, icon};

#[derive(PartialEq, Properties)]
pub(crate) struct PopupProps {
    /// The CSS class of the menu, which is also the `data-testid` of its button.
    pub name: &'static str,
    pub label: Html,
    pub children: Html,
}

#[component]
pub(crate) fn Popup(PopupProps { name, label, children }: &PopupProps) -> Html {
    let is_open = use_state_eq(|| false);
    let whole = use_node_ref();
    let opener = use_node_ref();
    use_effect_with(*is_open, {
        let listen = closing_listeners(whole.clone(), opener.clone(), is_open.setter());
        move |is_open| {
            let listeners = is_open.then(listen);
            move || drop(listeners)
        }
    });
    let onclick = {
        let is_open = is_open.clone();
        move |_| is_open.set(!*is_open)
    };
    html! {
        <div class={classes!("menu", *name)} ref={whole}>
            <button type="button" ref={opener} data-testid={*name} aria-expanded={is_open.to_string()} {onclick}>
                {label.clone()}{icon(Icon::Down)}
            </button>
            if *is_open { <div class="popup form">{children.clone()}</div> }
        </div>
    }
}

/// Makes the listeners that close a popup: on Esc, which then does nothing else, and on a press or focus outside it.
fn closing_listeners(
    whole: NodeRef,
    opener: NodeRef,
    is_open: UseStateSetter<bool>,
) -> impl Fn() -> [EventListener; 3] {
    let handle = move |event: &Event| match event.dyn_ref::<KeyboardEvent>() {
        Some(key) if key.key() == "Escape" => {
            event.prevent_default();
            if let Some(opener) = opener.cast::<HtmlElement>() {
                _ = opener.focus();
            }
            is_open.set(false);
        }
        Some(_) => {}
        None => {
            let target = event.target_dyn_into::<Node>();
            if whole.get().is_some_and(|whole| !whole.contains(target.as_ref())) {
                is_open.set(false);
            }
        }
    };
    move || {
        ["keydown", "pointerdown", "focusin"].map(|name| {
            let options = EventListenerOptions { phase: EventListenerPhase::Capture, passive: false };
            EventListener::new_with_options(&gloo::utils::document(), name, options, handle.clone())
        })
    }
}
