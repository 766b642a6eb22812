//! Keeping a finished run, and what only one of two runs has kept.

use std::cmp::Ordering;

use yew::prelude::*;

use super::reasons::line_sample;
use crate::explorer::page::draw::style::Style;
use crate::explorer::page::widgets::{Dispatch, Icon, icon_button, task_status, toggle, use_palette};
use crate::explorer::protocol::Settings;
use crate::explorer::state::{Comparison, KeptBy, TaskStatus, WorkAction};
use crate::explorer::words::{distinction, method_name, order_name};
use crate::words::{counted, grouped};
use crate::{Method, Order};

#[derive(PartialEq, Properties)]
pub(crate) struct VersusProps {
    /// The settings of the first run, which was kept for comparison.
    pub before: Settings,
    pub now: Settings,
    pub comparison: Option<Comparison>,
    /// The word for a candidate: "edge" or "vertex".
    pub noun: &'static str,
    pub status: TaskStatus,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Versus(props @ VersusProps { before, now, send, .. }: &VersusProps) -> Html {
    let palette = use_palette();
    let body = match &props.comparison {
        Some(comparison) => {
            let both = comparison.count(KeptBy::Both);
            let only_now = comparison.count(KeptBy::OnlyNow);
            let only_before = comparison.count(KeptBy::OnlyBefore);
            let row = |when: &str, name: String, style: Style, only: usize| {
                html! {
                    <p>
                        {line_sample(style, &palette)}<b>{format!("{when}, {name}: ")}</b>
                        {format!("{} kept, {} of them by it alone.", counted(both + only, props.noun), grouped(only as u64))}
                    </p>
                }
            };
            html! {
                <div data-testid="comparison" data-only-now={only_now.to_string()} data-only-before={only_before.to_string()}>
                    {row("First run", distinction(before, now), Style::OnlyBefore, only_before)}
                    {row("This run", distinction(now, before), Style::OnlyNow, only_now)}
                    <p>
                        {conclusion(only_before, only_now, props.noun)}
                        if before.method != now.method { {" Domination deletes only what one neighbour covers at each time, and homology also what several cover together."} }
                    </p>
                </div>
            }
        }
        None if before == now => {
            html! { <p>{"This run is remembered. Change any setting to compare another with it."}</p> }
        }
        None => html! { <p>{"The two runs are compared at their ends. "}{task_status(&props.status, send)}</p> },
    };
    // Each suggestion differs from the first run in one setting alone.
    let order = if before.order == Order::Reverse { Order::Forward } else { Order::Reverse };
    let method = if before.method == Method::Homology { Method::Domination } else { Method::Homology };
    let suggestions =
        [(order_name(order), Settings { order, ..*before }), (method_name(method), Settings { method, ..*before })];
    html! {
        <div class="versus">
            <div>
                {body}
                <div class="offers">
                    {"Try"}
                    for (name, settings) in suggestions { {toggle(name, settings == *now, send.on(WorkAction::SettingsChanged(settings)))} }
                </div>
            </div>
            {icon_button(Icon::Close, "Stop comparing", send.on(WorkAction::VersusChanged(None)))}
        </div>
    }
}

fn conclusion(only_before: usize, only_now: usize, noun: &str) -> String {
    let difference = counted(only_now.abs_diff(only_before), noun);
    match only_now.cmp(&only_before) {
        Ordering::Equal if only_now == 0 => "So the change makes no difference here.".into(),
        Ordering::Equal => "So they keep equally many, but not the same ones.".into(),
        Ordering::Less => format!("So this run keeps {difference} fewer."),
        Ordering::Greater => format!("So this run keeps {difference} more."),
    }
}
