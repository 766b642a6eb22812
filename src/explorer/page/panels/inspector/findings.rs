//! The verdict, and what deleting or moving the selection does to the diagram.

use yew::prelude::*;

use crate::explorer::address::Panel;
use crate::explorer::page::plot::persistence;
use crate::explorer::page::widgets::{
    Dispatch, picture, task_status, text_button, use_palette, use_size, with_whole_formulas,
};
use crate::explorer::protocol::{Diagrams, DrawnConsequence, Settings, Status};
use crate::explorer::state::{Inspected, Shared, TaskStatus, WorkAction};
use crate::explorer::words;
use crate::number::Exact;

#[derive(PartialEq, Properties)]
pub(crate) struct VerdictProps {
    pub inspected: Inspected,
    pub is_playing: bool,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Verdict(VerdictProps { inspected, is_playing, send }: &VerdictProps) -> Html {
    let Inspected { scene, settings, report } = inspected;
    let verdict = words::verdict(scene, settings, report);
    let status = match report.status {
        Status::Untested => "untested",
        Status::Requeued | Status::Kept => "kept",
        Status::Deleted => "deleted",
    };
    html! {
        <p class="verdict" data-testid="verdict" data-status={status} aria-live={if *is_playing { "off" } else { "polite" }}>
            <b>{&verdict.headline}</b>{" "}{with_whole_formulas(&verdict.text)}
            if report.refused_bar.is_some() {
                {" "}{text_button("Show the chain", send.on(WorkAction::PanelChanged(Some(Panel::Bound))))}
            }
        </p>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct EarlierVerdictProps {
    /// The selection at the end of the run that is kept for comparison.
    pub inspected: Inspected,
    pub now: Settings,
}

#[component]
pub(crate) fn EarlierVerdict(EarlierVerdictProps { inspected, now }: &EarlierVerdictProps) -> Html {
    let Inspected { scene, settings, report } = inspected;
    let verdict = words::verdict(scene, settings, report);
    html! {
        <p class="verdict earlier" data-testid="verdict-before">
            <i>{format!("In the first run, {}: ", words::distinction(settings, now))}</i>
            <b>{&verdict.headline}</b>{" "}{with_whole_formulas(&verdict.text)}
        </p>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct ConsequenceProps {
    pub inspected: Inspected,
    pub consequence: Option<Shared<DrawnConsequence>>,
    /// Whether the consequence is from before a drag that is under way.
    pub is_outdated: bool,
    /// Why the consequence is missing, if it is.
    pub status: TaskStatus,
    pub is_deletable: bool,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Consequence(props: &ConsequenceProps) -> Html {
    let ConsequenceProps { inspected: Inspected { settings, report, .. }, send, .. } = props;
    let has_gone = report.status == Status::Deleted && report.reason.is_some();
    html! {
        <>
            if let Some(consequence) = &props.consequence {
                <p class={classes!("consequence", props.is_outdated.then_some("outdated"))} data-testid="consequence"
                    data-distance={Exact(consequence.distance).to_string()}>
                    <b>{if has_gone { "In the diagram: " } else { "If it went: " }}</b>
                    {with_whole_formulas(&words::consequence(settings, report, consequence))}
                </p>
            } else {
                <p class="consequence">{task_status(&props.status, send)}</p>
            }
            if props.is_deletable {
                <button type="button" class="text" onclick={send.on(WorkAction::DeletedByHand)}
                    data-tip="Delete it now, whatever it costs. The cost joins the bound.">{"Delete by hand"}</button>
            }
        </>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct JoinProps {
    pub inspected: Inspected,
}

/// Why the chosen bar matters.
#[component]
pub(crate) fn Join(JoinProps { inspected: Inspected { scene, report, .. } }: &JoinProps) -> Html {
    html! { if let Some(text) = words::join(scene, report) { <p class="join" data-testid="join" role="status">{with_whole_formulas(&text)}</p> } }
}

fn small_diagram(node: NodeRef, plot: Option<&Html>, label: &'static str, key: &str) -> Html {
    html! {
        <figure class="moved-points">
            <div class="frame" ref={node}>
                if let Some(plot) = plot { <div class="picture" role="img" aria-label={label}>{plot.clone()}</div> }
            </div>
            if plot.is_some() { <figcaption>{key}</figcaption> }
        </figure>
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct MovedPointsProps {
    pub consequence: Option<Shared<DrawnConsequence>>,
}

/// The points of the diagram that the deletion changes.
#[component]
pub(crate) fn MovedPoints(MovedPointsProps { consequence }: &MovedPointsProps) -> Html {
    let (node, size) = use_size();
    let palette = use_palette();
    let consequence = consequence.as_ref().filter(|consequence| !consequence.changes.is_empty());
    let plot =
        consequence.zip(size).map(|(consequence, size)| picture(persistence::consequence(consequence, size, palette)));
    small_diagram(node, plot.as_ref(), "The points of the diagram that change", "○ with it → ● without it")
}

#[derive(PartialEq, Properties)]
pub(crate) struct TrialPointsProps {
    pub value: f64,
    pub diagrams: Option<Shared<Diagrams>>,
}

/// The diagram as it is, and with the value that is being tried.
#[component]
pub(crate) fn TrialPoints(TrialPointsProps { value, diagrams }: &TrialPointsProps) -> Html {
    let (node, size) = use_size();
    let palette = use_palette();
    // While the handle is dragged, the last complete answer stays in view with the value that it is about.
    let latest = use_mut_ref(|| None);
    if let Some(diagrams) = diagrams {
        latest.replace(Some((*value, diagrams.clone())));
    }
    let latest = latest.borrow();
    let plot = latest.as_ref().zip(size).map(|((_, diagrams), size)| {
        let plotted = persistence::overlay(diagrams, None, true, None, size, palette);
        picture(plotted.svg)
    });
    let plotted_value = latest.as_ref().map_or(*value, |(value, _)| *value);
    let key = format!("○ as it is → ● at {}", words::short(plotted_value));
    small_diagram(node, plot.as_ref(), "The diagram as it is, and with the value that is tried", &key)
}
