//! The persistence diagram at full size, before and now in one plot, beside the list of its points.

use std::rc::Rc;

use yew::prelude::*;

use super::cycle::cycle;
use crate::Bar;
use crate::explorer::page::draw::figure::{Point, distance};
use crate::explorer::page::panels::diagrams::{degree_mark, point_near};
use crate::explorer::page::panels::measure::{pointer, rem, use_size};
use crate::explorer::page::panels::widgets::{ByAddress, FilterCallback, picture, task_status, text_button};
use crate::explorer::page::plot::persistence::{overlay, point_id};
use crate::explorer::page::state::{Action, Store, Task};
use crate::explorer::protocol::{Diagrams, PointId};
use crate::explorer::words::diagram_bar;
use crate::number::Exact;
use crate::words::{class_noun, counted, grouped};

/// How many more points each page of the list has.
const LIST_PAGE: usize = 60;
/// A point gets a button of its own in the plot if no other is this near, and there are no more marks than this.
const CLEARANCE: f32 = 20.0;
const MOST_MARKS_WITH_BUTTONS: usize = 200;

/// The points that stand alone in the plot.
fn lone_points(marks: &[(Point, Vec<u32>)]) -> Vec<(PointId, Point)> {
    let is_alone = |at: Point| marks.iter().filter(|other| distance(other.0, at) < CLEARANCE).count() == 1;
    let lone =
        marks.iter().filter(|(at, ids)| marks.len() <= MOST_MARKS_WITH_BUTTONS && ids.len() == 1 && is_alone(*at));
    lone.map(|(at, ids)| (point_id(ids[0]), *at)).collect()
}

/// Loops and voids come before components, which are many, and among them the longest first.
fn listed(diagrams: &Diagrams) -> Vec<(PointId, Bar)> {
    let mut points: Vec<_> = diagrams.points().collect();
    points.sort_by(|(_, a), (_, b)| (b.degree > 0).cmp(&(a.degree > 0)).then(b.length().total_cmp(&a.length())));
    points
}

fn description(point: PointId, bar: Bar) -> String {
    format!(
        "{}: a {}{}",
        diagram_bar(bar),
        class_noun(bar.degree, false),
        if point.side == 0 { ", before trimming" } else { "" }
    )
}

#[component]
pub(super) fn Diagram(store: &Store) -> Html {
    let ((node, size), state, hover, pages) = (use_size(), &store.state, use_state_eq(|| None), use_state_eq(|| 1));
    let diagrams = state
        .diagrams
        .as_ref()
        .filter(|it| it.value.sides[1].is_some() && state.moved.is_none())
        .map(|it| Rc::clone(&it.value));
    let with_before = state.snapshot.deleted > 0;
    let drawn = use_memo(
        (diagrams.clone().map(ByAddress), with_before, state.point, size, state.palette),
        |(diagrams, with_before, point, size, palette)| {
            let plotted = overlay(&diagrams.as_ref()?.0, *with_before, *point, (*size)?, *palette);
            Some((picture(plotted.svg), lone_points(&plotted.marks), plotted.marks))
        },
    );
    let points = use_memo(diagrams.clone().map(ByAddress), |diagrams| {
        diagrams.as_ref().map(|it| listed(&it.0)).unwrap_or_default()
    });
    let lone = drawn.as_ref().as_ref().map_or(&[][..], |it| &it.1);
    let (element, plotted, chosen) = (node.clone(), Rc::clone(&drawn), state.point);
    let under = move |event: &MouseEvent| point_near(&plotted.as_ref().as_ref()?.2, pointer(&element, event), chosen);
    let (enter, leave, hovered, more) = (hover.setter(), hover.setter(), under.clone(), pages.clone());
    let onclick = store.send.filter_map(move |event: MouseEvent| Some(Action::PointPicked(Some(under(&event)?.0))));
    // Each bar has one handle: its button in the plot if it has one, and otherwise its row.
    let handle = |point: PointId, bar: Bar, is_handle: bool, style: Option<String>, content: Html| {
        let data = |value: f64| is_handle.then(|| Exact(value).to_string());
        html! {
            <button type="button" data-testid={is_handle.then_some("diagram-bar")} data-degree={data(bar.degree.into())} data-birth={data(bar.birth)} data-death={data(bar.death)}
                aria-label={description(point, bar)} data-tip={style.is_some().then(|| description(point, bar))} aria-pressed={(state.point == Some(point)).to_string()}
                {style} onclick={store.on(Action::PointPicked(Some(point)))}>{content}</button>
        }
    };
    let mark = |&(point, [x, y]): &(PointId, Point)| {
        Some(handle(
            point,
            diagrams.as_ref()?.bar(point)?,
            true,
            Some(format!("left: {}; top: {}", rem(x), rem(y))),
            html! {},
        ))
    };
    let row = |&(point, bar): &(PointId, Bar)| {
        let content = html! { <>{degree_mark(state, bar.degree, point.side == 0)}{diagram_bar(bar)}</> };
        html! { <li>{handle(point, bar, lone.iter().all(|it| it.0 != point), None, content)}</li> }
    };
    let tip = hover.zip(size).and_then(|((point, at), size): ((PointId, Point), Point)| {
        let side = if at[0] < size[0] / 2.0 { format!("left: {}", rem(at[0] + 12.0)) } else { format!("right: {}", rem(size[0] - at[0] + 12.0)) };
        Some(html! { <div class="tip" style={format!("{side}; top: {}", rem(at[1] + 8.0))}>{description(point, diagrams.as_ref()?.bar(point)?)}</div> })
    });
    let shown = points.len().min(*pages * LIST_PAGE);
    html! {
        <div class={classes!("diagram", state.current_diagrams().is_none().then_some("stale"))}>
            <figure>
                <h3>
                    {"Persistence diagram"}
                    if with_before { <span class="status">{"○ before, ● now"}</span> }
                    if state.point.is_none() { {task_status(store, Task::Diagrams, None)} }
                </h3>
                <div class="frame" ref={node}>
                    <div class={classes!("picture", hover.map(|_| "pointing"))} role="img" aria-label={format!("The persistence diagram: {}", counted(points.len(), "point"))}
                        {onclick} onpointermove={move |event: PointerEvent| enter.set(hovered(&event))} onpointerleave={move |_| leave.set(None)}>
                        {drawn.as_ref().as_ref().map(|it| it.0.clone())}
                    </div>
                    <div class="marks">{for lone.iter().filter_map(mark)}</div>
                    {tip}
                </div>
            </figure>
            <div class="points">
                {cycle(store)}
                <h3>{if state.point.is_none() { "What made a point?" } else { "All points" }}</h3>
                <ol>
                    {for points[..shown].iter().map(row)}
                    if shown < points.len() {
                        <li>{text_button(format!("{} more…", grouped((points.len() - shown) as u64)), Callback::from(move |_| more.set(2 * *more)))}</li>
                    }
                </ol>
            </div>
        </div>
    }
}
