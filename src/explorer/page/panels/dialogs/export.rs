//! Saving the data and the results, which a worker writes.

use yew::prelude::*;

use crate::Kind;
use crate::explorer::page::widgets::{Dispatch, button};
use crate::explorer::protocol::{Export, Layout};
use crate::explorer::state::{Action, WorkAction};
use crate::format::write::Output;
use crate::words::grouped;

/// A button that saves the thing called `title` in the form called `label`.
pub(super) fn save_button(title: &str, label: &'static str, disabled: bool, onclick: Callback<MouseEvent>) -> Html {
    html! { <button type="button" aria-label={format!("{title}: {label}")} {disabled} {onclick}>{label}</button> }
}

#[derive(PartialEq, Properties)]
pub(crate) struct DataProps {
    pub kind: Kind,
    pub is_cloud: bool,
    pub step: u32,
    pub is_writing: bool,
    pub send: Dispatch,
}

#[component]
pub(crate) fn DataFiles(DataProps { kind, is_cloud, step, is_writing, send }: &DataProps) -> Html {
    let row = |title: &'static str, files: &[(&'static str, Export, &'static str)]| {
        html! {
            <>
                <span>{title}</span>
                <span class="offers">
                    for (label, what, ending) in files {
                        {save_button(title, label, *is_writing, send.on(WorkAction::ExportRequested(what.clone(), ending)))}
                    }
                </span>
            </>
        }
    };
    let mut filtrations = vec![("JSON", Export::Filtration(Output::Json), "-trimmed.json")];
    if *kind == Kind::Flag {
        filtrations.extend([
            ("Ripser triplets", Export::Filtration(Output::Sparse), "-trimmed.txt"),
            ("CSV", Export::Filtration(Output::Edges), "-trimmed.csv"),
            ("Matrix Market", Export::Filtration(Output::MatrixMarket), "-trimmed.mtx"),
        ]);
    }
    html! {
        <div>
            <h3>{format!("Data, at step {}", grouped((*step).into()))}</h3>
            <div class="form">
                if *is_cloud { {row("Points", &[("CSV", Export::Points, "-points.csv")])} }
                {row("Filtration", &filtrations)}
                {row("Table", &[("CSV", Export::Table(Layout::Csv), "-table.csv"), ("JSON", Export::Table(Layout::Json), "-table.json")])}
                {row("Log", &[("CSV", Export::Log(Layout::Csv), "-log.csv"), ("JSON", Export::Log(Layout::Json), "-log.json")])}
                {row("Diagram as text", &[
                    ("Before", Export::Diagram { trimmed: false }, "-diagram-before.txt"),
                    ("Now", Export::Diagram { trimmed: true }, "-diagram-now.txt"),
                ])}
            </div>
            if *is_writing { <p class="offers late">{"Writing…"}{button("Cancel", send.on(Action::Cancelled))}</p> }
        </div>
    }
}
