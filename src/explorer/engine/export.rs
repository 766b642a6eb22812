//! The files that the page saves.

use super::at_step::FiltrationAtStep;
use super::document::Documents;
use super::error::RequestError;
use super::session::Session;
use super::{diagrams, reasons};
use crate::analysis::table::{TableRow, write_log, write_table};
use crate::explorer::protocol::{Export, Exported, Input};
use crate::explorer::saved_work::{self, CloudRule};
use crate::format::{self, Format, Metric, Setting, write};
use crate::number::Exact;

pub(super) fn write(
    what: &Export,
    input: &Input,
    documents: &Documents,
    session: &Session,
    step: u32,
    tau: f64,
) -> Result<Exported, RequestError> {
    let run = &session.run;
    let mut bytes = Vec::new();
    let mut warnings = Vec::new();
    let filtration = run.filtration();
    let homology = run.options().homology;
    let alive = run.record().alive_at(step as usize);
    let written = match what {
        Export::Filtration(output) => {
            let trimmed = filtration.restricted(&alive);
            warnings = write::filtration(&mut bytes, &trimmed, *output).map_err(RequestError::Write)?;
            Ok(())
        }
        Export::Points => {
            let rule = documents.edited.provenance.cloud.as_ref().ok_or(RequestError::NotCloud)?;
            if filtration.vertex_count() == 0 {
                return Err(RequestError::NoPoints);
            }
            let written = write::points(&mut bytes, filtration, rule.dimension);
            warnings.extend(reading_warning(&bytes, rule));
            written
        }
        Export::Table(layout) => write_table(&mut bytes, filtration, table(session, step, tau), *layout),
        Export::Log(layout) => {
            let deleted = run.record().deleted_by(step as usize);
            write_log(&mut bytes, filtration, run.deletions().take(deleted), *layout)
        }
        Export::Diagram { trimmed } => {
            let deletion_steps = session.snapshot(if *trimmed { step } else { 0 }).deletion_steps;
            let trimming = diagrams::trimming(FiltrationAtStep::new(filtration, &deletion_steps), homology);
            let bars = trimming.bars().map_err(RequestError::Diagram)?;
            write::diagram(&mut bytes, &bars)
        }
        Export::SavedWork(view) | Export::OneFile(view) => {
            let as_read = documents.as_read(input)?;
            bytes = saved_work::write(&as_read, view)?;
            Ok(())
        }
    };
    written.map_err(RequestError::Write)?;
    Ok(Exported { bytes: bytes.into(), warnings })
}

/// Says what must be chosen for the CSV of a cloud's points to open as that cloud, if anything.
fn reading_warning(csv: &[u8], rule: &CloudRule) -> Option<String> {
    // A few points can look just like a distance matrix.
    let read = format::read(csv, &rule.options());
    let is_detected = read.is_ok_and(|loaded| loaded.cloud_dimension == Some(rule.dimension));
    let settings = [
        (!is_detected, Setting::Format(Format::PointCloud)),
        (rule.metric != Metric::Euclidean, Setting::Metric(Some(rule.metric))),
        (!rule.period.is_empty(), Setting::Period(rule.period.clone())),
        (rule.threshold.is_some(), Setting::Threshold(rule.threshold)),
        (rule.knn.is_some(), Setting::Knn(rule.knn)),
    ];
    let needed = settings.into_iter().filter(|(is_needed, _)| *is_needed);
    let choices: Vec<String> = needed.map(|(_, setting)| setting.to_string()).collect();
    (!choices.is_empty())
        .then(|| format!("To get the same cloud from the file, read it with {}.", choices.join(" and ")))
}

/// A row for each candidate at a step. A deleted one has its cost and slack from just before its deletion.
fn table(session: &Session, step: u32, tau: f64) -> impl Iterator<Item = TableRow> {
    let snapshot = session.snapshot(step);
    let filtration = session.run.filtration();
    let homology = session.run.options().homology;
    let budget = session.run.budget_at(step as usize);
    filtration.candidates().enumerate().map(move |(index, generator)| {
        let view = FiltrationAtStep::new(filtration, &snapshot.deletion_steps).latest_containing(generator);
        let inspection = view.explain(generator, homology, tau).ok().map(|explanation| explanation.inspection);
        TableRow {
            generator,
            value: filtration.local().candidate_value(index as u32),
            cost: inspection.as_ref().map(|inspection| Exact(inspection.cost)),
            slack: inspection.and_then(|inspection| inspection.slack),
            status: Some(snapshot.status(index).word()),
            step: Some(snapshot.deletion_steps[index] as usize).filter(|&step| step > 0),
            round: (snapshot.rounds[index] as usize).checked_sub(1),
            reason: Some(reasons::reason(&session.run, &snapshot, budget.as_ref(), index)),
        }
    })
}
