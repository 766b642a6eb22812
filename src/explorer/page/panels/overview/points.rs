//! The points of the diagram as a list: loops and voids, the longest first, and one line for all the components.

use yew::prelude::*;

use crate::Bar;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::page::widgets::{Dispatch, text_button, use_palette};
use crate::explorer::protocol::{Diagrams, PointId};
use crate::explorer::state::{Shared, WorkAction};
use crate::explorer::words::diagram_bar;
use crate::number::Exact;
use crate::words::{class_noun, counted, grouped};

/// How many rows are listed at first.
const FIRST_ROWS: usize = 5;

/// The mark of a degree's points, as `scatter` draws them.
pub(super) fn degree_mark(palette: &Palette, degree: i32, is_ring: bool) -> Html {
    let shape = if is_ring { "○" } else { ["●", "▲", "■", "◆"][degree as usize % 4] };
    html! { <span aria-hidden="true" style={format!("color: {}", palette.degree(degree))}>{shape}</span> }
}

pub(super) fn description(point: PointId, bar: Bar) -> String {
    let when = if point.side == 0 { ", before trimming" } else { "" };
    format!("{}: a {}{when}", diagram_bar(bar), class_noun(bar.degree, false))
}

/// The button that picks a point.
pub(super) struct PointButton {
    pub point: PointId,
    pub bar: Bar,
    pub is_picked: bool,
    /// Whether this button carries the bar's `data-` attributes, by which scripts find it. A bar's button in the plot
    /// does, and its row in the list only if the plot has no button for it.
    pub is_primary: bool,
}

impl PointButton {
    pub(super) fn html(&self, style: Option<String>, content: Html, send: &Dispatch) -> Html {
        let PointButton { point, bar, is_picked, is_primary } = *self;
        let data = |value: f64| is_primary.then(|| Exact(value).to_string());
        let label = description(point, bar);
        html! {
            <button type="button" data-testid={is_primary.then_some("diagram-bar")}
                data-degree={data(bar.degree.into())} data-birth={data(bar.birth)} data-death={data(bar.death)}
                data-tip={style.is_some().then(|| label.clone())} aria-label={label} aria-pressed={is_picked.to_string()}
                {style} onclick={send.on(WorkAction::PointPicked(Some(point)))}>{content}</button>
        }
    }
}

#[derive(PartialEq, Properties)]
pub(super) struct PointListProps {
    pub diagrams: Shared<Diagrams>,
    pub picked: Option<PointId>,
    /// The points that have a button in the plot.
    pub plotted: Vec<PointId>,
    pub send: Dispatch,
}

#[component]
pub(super) fn PointList(PointListProps { diagrams, picked, plotted, send }: &PointListProps) -> Html {
    let palette = use_palette();
    let holes_listed = use_state_eq(|| FIRST_ROWS);
    let components_listed = use_state_eq(|| 0);
    let points = use_memo(diagrams.clone(), |diagrams| {
        let mut points: Vec<(PointId, Bar)> = diagrams.points().collect();
        points.sort_by(|(_, a), (_, b)| b.length().total_cmp(&a.length()));
        points.into_iter().partition::<Vec<_>, _>(|(_, bar)| bar.degree > 0)
    });
    let (holes, components) = &*points;
    let rows = |points: &[(PointId, Bar)], listed: &UseStateHandle<usize>| {
        let count = points.len().min(**listed);
        let limit = listed.clone();
        let show_more = Callback::from(move |_| limit.set((4 * *limit).max(50)));
        let row = |&(point, bar): &(PointId, Bar)| {
            let button =
                PointButton { point, bar, is_picked: *picked == Some(point), is_primary: !plotted.contains(&point) };
            let content = html! { <>{degree_mark(&palette, bar.degree, point.side == 0)}{diagram_bar(bar)}</> };
            html! { <li>{button.html(None, content, send)}</li> }
        };
        html! {
            <>
                {for points[..count].iter().map(row)}
                if 0 < count && count < points.len() {
                    <li>{text_button(format!("{} more…", grouped((points.len() - count) as u64)), show_more)}</li>
                }
            </>
        }
    };
    let is_unfolded = *components_listed > 0;
    let unfold = {
        let listed = components_listed.setter();
        move |_| listed.set(if is_unfolded { 0 } else { 50 })
    };
    let now = components.iter().filter(|(point, _)| point.side == 1).count();
    html! {
        <ol>
            {rows(holes, &holes_listed)}
            <li>
                <button type="button" class="unfolder" data-testid="components" aria-expanded={is_unfolded.to_string()} onclick={unfold}>
                    {degree_mark(&palette, 0, false)}{"H₀: "}{counted(now, "component")}
                </button>
            </li>
            {rows(components, &components_listed)}
        </ol>
    }
}
