//! The slack window: a strip on which the value can be dragged, one sentence, and on request its numbers.

use yew::prelude::*;

use crate::Kind;
use crate::explorer::page::panels::tau::tau_control;
use crate::explorer::page::plot::obstruction::{axis, slack};
use crate::explorer::page::widgets::{
    Dispatch, fact, input_value, picture, rem, snapped, term, text_button, unfolder, use_palette, use_size,
};
use crate::explorer::protocol::{GeneratorReport, Window};
use crate::explorer::state::{Inspected, WorkAction};
use crate::explorer::words::{self, short};
use crate::number::readable_difference;

/// Half the width of the handle, in units. It must agree with `.handle` in inspector.css.
const HANDLE: f32 = 9.0;

#[derive(PartialEq, Properties)]
pub(crate) struct SlackProps {
    pub inspected: Inspected,
    /// Whether another value can be tried: the selection is a candidate, and still there.
    pub is_movable: bool,
    pub trial: Option<f64>,
    /// How far the tried value moves the diagrams, once that is known.
    pub effect: Option<f64>,
    pub tau: f64,
    /// Whether the details are unfolded. `None` hides the button that unfolds them.
    pub shows_details: Option<bool>,
    pub send: Dispatch,
}

#[component]
pub(crate) fn SlackWindow(props: &SlackProps) -> Html {
    let SlackProps { inspected: Inspected { scene, report, .. }, send, .. } = props;
    let (node, size) = use_size();
    let width = size.map(|size| size[0]);
    let palette = use_palette();
    let strip = use_memo((report.clone(), width, palette), |(report, width, palette)| {
        width.map(|width| picture(slack(report, width, *palette)))
    });
    let effect = props.trial.map(short).map(|value| match props.effect {
        None => format!("At {value} the diagrams…"),
        Some(0.0) => format!("At {value} the diagrams are the same."),
        Some(distance) => format!("At {value} the diagrams move by {}.", short(distance)),
    });
    let shows_details = props.shows_details.filter(|_| scene.candidate_index(report.generator).is_some());
    html! {
        <div class="slack" data-testid="slack">
            <div class="strip" data-testid="slack-strip" ref={node}>
                <div class="picture" aria-hidden="true">{(*strip).clone()}</div>
                if let Some(width) = width.filter(|_| props.is_movable) { {handle(props, width)} }
            </div>
            <p>
                <b>{term("Slack window")}{": "}</b>{words::slack(scene, report)}{" "}
                if let Some(effect) = effect {
                    <b>{effect}</b>{" "}{text_button("Put back", send.on(WorkAction::TrialValueChanged(None)))}{" "}
                }
                if let Some(is_open) = shows_details { {unfolder("Details", is_open, send.on(WorkAction::SlackDetailsToggled))} }
            </p>
            if shows_details == Some(true) { {details(report, props.tau, send)} }
        </div>
    }
}

fn handle(props: &SlackProps, width: f32) -> Html {
    let Inspected { scene, report, .. } = &props.inspected;
    let axis = axis(report, width);
    let [mut least, most] = axis.values;
    // No edge of a flag filtration enters before its ends.
    if scene.kind == Kind::Flag {
        least = report.generator.vertices().map(|end| scene.vertex_values[end as usize]).fold(least, f64::max);
    }
    let left = axis.pixel(least) as f32 - HANDLE;
    let style = format!("left: {}; width: {}", rem(left), rem(axis.pixels[1] as f32 + HANDLE - left));
    let own = report.value;
    let mut marks = vec![own];
    marks.extend(report.window.iter().flat_map(|window| window.ends));
    let oninput = props.send.filter_map(move |event: InputEvent| {
        let value = snapped(input_value(&event).parse().ok()?, most - least, &marks).max(least);
        Some(WorkAction::TrialValueChanged((value != own).then_some(value)))
    });
    let value = props.trial.unwrap_or(own);
    html! {
        <input type="range" class="handle" step="any" min={least.to_string()} max={most.to_string()} value={value.to_string()} {style} {oninput}
            aria-label="Try another value" aria-valuetext={short(value)} data-tip={props.trial.is_none().then_some("Drag to try another value")} />
    }
}

fn details(report: &GeneratorReport, tau: f64, send: &Dispatch) -> Html {
    let lengths = report.bars.iter().map(|bar| readable_difference(bar.birth, bar.death));
    let longest = lengths.filter(|length| length.is_finite()).fold(0.0, f64::max);
    let window = if tau > 0.0 { &report.robust_window } else { &report.window };
    let robust = (tau > 0.0).then(|| match window {
        Some(window) => {
            let [left, right] = window.ends.map(|end| report.digits.show(end));
            format!("Ignoring bars up to τ, its window is [{left}, {right}).")
        }
        None => "A bar longer than τ is alive when it enters, so it has no robust window.".into(),
    });
    html! {
        <div class="details">
            {tau_control(tau, longest, send)}
            if let Some(robust) = robust { <p>{robust}</p> }
            if let Some(window) = window { {numbers(report, window)} }
        </div>
    }
}

fn numbers(report: &GeneratorReport, window: &Window) -> Html {
    let [left, right] = window.blockers.each_ref().map(|bars| words::blockers(report, bars));
    html! {
        <dl class="facts">
            {fact(term("backward"), report.digits.show(window.backward))}
            {fact(term("forward"), report.digits.show(window.forward))}
            {fact(term("margin"), report.digits.show(window.margin))}
            if let Some((left, right)) = window.bigrade { {fact(term("bi-grade"), format!("({left}, {right})").replace('-', "−"))} }
            {fact(term("blockers"), format!("left {left}, right {right}"))}
        </dl>
    }
}
