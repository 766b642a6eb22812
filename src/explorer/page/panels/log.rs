//! Every step so far, newest first, beside the queue and the round's family.

use yew::prelude::*;

use super::measure::use_rows;
use super::terms::term;
use super::transport::chips;
use super::widgets::text_button;
use crate::Kind;
use crate::explorer::page::state::{Action, Store};
use crate::explorer::protocol::wording::short;
use crate::explorer::protocol::{Goal, Outcome};
use crate::trim::Schedule;
use crate::words::grouped;

/// So many candidates of the queue, and of a family, are named.
const NAMED: usize = 40;

pub(super) fn outcome_text(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Kept => "kept",
        Outcome::Undecided => "undecided",
        Outcome::Qualified => "coloured",
        Outcome::Deleted => "deleted",
        Outcome::DeletedByHand => "deleted by hand",
    }
}

#[component]
pub(super) fn Log(store: &Store) -> Html {
    let (state, frame) = (&store.state, &store.state.frame);
    let rows = use_rows(frame.step as usize);
    let (newest, oldest) = (frame.step - rows.shown.start as u32, frame.step + 1 - rows.shown.end as u32);
    let send = store.send.clone();
    use_effect_with([oldest, newest], move |&steps| send.emit(Action::LogWindow(steps)));
    let Some(scene) = state.scene() else { return html! {} };
    let in_rounds = state.plan.settings.schedule != Schedule::Sequential;
    let known = state.log.iter().flat_map(|log| log.value.iter().rev()).filter(|row| row.step <= frame.step);
    let body = known.map(|row| {
        html! {
            <tr class={classes!((row.step == frame.step).then_some("current"))}>
                <td>{text_button(grouped(row.step.into()), store.on(Action::Follow(Goal::Step(row.step))))}</td>
                <td>{chips(store, scene, &[row.candidate], 1, 1)}</td>
                <td>{if row.outcome == Outcome::DeletedByHand { "by hand" } else { outcome_text(row.outcome) }}</td>
                <td>{row.cost.map(short)}</td>
                if in_rounds { <td>{(row.round > 0).then_some(row.round)}</td> }
                <td>{row.cost.map(|_| grouped(row.requeued.into()))}</td>
            </tr>
        }
    });
    let head = html! {
        <>
            <th class="count">{"Step"}</th><th>{if scene.kind == Kind::Flag { "Edge" } else { "Vertex" }}</th>
            <th class="word">{"Result"}</th><th class="word">{"Cost"}</th>
            if in_rounds { <th class="count">{"Round"}</th> }
            <th class="word" data-tip="How many candidates this deletion put back in the queue">{"Queued"}</th>
        </>
    };
    html! {
        <>
            <h3>{"Log"}if frame.step == 0 { <span class="status">{"Nothing has been tested yet. Press Step."}</span> }</h3>
            <div class="split" data-testid="log">
                {rows.table("Steps, newest first", head, body.collect())}
                <div class="side" tabindex="0" role="group" aria-label="Queue and family">
                    if in_rounds && !frame.family.is_empty() {
                        <h4>{term("Independent family")}{format!(" of round {}", frame.round)}</h4>
                        <p data-testid="family">{chips(store, scene, &frame.family, NAMED, frame.family.len())}</p>
                    }
                    <h4>{term("Queue")}</h4>
                    <p data-testid="queue">if frame.queue.is_empty() { {"Empty."} } else { {chips(store, scene, &frame.queue, NAMED, frame.queued as usize)} }</p>
                </div>
            </div>
        </>
    }
}
