//! The bottom bar: stepping through a run, its options, its counts and its queue.

use gloo::timers::callback::Timeout;
use strum::VariantArray;
use web_sys::Element;
use yew::prelude::*;

use super::candidates::{candidate_buttons, outcome_text};
use super::inspector::overview_button;
use super::options::Options;
use super::terms::term;
use super::widgets::{FilterCallback, Icon, choice, icon, input_value};
use crate::Schedule;
use crate::explorer::address::Panel;
use crate::explorer::page::state::{Action, SPEEDS, Store, Task};
use crate::explorer::protocol::{Goal, Scene, Snapshot};
use crate::explorer::words::short;
use crate::words::grouped;

pub(super) fn run_controls(store: &Store) -> Html {
    let (state, snapshot) = (&store.state, &store.state.snapshot);
    let (at_start, at_end) = (state.step() == 0, snapshot.is_done());
    let control = |id: &'static str, content: Html, label: &'static str, is_off: bool, action: Action| {
        html! {
            <button type="button" data-testid={id} aria-label={label} data-tip={label} aria-disabled={is_off.to_string()} onclick={store.on(action)}>
                {content}
            </button>
        }
    };
    let icon_with_text = |shape, text: &'static str| html! { <>{icon(shape)}{text}</> };
    let speeds = SPEEDS.iter().enumerate().map(|(index, speed)| (index, index.to_string(), speed.label.to_owned()));
    let in_rounds = state.plan.settings.schedule != Schedule::Sequential;
    // Until the run has ended, the steps that are sure to come.
    let last = if snapshot.complete {
        snapshot.computed_steps
    } else {
        snapshot.computed_steps.max(snapshot.step + snapshot.queued)
    };
    let scrub = store
        .send
        .filter_map(|event: InputEvent| Some(Action::FollowRequested(Goal::Step(input_value(&event).parse().ok()?))));
    let tab = |label: &'static str, panel| {
        let is_open = state.panel == Some(panel);
        let onclick = store.send.reform(move |_| {
            // On a phone the panel opens far below.
            let reveal =
                || gloo::utils::document().get_element_by_id("drawer").iter().for_each(Element::scroll_into_view);
            Timeout::new(50, reveal).forget();
            Action::PanelChanged((!is_open).then_some(panel))
        });
        html! { <button type="button" aria-expanded={is_open.to_string()} aria-controls={is_open.then_some("drawer")} {onclick}>{label}</button> }
    };
    html! {
        <section class="run-controls" aria-label="Trimming">
            <div class="bar">
                <span class="segments">
                    {control("reset", icon(Icon::Start), "Reset the run", at_start && state.plan.by_hand.is_empty(), Action::ResetRequested)}
                    {control("step-back", icon(Icon::Back), "Step back", at_start, Action::Stepped(-1))}
                    {control("step", html! { <>{"Step"}{icon(Icon::Forward)}</> }, "Step: test the next candidate", at_end, Action::Stepped(1))}
                    {control("next-deletion", "Next deletion".into(), "Next deletion", at_end, Action::FollowRequested(Goal::DeletionAfter(state.step())))}
                    if in_rounds { {control("next-round", "Next round".into(), "Next round", at_end, Action::FollowRequested(Goal::RoundAfter(state.step())))} }
                    {control("run", html! { <>{"Run"}{icon(Icon::End)}</> }, "Run to the end", at_end, Action::SeekRequested(Goal::End))}
                </span>
                <span class="group">
                    if state.playing {
                        {control("play", icon_with_text(Icon::Pause, "Pause"), "Pause", false, Action::PlayingChanged(false))}
                    } else {
                        {control("play", icon_with_text(Icon::Play, "Play"), "Play", at_end, Action::PlayingChanged(true))}
                    }
                    {choice("Steps a second", speeds, &state.speed, store.send.reform(Action::SpeedChanged))}
                </span>
                <input type="range" aria-label="Step of the run" min="0" max={last.to_string()} value={state.step().to_string()} oninput={scrub} />
                <Options ..store.clone() />
                <span class="segments tabs">
                    {tab("Log", Panel::Log)}{tab("Diagrams", Panel::Diagrams)}{tab("Bound", Panel::Bound)}{tab("Slack", Panel::Slack)}{tab("Table", Panel::Table)}
                </span>
            </div>
            <div class="bar counts">
                if state.selection.is_some() { {overview_button(store)} }
                {counts(snapshot, in_rounds)}
                {progress_bar(store)}
                if let Some(scene) = state.scene() { {last_step(store, scene, in_rounds)} }
            </div>
        </section>
    }
}

fn counts(snapshot: &Snapshot, in_rounds: bool) -> Html {
    let count = |count: u32| html! { <b>{grouped(count.into())}</b> };
    html! {
        <p data-testid="trim-status" data-step={snapshot.step.to_string()} data-deleted={snapshot.deleted.to_string()} data-done={snapshot.is_done().to_string()}>
            {"step "}{count(snapshot.step)}
            if in_rounds { {" · round "}{count(snapshot.round)} }
            {" · "}{count(snapshot.deleted)}{" deleted · "}
            if snapshot.is_done() { <b>{"done"}</b> } else { {count(snapshot.queued)}{" queued"} }
            {" · error "}{term("bound")}{" "}<b>{short(snapshot.bound)}</b>
            if snapshot.bound.is_infinite() { <b class="warning">{" The guarantee is gone."}</b> }
        </p>
    }
}

/// Long work, with its progress and the way to stop it.
fn progress_bar(store: &Store) -> Html {
    let (state, snapshot) = (&store.state, &store.state.snapshot);
    let is_trimming = state.seeking.is_some_and(|seeking| seeking.goal != Goal::Step(snapshot.step));
    let activity = |task| match task {
        Task::Open => "Reading",
        Task::Run if is_trimming => "Trimming",
        Task::Run | Task::History | Task::CostTable | Task::Reasons => "Examining links",
        Task::Diagrams | Task::Consequence => "Computing diagrams",
        Task::Export => "Writing",
    };
    let Some(task) = Task::VARIANTS.iter().copied().find(|&task| state.is_waiting(task)) else { return html! {} };
    let percent = |share: Option<f64>| share.map(|share| [(100.0 * share) as u32, 100]);
    let progress = match (task, &state.cost_table) {
        (Task::Run, _) if is_trimming => Some([snapshot.step, snapshot.step + snapshot.queued]),
        (Task::CostTable, Some(cost_table)) if !cost_table.value.complete => Some(cost_table.value.progress),
        (Task::Reasons, _) => state.reasons.as_ref().map(|it| it.value.progress).filter(|[done, all]| done < all),
        (Task::Diagrams, _) => percent(
            state
                .diagrams
                .as_ref()
                .and_then(|it| it.value.progress)
                .or(state.cycle.as_ref().and_then(|it| it.value.progress)),
        ),
        (Task::Consequence, _) => percent(state.consequence.as_ref().and_then(|it| it.value.progress)),
        _ => None,
    };
    html! {
        <span class="progress late">
            {activity(task)}
            <progress key={progress.is_some().to_string()} aria-label={activity(task)} value={progress.map(|it| it[0].to_string())} max={progress.map(|it| it[1].max(1).to_string())} />
            <button type="button" data-testid="cancel" onclick={store.on(Action::Cancelled)}>{"Cancel"}</button>
        </span>
    }
}

/// What the last step did, and what comes next.
fn last_step(store: &Store, scene: &Scene, in_rounds: bool) -> Html {
    let snapshot = &store.state.snapshot;
    html! {
        <p class="last-step" data-testid="news">
            if let Some(last) = snapshot.last.filter(|_| !snapshot.is_done()) {
                <span>
                    {candidate_buttons(store, scene, &[last.candidate], 1, 1)}{" "}{outcome_text(last.outcome)}
                    if !snapshot.requeued.is_empty() { {", which queues again "}{candidate_buttons(store, scene, &snapshot.requeued, 3, snapshot.requeued.len())} }
                </span>
            }
            if !snapshot.queue.is_empty() {
                <span>{term("Queue")}{" "}{candidate_buttons(store, scene, &snapshot.queue, if in_rounds { 3 } else { 5 }, snapshot.queued as usize)}</span>
            } else if snapshot.is_done() && snapshot.bound.is_finite() {
                <span>{guarantee(store)}</span>
            }
        </p>
    }
}

fn guarantee(store: &Store) -> String {
    let (settings, bound) = (store.state.plan.settings, store.state.snapshot.bound);
    let moved = if bound == 0.0 { "are unchanged".into() } else { format!("have moved by at most {}", short(bound)) };
    let field = crate::explorer::words::subscript(settings.field.modulus() as i32);
    format!("The diagrams up to degree {} over F{field} {moved}; higher ones may differ.", settings.dim)
}
