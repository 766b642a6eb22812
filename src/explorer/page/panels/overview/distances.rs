//! The distance between the diagrams before and now in each degree, beside the certified bound; and the degree
//! above, for which there is no bound.

use yew::prelude::*;

use super::points::degree_mark;
use crate::explorer::page::widgets::{Dispatch, task_status, term, text_button, unfolder, use_palette};
use crate::explorer::protocol::Diagrams;
use crate::explorer::state::{Shared, TaskStatus, WorkAction};
use crate::explorer::words::{short, short_bound, subscript};
use crate::words::{counted, grouped};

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
                <div class="total"><dt>{"certified "}{term("bound")}</dt><dd>{short_bound(*bound)}</dd></div>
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

#[derive(PartialEq, Properties)]
pub(crate) struct AboveProps {
    /// The first degree that the run does not protect, p + 1.
    pub degree: u32,
    pub is_open: bool,
    pub diagrams: Option<Shared<Diagrams>>,
    pub status: TaskStatus,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Above(AboveProps { degree, is_open, diagrams, status, send }: &AboveProps) -> Html {
    let palette = use_palette();
    let name = format!("H{}", subscript(*degree as i32));
    let sentence = diagrams.as_ref().and_then(|diagrams| {
        let count = |side| Some(diagrams.bars(side)?.iter().filter(|bar| bar.degree == *degree as i32).count());
        let counts = format!("{} before, {} now", counted(count(0)?, "point"), grouped(count(1)? as u64));
        Some(match *diagrams.distances.get(*degree as usize)? {
            0.0 => format!("{counts}. It happens to be unchanged, but no test of this run protects it."),
            distance => format!("{counts}. It has moved by {}, as no test of this run protects it.", short(distance)),
        })
    });
    html! {
        <div class="above">
            {unfolder(format!("What about degree {degree}?"), *is_open, send.on(WorkAction::AboveToggled))}
            if *is_open {
                <p data-testid="above">
                    {degree_mark(&palette, *degree as i32, false)}{" "}<b>{name}{" is not promised: "}</b>{sentence}{task_status(status, send)}
                </p>
            }
        </div>
    }
}
