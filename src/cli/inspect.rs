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
        let cost = inspection.as_ref().map(|inspection| Exact(inspection.cost));
        let slack = inspection.and_then(|inspection| inspection.slack);
        let value = filtration.local().candidate_value(index);
        TableRow { generator, value, cost, slack, status: None, step: None, round: None, reason: None }
    })
}

impl Inspect {
    pub fn run(self) -> Result<(), Failure> {
        let filtration = self.input.load()?;
        let homology = self.degrees.homology();
        let generator = self.selection.generator(&filtration)?;
        say(format_args!("Costs and slack are for {homology}."));
        let report = generator.map(|generator| self.report(&filtration, generator)).transpose()?;
        output::print(|out| match report {
            Some(report) if self.json => output::json(out, &report),
            Some(report) => {
                let text = TextReport { filtration: &filtration, epsilon: self.epsilon, tau: self.tau, homology };
                text.write(out, &report)
            }
            None if self.csv => write_table(out, &filtration, rows(&filtration, homology, self.tau), Layout::Csv),
            None if self.json => self.write_all_as_json(out, &filtration),
            None => self.write_all_as_text(out, &filtration),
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

    /// Writes each report as soon as it is made. An error ends the list, and is returned afterwards.
    fn write_all_as_json(&self, out: &mut dyn Write, filtration: &Filtration) -> io::Result<()> {
        let mut failure = None;
        let reports = candidates(filtration).map_while(|generator| match self.report(filtration, generator) {
            Ok(report) => Some(report),
            Err(error) => {
                failure = Some(error);
                None
            }
        });
        write::list(out, reports)?;
        match failure {
            Some(error) => Err(io::Error::other(error)),
            None => writeln!(out),
        }
    }

    fn write_all_as_text(&self, out: &mut dyn Write, filtration: &Filtration) -> io::Result<()> {
        let mut heads = vec![candidate_noun(filtration.kind()), "value", "cost", "verdict", "window"];
        if self.consequence {
            heads.push("distance");
        }
        if self.conflicts {
            heads.push("conflicts");
        }
        let mut rows = vec![heads.into_iter().map(String::from).collect()];
        for generator in candidates(filtration) {
            let report = self.report(filtration, generator).map_err(io::Error::other)?;
            let mut row = vec![name(filtration, generator.vertices())];
            row.extend(self.decision_cells(&report.decision));
            if let Some(consequence) = report.consequence {
                row.push(Exact(readable(consequence.distance())).to_string());
            }
            if let Some(conflicts) = report.conflicts {
                let names: Vec<String> = conflicts.iter().map(|other| name(filtration, other.vertices())).collect();
                row.push(names.join(", "));
            }
            rows.push(row);
        }
        columns(out, &rows)
    }

    /// The value, cost, verdict and window of one candidate.
    fn decision_cells(&self, decision: &Decision) -> [String; 4] {
        let inspection = match decision {
            Decision::Decided(inspection) => inspection,
            Decision::Undecided { value, .. } => {
                return [Exact(*value).to_string(), "?".into(), "undecided".into(), "?".into()];
            }
        };
        let verdict = if inspection.passes(self.epsilon) { "passes" } else { "blocked" };
        let window = match &inspection.slack {
            Some(slack) => format!("{} to {}", Exact(slack.window[0]), Exact(slack.window[1])),
            None => "critical".into(),
        };
        [Exact(inspection.value).to_string(), Exact(inspection.readable_cost()).to_string(), verdict.into(), window]
    }
}
