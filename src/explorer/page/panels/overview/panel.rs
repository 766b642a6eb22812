//! What trimming is for, what it has done so far, and the one thing to do next.

use yew::prelude::*;

use super::diagram::Diagram;
use super::reasons::reasons;
use crate::Kind;
use crate::explorer::address::{Origin, Panel};
use crate::explorer::page::panels::terms::term;
use crate::explorer::page::panels::widgets::{button, text_button};
use crate::explorer::page::state::{Action, Dialog, State, Store};
use crate::explorer::protocol::{Goal, Scene};
use crate::explorer::words::short;
use crate::words::{counted, grouped};

pub(crate) fn overview(store: &Store, scene: &Scene) -> Html {
    let (state, count) = (&store.state, scene.candidate_values().len());
    let (snapshot, noun) = (&state.snapshot, scene.candidate_noun());
    let left = count - snapshot.deleted as usize;
    let result = if state.plan.settings.limit().0 > 0.0 { "a diagram close to it" } else { "the same diagram" };
    let pick = || {
        store.on(Action::Selected(
            (0..count)
                .filter(|&it| snapshot.deletion_steps.get(it).is_none_or(|&step| step == 0))
                .nth(left / 2)
                .map(|it| scene.candidate(it as u32)),
        ))
    };
    html! {
        <section class="inspector overview" aria-label="Overview" data-testid="overview">
            if count == 0 {
                {blank_sheet(scene.kind)}
            } else {
                if snapshot.step == 0 {
                    <h2>{format!("Which of these {} does the diagram need?", counted(count, noun))}</h2>
                    <p class="lead">{format!("Trimming deletes each {noun} that the persistence diagram can do without, so that {result} is quicker to compute.")}</p>
                } else {
                    <h2>{format!("{} before, {} now", counted(count, noun), grouped(left as u64))}</h2>
                    <p class="lead">{outcome(store)}</p>
                }
                <div class="offers">
                    if !snapshot.is_done() {
                        <button type="button" class="primary" onclick={store.on(Action::SeekRequested(Goal::End))}>{"Trim all that can go"}</button>
                    } else if let Some(budget) = suggested_budget(state) {
                        <button type="button" onclick={store.on(Action::BudgetTried(budget))}
                            data-tip="Run again with this error budget: the diagram may move by that much in all.">
                            {format!("Accept an error of {}", short(budget))}
                        </button>
                    }
                    <span class="aside">{format!("Click any {noun} to ask why it {}. ", if snapshot.is_done() { "stayed or went" } else { "can go, or not" })}</span>
                    if left > 0 { {text_button("Pick one for me", pick())} }
                    if !state.embed && state.lesson.is_none() && snapshot.step == 0 { <span class="last">{button("Take the course", store.on(Action::DialogChanged(Some(Dialog::Lessons))))}</span> }
                </div>
                if snapshot.is_done() { {reasons(store)} }
                <Diagram ..store.clone() />
            }
            {notes(state, scene)}
        </section>
    }
}

fn blank_sheet(kind: Kind) -> Html {
    let rule = match kind {
        Kind::Flag => {
            "In a flag filtration each edge has a value, and a triangle or larger clique enters with its last edge."
        }
        Kind::LowerStar => {
            "In a lower-star filtration each vertex has a value, and a simplex enters with its last vertex."
        }
    };
    html! {
        <div class="welcome">
            <h2>{"Draw a filtration"}</h2>
            <p>{rule}</p>
            <p>{"Choose Edit, add vertices by clicking on the paper and join them in pairs; or type the labels of a whole simplex."}</p>
        </div>
    }
}

/// What the run has done to the diagram. Only a distance from the plain path is called measured.
fn outcome(store: &Store) -> Html {
    let (state, bound) = (&store.state, store.state.snapshot.bound);
    let diagrams = state.current_diagrams();
    let moved = match diagrams.and_then(|it| Some((it.largest_distance()?, it.measured))) {
        _ if state.snapshot.deleted == 0 => "Nothing has been deleted.".to_owned(),
        Some((0.0, _)) => "No point of the diagram has moved.".to_owned(),
        Some((distance, true)) => format!("The diagram has moved by a measured distance of {}.", short(distance)),
        Some((distance, false)) => format!("The diagram has moved by a distance of {}.", short(distance)),
        None => String::new(),
    };
    html! {
        <>
            {moved}
            if bound > 0.0 {
                {" The "}{term("bound")}{format!(" is {}. ", short(bound))}
                if state.panel != Some(Panel::Bound) { {text_button("Why?", store.on(Action::PanelChanged(Some(Panel::Bound))))} }
            }
        </>
    }
}

/// For a run that has accepted no error: a round tenth of the longest bar that dies.
fn suggested_budget(state: &State) -> Option<f64> {
    let options = state.plan.settings.options();
    let bars = state
        .current_diagrams()
        .filter(|_| options.tolerance() == 0.0 && options.method == crate::Method::Homology)?
        .bars(1)?;
    let longest = bars.iter().map(|bar| bar.length()).filter(|length| length.is_finite()).reduce(f64::max)?;
    format!("{:.0e}", longest / 10.0).parse().ok().filter(|&budget| budget > 0.0)
}

/// The gallery's note on an example, or what was assumed in reading a file.
fn notes(state: &State, scene: &Scene) -> Html {
    let Some(document) = state.document.as_ref().filter(|_| state.lesson.is_none()) else { return html! {} };
    let words = scene.notices.iter().flat_map(|it| it.split(' '));
    html! {
        <>
            if let Some(entry) = state.catalogue.entry(&document.origin) { <p class="aside notes">{&entry.note}{" "}{entry.credit.clone()}</p> }
            if !scene.notices.is_empty() && !matches!(document.origin, Origin::Example(_)) {
                <p class="aside notes">{for words.map(|word| html! { <><span class="word">{word}</span>{" "}</> })}</p>
            }
        </>
    }
}
