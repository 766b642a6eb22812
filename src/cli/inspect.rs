//! `homtrim inspect`: which generators, and their reports as JSON or a table.

use std::io::{self, Write};

use clap::{ArgGroup, Args};

use super::arguments::{Degrees, tolerance};
use super::input::Input;
use super::terminal::{candidate_noun, columns, name, progress, readable, say};
use super::text_report::TextReport;
use super::{Failure, output};
use crate::analysis::Inspector;
use crate::analysis::report::{Decision, GeneratorReport, ReportError, ReportOptions};
use crate::analysis::table::{Layout, TableRow, write_table};
use crate::format::write;
use crate::number::Exact;
use crate::words::{counted, quoted};
use crate::{Filtration, Generator, Homology};

#[derive(Args)]
#[command(group = ArgGroup::new("which").required(true).args(["edge", "vertex", "all"]))]
pub(super) struct Inspect {
    /// The edge between the vertices with these labels; a vertex without a label goes by its index
    #[arg(long, num_args = 2, value_names = ["A", "B"], allow_negative_numbers = true, action = clap::ArgAction::Set)]
    edge: Option<Vec<String>>,
    /// The vertex with this label
    #[arg(long, value_name = "A", allow_negative_numbers = true)]
    vertex: Option<String>,
    /// Every candidate: the edges of a flag filtration, the vertices of a lower-star one
    #[arg(long)]
    all: bool,
    /// A and B are indices from 0, whatever the labels are
    #[arg(long, conflicts_with = "all")]
    by_index: bool,
    /// The slack ignores obstruction bars no longer than this
    #[arg(long, value_name = "T", default_value_t = 0.0, value_parser = tolerance, allow_negative_numbers = true)]
    tau: f64,
    /// The tolerance that the verdict is for; --all with --json or --csv gives costs, and no verdicts
    #[arg(long, value_name = "E", default_value_t = 0.0, value_parser = tolerance, allow_negative_numbers = true)]
    epsilon: f64,
    /// Also list the conflict neighbourhood: the candidates whose deletion changes the link
    #[arg(long)]
    conflicts: bool,
    /// Also say how the persistence diagrams would change if it were deleted
    #[arg(long, conflicts_with = "csv")]
    consequence: bool,
    /// Print JSON: an object, or with --all a list
    #[arg(long)]
    json: bool,
    /// With --all, print the table as CSV
    #[arg(long, conflicts_with_all = ["json", "conflicts", "edge", "vertex"])]
    csv: bool,
    #[command(flatten)]
    degrees: Degrees,
    #[command(flatten)]
    input: Input,
}

/// The candidates in order, with a progress bar.
fn candidates(filtration: &Filtration) -> impl Iterator<Item = Generator> {
    let bar = progress("Inspecting", filtration.candidates().len());
    bar.wrap_iter(filtration.candidates())
}

/// The table of all candidates, without a run.
pub(super) fn rows(filtration: &Filtration, homology: Homology, tau: f64) -> impl Iterator<Item = TableRow> {
    let mut inspector = Inspector::new(filtration, homology, tau);
    candidates(filtration).zip(0..).map(move |(generator, index)| {
        let inspection = inspector.inspect(filtration, index).ok();
        let (cost, slack) = inspection.map_or((None, None), |it| (Some(Exact(it.cost)), it.slack));
        let value = filtration.local().candidate_value(index);
        TableRow { generator, value, cost, slack, status: None, step: None, round: None, reason: None }
    })
}

impl Inspect {
    pub fn run(self) -> Result<(), Failure> {
        let (filtration, homology) = (self.input.load()?, self.degrees.homology());
        let generator = match (self.edge.as_deref(), &self.vertex) {
            (Some([a, b]), _) => Some(Generator::Edge(self.find(&filtration, a)?, self.find(&filtration, b)?)),
            (_, Some(label)) => Some(Generator::Vertex(self.find(&filtration, label)?)),
            _ => None,
        };
        if let Some(missing) = generator.filter(|&generator| filtration.value(generator).is_none()) {
            return Err(Failure::Fault(format!("there is no edge {}", name(&filtration, missing.vertices()))));
        }
        say(format_args!("Costs and slack are for {homology}."));
        let report = generator.map(|generator| self.report(&filtration, generator)).transpose()?;
        output::print(|out| match report {
            Some(report) if self.json => output::json(out, &report),
            Some(report) => TextReport { filtration: &filtration, epsilon: self.epsilon, tau: self.tau, homology }
                .write(out, &report),
            None if self.csv => write_table(out, &filtration, rows(&filtration, homology, self.tau), Layout::Csv),
            None if self.json => {
                let mut failure = Ok(());
                let reports = candidates(&filtration).map(|generator| self.report(&filtration, generator));
                write::list(out, reports.map_while(|report| report.map_err(|error| failure = Err(error)).ok()))?;
                failure.map_err(io::Error::other)?;
                writeln!(out)
            }
            None => self.write_all(out, &filtration),
        })
    }

    fn find(&self, filtration: &Filtration, label: &str) -> Result<u32, Failure> {
        let count = filtration.vertex_count();
        let found = match self.by_index {
            true => label.parse().ok().filter(|&index| (index as usize) < count).into_iter().collect(),
            false => filtration.vertices_labelled(label),
        };
        Err(Failure::Fault(match found[..] {
            [vertex] => return Ok(vertex),
            [] if self.by_index => format!("{} is no index of one of the {}", quoted(label), counted(count, "vertex")),
            [] => {
                let some: Vec<String> = (0..count.min(5) as u32).map(|v| quoted(&filtration.label(v))).collect();
                format!("no vertex has the label {}; the first labels are {}", quoted(label), some.join(", "))
            }
            [first, second, ..] => {
                format!(
                    "vertices {first} and {second} both have the label {}; choose one with --by-index",
                    quoted(label)
                )
            }
        }))
    }

    fn report(&self, filtration: &Filtration, generator: Generator) -> Result<GeneratorReport, ReportError> {
        let epsilon = (!self.all).then_some(self.epsilon);
        let options = ReportOptions {
            homology: self.degrees.homology(),
            tau: self.tau,
            epsilon,
            conflicts: self.conflicts,
            consequence: self.consequence,
        };
        options.report(filtration, &|_| true, generator)
    }

    fn write_all(&self, out: &mut dyn Write, filtration: &Filtration) -> io::Result<()> {
        let mut heads = vec![candidate_noun(filtration.kind()), "value", "cost", "verdict", "window"];
        heads.extend(self.consequence.then_some("distance").into_iter().chain(self.conflicts.then_some("conflicts")));
        let mut rows = vec![heads.into_iter().map(String::from).collect()];
        for generator in candidates(filtration) {
            let report = self.report(filtration, generator).map_err(io::Error::other)?;
            let mut row = vec![name(filtration, generator.vertices())];
            row.extend(match report.decision {
                Decision::Undecided { value, .. } => {
                    [Exact(value).to_string(), "?".into(), "undecided".into(), "?".into()]
                }
                Decision::Decided(it) => [
                    Exact(it.value).to_string(),
                    Exact(it.readable_cost()).to_string(),
                    if it.passes(self.epsilon) { "passes" } else { "blocked" }.into(),
                    it.slack
                        .map_or("critical".into(), |it| format!("{} to {}", Exact(it.window[0]), Exact(it.window[1]))),
                ],
            });
            row.extend(report.consequence.map(|it| readable(it.distance()).to_string()));
            let names = |all: Vec<Generator>| all.iter().map(|it| name(filtration, it.vertices())).collect::<Vec<_>>();
            row.extend(report.conflicts.map(|all| names(all).join(", ")));
            rows.push(row);
        }
        columns(out, &rows)
    }
}
