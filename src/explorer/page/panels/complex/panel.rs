//! The panel: a summary of the input, Find, the editor, the canvas, the legend and the time.

use yew::prelude::*;

use super::canvas::Complex;
use super::legend::legend;
use super::time_slider::TimeSlider;
use crate::Kind;
use crate::explorer::page::panels::editor::Editor;
use crate::explorer::page::panels::find::Find;
use crate::explorer::page::panels::props::ComplexProps;
use crate::explorer::page::panels::widgets::{text_button, toggle};
use crate::explorer::page::state::{Action, Dialog, State};
use crate::words::counted;

/// The gallery's title for an example, and otherwise the file's name.
fn title(state: &State) -> String {
    let Some(document) = &state.document else { return String::new() };
    let name = state.catalogue.entry(&document.origin).map_or(document.input.source.name(), |entry| &entry.title);
    format!("{name}{}", if document.input.edits.is_empty() { "" } else { ", edited" })
}

pub(crate) fn complex_panel(props @ ComplexProps { store, .. }: &ComplexProps) -> Html {
    let state = &store.state;
    let Some(document) = &state.document else {
        return html! { <section class="complex-panel" aria-label="Complex" /> };
    };
    let (vertices, edges) = (document.scene.places.len(), document.scene.edges.len());
    let kind = if document.scene.kind == Kind::Flag { "flag" } else { "lower-star" };
    html! {
        <section class="complex-panel" aria-label="Complex">
            <div class="bar">
                <div class="summary" data-testid="summary" data-vertices={vertices.to_string()} data-edges={edges.to_string()}>
                    <h2>{title(state)}</h2>
                    <p>
                        {format!("{} · {} · {kind}", counted(vertices, "vertex"), counted(edges, "edge"))}
                        if let Some(format) = document.scene.format {
                            {"\u{a0}· "}{text_button(format!("read as {}", format.description()), store.on(Action::DialogChanged(Some(Dialog::ReadChoices))))}
                        }
                    </p>
                </div>
                <Find ..store.clone() />
                if !state.embed { {toggle("Edit", state.editing.is_some(), store.on(Action::EditingToggled))} }
            </div>
            <Editor ..store.clone() />
            <Complex ..props.clone() />
            <div class="bar key">{legend(props)}</div>
            <TimeSlider ..store.clone() />
        </section>
    }
}
