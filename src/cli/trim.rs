//! `homtrim trim`.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::time::Instant;

use clap::Args;
use serde::Serialize;

use super::arguments::{Degrees, Trimming};
use super::input::{Input, is_standard};
use super::output::{self, Destination};
use super::terminal::{candidate_noun, progress, say};
use super::verify::Verification;
use super::{Failure, inspect};
use crate::analysis::table::{Layout, TableRow, write_log, write_table};
use crate::format::extension;
use crate::number::Exact;
use crate::words::{counted, grouped};

use crate::{Homology, Kind, Method, Options, Order, Reason, Report, Run, Schedule, count_reasons};

#[derive(Args)]
pub(super) struct Trim {
    #[command(flatten)]
    trimming: Trimming,
    /// Threads for --schedule rounds, or 0 for one a core; the result is the same
    #[arg(long, value_name = "N", default_value_t = 0, value_parser = clap::value_parser!(u16).range(..=1024))]
    threads: u16,
    /// Compute the diagrams before and after, and fail if they are further apart than the bound
    #[arg(long)]
    verify: bool,
    #[command(flatten)]
    destination: Destination,
    /// Write the counts, bounds, reasons and time as JSON
    #[arg(long, value_name = "FILE")]
    report: Option<PathBuf>,
    /// Write the deletions in order as JSON Lines, or as CSV if FILE ends in .csv
    #[arg(long, value_name = "FILE")]
    log: Option<PathBuf>,
    /// Write each candidate's cost and slack in the input, and whether and why it was deleted, as CSV, or as JSON if FILE ends in .json
    #[arg(long, value_name = "FILE")]
    table: Option<PathBuf>,
    #[command(flatten)]
    degrees: Degrees,
    #[command(flatten)]
    input: Input,
}

/// What `--report` writes.
#[derive(Serialize)]
struct Summary<'a> {
    kind: Kind,
    #[serde(flatten)]
    homology: Homology,
    epsilon: f64,
    budget: Option<f64>,
    method: Method,
    schedule: Schedule,
    order: Order,
    seed: u64,
    #[serde(flatten)]
    report: Report,
    reasons: BTreeMap<Reason, usize>,
    trim_seconds: f64,
    #[serde(flatten)]
    verification: Option<&'a Verification>,
}

impl Trim {
    pub fn run(self) -> Result<(), Failure> {
        self.check_outputs()?;
        let options = Options { threads: self.threads.into(), ..self.trimming.options(self.degrees) };
        let Options { homology, epsilon, budget, method, schedule, order, seed, .. } = options;
        let filtration = self.input.load()?;
        let kind = filtration.kind();
        self.destination.format(kind)?;

        let started = Instant::now();
        let mut run = Run::new(filtration, options)?;
        finish(&mut run);
        let trimmed = run.trimmed();
        let trim_seconds = started.elapsed().as_secs_f64();

        let report = run.report();
        describe(&run, &report, trim_seconds);
        let verify = || Verification::new(run.filtration(), &trimmed, homology, report.chained_bound);
        let verification = self.verify.then(verify).transpose()?;
        let verification = verification.as_ref();
        let reasons = if self.report.is_some() || self.table.is_some() { run.reasons() } else { Vec::new() };
        let summary = Summary {
            kind,
            homology,
            epsilon,
            budget,
            method,
            schedule,
            order,
            seed,
            report,
            reasons: count_reasons(&reasons),
            trim_seconds,
            verification,
        };
        self.write_records(&run, &summary, &reasons)?;
        if let Some(verification) = verification {
            announce(verification, report.chained_bound)?;
        }
        drop(run);
        self.destination.write(&trimmed)
    }

    /// Checks that every output can be written, that no two share a file, and that no record replaces the input.
    fn check_outputs(&self) -> Result<(), Failure> {
        let same = |a: &Path, b: &Path| {
            let file = output::regular_file(a);
            let is_same_file = file.is_some() && file == output::regular_file(b);
            is_same_file || (is_standard(a) && is_standard(b))
        };
        let mut taken = vec![self.destination.output.as_path()];
        if !is_standard(&self.input.path) {
            taken.push(&self.input.path);
        }
        for path in [&self.report, &self.log, &self.table].into_iter().flatten() {
            if taken.iter().any(|other| same(path, other)) {
                return Err(Failure::Usage(format!(
                    "{} is named twice; give each output its own file",
                    path.display()
                )));
            }
            taken.push(path);
            output::check(path)?;
        }
        output::check(&self.destination.output)
    }

    fn write_records(&self, run: &Run, summary: &Summary, reasons: &[Reason]) -> Result<(), Failure> {
        let ends_in = |path: &Path, ending: &str| extension(&path.to_string_lossy()) == ending;
        if let Some(path) = &self.report {
            output::save(path, |out| writeln!(out, "{}", serde_json::to_string_pretty(summary)?))?;
        }
        if let Some(path) = &self.log {
            let layout = if ends_in(path, "csv") { Layout::Csv } else { Layout::JsonLines };
            output::save(path, |out| write_log(out, run.filtration(), run.deletions(), layout))?;
        }
        if let Some(path) = &self.table {
            let record = run.record();
            let rows = inspect::rows(run.filtration(), run.options().homology, 0.0);
            let rows = rows.zip(0..).map(|(row, candidate)| {
                let step = record.deleted_at(candidate);
                let round = step.map(|step| record.deletion(record.deleted_by(step) - 1).round);
                TableRow {
                    status: Some(if step.is_some() { "deleted" } else { "kept" }),
                    step,
                    round,
                    reason: Some(reasons[candidate as usize]),
                    ..row
                }
            });
            let layout = if ends_in(path, "json") { Layout::Json } else { Layout::Csv };
            output::save(path, |out| write_table(out, run.filtration(), rows, layout))?;
        }
        Ok(())
    }
}

/// Says what `--verify` measured, and fails if that exceeds the bound.
fn announce(verification: &Verification, bound: f64) -> Result<(), Failure> {
    let distances = verification.distances.iter().enumerate();
    let distances: Vec<_> = distances.map(|(degree, distance)| format!("{distance} in H{degree}")).collect();
    let measured = format!("the diagrams moved by {}", distances.join(", "));
    let bound = Exact(bound);
    if !verification.verified {
        return Err(Failure::Fault(format!(
            "--verify failed, so the trimmed filtration was not written: {measured}, but the bound is {bound}"
        )));
    }
    say(format_args!("Verified: {measured}, within the bound {bound}."));
    Ok(())
}

/// Runs to the end, and shows the progress on a terminal.
fn finish(run: &mut Run) {
    let bar = progress("Testing", run.record().candidate_count());
    if bar.is_hidden() {
        return run.finish();
    }
    while run.advance(2048) > 0 {
        // Candidates that are tested again add to the work.
        let tests = run.record().step_count() as u64;
        bar.update(|state| {
            state.set_len(state.len().unwrap_or(0).max(tests));
            state.set_pos(tests);
        });
    }
}

/// Tells the user what the run deleted and what it promises. Bounds are printed with all their digits, because a
/// shorter number could be below the true bound.
fn describe(run: &Run, report: &Report, seconds: f64) {
    let options = run.options();
    let noun = candidate_noun(run.filtration().kind());
    let Report { candidates, deleted, .. } = *report;
    let share = 100.0 * deleted as f64 / candidates.max(1) as f64;
    let rounds = match options.schedule {
        Schedule::Sequential => String::new(),
        _ => format!(" in {}", counted(report.rounds, "round")),
    };
    say(format_args!(
        "Deleted {} of {} ({share:.1}%){rounds}, leaving {}; {} in {seconds:.3} s.",
        grouped(deleted as u64),
        counted(candidates, noun),
        grouped((candidates - deleted) as u64),
        counted(report.tests, "test"),
    ));
    let promised = options.homology;
    let higher = "Higher degrees and other fields are not promised.";
    say(match report.chained_bound {
        _ if options.method == Method::Domination => {
            format!("The diagrams in {promised} are unchanged, as are all others: only cones were deleted.")
        }
        0.0 => format!("The diagrams in {promised} are unchanged. {higher}"),
        bound => {
            format!("The diagrams in {promised} moved by at most {} (bottleneck distance). {higher}", Exact(bound))
        }
    });
    if let Some(bound) = report.a_priori_bound
        && let Some(degree) = report.conflict_degree
        && bound > 0.0
    {
        say(format_args!("The bound known in advance was {}, from a conflict degree of {degree}.", Exact(bound)));
    }
    if options.method == Method::Domination && (options.epsilon > 0.0 || options.budget.is_some()) {
        say("warning: --method domination uses neither --epsilon nor --budget.");
    }
    if report.undecided > 0 {
        let kept = counted(report.undecided, noun);
        say(format_args!(
            "warning: kept {kept} as undecided, with links too large to reduce; a lower --dim may decide."
        ));
    }
}
