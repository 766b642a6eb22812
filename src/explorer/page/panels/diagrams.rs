//! Persistence before and now, with their distance beside the certified bound.

use std::rc::Rc;

use yew::prelude::*;

use super::measure::{pointer, use_size};
use super::slack::effect_of_move;
use super::terms::term;
use super::widgets::{FilterCallback, picture, task_status, text_button, toggle};
use crate::explorer::page::draw::figure::{Point, distance, nearest};
use crate::explorer::page::plot::persistence::{point_id, side};
use crate::explorer::page::state::{Action, State, Store, Task};
use crate::explorer::protocol::{PointId, Request};
use crate::explorer::words::{short, subscript};

/// The mark of a degree's points, as `scatter` draws them.
pub(super) fn degree_mark(state: &State, degree: i32, is_ring: bool) -> Html {
    let shape = if is_ring { "○" } else { ["●", "▲", "■", "◆"][degree as usize % 4] };
    html! { <span aria-hidden="true" style={format!("color: {}", state.palette.degree(degree))}>{shape}</span> }
}

/// The point under the pointer, and where its mark is. Of several in one mark, the one after `chosen`.
pub(super) fn point_near(marks: &[(Point, Vec<u32>)], at: Point, chosen: Option<PointId>) -> Option<(PointId, Point)> {
    let ((place, ids), _) = nearest(marks.iter().map(|mark| (mark, distance(at, mark.0))), 14.0)?;
    let next = ids.iter().position(|&id| Some(point_id(id)) == chosen).map_or(0, |index| (index + 1) % ids.len());
    Some((point_id(ids[next]), *place))
}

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
        let plotted = side(diagrams.as_ref()?, *index, *as_barcode, (*size)?, *palette)?;
        Some((picture(plotted.svg), plotted.marks))
    });
    // A filtration with a moved value is not the one that is open, so its points lead nowhere.
    let (element, plotted, chosen, is_open) =
        (node.clone(), Rc::clone(&drawn), state.point, state.moved.is_none() && !as_barcode);
    let onclick = store.send.filter_map(move |event: MouseEvent| {
        let (point, _) =
            point_near(&plotted.as_ref().as_ref().filter(|_| is_open)?.1, pointer(&element, &event), chosen)?;
        Some(Action::PointPicked(Some(point)))
    });
    html! {
        <figure>
            <h4>{title}</h4>
            <div class="frame" ref={node}>
                if let Some((drawn, _)) = &*drawn {
                    <div class={classes!("picture", is_open.then_some("pointing"))} role="img" aria-label={format!("Persistence: {title}")} {onclick}>{drawn.clone()}</div>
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
                    {degree_mark(state, degree as i32, false)}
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
                    if let Some(diagrams) = state.current_diagrams().filter(|it| !it.distances.is_empty()) {
                        if diagrams.measured {
                            <p class="aside">{"Measured: each was computed directly from its complex."}</p>
                        } else {
                            <p class="aside">{"To save time, each complex was trimmed exactly first. "}{text_button("Measure without it", store.on(Action::MeasureRequested))}</p>
                        }
                    }
                </div>
            </div>
        </>
    }
}
