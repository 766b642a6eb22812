//! The frame of every dialog.

use web_sys::HtmlDialogElement;
use yew::prelude::*;

use crate::explorer::page::widgets::{Dispatch, Icon, icon};
use crate::explorer::state::Action;

#[derive(PartialEq, Properties)]
pub(crate) struct ModalProps {
    /// Without a title, the dialog is closed.
    pub title: Option<&'static str>,
    pub send: Dispatch,
    pub children: Html,
}

#[component]
pub(crate) fn Modal(ModalProps { title, send, children }: &ModalProps) -> Html {
    let node = use_node_ref();
    use_effect_with(*title, {
        let node = node.clone();
        move |title| match (node.cast::<HtmlDialogElement>(), title) {
            (Some(element), Some(_)) if !element.open() => _ = element.show_modal(),
            (Some(element), None) => element.close(),
            _ => {}
        }
    });
    // A press that reaches the dialog element itself is on its backdrop.
    let onmousedown = send.filter_map({
        let node = node.clone();
        move |event: MouseEvent| (event.target_dyn_into() == node.get()).then_some(Action::DialogChanged(None))
    });
    // The close event arrives late, so it is ignored if another dialog has been opened in the meantime.
    let onclose = send.filter_map({
        let node = node.clone();
        move |_| {
            let is_open = node.cast::<HtmlDialogElement>()?.open();
            (!is_open).then_some(Action::DialogChanged(None))
        }
    });
    html! {
        <dialog ref={node} aria-label={*title} oncancel={send.on(Action::DialogChanged(None))} {onclose} {onmousedown}>
            if let Some(title) = *title {
                <div class="bar">
                    <h2>{title}</h2>
                    <button type="button" class="square" aria-label="Close" onclick={send.on(Action::DialogChanged(None))}>{icon(Icon::Close)}</button>
                </div>
                <div class="body" tabindex="0" role="group" aria-label={title}>{children.clone()}</div>
            }
        </dialog>
    }
}
