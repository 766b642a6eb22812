//! The bottom bar: stepping through a run, its counts and its settings.

use yew::prelude::*;

use super::settings::SettingsMenu;
use crate::explorer::page::widgets::{Dispatch, Icon, choice, icon, icon_button, input_value, term};
use crate::explorer::protocol::{Goal, Settings, Snapshot};
use crate::explorer::state::{Action, SPEEDS, Shared, WorkAction};
use crate::explorer::words::short_bound;
use crate::words::grouped;

#[derive(PartialEq, Properties)]
pub(crate) struct RunBarProps {
    pub snapshot: Shared<Snapshot>,
    /// The step that is shown, or about to be.
    pub step: u32,
    pub candidates: usize,
    pub settings: Settings,
    pub has_hand_deletions: bool,
    pub playing: bool,
    pub speed: usize,
    pub presenting: bool,
    pub send: Dispatch,
}

#[component]
pub(crate) fn RunBar(props: &RunBarProps) -> Html {
    let RunBarProps { snapshot, step, playing, send, .. } = props;
    let is_done = snapshot.is_done();
    let forward = |id: &'static str,
                   shape: Option<Icon>,
                   label: &'static str,
                   tip: &'static str,
                   action: WorkAction| {
        html! {
            <button type="button" data-testid={id} aria-label={label} data-tip={tip} aria-disabled={is_done.to_string()} onclick={send.on(action)}>
                // A phone has room for the icon alone.
                if let Some(shape) = shape { {icon(shape)}<span class="more">{label}</span> } else { {label} }
            </button>
        }
    };
    // The backward buttons keep their room while they are hidden, so that Step does not move from under the pointer.
    let backward = |id: &'static str, shape, label: &'static str, applies: bool, action: WorkAction| {
        html! {
            <button type="button" class={classes!("square", (!applies).then_some("idle"))} data-testid={id} aria-label={label} data-tip={label} onclick={send.on(action)}>
                {icon(shape)}
            </button>
        }
    };
    let play_icon = if *playing { Icon::Pause } else { Icon::Play };
    let play_label = if *playing { "Pause" } else { "Play" };
    let speeds = SPEEDS.iter().enumerate().map(|(index, speed)| (index, index.to_string(), speed.label.to_owned()));
    // Until the run has ended, the slider spans the steps that are sure to come.
    let sure = if snapshot.complete { 0 } else { snapshot.step + snapshot.queued };
    let last = snapshot.computed_steps.max(sure);
    let scrub = send.filter_map(|event: InputEvent| {
        Some(WorkAction::FollowRequested(Goal::Step(input_value(&event).parse().ok()?)))
    });
    html! {
        <section class="run-bar bar" aria-label="Trimming">
            {backward("reset", Icon::Start, "Reset the run", *step > 0 || props.has_hand_deletions, WorkAction::ResetRequested)}
            {backward("step-back", Icon::Back, "Step back", *step > 0, WorkAction::Stepped(-1))}
            {forward("step", None, "Step", "Test the next candidate", WorkAction::Stepped(1))}
            {forward("play", Some(play_icon), play_label, "Take one step after another", WorkAction::PlayingChanged(!playing))}
            if *playing { {choice("Steps a second", speeds, &props.speed, send.map(Action::SpeedChanged))} }
            <input type="range" aria-label="Step of the run" min="0" max={last.to_string()} value={step.to_string()} oninput={scrub} />
            {forward("run", None, "Trim all", "Run to the end", WorkAction::SeekRequested(Goal::End))}
            <p data-testid="trim-status" data-step={snapshot.step.to_string()} data-deleted={snapshot.deleted.to_string()} data-done={is_done.to_string()}>
                <b>{grouped(snapshot.deleted.into())}</b>{" of "}{grouped(props.candidates as u64)}
                <span class="more">
                    {" deleted"}
                    if snapshot.step > 0 && !is_done { {" · step "}{grouped(snapshot.step.into())} }
                    if snapshot.bound > 0.0 { {" · "}{term("bound")}{" "}<b class={classes!(snapshot.bound.is_infinite().then_some("warning"))}>{short_bound(snapshot.bound)}</b> }
                </span>
            </p>
            <SettingsMenu settings={props.settings} send={send.clone()} />
            if props.presenting { {icon_button(Icon::Close, "Stop presenting", send.on(Action::PresentingChanged(false)))} }
        </section>
    }
}
