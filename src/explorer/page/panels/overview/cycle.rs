//! What made the chosen point of the diagram.

use yew::prelude::*;

use crate::Generator;
use crate::explorer::page::widgets::{Dispatch, Icon, icon_button};
use crate::explorer::protocol::{CycleReply, PointId, Scene};
use crate::explorer::state::{Shared, WorkAction};
use crate::explorer::words::{self, diagram_bar, noun};

#[derive(PartialEq, Properties)]
pub(crate) struct CycleProps {
    pub scene: Shared<Scene>,
    pub point: PointId,
    pub reply: Shared<CycleReply>,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Cycle(CycleProps { scene, point, reply, send }: &CycleProps) -> Html {
    let Some(cycle) = &reply.cycle else { return html! {} };
    let offer = |event: &str, generator: Generator| {
        html! {
            <button type="button" onclick={send.on(WorkAction::Selected(Some(generator)))}>
                {format!("{event} {} ", noun(generator))}<i>{scene.name(generator)}</i>
            </button>
        }
    };
    let key = match (cycle.bar.degree, cycle.closes.is_empty()) {
        (0, true) => "In the picture it is the filled vertex.",
        (0, false) => "In the picture it is the filled vertex, and the joining edge is dashed.",
        (_, true) => "In the picture, what completes it is thick.",
        (_, false) => "In the picture, what completes it is thick, and what fills it is dashed.",
    };
    html! {
        <div class="bar-witness" data-testid="bar-witness" aria-live="polite">
            <h3>
                <span>{diagram_bar(cycle.bar)}{(point.side == 0).then_some(", before trimming")}</span>
                {icon_button(Icon::Close, "Leave this point", send.on(WorkAction::PointPicked(None)))}
            </h3>
            <p>{words::cycle(scene, cycle)}{" "}<span class="aside">{key}</span></p>
            <div class="offers">{offer("Birth", cycle.born_with)}{cycle.dies_with.map(|generator| offer("Death", generator))}</div>
        </div>
    }
}
