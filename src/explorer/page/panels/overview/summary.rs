//! What trimming is for, what it has done so far, and what to do next.

use yew::prelude::*;

use crate::explorer::address::Panel;
use crate::explorer::page::widgets::{Dispatch, Icon, icon, text_button, unfolder};
use crate::explorer::protocol::{Diagrams, Scene, Settings, Snapshot};
use crate::explorer::state::{Shared, WorkAction};
use crate::explorer::words::{field_name, short, short_bound};
use crate::words::{counted, grouped};
use crate::{Generator, Method};

#[derive(PartialEq, Properties)]
pub(crate) struct SummaryProps {
    pub scene: Shared<Scene>,
    pub snapshot: Shared<Snapshot>,
    pub settings: Settings,
    pub diagrams: Option<Shared<Diagrams>>,
    /// The selection, which is kept while the overview shows the distances or the bound.
    pub selection: Option<Generator>,
    pub panel: Option<Panel>,
    /// Whether a lesson is open. It then gives the introduction and the next step in place of this summary.
    pub in_lesson: bool,
    pub can_compare: bool,
    pub send: Dispatch,
    /// What goes after the sentence on the diagram.
    pub children: Html,
}

#[component]
pub(crate) fn Summary(props: &SummaryProps) -> Html {
    let SummaryProps { scene, snapshot, settings, panel, send, .. } = props;
    let count = scene.candidate_values().len();
    let noun = scene.candidate_noun();
    let left = count - snapshot.deleted as usize;
    let title = match snapshot.step {
        0 => format!("Which of these {} does the diagram need?", counted(count, noun)),
        _ => format!("{} before, {} now", counted(count, noun), grouped(left as u64)),
    };
    let result = if settings.limit().0 > 0.0 { "a diagram close to it" } else { "the same diagram" };
    let unfold = |label, wanted: Panel| {
        let is_open = *panel == Some(wanted);
        unfolder(label, is_open, send.on(WorkAction::PanelChanged((!is_open).then_some(wanted))))
    };
    let question = if snapshot.is_done() { "stayed or went" } else { "can go, or not" };
    html! {
        <>
            <div class="heading">
                <h2>{title}</h2>
                if let Some(selection) = props.selection {
                    <button type="button" onclick={send.on(WorkAction::PanelChanged(None))}>
                        {"Verdict on "}<i>{scene.name(selection)}</i>{icon(Icon::Forward)}
                    </button>
                }
            </div>
            if snapshot.step > 0 || matches!(panel, Some(Panel::Diagrams | Panel::Bound)) {
                <p class="lead">
                    {outcome(props)}{" "}{unfold("Distances", Panel::Diagrams)}
                    if snapshot.bound > 0.0 || *panel == Some(Panel::Bound) { {" "}{unfold("Why this bound?", Panel::Bound)} }
                </p>
            } else if !props.in_lesson {
                <p class="lead">{format!("Trimming deletes each {noun} that the persistence diagram can do without, so that {result} is quicker to compute.")}</p>
            }
            {props.children.clone()}
            if !props.in_lesson {
                <p class="next">
                    <span class="aside">{format!("Click any {noun} to ask why it {question}. ")}</span>
                    if left > 0 { {text_button("Pick one for me", send.on(WorkAction::SurvivorRequested))} }
                    if snapshot.is_done() && props.can_compare {
                        <button type="button" class="text" onclick={send.on(WorkAction::VersusChanged(Some(*settings)))}
                            data-tip="Keep this run, to see what another order, method or error would keep.">{"Compare"}</button>
                    }
                    if let Some(budget) = suggested_budget(props).filter(|_| props.can_compare) {
                        <button type="button" class="text" onclick={send.on(WorkAction::BudgetTried(budget))}
                            data-tip="Run again with this error budget: the diagram may move by that much in all.">
                            {format!("Accept an error of {}", short(budget))}
                        </button>
                    }
                </p>
            }
        </>
    }
}

/// What the run has done to the diagram, and what it promises. A distance is called measured only if
/// both diagrams were computed without trimming first.
fn outcome(SummaryProps { snapshot, settings, diagrams, .. }: &SummaryProps) -> String {
    if snapshot.deleted == 0 {
        return "Nothing has been deleted.".into();
    }
    let moved = match diagrams.as_ref().and_then(|diagrams| Some((diagrams.largest_distance()?, diagrams.measured))) {
        Some((0.0, _)) => "No point of the diagram has moved in this run. ".to_owned(),
        Some((distance, true)) => format!("The diagram has moved by a measured distance of {}. ", short(distance)),
        Some((distance, false)) => format!("The diagram has moved by a distance of {}. ", short(distance)),
        None => String::new(),
    };
    let scope = format!("up to degree {}, over {}", settings.dim, field_name(settings.field));
    match snapshot.bound {
        f64::INFINITY => format!("{moved}The guarantee is gone."),
        0.0 if moved.is_empty() => format!("The diagram is guaranteed to be unchanged {scope}."),
        0.0 => format!("{moved}That is guaranteed {scope}."),
        bound => format!("{moved}The guaranteed bound is {}, {scope}.", short_bound(bound)),
    }
}

/// The budget to suggest after an exact run: a tenth of the longest finite bar, rounded to one digit.
fn suggested_budget(SummaryProps { snapshot, settings, diagrams, .. }: &SummaryProps) -> Option<f64> {
    if !snapshot.is_done() || settings.limit().0 > 0.0 || settings.method != Method::Homology {
        return None;
    }
    let bars = diagrams.as_ref()?.bars(1)?;
    let longest = bars.iter().map(|bar| bar.length()).filter(|length| length.is_finite()).reduce(f64::max)?;
    format!("{:.0e}", longest / 10.0).parse().ok().filter(|&budget| budget > 0.0)
}
