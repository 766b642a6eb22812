//! The files that the page saves.

use super::session::Session;
use super::view::View;
use super::{diagrams, work};
use crate::analysis::table::{TableRow, write_log, write_table};
use crate::explorer::protocol::{Export, Input, Written};
use crate::format::write;
use crate::number::Exact;

pub(super) fn write(what: &Export, input: &Input, session: &Session, step: u32, tau: f64) -> Result<Written, String> {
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
            let past = session.frame(if *trimmed { step } else { 0 }).past;
            write::diagram(&mut bytes, &diagrams::bars(filtration, &past, homology)?)
        }
        Export::Work(view) => return Ok(Written { bytes: work::write(input, view)?.into(), warnings }),
    };
    written.map_err(|error| format!("The file was not written: {error}."))?;
    Ok(Written { bytes: bytes.into(), warnings })
}

/// A row for each candidate at a step. A deleted one has the cost and the slack that it had when it went.
fn table(session: &Session, step: u32, tau: f64) -> impl Iterator<Item = TableRow> {
    let (frame, filtration, homology) = (session.frame(step), session.run.filtration(), session.run.options().homology);
    filtration.candidates().enumerate().map(move |(index, generator)| {
        let view = View::new(filtration, &frame.past).last_with(generator);
        let inspection = view.explain(generator, homology, tau).ok().map(|explanation| explanation.inspection);
        TableRow {
            generator,
            value: filtration.local().candidate_value(index as u32),
            cost: inspection.as_ref().map(|inspection| Exact(inspection.cost)),
            slack: inspection.and_then(|inspection| inspection.slack),
            status: Some(frame.status(index).word()),
            step: Some(frame.past[index] as usize).filter(|&step| step > 0),
            round: (frame.rounds[index] as usize).checked_sub(1),
        }
    })
}
