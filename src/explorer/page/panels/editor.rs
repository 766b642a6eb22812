//! The controls for changing the filtration.

use yew::prelude::*;

use super::widgets::{FilterCallback, Icon, NumberField, button, icon, input_value, toggle};
use crate::explorer::address::finite;
use crate::explorer::page::state::{Action, Editing, Store, Tool};
use crate::explorer::protocol::{Edit, Scene};
use crate::{Generator, Kind};

/// Labels are separated by commas if there are any, and otherwise by spaces.
fn labels(text: &str) -> Vec<String> {
    let separators: &[char] = if text.contains(',') { &[','] } else { &[' ', '–'] };
    text.split(separators).map(str::trim).filter(|label| !label.is_empty()).map(String::from).collect()
}

/// The edit for a typed simplex. After a colon it has a value of its own.
fn addition(text: &str, value: f64) -> Edit {
    match text
        .rsplit_once(':')
        .and_then(|(simplex, own)| Some((simplex, finite(own.trim().replace(',', ".").as_str())?)))
    {
        // A label such as `chr1:100` has a colon too, but no blank beside it.
        Some((simplex, value)) if simplex.ends_with(' ') || text.contains(": ") => {
            Edit::Enter { labels: labels(simplex), value }
        }
        _ => Edit::Simplex { labels: labels(text), value: Some(value) },
    }
}

fn removal(scene: &Scene, text: &str) -> Action {
    let vertices = labels(text).into_iter().map(|label| scene.labelled(&label).next().ok_or(label.clone()));
    match vertices.collect() {
        Ok(vertices) => Action::Edited(Edit::Remove { vertices }),
        Err(label) => Action::ErrorOccurred(format!("Nothing was changed: there is no vertex {label}.")),
    }
}

#[component]
pub(super) fn Editor(store: &Store) -> Html {
    let (state, text) = (&store.state, use_state(String::new));
    let (Some(editing), Some(document)) = (state.editing, &state.document) else { return html! {} };
    let scene = document.scene.clone();
    let tool = |label, tool| {
        toggle(label, editing.tool == tool, store.on(Action::EditingChanged(Some(Editing { tool, ..editing }))))
    };
    let (written, clear) = (addition(&text, editing.value), text.setter());
    let onsubmit = store.send.reform(move |event: SubmitEvent| {
        event.prevent_default();
        clear.set(String::new());
        Action::Edited(written.clone())
    });
    let (write, named, within) = (text.setter(), (*text).clone(), scene.clone());
    let selected =
        state.selection.and_then(|generator| Some((generator, scene.value(generator)?))).map(|(generator, value)| {
            let change = store.send.filter_map(move |to| {
                (to != value).then(|| Action::Edited(Edit::Value { vertices: generator.into(), value: to }))
            });
            html! {
                <span class="group">
                    <b>{scene.name(generator)}</b>
                    if scene.kind == Kind::Flag || matches!(generator, Generator::Vertex(_)) {
                        {"enters at"}<NumberField label="Value of the selection" {value} {change} />
                    }
                    {button("Remove it", store.on(Action::Edited(Edit::Remove { vertices: generator.into() })))}
                </span>
            }
        });
    let added = match scene.kind {
        _ if !scene.corner_counts.is_empty() => "New simplices enter at",
        Kind::Flag => "New edges enter at",
        Kind::LowerStar => "New vertices enter at",
    };
    let history_button = |shape, label: &'static str, possible: bool, action| {
        html! {
            <button type="button" class="square" aria-label={label} data-tip={label} aria-disabled={(!possible).to_string()} onclick={store.on(action)}>
                {icon(shape)}
            </button>
        }
    };
    html! {
        <div class="editor" role="group" aria-label="Editing">
            <span class="segments">
                {tool("Select", Tool::Select)}
                if !scene.spatial { {tool("Add vertex", Tool::Vertex)} }
                {tool("Join", Tool::Join)}
            </span>
            <span class="group">
                {added}
                <NumberField label="Value of what is added" value={editing.value} eager=true
                    change={store.send.reform(move |value| Action::EditingChanged(Some(Editing { value, ..editing })))} />
            </span>
            <span class="group">
                {history_button(Icon::Undo, "Undo", !document.input.edits.is_empty(), Action::UndoRequested)}
                {history_button(Icon::Redo, "Redo", !state.undone.is_empty(), Action::RedoRequested)}
            </span>
            <form class="group" {onsubmit}>
                <input type="text" aria-label="Labels of a simplex" placeholder="a b c, or a b c : 4" autocomplete="off" spellcheck="false"
                    value={(*text).clone()} oninput={move |event: InputEvent| write.set(input_value(&event))} />
                <button>{"Add"}</button>
                {button("Remove", store.send.reform(move |_| removal(&within, &named)))}
            </form>
            {selected}
        </div>
    }
}
