//! The regularity diagrams of the whole filtration, and their summaries.

use yew::prelude::*;

use crate::Generator;
use crate::explorer::page::panels::tau::tau_control;
use crate::explorer::page::plot::regularity::SlackPlot;
use crate::explorer::page::widgets::{Dispatch, fact, picture, pointer, task_status, term, use_palette, use_size};
use crate::explorer::protocol::{CostTable, Scene};
use crate::explorer::state::{Shared, TaskStatus, WorkAction};
use crate::explorer::words::{short, slack_summaries};

#[derive(PartialEq, Properties)]
struct PlotProps {
    plot: SlackPlot,
    scene: Shared<Scene>,
    cost_table: Option<Shared<CostTable>>,
    selected: Option<u32>,
    send: Dispatch,
}

#[component]
fn Plot(PlotProps { plot, scene, cost_table, selected, send }: &PlotProps) -> Html {
    let (node, size) = use_size();
    let palette = use_palette();
    let memo = use_memo((cost_table.clone(), *selected, size, palette), |(table, selected, size, palette)| {
        let mut plotted = plot.plot(table.as_ref()?, *selected, (*size)?, *palette);
        Some((picture(std::mem::take(&mut plotted.svg)), plotted))
    });
    let onclick = send.filter_map({
        let node = node.clone();
        let memo = memo.clone();
        let scene = scene.clone();
        let selected = *selected;
        move |event: MouseEvent| {
            let (_, plotted) = memo.as_ref().as_ref()?;
            let (candidate, _) = plotted.near(pointer(&node, &event), |id| Some(id) == selected)?;
            Some(WorkAction::Selected(Some(scene.candidate(candidate))))
        }
    });
    let drawn = memo.as_ref().as_ref();
    html! {
        <figure data-testid={if *plot == SlackPlot::Slacks { "rsd" } else { "rpd" }}>
            <h3>{term(plot.name())}</h3>
            <div class="frame" ref={node}>
                <div class="picture pointing" role="img" aria-label={plot.name()} {onclick}>{drawn.map(|(picture, _)| picture.clone())}</div>
                if drawn.is_some_and(|(_, plotted)| plotted.marks.is_empty()) { <p class="status empty">{"No candidate has slack."}</p> }
            </div>
        </figure>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct RegularityProps {
    pub scene: Shared<Scene>,
    pub cost_table: Option<Shared<CostTable>>,
    /// Whether the table is that of the step that is shown.
    pub is_current: bool,
    pub status: TaskStatus,
    pub selection: Option<Generator>,
    pub tau: f64,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Regularity(props @ RegularityProps { scene, cost_table, send, .. }: &RegularityProps) -> Html {
    let selected = props.selection.and_then(|selection| Some(scene.candidate_index(selection)? as u32));
    let span = scene.last_time() - scene.times.first().unwrap_or(&0.0);
    let summaries = cost_table.as_deref().map(slack_summaries).unwrap_or_default();
    html! {
        <div class={classes!("regularity", (!props.is_current).then_some("stale"))} data-testid="regularity">
            <div class="plots">
                for plot in [SlackPlot::Slacks, SlackPlot::Windows] {
                    <Plot {plot} scene={scene.clone()} cost_table={cost_table.clone()} {selected} send={send.clone()} />
                }
            </div>
            <div class="bar">{tau_control(props.tau, span, send)}{term("Summaries")}{task_status(&props.status, send)}</div>
            <dl class="facts values">
                for (name, value) in summaries { {fact(name.into(), value)} }
                if let Some(distance) = cost_table.as_ref().and_then(|table| table.distance) {
                    {fact("Distance from the slack diagram at the start".into(), short(distance))}
                }
            </dl>
        </div>
    }
}
