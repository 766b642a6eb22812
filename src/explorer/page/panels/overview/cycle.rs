//! What made the chosen point of the diagram.

use yew::prelude::*;

use crate::Generator;
use crate::explorer::page::panels::widgets::{Icon, icon_button, task_status};
use crate::explorer::page::state::{Action, Store, Task};
use crate::explorer::words::{diagram_bar, noun};

pub(super) fn cycle(store: &Store) -> Html {
    let state = &store.state;
    let Some((scene, point)) = state.scene().zip(state.point) else { return html! {} };
    let Some(cycle) = state.current_cycle().and_then(|reply| reply.cycle.as_ref()) else {
        return html! { <div class="bar-witness">{task_status(store, Task::Diagrams, None)}</div> };
    };
    let offer = |when: &str, generator: Generator| {
        html! {
            <button type="button" data-tip={format!("Inspect the {} whose value is the {when}", noun(generator))} onclick={store.on(Action::Selected(Some(generator)))}>
                {format!("{}{} {} ", when[..1].to_uppercase(), &when[1..], noun(generator))}<i>{scene.name(generator)}</i>
            </button>
        }
    };
    let key = match (cycle.bar.degree, cycle.closes.is_empty()) {
        (0, true) => "In the complex it is the filled vertex.",
        (0, false) => "In the complex it is the filled vertex, and the joining edge is dashed.",
        (_, true) => "In the complex, what completes it is thick.",
        (_, false) => "In the complex, what completes it is thick, and what fills it is dashed.",
    };
    html! {
        <div class="bar-witness" data-testid="bar-witness" aria-live="polite">
            <h3>
                <span>{diagram_bar(cycle.bar)}{(point.side == 0).then_some(", before trimming")}</span>
                {icon_button(Icon::Close, "Leave this point", store.on(Action::PointPicked(None)))}
            </h3>
            <p>{&cycle.text}{" "}<span class="aside">{key}</span></p>
            <div class="offers">{offer("birth", cycle.born_with)}{cycle.dies_with.map(|generator| offer("death", generator))}</div>
        </div>
    }
}
