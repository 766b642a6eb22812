//! The bottom bar: stepping through a run, its options, its counts and its queue.

use gloo::timers::callback::Timeout;
use web_sys::Element;
use yew::prelude::*;

use super::header::setting;
use super::log::outcome_text;
use super::terms::term;
use super::widgets::{Icon, NumberField, When, choice, icon, text_button, typed};
use crate::explorer::page::state::{Action, Lane, Store};
use crate::explorer::protocol::address::{Panel, word};
use crate::explorer::protocol::wording::short;
use crate::explorer::protocol::{Frame, Goal, Scene};
use crate::trim::{Method, Order, Schedule};
use crate::words::grouped;

pub(in crate::explorer::page) struct Speed {
    label: &'static str,
    /// So many steps are taken, and then the page waits so many milliseconds.
    pub stride: i32,
    pub pause: u32,
}

pub(in crate::explorer::page) const SPEEDS: [Speed; 5] = [
    Speed { label: "1/s", stride: 1, pause: 1000 },
    Speed { label: "3/s", stride: 1, pause: 320 },
    Speed { label: "10/s", stride: 1, pause: 90 },
    Speed { label: "100/s", stride: 10, pause: 90 },
    Speed { label: "1000/s", stride: 100, pause: 90 },
];

/// Some candidates as buttons that select them, and how many more there are.
pub(super) fn chips(store: &Store, scene: &Scene, candidates: &[u32], most: usize, total: usize) -> Html {
    let chip = |&index: &u32| {
        text_button(scene.name(scene.candidate(index)), store.on(Action::Select(Some(scene.candidate(index)))))
    };
    let rest = total.saturating_sub(most.min(candidates.len()));
    html! {
        <span class="chips">
            {for candidates.iter().take(most).map(chip)}
            if rest > 0 { <span>{format!("+{}", grouped(rest as u64))}</span> }
        </span>
    }
}

pub(super) fn transport(store: &Store) -> Html {
    let (state, frame) = (&store.state, &store.state.frame);
    let (at_start, at_end) = (state.step() == 0, frame.is_done());
    let key = |id: &'static str, content: Html, label: &'static str, is_off: bool, action: Action| {
        html! {
            <button type="button" data-testid={id} aria-label={label} data-tip={label} aria-disabled={is_off.to_string()} onclick={store.on(action)}>
                {content}
            </button>
        }
    };
    let worded = |shape, text: &'static str| html! { <>{icon(shape)}{text}</> };
    let speeds = SPEEDS.iter().enumerate().map(|(index, speed)| (index, index.to_string(), speed.label.to_owned()));
    let in_rounds = state.plan.settings.schedule != Schedule::Sequential;
    // Until the run has ended, the steps that are sure to come.
    let last = if frame.complete { frame.known } else { frame.known.max(frame.step + frame.queued) };
    let scrub = store.send.when(|event: InputEvent| Some(Action::Follow(Goal::Step(typed(&event).parse().ok()?))));
    let tab = |label: &'static str, panel| {
        let is_open = state.panel == Some(panel);
        let onclick = store.send.reform(move |_| {
            // On a phone the panel opens far below.
            let reveal =
                || gloo::utils::document().get_element_by_id("drawer").iter().for_each(Element::scroll_into_view);
            Timeout::new(50, reveal).forget();
            Action::Panel((!is_open).then_some(panel))
        });
        html! { <button type="button" aria-expanded={is_open.to_string()} aria-controls={is_open.then_some("drawer")} {onclick}>{label}</button> }
    };
    html! {
        <section class="transport" aria-label="Trimming">
            <div class="bar">
                <span class="segments">
                    {key("reset", icon(Icon::Start), "Reset the run", at_start && state.plan.by_hand.is_empty(), Action::Reset)}
                    {key("step-back", icon(Icon::Back), "Step back", at_start, Action::StepBy(-1))}
                    {key("step", html! { <>{"Step"}{icon(Icon::Forward)}</> }, "Step: test the next candidate", at_end, Action::StepBy(1))}
                    {key("next-deletion", "Next deletion".into(), "Next deletion", at_end, Action::Follow(Goal::DeletionAfter(state.step())))}
                    if in_rounds { {key("next-round", "Next round".into(), "Next round", at_end, Action::Follow(Goal::RoundAfter(state.step())))} }
                    {key("run", html! { <>{"Run"}{icon(Icon::End)}</> }, "Run to the end", at_end, Action::Go(Goal::End))}
                </span>
                <span class="group">
                    if state.playing {
                        {key("play", worded(Icon::Pause, "Pause"), "Pause", false, Action::Play(false))}
                    } else {
                        {key("play", worded(Icon::Play, "Play"), "Play", at_end, Action::Play(true))}
                    }
                    {choice("Steps a second", speeds, &state.speed, store.send.reform(Action::Speed))}
                </span>
                <input type="range" aria-label="Step of the run" min="0" max={last.to_string()} value={state.step().to_string()} oninput={scrub} />
                {options(store)}
                <span class="segments tabs">
                    {tab("Log", Panel::Log)}{tab("Diagrams", Panel::Diagrams)}{tab("Slack", Panel::Slack)}{tab("Table", Panel::Table)}
                </span>
            </div>
            <div class="bar tally">
                {counts(frame, in_rounds)}
                {work(store)}
                if let Some(scene) = state.scene() { {news(store, scene, in_rounds)} }
            </div>
        </section>
    }
}

fn counts(frame: &Frame, in_rounds: bool) -> Html {
    let count = |count: u32| html! { <b>{grouped(count.into())}</b> };
    let bound = |name, value: f64| html! { <>{" · "}{term(name)}{" "}<b>{short(value)}</b></> };
    html! {
        <p data-testid="trim-status" data-step={frame.step.to_string()} data-deleted={frame.deleted.to_string()} data-done={frame.is_done().to_string()}>
            {"step "}{count(frame.step)}
            if in_rounds { {" · round "}{count(frame.round)} }
            {" · "}{count(frame.deleted)}{" deleted · "}
            if frame.is_done() { <b>{"done"}</b> } else { {count(frame.queued)}{" queued"} }
            if in_rounds { {bound("round bound", frame.bound)}{bound("additive", frame.additive_bound)} } else { {bound("bound", frame.bound)} }
            if let Some((_, a_priori)) = frame.a_priori { {bound("a priori", a_priori)} }
            if frame.bound.is_infinite() { <b class="warning">{" The guarantee is gone."}</b> }
        </p>
    }
}

/// Long work, with its progress and the way to stop it.
fn work(store: &Store) -> Html {
    let (state, frame) = (&store.state, &store.state.frame);
    let is_trimming = state.seeking.is_some_and(|seeking| seeking.goal != Goal::Step(frame.step));
    let doing = |lane| match lane {
        Lane::Opener => "Reading",
        Lane::Run if is_trimming => "Trimming",
        Lane::Run | Lane::History | Lane::Survey => "Examining links",
        Lane::Diagrams => "Computing diagrams",
        Lane::Export => "Writing",
    };
    let Some(lane) = Lane::ALL.into_iter().find(|&lane| state.is_waiting(lane)) else { return html! {} };
    let progress = match (lane, &state.survey) {
        (Lane::Run, _) if is_trimming => Some([frame.step, frame.step + frame.queued]),
        (Lane::Survey, Some(survey)) if !survey.value.complete => Some(survey.value.progress),
        _ => None,
    };
    html! {
        <span class="work late">
            {doing(lane)}
            <progress key={progress.is_some().to_string()} aria-label={doing(lane)} value={progress.map(|it| it[0].to_string())} max={progress.map(|it| it[1].max(1).to_string())} />
            <button type="button" data-testid="cancel" onclick={store.on(Action::Cancel)}>{"Cancel"}</button>
        </span>
    }
}

/// What the last step did, and what comes next.
fn news(store: &Store, scene: &Scene, in_rounds: bool) -> Html {
    let frame = &store.state.frame;
    html! {
        <p class="news" data-testid="news">
            if let Some(last) = frame.last.filter(|_| !frame.is_done()) {
                <span>
                    {chips(store, scene, &[last.candidate], 1, 1)}{" "}{outcome_text(last.outcome)}
                    if !frame.requeued.is_empty() { {", which queues again "}{chips(store, scene, &frame.requeued, 3, frame.requeued.len())} }
                </span>
            }
            if !frame.queue.is_empty() {
                <span>{term("Queue")}{" "}{chips(store, scene, &frame.queue, if in_rounds { 3 } else { 5 }, frame.queued as usize)}</span>
            } else if frame.is_done() && frame.bound.is_finite() {
                <span>{promise(store)}</span>
            }
        </p>
    }
}

fn promise(store: &Store) -> String {
    let (settings, bound) = (store.state.plan.settings, store.state.frame.bound);
    let moved = if bound == 0.0 { "are unchanged".into() } else { format!("have moved by at most {}", short(bound)) };
    let field = crate::explorer::protocol::wording::subscript(settings.field.modulus() as i32);
    format!("The diagrams up to degree {} over F{field} {moved}; higher ones may differ.", settings.dim)
}

fn options(store: &Store) -> Html {
    fn listed<T: serde::Serialize + Copy, const N: usize>(options: [(T, &str); N]) -> [(T, String, String); N] {
        options.map(|(option, text)| (option, word(option), text.to_owned()))
    }
    let settings = store.state.plan.settings;
    let schedules = [
        (Schedule::Sequential, "One at a time"),
        (Schedule::Colouring, "One colouring pass"),
        (Schedule::Rounds, "Rounds, until none passes"),
    ];
    let orders = [(Order::Reverse, "Latest first"), (Order::Forward, "Earliest first"), (Order::Random, "Random")];
    let methods = [(Method::Homology, "Homology of the link"), (Method::Domination, "Domination: cones only")];
    let unusual = [
        (settings.schedule != Schedule::default()).then(|| word(settings.schedule)),
        (settings.order != Order::default()).then(|| word(settings.order)),
        (settings.method != Method::default()).then(|| word(settings.method)),
    ];
    let unusual: Vec<String> = unusual.into_iter().flatten().collect();
    html! {
        <details class="options">
            <summary>{"Options"}if !unusual.is_empty() { {": "}{unusual.join(", ")} }</summary>
            <div class="popup form">
                <span>{"Schedule"}</span>{choice("Schedule", listed(schedules), &settings.schedule, setting(store, |it, to| it.schedule = to))}
                <span>{"Order"}</span>{choice("Order", listed(orders), &settings.order, setting(store, |it, to| it.order = to))}
                if settings.order == Order::Random {
                    <span>{"Seed"}</span>
                    <NumberField label="Seed of the order" value={f64::from(settings.seed)} least={0.0} most={f64::from(u32::MAX)} whole=true eager=true
                        change={setting(store, |it, seed: f64| it.seed = seed as u32)} />
                }
                <span>{"Method"}</span>{choice("Method", listed(methods), &settings.method, setting(store, |it, to| it.method = to))}
            </div>
        </details>
    }
}
