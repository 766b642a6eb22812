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

/// The edit for a typed simplex, which enters at `default_value` unless the text gives a value, as in `a b c : 4`.
fn addition(text: &str, default_value: f64) -> Edit {
    // A label such as `chr1:100` has a colon too, but no blank beside it.
    if let Some((simplex, after_colon)) = text.rsplit_once(':')
        && let Some(value) = finite(&after_colon.trim().replace(',', "."))
        && (simplex.ends_with(' ') || text.contains(": "))
    {
        return Edit::Enter { labels: labels(simplex), value };
    }
    Edit::Simplex { labels: labels(text), value: Some(default_value) }
}

/// Turns a typed text into an edit, or into the message of an error.
type Parser = Box<dyn Fn(&str) -> Result<Edit, String>>;

/// Reads a point from two numbers, with a comma or a space between them.
fn typed_point(text: &str) -> Result<[f64; 2], String> {
    let numbers: Option<Vec<f64>> = text.split([',', ';', ' ']).filter(|part| !part.is_empty()).map(finite).collect();
    let point = numbers.and_then(|numbers| numbers.try_into().ok());
    point.ok_or_else(|| format!("Nothing was changed: a point is two numbers, such as 1.5, 2, and not “{text}”."))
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
    let has_own_value = match generator {
        Generator::Vertex(_) => scene.cloud.is_none(),
        Generator::Edge(..) => scene.kind == Kind::Flag,
    };
    Some(html! {
        <span class="group">
            <b>{scene.name(generator)}</b>
            if has_own_value {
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
    let is_cloud = scene.cloud.is_some();
    // Sends what the typed text stands for, and clears the field unless that is an error.
    let submit = |parse: Parser| {
        let text = text.clone();
        send.map(move |()| match parse(&text) {
            Ok(edit) => {
                text.set(String::new());
                Action::Edited(edit)
            }
            Err(message) => Action::ErrorOccurred(message),
        })
    };
    let add = submit(Box::new(move |text| match is_cloud {
        true => Ok(Edit::AddPoints { points: vec![typed_point(text)?] }),
        false => Ok(addition(text, editing.value)),
    }));
    let move_to = match *selection {
        Some(Generator::Vertex(vertex)) if is_cloud => {
            Some(submit(Box::new(move |text| Ok(Edit::MovePoint { vertex, point: typed_point(text)? }))))
        }
        _ => None,
    };
    let label = if is_cloud { "Coordinates of a point" } else { "Labels of a simplex" };
    let placeholder = if is_cloud { "x, y" } else { "a b c, or a b c : 4" };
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
                if !scene.spatial { {tool(if is_cloud { "Add point" } else { "Add vertex" }, Tool::Vertex)} }
                if is_cloud { {tool("Pen", Tool::Pen)} }
                {tool("Join", Tool::Join)}
            </span>
            <span class="group" hidden={is_cloud && editing.tool != Tool::Join}>
                {added}
                <NumberField label="Value of what is added" value={editing.value} eager=true
                    change={send.map(move |value| WorkAction::EditingChanged(Some(Editing { value, ..editing })))} />
            </span>
            <span class="group">
                {history_button(Icon::Undo, "Undo", !document.input.edits.is_empty(), Action::UndoRequested)}
                {history_button(Icon::Redo, "Redo", !document.undone.is_empty(), Action::RedoRequested)}
            </span>
            <span class="group typed" onkeydown={on_enter(add.clone())}>
                <input type="text" aria-label={label} {placeholder} autocomplete="off" spellcheck="false"
                    value={(*text).clone()} oninput={move |event: InputEvent| write.set(input_value(&event))} />
                {button("Add", add.reform(drop))}
                if let Some(move_to) = move_to { {button("Move it there", move_to.reform(drop))} }
                if !is_cloud { {button("Remove", remove)} }
            </span>
            {selection.and_then(|generator| selection_controls(scene, generator, send))}
        </div>
    }
}
