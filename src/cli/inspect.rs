//! `homtrim inspect`: which generators, and their reports as JSON or a table.

use std::io::{self, Write};

use clap::{ArgGroup, Args};

use super::arguments::{Degrees, tolerance};
use super::input::Input;
use super::selection::Selection;
use super::terminal::{candidate_noun, columns, name, progress, say};
use super::text_report::TextReport;
use super::{Failure, output};
use crate::analysis::Inspector;
use crate::analysis::report::{Decision, GeneratorReport, ReportError, ReportOptions};
use crate::analysis::table::{Layout, TableRow, write_table};
use crate::format::write;
use crate::number::{Exact, readable};
use crate::{Filtration, Generator, Homology};

#[derive(Args)]
#[command(group = ArgGroup::new("which").required(true).args(["edge", "vertex", "all"]))]
pub(super) struct Inspect {
    #[command(flatten)]
    selection: Selection,
    /// Every candidate: the edges of a flag filtration, the vertices of a lower-star one
    #[arg(long, conflicts_with = "by_index")]
    all: bool,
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
        let generator = self.selection.generator(&filtration)?;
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
            row.extend(report.consequence.map(|it| Exact(readable(it.distance())).to_string()));
            let names = |all: Vec<Generator>| all.iter().map(|it| name(filtration, it.vertices())).collect::<Vec<_>>();
            row.extend(report.conflicts.map(|all| names(all).join(", ")));
            rows.push(row);
        }
        columns(out, &rows)
    }
}
