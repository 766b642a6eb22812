//! The controls for changing the filtration.

use yew::prelude::*;

use crate::explorer::address::finite;
use crate::explorer::page::widgets::{Dispatch, Icon, NumberField, button, icon, input_value, on_enter, toggle};
use crate::explorer::protocol::{Edit, Scene};
use crate::explorer::state::{Action, Editing, OpenDocument, Shared, Tool, WorkAction};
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

#[derive(PartialEq, Properties)]
pub(crate) struct EditorProps {
    pub document: Shared<OpenDocument>,
    pub editing: Editing,
    pub selection: Option<Generator>,
    pub send: Dispatch,
}

fn selection_controls(scene: &Scene, generator: Generator, send: &Dispatch) -> Option<Html> {
    let value = scene.value(generator)?;
    let change = send.filter_map(move |to| {
        (to != value).then(|| Action::Edited(Edit::Value { vertices: generator.into(), value: to }))
    });
    Some(html! {
        <span class="group">
            <b>{scene.name(generator)}</b>
            if scene.kind == Kind::Flag || matches!(generator, Generator::Vertex(_)) {
                {"enters at"}<NumberField label="Value of the selection" {value} {change} />
            }
            {button("Remove it", send.on(Action::Edited(Edit::Remove { vertices: generator.into() })))}
        </span>
    })
}

#[component]
pub(crate) fn Editor(EditorProps { document, editing, selection, send }: &EditorProps) -> Html {
    let text = use_state(String::new);
    let scene = &document.scene;
    let editing = *editing;
    let tool = |label, tool| {
        toggle(label, editing.tool == tool, send.on(WorkAction::EditingChanged(Some(Editing { tool, ..editing }))))
    };
    let add = send.map({
        let text = text.clone();
        move |()| {
            let edit = addition(&text, editing.value);
            text.set(String::new());
            Action::Edited(edit)
        }
    });
    let remove = send.map({
        let scene = scene.clone();
        let text = text.clone();
        move |_| removal(&scene, &text)
    });
    let write = text.setter();
    let added = match scene.kind {
        _ if !scene.corner_counts.is_empty() => "New simplices enter at",
        Kind::Flag => "New edges enter at",
        Kind::LowerStar => "New vertices enter at",
    };
    let history_button = |shape, label: &'static str, possible: bool, action: Action| {
        html! {
            <button type="button" class="square" aria-label={label} data-tip={label} aria-disabled={(!possible).to_string()} onclick={send.on(action)}>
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
                    change={send.map(move |value| WorkAction::EditingChanged(Some(Editing { value, ..editing })))} />
            </span>
            <span class="group">
                {history_button(Icon::Undo, "Undo", !document.input.edits.is_empty(), Action::UndoRequested)}
                {history_button(Icon::Redo, "Redo", !document.undone.is_empty(), Action::RedoRequested)}
            </span>
            <span class="group typed" onkeydown={on_enter(add.clone())}>
                <input type="text" aria-label="Labels of a simplex" placeholder="a b c, or a b c : 4" autocomplete="off" spellcheck="false"
                    value={(*text).clone()} oninput={move |event: InputEvent| write.set(input_value(&event))} />
                {button("Add", add.reform(drop))}
                {button("Remove", remove)}
            </span>
            {selection.and_then(|generator| selection_controls(scene, generator, send))}
        </div>
    }
}
