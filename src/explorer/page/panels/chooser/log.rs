//! Every step so far, newest first, beside the queue and the round's family.

use yew::prelude::*;

use crate::Kind;
use crate::explorer::page::widgets::{Dispatch, term, text_button, use_virtual_table};
use crate::explorer::protocol::{Goal, LogRow, Outcome, Scene, Snapshot};
use crate::explorer::state::{Shared, WorkAction};
use crate::explorer::words;
use crate::words::grouped;

/// How many candidates of the queue, of a family, and of those queued again are listed.
const MAX_LISTED: usize = 40;

#[derive(PartialEq, Properties)]
pub(crate) struct LogProps {
    pub scene: Shared<Scene>,
    pub snapshot: Shared<Snapshot>,
    /// The rows of the latest reply, which may lag behind the scroll position.
    pub rows: Option<Shared<Vec<LogRow>>>,
    pub in_rounds: bool,
    pub send: Dispatch,
}

impl LogProps {
    fn candidate(&self, index: u32) -> Html {
        let generator = self.scene.candidate(index);
        text_button(self.scene.name(generator), self.send.on(WorkAction::Selected(Some(generator))))
    }

    /// The first of `total` candidates as buttons, and how many more there are.
    fn candidates(&self, first: &[u32], total: usize) -> Html {
        let listed = &first[..first.len().min(MAX_LISTED)];
        html! {
            <span class="chips">
                for &index in listed { {self.candidate(index)} }
                if total > listed.len() { <span>{format!("+{}", grouped((total - listed.len()) as u64))}</span> }
            </span>
        }
    }
}

fn outcome_text(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Kept => "kept",
        Outcome::Undecided => "undecided",
        Outcome::Qualified => "coloured",
        Outcome::Deleted => "deleted",
        Outcome::DeletedByHand => "by hand",
    }
}

#[component]
pub(crate) fn Log(props @ LogProps { scene, snapshot, in_rounds, send, .. }: &LogProps) -> Html {
    let rows = use_virtual_table(snapshot.step as usize);
    let newest = snapshot.step - rows.shown.start as u32;
    let oldest = snapshot.step + 1 - rows.shown.end as u32;
    use_effect_with([oldest, newest], {
        let send = send.clone();
        move |&steps| send.emit(WorkAction::LogScrolled(steps))
    });
    let follow = |goal| send.on(WorkAction::FollowRequested(goal));
    let known = props.rows.iter().flat_map(|rows| rows.iter().rev()).filter(|row| row.step <= snapshot.step);
    let body = known.map(|row| {
        html! {
            <tr class={classes!((row.step == snapshot.step).then_some("current"))}>
                <td>{text_button(grouped(row.step.into()), follow(Goal::Step(row.step)))}</td>
                <td>{props.candidate(row.candidate)}</td>
                <td>{outcome_text(row.outcome)}</td>
                <td>{row.cost.map_or("…".into(), words::cost)}</td>
                if *in_rounds { <td>{(row.round > 0).then_some(row.round)}</td> }
                <td class="more">{(row.round > 0).then(|| grouped(row.requeued.into()))}</td>
            </tr>
        }
    });
    let head = html! {
        <>
            <th class="count">{"Step"}</th><th>{if scene.kind == Kind::Flag { "Edge" } else { "Vertex" }}</th>
            <th class="word">{"Result"}</th><th class="word">{"Cost"}</th>
            if *in_rounds { <th class="count">{"Round"}</th> }
            <th class="word more" data-tip="How many candidates this deletion put back in the queue">{"Queued"}</th>
        </>
    };
    let jump = |label: &'static str, goal| {
        html! { <button type="button" aria-disabled={snapshot.is_done().to_string()} onclick={follow(goal)}>{label}</button> }
    };
    html! {
        <>
            <div class="bar">
                {jump("Next deletion", Goal::DeletionAfter(snapshot.step))}
                if *in_rounds { {jump("Next round", Goal::RoundAfter(snapshot.step))} }
                if snapshot.step == 0 { <span class="status">{"Nothing has been tested yet."}</span> }
            </div>
            <div class="split" data-testid="log">
                {rows.table("Steps, newest first", head, body.collect())}
                <div class="side" tabindex="0" role="group" aria-label="Queue and family">
                    if let Some(last) = snapshot.last.filter(|_| !snapshot.requeued.is_empty()) {
                        <p data-testid="news">
                            {props.candidate(last.candidate)}{" was deleted, which queues again "}
                            {props.candidates(&snapshot.requeued, snapshot.requeued.len())}
                        </p>
                    }
                    if *in_rounds && !snapshot.family.is_empty() {
                        <h3><span>{term("Independent family")}{format!(" of round {}", snapshot.round)}</span></h3>
                        <p data-testid="family">{props.candidates(&snapshot.family, snapshot.family.len())}</p>
                    }
                    <h3>{term("Queue")}</h3>
                    <p data-testid="queue">if snapshot.queue.is_empty() { {"Empty."} } else { {props.candidates(&snapshot.queue, snapshot.queued as usize)} }</p>
                </div>
            </div>
        </>
    }
}
