//! The panels, and how they share the page. One with no state of its own is a plain function, which is less code.

mod barcode;
mod complex;
mod diagrams;
mod dialogs;
mod editor;
mod export;
mod find;
mod gallery;
mod header;
mod history;
mod inspector;
mod lesson;
mod link;
mod log;
mod measure;
mod notices;
mod reading;
mod regularity;
mod slack;
mod stage;
mod table;
mod terms;
mod transport;
mod widgets;

use yew::prelude::*;

pub(super) use export::file_name;
pub(super) use transport::SPEEDS;

use super::draw::camera::SharedCamera;
use super::state::{Action, Store};
use crate::explorer::protocol::address::Panel;
use stage::StageProps;
use widgets::{Icon, icon_button};

#[derive(PartialEq, Properties)]
pub(super) struct PageProps {
    pub store: Store,
    pub camera: SharedCamera,
    /// Takes a file that the user has chosen.
    pub receive: Callback<web_sys::File>,
}

#[component]
pub(super) fn Page(PageProps { store, camera, receive }: &PageProps) -> Html {
    let state = &store.state;
    let drawer = state.panel.filter(|_| state.work.is_some()).map(|panel| {
        let (title, body) = match panel {
            Panel::Log => ("Log", html! { <log::Log ..store.clone() /> }),
            Panel::Diagrams => ("Diagrams", html! { <diagrams::DiagramsPanel ..store.clone() /> }),
            Panel::Slack => ("Slack", html! { <regularity::Regularity ..store.clone() /> }),
            Panel::Table => ("Table", html! { <table::Table ..store.clone() /> }),
        };
        html! {
            <section id="drawer" class="drawer" aria-label={title}>
                {body}
                {icon_button(Icon::Close, "Close this panel", store.on(Action::Panel(None)))}
            </section>
        }
    });
    html! {
        <>
            <header::Header store={store.clone()} {receive} />
            <main>
                <div class="left">
                    {lesson::lesson_card(store)}
                    {stage::stage(&StageProps { store: store.clone(), camera: camera.clone() })}
                    {drawer}
                </div>
                {inspector::inspector(store)}
                {transport::transport(store)}
                if state.dialog.is_none() { {notices::notices(store)} }
                <dialogs::Dialogs store={store.clone()} camera={camera.clone()} />
            </main>
            <terms::Tips />
        </>
    }
}
