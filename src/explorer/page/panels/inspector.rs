//! The right half: all about the selection.

use yew::prelude::*;

use super::barcode::BarcodePanel;
use super::history::history;
use super::link::LinkPanel;
use super::slack::slack_facts;
use super::terms::term;
use super::widgets::button;
use crate::Kind;
use crate::explorer::page::state::{Action, Dialog, Store};
use crate::explorer::protocol::address::Origin;
use crate::explorer::protocol::wording::noun;
use crate::explorer::protocol::{Goal, Status};
use crate::number::Exact;
use crate::words::counted;

pub(super) fn inspector(store: &Store) -> Html {
    let state = &store.state;
    let (Some(scene), Some(report)) = (state.scene(), &state.report) else {
        return html! { <section class="inspector" aria-label="Inspector">{welcome(store)}</section> };
    };
    let status = match report.status {
        Status::Untested => "untested",
        Status::Requeued | Status::Kept => "kept",
        Status::Deleted => "deleted",
    };
    let (kind, verdict) = (noun(report.generator), &report.verdict);
    let is_stale = state.seeking.is_some_and(|seeking| seeking.slow || state.selection != Some(report.generator));
    html! {
        <section class={classes!("inspector", is_stale.then_some("stale"))} aria-label="Inspector">
            <div class="heading">
                <h2>
                    {format!("{}{} ", kind[..1].to_ascii_uppercase(), &kind[1..])}<i>{scene.name(report.generator)}</i>
                    <small>{" enters at "}{term("x")}{" = "}{report.digits.show(report.value)}</small>
                </h2>
                if state.deletable().is_some() {
                    <button type="button" onclick={store.on(Action::DeletedByHand)}
                        data-tip="Delete it now, whatever it costs. The cost joins the bound.">{"Delete by hand"}</button>
                }
                <p class="cost" data-testid="cost" data-value={report.cost.map_or("undecided".into(), |cost| Exact(cost).to_string())}>
                    {term("ρ")}{" = "}{report.shown_cost.map_or("?".into(), |cost| report.digits.show(cost))}
                </p>
            </div>
            <p class={classes!("verdict", verdict.passes.then_some("passes"))} data-testid="verdict" data-status={status}
                aria-live={if state.playing { "off" } else { "polite" }}>
                <b>{&verdict.headline}</b>{" "}{with_whole_formulas(&verdict.text)}
            </p>
            <div class="figures">
                <LinkPanel ..store.clone() />
                <BarcodePanel ..store.clone() />
                {history(store)}
                {slack_facts(store)}
            </div>
        </section>
    }
}

/// A sentence whose lines never break inside something like `ρ = 0.5 > ε`.
fn with_whole_formulas(sentence: &str) -> Html {
    let is_relation = |word: &str| ["= ", "> ", "≤ "].contains(&word);
    let words: Vec<&str> = sentence.split_inclusive(' ').collect();
    let runs = words.chunk_by(|before, after| is_relation(before) || is_relation(after));
    runs.map(|run| match run {
        [word] => Html::from(*word),
        _ => {
            let text = run.concat();
            let (formula, space) = text.split_at(text.trim_end().len());
            html! { <><span class="formula">{formula}</span>{space}</> }
        }
    })
    .collect()
}

/// What there is to do while nothing is selected.
fn welcome(store: &Store) -> Html {
    let state = &store.state;
    let Some(scene) = state.scene().filter(|_| state.selection.is_none()) else {
        return html! { <div class="welcome late"><p>{if state.is_busy() { "Working…" } else { "Open a file, or choose an example." }}</p></div> };
    };
    let (count, candidate) = (scene.candidate_values().len(), if scene.kind == Kind::Flag { "edge" } else { "vertex" });
    let how = match scene.kind {
        Kind::Flag => {
            "In a flag filtration each edge has a value, and a triangle or larger clique enters with its last edge."
        }
        Kind::LowerStar => {
            "In a lower-star filtration each vertex has a value, and a simplex enters with its last vertex."
        }
    };
    let snapshot = &state.snapshot;
    html! {
        <div class="welcome">
            if count == 0 {
                <h2>{"Draw a filtration"}</h2>
                <p>{how}</p>
                <p>{"Choose Edit, add vertices by clicking on the paper and join them in pairs; or type the labels of a whole simplex."}</p>
            } else {
                <h2>{format!("Click any {candidate} to ask whether it can go")}</h2>
                if snapshot.step > 0 {
                    <p><b>{format!("Trimming has deleted {}, and {} left.", counted(snapshot.deleted, candidate), match count - snapshot.deleted as usize { 1 => "1 is".into(), left => format!("{} are", crate::words::grouped(left as u64)) })}</b></p>
                }
                <p>{how}{format!(" Trimming deletes {} at a time. Whether it may is decided by its link alone, which will appear here.", counted(1, candidate).replace('1', "one"))}</p>
                <div class="offers">
                    {button("Pick one for me", store.on(Action::Selected(Some(scene.candidate(count as u32 / 2)))))}
                    if !snapshot.is_done() { {button("Trim all that can go", store.on(Action::SeekRequested(Goal::End)))} }
                    if !state.embed { {button("Take a lesson", store.on(Action::DialogChanged(Some(Dialog::Lessons))))} }
                </div>
            }
            if let Some(entry) = state.document.as_ref().and_then(|document| state.catalogue.entry(&document.origin)) {
                <p class="aside">{&entry.note}{" "}{entry.credit.clone()}</p>
            }
            if !scene.notices.is_empty() && !state.document.as_ref().is_some_and(|document| matches!(document.origin, Origin::Example(_))) {
                <p class="aside">{for scene.notices.iter().flat_map(|it| it.split(' ')).map(|word| html! { <><span class="word">{word}</span>{" "}</> })}</p>
            }
        </div>
    }
}
