//! How the panels share the page.

use yew::prelude::*;

use super::props::ComplexProps;
use super::widgets::{Icon, icon_button};
use super::{
    bound, complex, diagrams, dialogs, header, inspector, lesson, log, notices, regularity, run_controls, table, terms,
};
use crate::explorer::address::Panel;
use crate::explorer::page::draw::camera::SharedCamera;
use crate::explorer::page::state::{Action, Store};

#[derive(PartialEq, Properties)]
pub(crate) struct PageProps {
    pub store: Store,
    pub camera: SharedCamera,
    /// Takes a file that the user has chosen.
    pub on_file: Callback<web_sys::File>,
}

#[component]
pub(crate) fn Page(PageProps { store, camera, on_file }: &PageProps) -> Html {
    let state = &store.state;
    let drawer = state.panel.filter(|_| state.document.is_some()).map(|panel| {
        let (title, body) = match panel {
            Panel::Log => ("Log", html! { <log::Log ..store.clone() /> }),
            Panel::Diagrams => ("Diagrams", html! { <diagrams::DiagramsPanel ..store.clone() /> }),
            Panel::Slack => ("Slack", html! { <regularity::Regularity ..store.clone() /> }),
            Panel::Bound => ("Bound", html! { <bound::BoundPanel ..store.clone() /> }),
            Panel::Table => ("Table", html! { <table::Table ..store.clone() /> }),
        };
        html! {
            <section id="drawer" class="drawer" aria-label={title}>
                {body}
                {icon_button(Icon::Close, "Close this panel", store.on(Action::PanelChanged(None)))}
            </section>
        }
    });
    html! {
        <>
            <header::Header store={store.clone()} {on_file} />
            <main data-subject={state.page().and_then(|page| page.subject).filter(|_| !state.has_left_lesson_view()).map(|subject| subject.to_string())}>
                <div class="left">
                    <lesson::LessonCard ..store.clone() />
                    {complex::complex_panel(&ComplexProps { store: store.clone(), camera: camera.clone() })}
                    {drawer}
                </div>
                {inspector::inspector(store)}
                {run_controls::run_controls(store)}
                if state.dialog.is_none() { {notices::notices(store)} }
                <dialogs::Dialogs store={store.clone()} camera={camera.clone()} />
            </main>
            <terms::Tips />
        </>
    }
}
