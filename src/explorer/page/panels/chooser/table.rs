//! Every candidate, with its value, cost, status, reason and margin.

use yew::prelude::*;

use crate::explorer::address::Group;
use crate::explorer::page::widgets::{Dispatch, choice, task_status, text_button, use_virtual_table};
use crate::explorer::protocol::{CostTable, Packed, Reasons, Scene, Snapshot};
use crate::explorer::state::{Shared, TaskStatus, WorkAction};
use crate::explorer::words::{reason_words, short};
use crate::words::counted;
use crate::{Generator, Kind, Reason};

#[derive(Clone, Copy, PartialEq)]
enum Column {
    Name,
    Value,
    Cost,
    Status,
    Reason,
    Margin,
}

#[derive(PartialEq, Properties)]
pub(crate) struct TableProps {
    pub scene: Shared<Scene>,
    pub snapshot: Shared<Snapshot>,
    pub cost_table: Option<Shared<CostTable>>,
    /// Whether the costs are those of the step that is shown.
    pub is_current: bool,
    pub status: TaskStatus,
    pub reasons: Option<Shared<Reasons>>,
    /// The one reason whose candidates are listed.
    pub reason: Option<Reason>,
    /// The freed or the blocked candidates, if only those are listed.
    pub fate_members: Option<Packed<u32>>,
    pub selection: Option<Generator>,
    pub tau: f64,
    pub send: Dispatch,
}

impl TableProps {
    fn reason_of(&self, index: usize) -> Option<Reason> {
        self.reasons.as_ref()?.of(index)
    }

    /// The number by which a column sorts, if it is known.
    fn number(&self, column: Column, index: usize) -> Option<f64> {
        let number = match column {
            Column::Name => index as f64,
            Column::Value => self.scene.candidate_values()[index],
            Column::Cost => self.cost_table.as_ref()?.costs[index],
            Column::Status => f64::from(self.snapshot.status(index) as u8),
            Column::Reason => f64::from(self.reason_of(index)? as u8),
            Column::Margin => self.cost_table.as_ref()?.margins[index],
        };
        (!number.is_nan()).then_some(number)
    }

    /// The listed candidates in their order. Those whose number is not known come last.
    fn sorted(&self, column: Column, descending: bool) -> Vec<usize> {
        let count = self.scene.candidate_values().len();
        let sign = if descending { -1.0 } else { 1.0 };
        let key = |index| self.number(column, index).map_or(f64::NAN, |number| sign * number);
        let keys: Vec<f64> = (0..count).map(key).collect();
        let mut order: Vec<usize> = match &self.fate_members {
            Some(members) => members.iter().map(|&member| member as usize).collect(),
            None => (0..count).filter(|&index| self.reason.is_none() || self.reason_of(index) == self.reason).collect(),
        };
        order.sort_by(|&a, &b| keys[a].total_cmp(&keys[b]));
        order
    }

    fn row(&self, index: usize) -> Html {
        let generator = self.scene.candidate(index as u32);
        let cell = |column| match self.number(column, index) {
            None if self.cost_table.as_ref().is_some_and(|table| table.complete) => "undecided".into(),
            None => "…".into(),
            Some(number) if number < 0.0 && column == Column::Margin => "critical".into(),
            Some(number) => short(number),
        };
        html! {
            <tr class={classes!((self.selection == Some(generator)).then_some("current"))}>
                <td>{text_button(self.scene.name(generator), self.send.on(WorkAction::Selected(Some(generator))))}</td>
                <td>{cell(Column::Value)}</td>
                <td>{cell(Column::Cost)}</td>
                <td class="more">{self.snapshot.status(index).word()}</td>
                <td>{self.reason_of(index).map_or("…", |reason| reason_words(reason).0)}</td>
                <td>{cell(Column::Margin)}</td>
            </tr>
        }
    }

    fn filter_menu(&self) -> Html {
        let mut offered = vec![None, self.reason];
        offered.extend(self.reasons.iter().flat_map(|reasons| &reasons.counts).map(|&(reason, _)| Some(reason)));
        offered.sort();
        offered.dedup();
        let options = offered.into_iter().map(|offer| match offer {
            Some(reason) => (offer, reason.to_string(), reason_words(reason).0.to_owned()),
            None if self.fate_members.is_some() => (offer, "all".into(), "the group picked out".into()),
            None => (offer, "all".into(), "every reason".into()),
        });
        choice(
            "Show only this reason",
            options,
            &self.reason,
            self.send.map(|reason: Option<Reason>| WorkAction::GroupPicked(reason.map(Group::Reason))),
        )
    }
}

#[component]
pub(crate) fn Table(props @ TableProps { scene, reason, .. }: &TableProps) -> Html {
    let sorting = use_state_eq(|| (Column::Name, false));
    let (column, descending) = *sorting;
    // The rows are sorted again only when data changes that the order depends on.
    let sorted_by = (
        scene.clone(),
        props.cost_table.clone().filter(|_| matches!(column, Column::Cost | Column::Margin)),
        (column == Column::Status).then(|| props.snapshot.clone()),
        props.reasons.clone().filter(|_| column == Column::Reason || reason.is_some()),
    );
    let order =
        use_memo((*sorting, *reason, props.fate_members.clone(), sorted_by), |_| props.sorted(column, descending));
    let rows = use_virtual_table(order.len());
    use_effect_with(props.selection.and_then(|generator| scene.candidate_index(generator)), {
        let reveal = rows.scroller();
        let order = order.clone();
        move |&selected| {
            if let Some(row) = order.iter().position(|&index| Some(index) == selected) {
                reveal(row);
            }
        }
    });
    let heading = |(label, wanted): (&'static str, Column)| {
        let sorting = sorting.setter();
        let is_sorted = wanted == column;
        let onclick = Callback::from(move |_| sorting.set((wanted, is_sorted && !descending)));
        let class = match wanted {
            Column::Name => None,
            Column::Reason => Some("phrase"),
            Column::Status => Some("word more"),
            _ => Some("word"),
        };
        html! { <th {class} aria-sort={is_sorted.then_some(if descending { "descending" } else { "ascending" })}>{text_button(label, onclick)}</th> }
    };
    let columns = [
        (if scene.kind == Kind::Flag { "Edge" } else { "Vertex" }, Column::Name),
        ("Value", Column::Value),
        ("Cost ρ", Column::Cost),
        ("Status", Column::Status),
        ("Reason", Column::Reason),
        (if props.tau > 0.0 { "τ-margin" } else { "Margin" }, Column::Margin),
    ];
    let body = order[rows.shown.clone()].iter().map(|&index| props.row(index)).collect();
    html! {
        <>
            <div class="bar">
                {props.filter_menu()}<span class="status">{counted(order.len(), "candidate")}</span>{task_status(&props.status, &props.send)}
            </div>
            <div class={classes!("split", (!props.is_current).then_some("stale"))} data-testid="table">
                {rows.table("Candidates", columns.into_iter().map(heading).collect(), body)}
            </div>
        </>
    }
}
