//! Every step so far, newest first, beside the queue and the round's family.

use yew::prelude::*;

use super::candidates::{candidate_buttons, outcome_text};
use super::terms::term;
use super::virtual_table::use_virtual_table;
use super::widgets::text_button;
use crate::explorer::page::state::{Action, Store};
use crate::explorer::protocol::{Goal, Outcome};
use crate::explorer::words::short;
use crate::words::grouped;
use crate::{Kind, Schedule};

/// How many candidates of the queue, and of a family, are listed.
const MAX_LISTED: usize = 40;

#[component]
pub(super) fn Log(store: &Store) -> Html {
    let (state, snapshot) = (&store.state, &store.state.snapshot);
    let rows = use_virtual_table(snapshot.step as usize);
    let (newest, oldest) = (snapshot.step - rows.shown.start as u32, snapshot.step + 1 - rows.shown.end as u32);
    let send = store.send.clone();
    use_effect_with([oldest, newest], move |&steps| send.emit(Action::LogScrolled(steps)));
    let Some(scene) = state.scene() else { return html! {} };
    let in_rounds = state.plan.settings.schedule != Schedule::Sequential;
    let known = state.log.iter().flat_map(|log| log.value.iter().rev()).filter(|row| row.step <= snapshot.step);
    let body = known.map(|row| {
        html! {
            <tr class={classes!((row.step == snapshot.step).then_some("current"))}>
                <td>{text_button(grouped(row.step.into()), store.on(Action::FollowRequested(Goal::Step(row.step))))}</td>
                <td>{candidate_buttons(store, scene, &[row.candidate], 1, 1)}</td>
                <td>{if row.outcome == Outcome::DeletedByHand { "by hand" } else { outcome_text(row.outcome) }}</td>
                <td>{row.cost.map_or("…".into(), |cost| if cost.is_nan() { "?".into() } else { short(cost) })}</td>
                if in_rounds { <td>{(row.round > 0).then_some(row.round)}</td> }
                <td>{(row.round > 0).then(|| grouped(row.requeued.into()))}</td>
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
            <h3>{"Log"}if snapshot.step == 0 { <span class="status">{"Nothing has been tested yet. Press Step."}</span> }</h3>
            <div class="split" data-testid="log">
                {rows.table("Steps, newest first", head, body.collect())}
                <div class="side" tabindex="0" role="group" aria-label="Queue and family">
                    if in_rounds && !snapshot.family.is_empty() {
                        <h4>{term("Independent family")}{format!(" of round {}", snapshot.round)}</h4>
                        <p data-testid="family">{candidate_buttons(store, scene, &snapshot.family, MAX_LISTED, snapshot.family.len())}</p>
                    }
                    <h4>{term("Queue")}</h4>
                    <p data-testid="queue">if snapshot.queue.is_empty() { {"Empty."} } else { {candidate_buttons(store, scene, &snapshot.queue, MAX_LISTED, snapshot.queued as usize)} }</p>
                </div>
            </div>
        </>
    }
}
