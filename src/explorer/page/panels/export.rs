//! Saving data, results and pictures.

use std::rc::Rc;

use yew::prelude::*;

use super::complex::complex_view;
use super::props::ComplexProps;
use super::regularity;
use crate::Kind;
use crate::explorer::address::{Address, Origin};
use crate::explorer::page::browser::files;
use crate::explorer::page::draw::camera::Camera;
use crate::explorer::page::draw::link;
use crate::explorer::page::draw::svg::svg;
use crate::explorer::page::plot::{obstruction, persistence};
use crate::explorer::page::state::{Action, State, Task};
use crate::explorer::protocol::{Export, Layout};
use crate::format::write::Output;

pub(super) fn save_work(state: &State) -> Action {
    Action::ExportRequested(
        Export::SavedWork(Address { origin: None, lesson: None, embed: false, ..state.address() }.fragment()),
        ".homtrim.json",
    )
}

pub(super) fn save_one_file(state: &State) -> Action {
    let address = Address { embed: false, ..state.address() };
    // The file has the gallery, so an example keeps its title and its caption.
    let example = address.origin.clone().filter(|origin| matches!(origin, Origin::Example(_) | Origin::Family(_)));
    let view = Address { origin: example.or(Some(Origin::Enclosed)), ..address }.fragment();
    Action::ExportRequested(Export::OneFile(view), ".html")
}

type Draw = fn(&State, Camera) -> Option<String>;

fn diagram(state: &State, side: usize, as_barcode: bool) -> Option<String> {
    Some(persistence::side(&state.diagrams.as_ref()?.value, side, as_barcode, [380.0, 360.0], state.palette)?.svg)
}

fn slack_diagram(state: &State, is_rsd: bool) -> Option<String> {
    Some(regularity::plot(&state.cost_table.as_ref()?.value, is_rsd, None, [380.0, 360.0], state.palette).svg)
}

/// The barcode with the slack window under it.
fn barcode(state: &State) -> Option<String> {
    let (report, [width, height]) = (state.report.as_ref()?, [560.0, 280.0]);
    let bars =
        obstruction::barcode(report, state.t(), Some(state.plan.settings.limit()), [width, height], state.palette).svg;
    let (slack, total) = (obstruction::slack(report, width, state.palette), height + obstruction::STRIP);
    let attributes =
        format!(r#"xmlns="http://www.w3.org/2000/svg" width="{width}" height="{total}" viewBox="0 0 {width} {total}""#);
    Some(format!(r#"<svg {attributes}>{bars}<g transform="translate(0 {height})">{slack}</g></svg>"#))
}

/// Each picture: its title, the end of its file's name, the task that it waits for, and how to draw it.
const PICTURES: [(&str, &str, Task, Draw); 9] = [
    ("Complex", "complex", Task::Open, |state, camera| {
        Some(svg(&complex_view(state, camera, [800.0, 560.0])?.figure()))
    }),
    ("Filtered link", "link", Task::Run, |state, _| {
        Some(svg(&link::figure(state.scene()?, state.report.as_ref()?, state.t(), [400.0, 340.0], state.palette)))
    }),
    ("Obstruction barcode", "obstruction", Task::Run, |state, _| barcode(state)),
    ("Diagram before", "diagram-before", Task::Diagrams, |state, _| diagram(state, 0, false)),
    ("Diagram now", "diagram-now", Task::Diagrams, |state, _| diagram(state, 1, false)),
    ("Barcode before", "barcode-before", Task::Diagrams, |state, _| diagram(state, 0, true)),
    ("Barcode now", "barcode-now", Task::Diagrams, |state, _| diagram(state, 1, true)),
    ("RSD", "rsd", Task::CostTable, |state, _| slack_diagram(state, true)),
    ("RPD", "rpd", Task::CostTable, |state, _| slack_diagram(state, false)),
];

pub(super) fn exports(ComplexProps { store, camera }: &ComplexProps) -> Html {
    let state = &store.state;
    let Some(scene) = state.scene() else { return html! { <p>{"Nothing is open."}</p> } };
    let offer = |title: &str, label: &'static str, is_off: bool, onclick: Callback<MouseEvent>| {
        html! {
            <button type="button" aria-label={format!("{title}: {label}")} disabled={is_off} {onclick}>{label}</button>
        }
    };
    let data = |title: &'static str, files: &[(&'static str, Export, &'static str)]| {
        html! {
            <>
                <span>{title}</span>
                <span class="offers">
                    for (label, what, ending) in files { {offer(title, label, state.export.is_some(), store.on(Action::ExportRequested(what.clone(), ending)))} }
                </span>
            </>
        }
    };
    let outputs = [
        ("JSON", Export::Filtration(Output::Json), "-trimmed.json"),
        ("Ripser triplets", Export::Filtration(Output::Sparse), "-trimmed.txt"),
        ("CSV", Export::Filtration(Output::Edges), "-trimmed.csv"),
        ("Matrix Market", Export::Filtration(Output::MatrixMarket), "-trimmed.mtx"),
    ];
    let picture = |&(title, ending, task, draw): &(&'static str, &'static str, Task, Draw)| {
        let obstacle = match &state.halted[task as usize] {
            _ if task == Task::Run && state.report.is_none() => Some("select something first"),
            _ if !state.uses_answer_of(task) => Some("open its panel first"),
            _ if state.is_waiting(task) => Some("working…"),
            halted => halted.as_deref(),
        };
        let saver = |as_png: bool| {
            let (state, camera, send) = (Rc::clone(state), camera.clone(), store.send.clone());
            Callback::from(move |_| {
                let Some(svg) = draw(&state, camera.get()) else { return };
                let (name, send) =
                    (state.file_name(&format!("-{ending}.{}", if as_png { "png" } else { "svg" })), send.clone());
                wasm_bindgen_futures::spawn_local(async move {
                    if let Err(cause) =
                        if as_png { files::save_as_png(&name, &svg).await } else { files::save(&name, svg.into()) }
                    {
                        send.emit(Action::ErrorOccurred(format!("The picture was not saved: {cause}.")));
                    }
                });
            })
        };
        html! {
            <>
                <span>{title}</span>
                <span class="offers">
                    {offer(title, "SVG", obstacle.is_some(), saver(false))}{offer(title, "PNG", obstacle.is_some(), saver(true))}
                    <span class="status">{obstacle}</span>
                </span>
            </>
        }
    };
    html! {
        <div class="columns">
            <div>
                <h3>{format!("Data, at step {}", crate::words::grouped(state.snapshot.step.into()))}</h3>
                <div class="form">
                    {data("Filtration", &outputs[..if scene.kind == Kind::Flag { 4 } else { 1 }])}
                    {data("Table", &[("CSV", Export::Table(Layout::Csv), "-table.csv"), ("JSON", Export::Table(Layout::Json), "-table.json")])}
                    {data("Log", &[("CSV", Export::Log(Layout::Csv), "-log.csv"), ("JSON", Export::Log(Layout::Json), "-log.json")])}
                    {data("Diagram as text", &[
                        ("Before", Export::Diagram { trimmed: false }, "-diagram-before.txt"),
                        ("Now", Export::Diagram { trimmed: true }, "-diagram-now.txt"),
                    ])}
                    <span>{"Everything"}</span>
                    <span class="offers">
                        {offer("Everything", "Save the work", state.export.is_some(), store.on(save_work(state)))}
                        {offer("Everything", "One HTML file", state.export.is_some(), store.on(save_one_file(state)))}
                    </span>
                </div>
                <p class="aside">
                    {"Saved work opens again with its data, edits, settings, selection and step. \
                      The HTML file is the whole explorer with that work inside, and needs no network."}
                </p>
                if state.export.is_some() {
                    <p class="offers late">{"Writing…"}{super::widgets::button("Cancel", store.on(Action::Cancelled))}</p>
                }
            </div>
            <div><h3>{"Pictures"}</h3><div class="form">{for PICTURES.iter().map(picture)}</div></div>
        </div>
    }
}
