//! The slack window: a strip on which the value can be dragged, and its numbers.

use yew::prelude::*;

use super::measure::rem;
use super::terms::term;
use super::widgets::{FilterCallback, NumberField, fact, input_value, picture, text_button};
use crate::explorer::page::plot::obstruction::{axis, slack};
use crate::explorer::page::state::{Action, State, Store};
use crate::explorer::protocol::{Diagrams, Window};
use crate::explorer::words::short;
use crate::{Generator, Kind};

/// Half the width of the handle, as in the style sheet.
const HANDLE: f32 = 9.0;

/// A slider's value as a round number, or as one of `marks` if it is nearly there.
fn snapped(text: &str, span: f64, marks: &[f64]) -> Option<f64> {
    let value = text.parse::<f64>().ok()?;
    let exponent = (span / 150.0).log10().floor();
    let digits = (value.abs().max(span).log10().floor() - exponent).clamp(0.0, 16.0) as usize;
    let grain = 10f64.powi(exponent as i32);
    let round = format!("{:.digits$e}", (value / grain).round() * grain).parse::<f64>().ok();
    marks.iter().copied().find(|mark| (mark - value).abs() < span / 220.0).or(round)
}

#[derive(PartialEq, Properties)]
pub(super) struct StripProps {
    pub store: Store,
    pub width: Option<f32>,
}

#[component]
pub(super) fn SlackStrip(StripProps { store, width }: &StripProps) -> Html {
    let state = &store.state;
    let drawn = use_memo((state.report.clone(), *width, state.palette), |(report, width, palette)| {
        Some(picture(slack(report.as_ref()?, (*width)?, *palette)))
    });
    let handle = || {
        let (report, scene, generator) = (state.report.as_ref()?, state.scene()?, state.deletable()?);
        let axis = axis(report, (*width)?);
        // No edge enters before its ends.
        let ends =
            generator.vertices().filter(|_| scene.kind == Kind::Flag && matches!(generator, Generator::Edge(..)));
        let (least, most) =
            (ends.map(|end| scene.vertex_values[end as usize]).fold(axis.values[0], f64::max), axis.values[1]);
        let left = axis.pixel(least) as f32;
        let style =
            format!("left: {}; width: {}", rem(left - HANDLE), rem(axis.pixels[1] as f32 - left + 2.0 * HANDLE));
        let x = report.value;
        let marks: Vec<f64> = [x].into_iter().chain(report.window.iter().flat_map(|window| window.ends)).collect();
        let oninput = store.send.filter_map(move |event: InputEvent| {
            Some(Action::TrialValueChanged(
                Some(snapped(&input_value(&event), most - least, &marks)?.max(least)).filter(|&value| value != x),
            ))
        });
        let value = state.moved.unwrap_or(x);
        Some(html! {
            <input type="range" step="any" min={least.to_string()} max={most.to_string()} value={value.to_string()} {style} {oninput}
                aria-label="Try another value" aria-valuetext={short(value)} />
        })
    };
    html! { <div class="strip" data-testid="slack-strip"><div class="picture" aria-hidden="true">{(*drawn).clone()}</div>{handle()}</div> }
}

/// What the tried value does to the diagrams, once that is known.
pub(super) fn effect_of_move(state: &State) -> Option<String> {
    let moved = short(state.moved.filter(|_| state.deletable().is_some())?);
    Some(match state.current_diagrams().and_then(Diagrams::largest_distance) {
        None => format!("At {moved} the diagrams…"),
        Some(0.0) => format!("At {moved} the diagrams are the same."),
        Some(distance) => format!("At {moved} the diagrams move by {}.", short(distance)),
    })
}

/// A slider and a field for τ.
pub(super) fn tau_control(store: &Store, longest: f64) -> Html {
    let (tau, longest) = (store.state.tau, if longest > 0.0 { longest } else { 1.0 });
    let oninput = store.send.filter_map(move |event: InputEvent| {
        Some(Action::TauChanged(snapped(&input_value(&event), longest, &[0.0, longest])?))
    });
    html! {
        <span class="tau">
            {term("τ")}
            <input type="range" aria-label="Scale τ" step="any" min="0" max={longest.to_string()} value={tau.to_string()} {oninput} />
            <NumberField label="Scale τ as a number" value={tau} least={0.0} eager=true change={store.send.reform(Action::TauChanged)} />
        </span>
    }
}

pub(super) fn slack_facts(store: &Store) -> Html {
    let state = &store.state;
    let (Some(scene), Some(report)) = (state.scene(), &state.report) else { return html! {} };
    let show = |value| report.digits.show(value);
    let facts = |window: &Window| {
        html! {
            <dl class="facts">
                {fact(term("backward"), show(window.backward))}
                {fact(term("forward"), show(window.forward))}
                {fact(term("margin"), show(window.margin))}
                if let Some((left, right)) = window.bigrade { {fact(term("bi-grade"), format!("({left}, {right})").replace('-', "−"))} }
                {fact(term("blockers"), format!("left {}, right {}", window.blockers[0], window.blockers[1]))}
            </dl>
        }
    };
    let lengths = report.bars.iter().map(|bar| crate::number::readable_difference(bar.birth, bar.death));
    let is_candidate = scene.candidate_index(report.generator).is_some();
    let robust = match (&report.robust_window, state.tau > 0.0 && is_candidate) {
        (Some(window), _) => {
            Some(format!("Ignoring bars up to τ, its window is [{}, {}):", show(window.ends[0]), show(window.ends[1])))
        }
        (None, true) => Some("A bar longer than τ is alive when it enters, so it has no robust window.".into()),
        (None, false) => None,
    };
    // The state, and not the browser, folds it.
    let toggle = store.send.reform(|event: MouseEvent| {
        event.prevent_default();
        Action::SlackToggled
    });
    html! {
        <details class="slack" data-testid="slack" open={state.is_slack_open}>
            <summary data-tip="How far its value can move without changing the diagram" onclick={toggle}>{"Slack window"}</summary>
            if is_candidate { {tau_control(store, lengths.filter(|it| it.is_finite()).fold(0.0, f64::max))} }
            <p>
                {&report.slack_text}{" "}
                if let Some(effect) = effect_of_move(state) {
                    <b>{effect}</b>{" "}{text_button("Put back", store.on(Action::TrialValueChanged(None)))}
                } else if state.deletable().is_some() && robust.is_none() {
                    <span class="aside">{"Drag the handle to try another."}</span>
                }
                {" "}{robust}
            </p>
            {if state.tau > 0.0 { report.robust_window.as_ref() } else { report.window.as_ref() }.map(facts)}
        </details>
    }
}
