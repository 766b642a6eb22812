//! Every candidate, with its value, cost, status, reason and margin.

use std::rc::Rc;

use yew::prelude::*;

use super::virtual_table::use_virtual_table;
use super::widgets::{ByAddress, choice, task_status, text_button};
use crate::explorer::page::state::{Action, State, Store, Task};
use crate::explorer::words::{reason_words, short};
use crate::words::counted;
use crate::{Kind, Reason};

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Name,
    Value,
    Cost,
    Status,
    Reason,
    Margin,
}

/// The number by which a column sorts. NaN is not known yet.
fn key(state: &State, column: Column, index: usize) -> f64 {
    let cost_table = state.cost_table.as_ref().map(|answer| &answer.value);
    let known = match column {
        Column::Name => Some(index as f64),
        Column::Value => state.scene().map(|scene| scene.candidate_values()[index]),
        Column::Cost => cost_table.map(|cost_table| cost_table.costs[index]),
        Column::Status => Some(f64::from(state.snapshot.status(index) as u8)),
        Column::Reason => {
            state.current_reasons().and_then(|reasons| reasons.of(index)).map(|reason| f64::from(reason as u8))
        }
        Column::Margin => cost_table.map(|cost_table| cost_table.margins[index]),
    };
    known.unwrap_or(f64::NAN)
}

#[component]
pub(super) fn Table(store: &Store) -> Html {
    let (state, sorting) = (&store.state, use_state_eq(|| (Column::Name, false)));
    let count = state.scene().map_or(0, |scene| scene.candidate_values().len());
    let ((column, descending), reasons) = (*sorting, state.current_reasons());
    let cost_table = state.cost_table.as_ref().map(|answer| Rc::clone(&answer.value));
    let sorted_by = (
        state.scene().cloned().map(ByAddress),
        cost_table.clone().filter(|_| matches!(column, Column::Cost | Column::Margin)).map(ByAddress),
        (column == Column::Status).then(|| ByAddress(Rc::clone(&state.snapshot))),
        (state.reason, reasons.filter(|_| column == Column::Reason || state.reason.is_some()).cloned().map(ByAddress)),
    );
    let order = use_memo((*sorting, sorted_by), |_| {
        let signed = |index| key(state, column, index) * if descending { -1.0 } else { 1.0 };
        let keys: Vec<f64> =
            (0..count).map(|index| Some(signed(index)).filter(|it| !it.is_nan()).unwrap_or(f64::NAN)).collect();
        let is_shown =
            |&index: &usize| state.reason.is_none() || reasons.and_then(|reasons| reasons.of(index)) == state.reason;
        let mut order = Vec::from_iter((0..count).filter(is_shown));
        order.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
        order
    });
    let rows = use_virtual_table(order.len());
    let selected = state.scene().zip(state.selection).and_then(|(scene, generator)| scene.candidate_index(generator));
    let (reveal, sorted) = (rows.scroller(), Rc::clone(&order));
    use_effect_with(selected, move |&selected| {
        sorted.iter().position(|&index| Some(index) == selected).map_or((), reveal)
    });
    let Some(scene) = state.scene() else { return html! {} };
    let heading = |(label, wanted): (&'static str, Column)| {
        let (set, is_sorted) = (sorting.setter(), wanted == column);
        let onclick = Callback::from(move |_| set.set((wanted, is_sorted && !descending)));
        let class = match wanted {
            Column::Name => None,
            Column::Reason => Some("phrase"),
            _ => Some("word"),
        };
        html! { <th {class} aria-sort={is_sorted.then_some(if descending { "descending" } else { "ascending" })}>{text_button(label, onclick)}</th> }
    };
    let candidate = if scene.kind == Kind::Flag { "Edge" } else { "Vertex" };
    let columns = [
        (candidate, Column::Name),
        ("Value", Column::Value),
        ("Cost ρ", Column::Cost),
        ("Status", Column::Status),
        ("Reason", Column::Reason),
        (if state.tau > 0.0 { "τ-margin" } else { "Slack" }, Column::Margin),
    ];
    let unknown = if cost_table.as_ref().is_some_and(|cost_table| cost_table.complete) { "undecided" } else { "…" };
    let row = |&index: &usize| {
        let generator = scene.candidate(index as u32);
        let cell = |column| match key(state, column, index) {
            number if number.is_nan() => unknown.into(),
            number if number < 0.0 && column == Column::Margin => "critical".into(),
            number => short(number),
        };
        html! {
            <tr class={classes!((state.selection == Some(generator)).then_some("current"))}>
                <td>{text_button(scene.name(generator), store.on(Action::Selected(Some(generator))))}</td>
                <td>{cell(Column::Value)}</td>
                <td>{cell(Column::Cost)}</td>
                <td>{state.snapshot.status(index).word()}</td>
                <td>{reasons.and_then(|reasons| reasons.of(index)).map_or("…", |reason| reason_words(reason).0)}</td>
                <td>{cell(Column::Margin)}</td>
            </tr>
        }
    };
    let filter = |reason: Reason| (Some(reason), reason.to_string(), reason_words(reason).0.to_owned());
    let present =
        reasons.iter().flat_map(|reasons| &reasons.counts).map(|it| it.0).filter(|&it| Some(it) != state.reason);
    let mut filters: Vec<_> =
        present.chain(state.reason).map(filter).chain([(None, "all".into(), "every reason".into())]).collect();
    filters.sort_by_key(|it| it.0);
    html! {
        <>
            <h3>
                {"Table"}<span class="status">{counted(order.len(), "candidate")}</span>
                {choice("Show only this reason", filters, &state.reason, store.send.reform(Action::ReasonPicked))}
                {task_status(store, Task::CostTable, cost_table.as_ref().map(|cost_table| cost_table.progress))}
            </h3>
            <div class={classes!("split", state.current_cost_table().is_none().then_some("stale"))} data-testid="table">
                {rows.table("Candidates", columns.into_iter().map(heading).collect(), order[rows.shown.clone()].iter().map(row).collect())}
            </div>
        </>
    }
}
