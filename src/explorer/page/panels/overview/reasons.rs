//! How many candidates were deleted, and kept, for each reason.

use yew::prelude::*;

use crate::explorer::page::draw::style::Style;
use crate::explorer::page::widgets::{Dispatch, task_status, use_palette};
use crate::explorer::protocol::Reasons;
use crate::explorer::state::{Shared, TaskStatus, WorkAction};
use crate::explorer::words::{plain_reason, reason_words};
use crate::words::grouped;
use crate::{Kind, Reason};

#[derive(PartialEq, Properties)]
pub(crate) struct ReasonsProps {
    pub kind: Kind,
    pub reasons: Option<Shared<Reasons>>,
    /// Whether the counts are from before a drag that is under way.
    pub is_outdated: bool,
    pub picked: Option<Reason>,
    pub status: TaskStatus,
    pub send: Dispatch,
}

#[component]
pub(crate) fn ReasonCounts(ReasonsProps { kind, reasons, is_outdated, picked, status, send }: &ReasonsProps) -> Html {
    let palette = use_palette();
    let Some(reasons) = reasons else { return html! { <div class="reasons">{task_status(status, send)}</div> } };
    let count = |&(reason, count): &(Reason, u32)| {
        let is_picked = *picked == Some(reason);
        let pen = Style::Reason(reason).pen(&palette);
        let line = format!("border-top: 2px {} {}", if pen.dash > 0.0 { "dashed" } else { "solid" }, pen.colour);
        html! {
            <button type="button" data-testid="reason" data-reason={reason.to_string()} data-count={count.to_string()}
                aria-pressed={is_picked.to_string()} onclick={send.on(WorkAction::ReasonPicked((!is_picked).then_some(reason)))}>
                <i style={line} /><b>{grouped(count.into())}</b>{plain_reason(reason, *kind)}
            </button>
        }
    };
    let row = |title: &'static str, is_deleted: bool| {
        let counts: Vec<Html> =
            reasons.counts.iter().filter(|(reason, _)| reason.is_deleted() == is_deleted).map(count).collect();
        html! { if !counts.is_empty() { <h3>{title}</h3><div class="offers">{counts}</div> } }
    };
    html! {
        <div class={classes!("reasons", is_outdated.then_some("outdated"))}>
            {row("Deleted", true)}
            {row("Kept", false)}
            if let Some(picked) = picked { <p class="aside" role="status">{reason_words(*picked).1}</p> }
        </div>
    }
}
