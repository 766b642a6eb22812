//! How many candidates were deleted, and kept, for each reason.

use yew::prelude::*;

use crate::Reason;
use crate::explorer::page::draw::style::Style;
use crate::explorer::page::panels::widgets::task_status;
use crate::explorer::page::state::{Action, Store, Task};
use crate::explorer::words::reason_words;
use crate::words::grouped;

pub(super) fn reasons(store: &Store) -> Html {
    let state = &store.state;
    let Some(reasons) = state.current_reasons() else {
        return html! { <div class="reasons">{task_status(store, Task::Reasons, state.reasons.as_ref().map(|it| it.value.progress))}</div> };
    };
    let count = |&(reason, count): &(Reason, u32)| {
        let (is_picked, (name, meaning), pen) =
            (state.reason == Some(reason), reason_words(reason), Style::Reason(reason).pen(&state.palette));
        html! {
            <button type="button" data-testid="reason" data-reason={reason.to_string()} data-count={count.to_string()} data-tip={meaning}
                aria-pressed={is_picked.to_string()} onclick={store.on(Action::ReasonPicked((!is_picked).then_some(reason)))}>
                <i style={format!("border-top: 2px {} {}", if pen.dash > 0.0 { "dashed" } else { "solid" }, pen.colour)} />
                <b>{grouped(count.into())}</b>{name}
            </button>
        }
    };
    let row = |title: &'static str, is_deleted: bool| {
        let mut counts = reasons.counts.iter().filter(|it| it.0.is_deleted() == is_deleted).peekable();
        counts
            .peek()
            .is_some()
            .then(|| html! { <><h3>{title}</h3><div class="offers">{for counts.map(count)}</div></> })
    };
    html! { <div class="reasons">{row("Deleted", true)}{row("Kept", false)}</div> }
}
