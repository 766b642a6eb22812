//! Keeping a finished run, and what only one of two runs has kept.

use yew::prelude::*;

use super::reasons::line_sample;
use crate::explorer::page::draw::style::Style;
use crate::explorer::page::widgets::{Dispatch, Icon, button, icon_button, task_status, use_palette};
use crate::explorer::protocol::Settings;
use crate::explorer::state::{Comparison, KeptBy, TaskStatus, WorkAction};
use crate::explorer::words::{distinction, method_name, order_name};
use crate::words::{counted, grouped};
use crate::{Method, Order};

#[derive(PartialEq, Properties)]
pub(crate) struct VersusProps {
    /// The settings of the kept run, and of the one that is shown.
    pub before: Settings,
    pub now: Settings,
    pub comparison: Option<Comparison>,
    /// What trimming deletes here.
    pub noun: &'static str,
    pub status: TaskStatus,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Versus(props @ VersusProps { before, now, send, .. }: &VersusProps) -> Html {
    let palette = use_palette();
    let body = match &props.comparison {
        Some(comparison) => {
            let [both, only_now, only_before] =
                [KeptBy::Both, KeptBy::OnlyNow, KeptBy::OnlyBefore].map(|it| comparison.count(it));
            let row = |when: &str, name: String, style: Style, only: usize| {
                html! {
                    <p>
                        {line_sample(style, &palette)}<b>{format!("{when}, {name}: ")}</b>
                        {format!("{} kept, {} of them only by this run.", counted(both + only, props.noun), grouped(only as u64))}
                    </p>
                }
            };
            html! {
                <div data-testid="comparison" data-only-now={only_now.to_string()} data-only-before={only_before.to_string()}>
                    {row("Before", distinction(before, now), Style::OnlyBefore, only_before)}
                    {row("Now", distinction(now, before), Style::OnlyNow, only_now)}
                </div>
            }
        }
        None if before == now => {
            let order = if now.order == Order::Reverse { Order::Forward } else { Order::Reverse };
            let method = if now.method == Method::Homology { Method::Domination } else { Method::Homology };
            html! {
                <div class="offers">
                    {"This run is kept. Change any setting, or try"}
                    {button(order_name(order), send.on(WorkAction::SettingsChanged(Settings { order, ..*now })))}
                    {button(method_name(method), send.on(WorkAction::SettingsChanged(Settings { method, ..*now })))}
                </div>
            }
        }
        None => html! { <p>{"The two runs are compared at their ends. "}{task_status(&props.status, send)}</p> },
    };
    html! { <div class="versus">{body}{icon_button(Icon::Close, "Stop comparing", send.on(WorkAction::VersusChanged(None)))}</div> }
}
