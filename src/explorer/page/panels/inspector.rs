//! The right half: all about the selection.

use yew::prelude::*;

use super::barcode::BarcodePanel;
use super::consequence::{ConsequencePlot, consequence_text};
use super::history::history;
use super::link::LinkPanel;
use super::overview::overview;
use super::slack::slack_facts;
use super::terms::term;
use super::widgets::{Icon, icon, text_button, with_whole_formulas};
use crate::explorer::page::state::{Action, Store};
use crate::explorer::protocol::{DeletionBar, Goal, Status};
use crate::explorer::words::{noun, short};
use crate::number::Exact;
use crate::words::grouped;

/// The way back from any selection.
pub(super) fn overview_button(store: &Store) -> Html {
    html! { <button type="button" class="to-overview" onclick={store.on(Action::Selected(None))}>{icon(Icon::Back)}{"Overview"}</button> }
}

pub(super) fn inspector(store: &Store) -> Html {
    let state = &store.state;
    let (scene, report) = match (state.scene(), &state.report) {
        (Some(scene), Some(report)) => (scene, report),
        (Some(scene), None) if state.shows_overview() => return overview(store, scene),
        _ => {
            let text = if state.is_busy() { "Working…" } else { "Open a file, or choose an example." };
            return html! { <section class="inspector" aria-label="Inspector"><div class="welcome late"><p>{text}</p></div></section> };
        }
    };
    let status = match report.status {
        Status::Untested => "untested",
        Status::Requeued | Status::Kept => "kept",
        Status::Deleted => "deleted",
    };
    let (kind, verdict, is_hidden) = (noun(report.generator), &report.verdict, state.hides_verdict());
    let is_stale = state.seeking.is_some_and(|seeking| seeking.slow || state.selection != Some(report.generator));
    let earlier = |paid: &DeletionBar| {
        html! { <>{" "}{text_button(format!("Go to step {}", grouped(paid.step.into())), store.on(Action::FollowRequested(Goal::Step(paid.step))))}</> }
    };
    html! {
        <section class={classes!("inspector", is_stale.then_some("stale"))} aria-label="Inspector">
            <div class="heading">
                {overview_button(store)}
                <h2>
                    {format!("{}{} ", kind[..1].to_ascii_uppercase(), &kind[1..])}<i>{scene.name(report.generator)}</i>
                    <small>{" enters at "}{report.digits.show(report.value)}{state.moved.map(|moved| format!(", trying {}", short(moved)))}</small>
                </h2>
                if state.deletable().is_some() && !is_hidden {
                    <button type="button" onclick={store.on(Action::DeletedByHand)}
                        data-tip="Delete it now, whatever it costs. The cost joins the bound.">{"Delete by hand"}</button>
                }
                if !is_hidden {
                    <p class="cost" data-testid="cost" data-value={report.cost.map_or("undecided".into(), |cost| Exact(cost).to_string())}>
                        <small>{"cost "}</small>{term("ρ")}{" = "}{report.shown_cost.map_or("?".into(), |cost| report.digits.show(cost))}
                    </p>
                }
            </div>
            <div class="findings">
                if is_hidden {
                    <p class="verdict aside">{"The verdict is left out on this page of the lesson."}</p>
                } else {
                    <div>
                        <p class={classes!("verdict", verdict.passes.then_some("passes"))} data-testid="verdict" data-status={status}
                            aria-live={if state.playing { "off" } else { "polite" }}>
                            <b>{&verdict.headline}</b>{" "}{with_whole_formulas(&verdict.text)}
                            {for report.chain.iter().take(4).map(earlier)}
                        </p>
                        {consequence_text(store)}
                    </div>
                    if report.cost != Some(0.0) { <ConsequencePlot ..store.clone() /> }
                }
            </div>
            <div class={classes!("figures", report.link.vertices.is_empty().then_some("without-link"))}>
                <LinkPanel ..store.clone() />
                <BarcodePanel ..store.clone() />
            </div>
            <div class="folds">
                if state.snapshot.step > 0 { {history(store)} }
                {slack_facts(store)}
            </div>
        </section>
    }
}
