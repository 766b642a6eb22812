//! Persistence before and now, with the measured distance beside the certified bound.

use std::rc::Rc;

use yew::prelude::*;

use super::measure::use_size;
use super::slack::effect_of_move;
use super::terms::term;
use super::widgets::{picture, task_status, toggle};
use crate::explorer::page::plot::persistence::side;
use crate::explorer::page::state::{Store, Task};
use crate::explorer::protocol::Request;
use crate::explorer::protocol::wording::{short, subscript};

/// The shape of each degree's points, as `scatter` draws them.
const SHAPES: [&str; 4] = ["●", "▲", "■", "◆"];

#[derive(PartialEq, Properties)]
struct SideProps {
    store: Store,
    index: usize,
    title: AttrValue,
    as_barcode: bool,
}

#[component]
fn Side(SideProps { store, index, title, as_barcode }: &SideProps) -> Html {
    let ((node, size), state) = (use_size(), &store.state);
    let diagrams = state.diagrams.as_ref().map(|answer| Rc::clone(&answer.value));
    let drawn = use_memo((diagrams, *as_barcode, size, state.palette), |(diagrams, as_barcode, size, palette)| {
        Some(picture(side(diagrams.as_ref()?, *index, *as_barcode, (*size)?, *palette)?))
    });
    html! {
        <figure>
            <h4>{title}</h4>
            <div class="frame" ref={node}>
                if let Some(drawn) = &*drawn {
                    <div class="picture" role="img" aria-label={format!("Persistence: {title}")}>{drawn.clone()}</div>
                } else {
                    <p class="status late">{"Not computed yet."}</p>
                }
            </div>
        </figure>
    }
}

#[component]
pub(super) fn DiagramsPanel(store: &Store) -> Html {
    let (state, as_barcode) = (&store.state, use_state_eq(|| false));
    let moved = state.diagrams.as_ref().and_then(|answer| match &*answer.to {
        Request::Diagrams(request) => request.moved,
        _ => None,
    });
    let titles = match moved.zip(state.scene()) {
        Some(((generator, value), scene)) => {
            ["As it is".into(), format!("With {} at {}", scene.name(generator), short(value))]
        }
        None => ["Before".into(), format!("Now, at step {}", crate::words::grouped(state.snapshot.step.into()))],
    };
    let form = |label, wanted: bool| {
        let set = as_barcode.setter();
        toggle(label, *as_barcode == wanted, Callback::from(move |_| set.set(wanted)))
    };
    let is_stale =
        state.is_waiting(Task::Diagrams) || state.halted[Task::Diagrams as usize].is_some() || state.seeking.is_some();
    let distances = state.diagrams.as_ref().map_or(&[][..], |answer| &answer.value.distances);
    let row = |degree: u32| {
        html! {
            <div>
                <dt>
                    <span aria-hidden="true" style={format!("color: {}", state.palette.degree(degree as i32))}>{SHAPES[degree as usize % 4]}</span>
                    {format!(" H{}", subscript(degree as i32))}
                </dt>
                <dd data-testid="distance">{distances.get(degree as usize).map_or("…".into(), |&distance| short(distance))}</dd>
            </div>
        }
    };
    html! {
        <>
            <h3>{"Diagrams"}<span class="segments">{form("Points", false)}{form("Bars", true)}</span>{task_status(store, Task::Diagrams, None)}</h3>
            <div class={classes!("plots", is_stale.then_some("stale"))} data-testid="diagrams">
                for (index, title) in titles.into_iter().enumerate() { <Side store={store.clone()} {index} {title} as_barcode={*as_barcode} /> }
                <div class="side" tabindex="0" role="group" aria-label="Distances">
                    <h4>{term("Bottleneck distance")}</h4>
                    <dl class="values">
                        {for (0..=state.plan.settings.dim).map(row)}
                        if moved.is_none() { <div class="total"><dt>{"certified "}{term("bound")}</dt><dd>{short(state.snapshot.bound)}</dd></div> }
                    </dl>
                    <p>{effect_of_move(state)}</p>
                </div>
            </div>
        </>
    }
}
