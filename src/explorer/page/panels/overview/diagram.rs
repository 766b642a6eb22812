//! The persistence diagram at full size, before and now in one plot, beside the list of its points.

use yew::prelude::*;

use super::points::{PointButton, PointList, description};
use crate::explorer::page::draw::figure::{Point, distance};
use crate::explorer::page::plot::persistence::{overlay, point_id};
use crate::explorer::page::plot::scatter::Plotted;
use crate::explorer::page::widgets::{Dispatch, picture, pointer, rem, tip_style, use_palette, use_size};
use crate::explorer::protocol::{Diagrams, PointId};
use crate::explorer::state::{Shared, WorkAction};
use crate::words::counted;

/// A point gets a button of its own in the plot only if no other mark is this near.
const CLEARANCE: f32 = 20.0;
/// In a plot with more marks than this, no point gets a button.
const MOST_MARKS_WITH_BUTTONS: usize = 200;

struct Drawn {
    picture: Html,
    plotted: Plotted,
    /// The points that stand alone in the plot.
    lone: Vec<(PointId, Point)>,
}

impl Drawn {
    fn new(mut plotted: Plotted) -> Drawn {
        let marks = &plotted.marks;
        let is_alone = |at: Point| marks.iter().filter(|(other, _)| distance(*other, at) < CLEARANCE).count() == 1;
        let mut lone = Vec::new();
        if marks.len() <= MOST_MARKS_WITH_BUTTONS {
            for (at, ids) in marks {
                if ids.len() == 1 && is_alone(*at) {
                    lone.push((point_id(ids[0]), *at));
                }
            }
        }
        Drawn { picture: picture(std::mem::take(&mut plotted.svg)), plotted, lone }
    }

    /// The shading of the points that are alive at `t`.
    /// It is laid over the plot, so that a change of t draws no new plot.
    fn quadrant(&self, t: f64) -> Html {
        let [births, deaths] = self.plotted.axes;
        let left = births.pixels[0];
        let width = births.pixel(t) - left;
        let [left, width, height] = [left, width, deaths.pixel(t)].map(|length| rem(length as f32));
        html! {
            <div class="quadrant" data-testid="alive" aria-hidden="true" style={format!("left: {left}; width: {width}; height: {height}")} />
        }
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct DiagramProps {
    pub diagrams: Option<Shared<Diagrams>>,
    /// Whether the diagrams are those of the step that is shown.
    pub is_current: bool,
    pub with_before: bool,
    pub point: Option<PointId>,
    pub t: f64,
    /// The same comparison up to degree p + 1, if that is shown.
    pub above: Option<Shared<Diagrams>>,
    pub send: Dispatch,
    /// What goes above the list of points.
    pub children: Html,
}

#[component]
pub(crate) fn Diagram(props: &DiagramProps) -> Html {
    let DiagramProps { diagrams, with_before, point: picked, send, .. } = props;
    let (node, size) = use_size();
    let hover = use_state_eq(|| None);
    let palette = use_palette();
    let inputs = (diagrams.clone(), props.above.clone(), *with_before, *picked, size, palette);
    let memo = use_memo(inputs, |(diagrams, above, with_before, picked, size, palette)| {
        Some(Drawn::new(overlay(diagrams.as_ref()?, above.as_deref(), *with_before, *picked, (*size)?, *palette)))
    });
    let under = {
        let node = node.clone();
        let memo = memo.clone();
        let picked = *picked;
        move |event: &MouseEvent| {
            let plotted = &memo.as_ref().as_ref()?.plotted;
            let (id, at) = plotted.near(pointer(&node, event), |id| Some(point_id(id)) == picked)?;
            Some((point_id(id), at))
        }
    };
    let onpointermove = {
        let hover = hover.setter();
        let under = under.clone();
        move |event: PointerEvent| hover.set(under(&event))
    };
    let onpointerleave = {
        let hover = hover.setter();
        move |_| hover.set(None)
    };
    let onclick = send.filter_map(move |event: MouseEvent| {
        let (point, _) = under(&event)?;
        Some(WorkAction::PointPicked(Some(point)))
    });
    let drawn = memo.as_ref().as_ref();
    let lone = drawn.map_or(&[][..], |drawn| &drawn.lone);
    let mark = |&(point, [x, y]): &(PointId, Point)| {
        let bar = diagrams.as_ref()?.bar(point)?;
        let button = PointButton { point, bar, is_picked: *picked == Some(point), is_primary: true };
        Some(button.html(Some(format!("left: {}; top: {}", rem(x), rem(y))), html! {}, send))
    };
    let tip = || {
        let (point, at) = (*hover)?;
        let bar = diagrams.as_ref()?.bar(point)?;
        Some(html! { <div class="tip" style={tip_style(at, size?)}>{description(point, bar)}</div> })
    };
    let count = diagrams.as_ref().and_then(|diagrams| diagrams.sides[1].as_ref()).map_or(0, |bars| bars.len());
    html! {
        <div class={classes!("diagram", (!props.is_current).then_some("stale"))}>
            <figure>
                <h3>
                    {"Persistence diagram"}
                    <span class="status">
                        if *with_before { {"○ before, ● now, "} }
                        <i class="alive" />{" alive at t"}
                    </span>
                </h3>
                <div class="frame" ref={node}>
                    <div class={classes!("picture", hover.map(|_| "pointing"))} role="img" {onclick} {onpointermove} {onpointerleave}
                        aria-label={format!("The persistence diagram: {}", counted(count, "point"))}>
                        {drawn.map(|drawn| drawn.picture.clone())}
                    </div>
                    {drawn.map(|drawn| drawn.quadrant(props.t))}
                    <div class="marks">{for lone.iter().filter_map(mark)}</div>
                    {tip()}
                </div>
            </figure>
            <div class="points">
                {props.children.clone()}
                <h3>{if picked.is_none() { "What made a point?" } else { "All points" }}</h3>
                if let Some(diagrams) = diagrams {
                    <PointList diagrams={diagrams.clone()} picked={*picked} plotted={Vec::from_iter(lone.iter().map(|(point, _)| *point))} send={send.clone()} />
                }
            </div>
        </div>
    }
}
