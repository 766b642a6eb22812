//! The distance between the diagrams before and now in each degree, beside the certified bound.

use yew::prelude::*;

use super::points::degree_mark;
use crate::explorer::page::widgets::{Dispatch, term, text_button, use_palette};
use crate::explorer::protocol::Diagrams;
use crate::explorer::state::{Shared, WorkAction};
use crate::explorer::words::{short, subscript};

#[derive(PartialEq, Properties)]
pub(crate) struct DistancesProps {
    pub diagrams: Option<Shared<Diagrams>>,
    pub dim: u32,
    pub bound: f64,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Distances(DistancesProps { diagrams, dim, bound, send }: &DistancesProps) -> Html {
    let palette = use_palette();
    let distance = |degree: u32| diagrams.as_ref()?.distances.get(degree as usize).copied();
    html! {
        <div class="distances" data-testid="diagrams">
            <h3>{term("Bottleneck distance")}</h3>
            <dl class="values">
                for degree in 0..=*dim {
                    <div>
                        <dt>{degree_mark(&palette, degree as i32, false)}{" H"}{subscript(degree as i32)}</dt>
                        <dd data-testid="distance">{distance(degree).map_or("…".into(), short)}</dd>
                    </div>
                }
                <div class="total"><dt>{"certified "}{term("bound")}</dt><dd>{short(*bound)}</dd></div>
            </dl>
            if let Some(diagrams) = diagrams {
                if diagrams.measured {
                    <p class="aside">{"Measured: each diagram was computed directly from its complex."}</p>
                } else {
                    <p class="aside">
                        {"To save time, each complex was trimmed exactly first. "}
                        {text_button("Measure without it", send.on(WorkAction::MeasureRequested))}
                    </p>
                }
            }
        </div>
    }
}
