//! How many candidates were deleted or kept for each reason, and how many other deletions have freed or blocked.

use yew::prelude::*;

use crate::Kind;
use crate::explorer::address::{Fate, Group, word};
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::page::draw::style::Style;
use crate::explorer::page::widgets::{Dispatch, task_status, text_button, use_palette};
use crate::explorer::protocol::{Findings, Reasons};
use crate::explorer::state::{Shared, TaskStatus, WorkAction};
use crate::explorer::words::{plain_reason, reason_words};
use crate::words::grouped;

/// A short line in a style of the picture.
pub(super) fn line_sample(style: Style, palette: &Palette) -> Html {
    let pen = style.pen(palette);
    let dashes = if pen.dash > 0.0 { "dashed" } else { "solid" };
    html! { <i class="sample" style={format!("border-top: 2px {dashes} {}", pen.colour)} /> }
}

fn meaning(group: Group) -> &'static str {
    match group {
        Group::Reason(reason) => reason_words(reason).1,
        Group::Fate(Fate::Freed) => "Freed: it failed its test in the input, and other deletions let it go.",
        Group::Fate(Fate::Blocked) => {
            "Blocked by other deletions: it would have passed its test in the input, and yet it stayed."
        }
    }
}

#[derive(PartialEq, Properties)]
pub(crate) struct ReasonsProps {
    pub kind: Kind,
    pub reasons: Option<Shared<Reasons>>,
    pub findings: Option<Shared<Findings>>,
    /// Whether the counts are from before a drag that is under way.
    pub is_outdated: bool,
    pub picked: Option<Group>,
    pub status: TaskStatus,
    pub send: Dispatch,
}

#[component]
pub(crate) fn ReasonCounts(props @ ReasonsProps { picked, status, send, .. }: &ReasonsProps) -> Html {
    let palette = use_palette();
    let Some(reasons) = &props.reasons else { return html! { <div class="reasons">{task_status(status, send)}</div> } };
    let button = |group: Group, count: usize| {
        let (style, label) = match group {
            Group::Reason(reason) => (Style::Reason(reason), plain_reason(reason, props.kind)),
            Group::Fate(Fate::Freed) => (Style::FREED, "freed by other deletions"),
            Group::Fate(Fate::Blocked) => (Style::BLOCKED, "blocked by other deletions"),
        };
        let (test_id, fate) = match group {
            Group::Reason(_) => ("reason", None),
            Group::Fate(fate) => ("fate", Some(fate)),
        };
        let is_picked = *picked == Some(group);
        html! {
            <button type="button" data-testid={test_id} data-reason={group.reason().map(word)} data-name={fate.map(word)} data-count={count.to_string()}
                disabled={count == 0} aria-pressed={is_picked.to_string()} onclick={send.on(WorkAction::GroupPicked((!is_picked).then_some(group)))}>
                {line_sample(style, &palette)}<b>{grouped(count as u64)}</b>{label}
            </button>
        }
    };
    let row = |title: &'static str, is_deleted: bool| {
        let counts = reasons.counts.iter().filter(|(reason, _)| reason.is_deleted() == is_deleted);
        let buttons: Vec<Html> = counts.map(|&(reason, count)| button(Group::Reason(reason), count as usize)).collect();
        html! { if !buttons.is_empty() { <h3>{title}</h3><div class="offers">{buttons}</div> } }
    };
    html! {
        <div class={classes!("reasons", props.is_outdated.then_some("outdated"))}>
            {row("Deleted", true)}
            {row("Kept", false)}
            <h3>{"Changed"}</h3>
            <div class="offers">
                if let Some(findings) = &props.findings {
                    {button(Group::Fate(Fate::Freed), findings.freed.len())}
                    {button(Group::Fate(Fate::Blocked), findings.blocked.len())}
                } else {
                    {task_status(status, send)}
                }
            </div>
            if let Some(group) = *picked {
                <p role="status">
                    <span class="aside">{meaning(group)}</span>{" "}{text_button("Next", send.on(WorkAction::NextInGroupRequested))}
                </p>
            }
        </div>
    }
}
