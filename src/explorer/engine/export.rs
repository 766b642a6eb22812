//! The files that the page saves.

use super::at_step::FiltrationAtStep;
use super::error::RequestError;
use super::session::Session;
use super::{diagrams, reasons};
use crate::analysis::table::{TableRow, write_log, write_table};
use crate::explorer::protocol::{Export, Exported, Input};
use crate::explorer::saved_work;
use crate::format::write;
use crate::number::Exact;

pub(super) fn write(
    what: &Export,
    input: &Input,
    session: &Session,
    step: u32,
    tau: f64,
) -> Result<Exported, RequestError> {
    let (run, mut bytes, mut warnings) = (&session.run, Vec::new(), Vec::new());
    let (filtration, homology) = (run.filtration(), run.options().homology);
    let alive = run.record().alive_at(step as usize);
    let written = match what {
        Export::Filtration(output) => {
            write::filtration(&mut bytes, &filtration.restricted(&alive), *output).map(|lost| warnings = lost)
        }
        Export::Table(layout) => write_table(&mut bytes, filtration, table(session, step, tau), *layout),
        Export::Log(layout) => {
            write_log(&mut bytes, filtration, run.deletions().take(run.record().deleted_by(step as usize)), *layout)
        }
        Export::Diagram { trimmed } => {
            let deletion_steps = session.snapshot(if *trimmed { step } else { 0 }).deletion_steps;
            let trimming = diagrams::trimming(FiltrationAtStep::new(filtration, &deletion_steps), homology);
            write::diagram(&mut bytes, &trimming.bars().map_err(RequestError::Diagram)?)
        }
        Export::SavedWork(view) | Export::OneFile(view) => {
            return Ok(Exported { bytes: saved_work::write(input, view)?.into(), warnings });
        }
    };
    written.map_err(RequestError::Write)?;
    Ok(Exported { bytes: bytes.into(), warnings })
}

/// A row for each candidate at a step. A deleted one has its cost and slack from just before its deletion.
fn table(session: &Session, step: u32, tau: f64) -> impl Iterator<Item = TableRow> {
    let (snapshot, filtration, homology) =
        (session.snapshot(step), session.run.filtration(), session.run.options().homology);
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
