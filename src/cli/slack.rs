//! `homtrim slack`.

use std::io::{self, Write};
use std::path::PathBuf;

use clap::Args;
use serde::Serialize;

use super::arguments::{Degrees, tolerance};
use super::input::Input;
use super::terminal::{candidate_noun, columns, name, say};
use super::{Failure, inspect, output};
use crate::number::{Exact, readable};
use crate::words::grouped;
use crate::{Filtration, Generator, Homology, SlackDiagram, SlackSummary};

#[derive(Args)]
pub(super) struct Slack {
    /// Ignore obstruction bars no longer than this
    #[arg(long, value_name = "T", default_value_t = 0.0, value_parser = tolerance, allow_negative_numbers = true)]
    tau: f64,
    /// Also give the bottleneck distance to the RSD of this file, which is read with the same options
    #[arg(long, value_name = "OTHER")]
    against: Option<PathBuf>,
    /// Print one JSON object
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    degrees: Degrees,
    #[command(flatten)]
    input: Input,
}

#[derive(Serialize)]
struct Regularity {
    #[serde(flatten)]
    homology: Homology,
    tau: f64,
    regular: usize,
    critical: usize,
    undecided: usize,
    summary: SlackSummary,
    #[serde(skip_serializing_if = "Option::is_none")]
    distance: Option<Exact>,
    /// The regular candidates, in the order of the two lists of points.
    generators: Vec<Generator>,
    rsd: Vec<[Exact; 2]>,
    rpd: Vec<[Exact; 2]>,
}

impl Slack {
    pub fn run(self) -> Result<(), Failure> {
        let filtration = self.input.load()?;
        let other = self.against.as_ref().map(|path| self.input.load_from(path)).transpose()?;
        let diagram = self.diagram(&filtration);
        let slacks = || diagram.points.iter().map(|point| &point.slack);
        let regularity = Regularity {
            homology: self.degrees.homology(),
            tau: self.tau,
            regular: diagram.points.len(),
            critical: diagram.critical,
            undecided: diagram.undecided,
            summary: diagram.summary(),
            distance: other.map(|other| Exact(diagram.distance(&self.diagram(&other)))),
            generators: diagram.points.iter().map(|point| point.generator).collect(),
            rsd: slacks().map(|slack| [slack.backward, slack.forward].map(Exact)).collect(),
            rpd: slacks().map(|slack| slack.window.map(Exact)).collect(),
        };
        say(format_args!("Slack for {}, at τ = {}.", regularity.homology, Exact(self.tau)));
        output::print(|out| if self.json { output::json(out, &regularity) } else { regularity.write(out, &filtration) })
    }

    fn diagram(&self, filtration: &Filtration) -> SlackDiagram {
        let mut diagram = SlackDiagram::default();
        for row in inspect::rows(filtration, self.degrees.homology(), self.tau) {
            match row.cost {
                Some(_) => diagram.add(row.generator, row.slack),
                None => diagram.undecided += 1,
            }
        }
        diagram
    }
}

impl Regularity {
    fn write(&self, out: &mut dyn Write, filtration: &Filtration) -> io::Result<()> {
        let heads = [candidate_noun(filtration.kind()), "RSD backward", "forward", "RPD left", "right"];
        let mut rows = vec![heads.map(String::from).to_vec()];
        for ((generator, rsd), rpd) in self.generators.iter().zip(&self.rsd).zip(&self.rpd) {
            let mut row = vec![name(filtration, generator.vertices())];
            row.extend(rsd.map(|slack| Exact(readable(slack.0)).to_string()));
            row.extend(rpd.map(|end| end.to_string()));
            rows.push(row);
        }
        columns(out, &rows)?;

        let [regular, critical, undecided] = [self.regular, self.critical, self.undecided].map(|n| grouped(n as u64));
        writeln!(out, "\n{regular} regular, {critical} critical, {undecided} undecided")?;
        let mut summaries = vec![
            ("regular fraction", self.summary.regular_fraction),
            ("median margin", self.summary.median_margin),
            ("90th percentile of the margin", self.summary.margin_90),
            ("fraction with finite forward slack", self.summary.finite_forward_fraction),
            ("fraction blocked in degree 1", self.summary.degree_one_blocked_fraction),
        ];
        if let Some(Exact(distance)) = self.distance {
            summaries.push(("bottleneck distance between the RSDs", Some(distance)));
        }
        let mut rows = Vec::new();
        for (what, value) in summaries {
            let shown = value.map_or("none".into(), |value| Exact(readable(value)).to_string());
            rows.push(vec![what.into(), shown]);
        }
        columns(out, &rows)
    }
}
