//! What deleting the selection does to the diagrams, in words and as moved points.

use yew::prelude::*;

use super::measure::use_size;
use super::widgets::{ByAddress, picture, task_status, with_whole_formulas};
use crate::explorer::page::plot::persistence;
use crate::explorer::page::state::{Store, Task};
use crate::number::Exact;

pub(super) fn consequence_text(store: &Store) -> Html {
    let Some(consequence) = store.state.current_consequence() else {
        return html! { <p class="consequence">{task_status(store, Task::Consequence, None)}</p> };
    };
    let is_gone =
        store.state.deletable().is_none() && store.state.report.as_ref().is_some_and(|it| it.reason.is_some());
    html! {
        <p class="consequence" data-testid="consequence" data-distance={Exact(consequence.distance).to_string()}>
            <b>{if is_gone { "In the diagram:" } else { "If it went:" }}</b>{" "}{with_whole_formulas(&consequence.text)}
        </p>
    }
}

#[component]
pub(super) fn ConsequencePlot(store: &Store) -> Html {
    let ((node, size), state) = (use_size(), &store.state);
    let consequence = state.current_consequence().filter(|it| !it.changes.is_empty());
    let drawn = use_memo((consequence.cloned().map(ByAddress), size, state.palette), |(consequence, size, palette)| {
        Some(picture(persistence::consequence(&consequence.as_ref()?.0, (*size)?, *palette)))
    });
    html! {
        <figure class="moved-points">
            <div class="frame" ref={node}>
                if let Some(drawn) = &*drawn {
                    <div class="picture" role="img" aria-label="The points of the diagram that change">{drawn.clone()}</div>
                }
            </div>
            if consequence.is_some() { <figcaption>{"○ with it → ● without it"}</figcaption> }
        </figure>
    }
}
