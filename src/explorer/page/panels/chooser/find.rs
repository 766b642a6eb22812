//! Selecting a vertex or an edge by its labels.

use yew::prelude::*;

use crate::Generator;
use crate::explorer::page::widgets::{Dispatch, input_value};
use crate::explorer::protocol::Scene;
use crate::explorer::state::{Shared, WorkAction};
use crate::explorer::words::{noun, short};

const MAX_MATCHES: usize = 8;
const SEPARATORS: [char; 5] = [' ', ',', '-', '–', ';'];

/// What the text names exactly, then the edges at a vertex that it names, then vertices whose labels contain it.
fn matches(scene: &Scene, text: &str) -> Vec<Generator> {
    let text = text.trim();
    // A label may itself contain a separator, so each one is tried as the gap between two labels.
    let pairs =
        || text.match_indices(SEPARATORS).take(12).map(|(at, gap)| [text[..at].trim(), text[at + gap.len()..].trim()]);
    let exact = scene.labelled(text).map(Generator::Vertex).chain(pairs().filter_map(|pair| scene.named(&pair)));
    let contains =
        |vertex: u32, part: &str| scene.label(vertex).to_ascii_lowercase().contains(&part.to_ascii_lowercase());
    let begun =
        [[text, ""]].into_iter().chain(pairs()).filter_map(|[first, rest]| Some((scene.labelled(first).next()?, rest)));
    let edges = begun.flat_map(|(end, rest)| {
        let at_end = scene.edges.iter().filter(move |&&[a, b]| (a == end || b == end) && contains(a + b - end, rest));
        at_end.map(|&[a, b]| Generator::Edge(a, b))
    });
    let similar = (0..scene.label_ends.len() as u32).filter(|&vertex| contains(vertex, text)).map(Generator::Vertex);
    let mut found = Vec::new();
    for generator in exact.chain(edges).chain(similar) {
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
    let options = found.clone();
    let cursor = active.clone();
    let chosen = pick.clone();
    let clear = text.setter();
    let onkeydown = move |event: KeyboardEvent| {
        match event.key().as_str() {
            "Enter" => options.get(*cursor).into_iter().for_each(|&generator| chosen.emit(generator)),
            "ArrowDown" => cursor.set((*cursor + 1).min(options.len().saturating_sub(1))),
            "ArrowUp" => cursor.set(cursor.saturating_sub(1)),
            "Escape" => clear.set(String::new()),
            _ => return,
        }
        event.prevent_default();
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
