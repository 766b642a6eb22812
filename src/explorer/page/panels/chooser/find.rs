//! Selecting a vertex or an edge by its labels.

use yew::prelude::*;

use crate::Generator;
use crate::explorer::page::widgets::{Dispatch, input_value};
use crate::explorer::protocol::Scene;
use crate::explorer::state::{Shared, WorkAction};
use crate::explorer::words::{noun, short};

const MAX_MATCHES: usize = 8;
const SEPARATORS: [char; 5] = [' ', ',', '-', '–', ';'];

fn label_contains(scene: &Scene, vertex: u32, part: &str) -> bool {
    scene.label(vertex).to_ascii_lowercase().contains(&part.to_ascii_lowercase())
}

/// The edges from the vertex labelled `first` to a vertex whose label contains `rest`.
fn edges_beginning(scene: &Scene, first: &str, rest: &str) -> Vec<Generator> {
    let Some(end) = scene.labelled(first).next() else { return Vec::new() };
    let mut edges = Vec::new();
    for &[a, b] in scene.edges.iter().filter(|edge| edge.contains(&end)) {
        let other_end = if a == end { b } else { a };
        if label_contains(scene, other_end, rest) {
            edges.push(Generator::Edge(a, b));
        }
    }
    edges
}

/// The best matches for a text: first what it names exactly, then the edges at a vertex that it names, and then the
/// vertices whose labels contain it.
fn matches(scene: &Scene, text: &str) -> Vec<Generator> {
    let text = text.trim();
    // A label may itself contain a separator, so each separator is tried as the gap between two labels.
    let mut pairs = Vec::new();
    for (at, gap) in text.match_indices(SEPARATORS).take(12) {
        pairs.push([text[..at].trim(), text[at + gap.len()..].trim()]);
    }
    let exact_vertices = scene.labelled(text).map(Generator::Vertex);
    let exact_edges = pairs.iter().filter_map(|pair| scene.named(pair));
    let whole_text = [text, ""];
    let beginnings = std::iter::once(&whole_text).chain(&pairs);
    let edges = beginnings.flat_map(|&[first, rest]| edges_beginning(scene, first, rest));
    let labelled = 0..scene.label_ends.len() as u32;
    let similar = labelled.filter(|&vertex| label_contains(scene, vertex, text)).map(Generator::Vertex);
    let mut found = Vec::new();
    for generator in exact_vertices.chain(exact_edges).chain(edges).chain(similar) {
        if !found.contains(&generator) {
            found.push(generator);
        }
        if found.len() == MAX_MATCHES {
            break;
        }
    }
    found
}

#[derive(PartialEq, Properties)]
pub(crate) struct FindProps {
    pub scene: Shared<Scene>,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Find(FindProps { scene, send }: &FindProps) -> Html {
    let text = use_state_eq(String::new);
    let active = use_state_eq(|| 0);
    let focused = use_state_eq(|| false);
    let found = use_memo(((*text).clone(), scene.clone()), |(text, scene)| {
        if text.trim().is_empty() { Vec::new() } else { matches(scene, text) }
    });
    let pick = send.map({
        let text = text.setter();
        move |generator| {
            text.set(String::new());
            WorkAction::Selected(Some(generator))
        }
    });
    let oninput = {
        let text = text.setter();
        let active = active.setter();
        let focused = focused.setter();
        move |event: InputEvent| {
            text.set(input_value(&event));
            active.set(0);
            focused.set(true);
        }
    };
    let onkeydown = {
        let found = found.clone();
        let active = active.clone();
        let pick = pick.clone();
        let text = text.setter();
        move |event: KeyboardEvent| {
            match event.key().as_str() {
                "Enter" => {
                    if let Some(&generator) = found.get(*active) {
                        pick.emit(generator);
                    }
                }
                "ArrowDown" => active.set((*active + 1).min(found.len().saturating_sub(1))),
                "ArrowUp" => active.set(active.saturating_sub(1)),
                "Escape" => text.set(String::new()),
                _ => return,
            }
            event.prevent_default();
        }
    };
    let option = |(index, &generator): (usize, &Generator)| {
        // A match is picked on the press, because the field loses the focus and the list closes before a click.
        let onpointerdown = pick.reform(move |_| generator);
        html! {
            <li id={format!("found-{index}")} role="option" aria-selected={(index == *active).to_string()} {onpointerdown}>
                {scene.name(generator)}
                <small>{format!("{} at {}", noun(generator), scene.value(generator).map(short).unwrap_or_default())}</small>
            </li>
        }
    };
    let is_open = *focused && !found.is_empty();
    let close = focused.setter();
    html! {
        <div class="find">
            <input id="find" data-testid="find" type="text" role="combobox" placeholder="Find…" autocomplete="off" spellcheck="false"
                aria-label="Find a vertex or an edge by its labels" aria-controls="found" aria-expanded={is_open.to_string()}
                aria-activedescendant={is_open.then(|| format!("found-{}", *active))}
                value={(*text).clone()} {oninput} {onkeydown} onblur={move |_| close.set(false)} />
            <ul id="found" class="popup" role="listbox" aria-label="Matches" hidden={!is_open}>{for found.iter().enumerate().map(option)}</ul>
            if *focused && found.is_empty() && !text.trim().is_empty() {
                <p class="popup" role="status">{"No such vertex or edge. Type one label, or two."}</p>
            }
        </div>
    }
}
