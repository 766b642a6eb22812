//! The regularity diagrams of the whole filtration, and their summaries.

use std::rc::Rc;

use yew::prelude::*;

use super::measure::{pointer, use_size};
use super::slack::tau_control;
use super::terms::term;
use super::widgets::{ByAddress, FilterCallback, fact, picture, task_status};
use crate::explorer::page::draw::figure::{Point, distance, nearest};
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::page::plot::scatter::{Dot, Look, Plotted, Scatter};
use crate::explorer::page::state::{Action, Store, Task};
use crate::explorer::protocol::CostTable;
use crate::explorer::words::short;
use crate::number::finite_range;

/// The RSD, or the RPD.
pub(super) fn plot(
    cost_table: &CostTable,
    is_rsd: bool,
    selected: Option<u32>,
    size: Point,
    palette: Palette,
) -> Plotted {
    let points = if is_rsd { &cost_table.slacks } else { &cost_table.windows };
    let dots: Vec<Dot> = points
        .iter()
        .zip(0..)
        .filter(|(at, _)| !at[0].is_nan())
        .map(|(&at, id)| Dot { at, degree: None, id, look: Look::Solid })
        .collect();
    let range = finite_range(dots.iter().flat_map(|dot| dot.at)).unwrap_or([0.0, 1.0]);
    let titles = if is_rsd { ["backward slack L", "forward slack R"] } else { ["left end ℓ", "right end r"] };
    Scatter { dots: &dots, titles, diagonal: (!is_rsd).then_some(range), selected, arrows: &[] }.plot(size, palette)
}

#[derive(PartialEq, Properties)]
struct PlotProps {
    store: Store,
    is_rsd: bool,
}

#[component]
fn Plot(PlotProps { store, is_rsd }: &PlotProps) -> Html {
    let ((node, size), state) = (use_size(), &store.state);
    let cost_table = state.cost_table.as_ref().map(|answer| &answer.value);
    let selected = state.scene().zip(state.selection).and_then(|(scene, it)| Some(scene.candidate_index(it)? as u32));
    let drawn = use_memo(
        (cost_table.cloned().map(ByAddress), selected, size, state.palette),
        |(cost_table, selected, size, palette)| {
            let Plotted { svg, marks } = plot(&cost_table.as_ref()?.0, *is_rsd, *selected, (*size)?, *palette);
            Some((picture(svg), marks))
        },
    );
    let (element, plotted, scene) = (node.clone(), Rc::clone(&drawn), state.scene().cloned());
    // Clicking a point of several candidates again goes to the next of them.
    let onclick = store.send.filter_map(move |event: MouseEvent| {
        let at = pointer(&element, &event);
        let (ids, _) =
            nearest(plotted.as_ref().as_ref()?.1.iter().map(|(point, ids)| (ids, distance(at, *point))), 12.0)?;
        let next = ids.iter().position(|&id| Some(id) == selected).map_or(0, |place| (place + 1) % ids.len());
        Some(Action::Selected(Some(scene.as_ref()?.candidate(ids[next]))))
    });
    let name = if *is_rsd { "RSD" } else { "RPD" };
    html! {
        <figure data-testid={name.to_ascii_lowercase()}>
            <h4>{term(name)}if drawn.as_ref().as_ref().is_some_and(|it| it.1.is_empty()) { <span class="status">{"no regular candidate"}</span> }</h4>
            <div class="frame" ref={node}>
                <div class="picture pointing" role="img" aria-label={name} {onclick}>{drawn.as_ref().as_ref().map(|it| it.0.clone())}</div>
            </div>
        </figure>
    }
}

#[component]
pub(super) fn Regularity(store: &Store) -> Html {
    let state = &store.state;
    let cost_table = state.cost_table.as_ref().map(|answer| &answer.value);
    let span = state.scene().map_or(1.0, |scene| scene.last_time() - scene.times.first().unwrap_or(&0.0));
    html! {
        <>
            <h3>{"Slack"}{tau_control(store, span)}{task_status(store, Task::CostTable, cost_table.map(|cost_table| cost_table.progress))}</h3>
            <div class={classes!("plots", state.current_cost_table().is_none().then_some("stale"))} data-testid="regularity">
                <Plot store={store.clone()} is_rsd=true />
                <Plot store={store.clone()} is_rsd=false />
                <div class="side" tabindex="0" role="group" aria-label="Summaries">
                    <h4>{term("Summaries")}</h4>
                    <dl class="values">
                        for (name, value) in cost_table.iter().flat_map(|cost_table| &cost_table.summaries) { {fact(name.into(), value.clone())} }
                        if let Some(distance) = cost_table.and_then(|cost_table| cost_table.distance) {
                            <div class="total"><dt>{term("RSD")}{" distance from the start"}</dt><dd>{short(distance)}</dd></div>
                        }
                    </dl>
                </div>
            </div>
        </>
    }
}
