//! The selection's name, value and cost.

use yew::prelude::*;

use crate::explorer::page::widgets::{Dispatch, Icon, icon, term};
use crate::explorer::state::{Inspected, WorkAction};
use crate::explorer::words::short;
use crate::number::Exact;
use crate::words::grouped;

#[derive(PartialEq, Properties)]
pub(crate) struct HeadingProps {
    pub inspected: Inspected,
    /// Another value that is being tried for the selection.
    pub trial: Option<f64>,
    pub shows_cost: bool,
    /// The selection's place in the group that is picked out, and the size of that group.
    pub place: Option<[usize; 2]>,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Heading(HeadingProps { inspected, trial, shows_cost, place, send }: &HeadingProps) -> Html {
    let Inspected { scene, report, .. } = inspected;
    let mut entry = format!(" enters at {}", report.digits.show(report.value));
    if scene.is_negated && scene.candidate_index(report.generator).is_some() {
        entry += &format!(", strength {}", report.digits.show(-report.value));
    }
    if let Some(trial) = trial {
        entry += &format!(", trying {}", short(*trial));
    }
    let exact_cost = report.cost.map_or("undecided".into(), |cost| Exact(cost).to_string());
    html! {
        <div class="heading">
            <button type="button" aria-label="Overview" onclick={send.on(WorkAction::Selected(None))}>
                {icon(Icon::Back)}<span class="more">{"Overview"}</span>
            </button>
            <h2>
                {if report.generator.dimension() == 0 { "Vertex " } else { "Edge " }}
                <i>{scene.name(report.generator)}</i><small>{entry}</small>
            </h2>
            if let Some([number, count]) = *place {
                <button type="button" data-testid="next" onclick={send.on(WorkAction::NextInGroupRequested)}>
                    {"Next"}<span class="aside more">{format!("({} of {})", grouped(number as u64), grouped(count as u64))}</span>{icon(Icon::Forward)}
                </button>
            }
            if *shows_cost {
                <p class="cost" data-testid="cost" data-value={exact_cost}>
                    <small>{"cost "}</small>{term("ρ")}{" = "}{report.shown_cost.map_or("?".into(), |cost| report.digits.show(cost))}
                </p>
            }
        </div>
    }
}
