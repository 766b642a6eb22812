//! Why each candidate was deleted or kept, at one step of a run.

use strum::VariantArray;

use super::deadline::Deadline;
use super::error::RequestError;
use super::session::Session;
use crate::explorer::protocol::{Goal, Plan, Reasons, Snapshot, Status};
use crate::trim::Budget;
use crate::{Reason, Run, count_reasons};

/// The reasons so far, for the latest plan and step.
#[derive(Default)]
pub(super) struct ReasonCache(Option<(Plan, Snapshot, Vec<Reason>)>);

/// One that is in the queue has no reason yet.
pub(super) fn reason(run: &Run, snapshot: &Snapshot, budget: Option<&Budget>, candidate: usize) -> Reason {
    let (record, generator) = (run.record(), run.filtration().local().candidate(candidate as u32));
    match snapshot.status(candidate) {
        Status::Deleted => Reason::of_deletion(run, record.deleted_by(snapshot.deletion_steps[candidate] as usize) - 1),
        Status::Kept => Reason::of_survivor(
            run.filtration(),
            &record.alive_at(snapshot.step as usize),
            generator,
            run.options(),
            budget,
        ),
        Status::Untested | Status::Requeued => Reason::Waiting,
    }
}

impl ReasonCache {
    pub(super) fn reasons(
        &mut self,
        session: &mut Session,
        plan: &Plan,
        step: u32,
        has_time: Deadline<'_>,
    ) -> Result<Reasons, RequestError> {
        let count = session.run.record().candidate_count();
        let unfinished = |done: usize| Reasons { progress: [done as u32, count as u32], ..Reasons::default() };
        let (step, true) = session.seek(Goal::Step(step), has_time)? else { return Ok(unfinished(0)) };
        self.0.take_if(|(own, snapshot, _)| own != plan || snapshot.step != step);
        let (_, snapshot, reasons) = self.0.get_or_insert_with(|| (plan.clone(), session.snapshot(step), Vec::new()));
        let budget = session.run.budget_at(step as usize);
        for candidate in reasons.len()..count {
            reasons.push(reason(&session.run, snapshot, budget.as_ref(), candidate));
            if snapshot.status(candidate) == Status::Kept && reasons.len() < count && !has_time() {
                return Ok(unfinished(reasons.len()));
            }
        }
        let index = |reason: &Reason| Reason::VARIANTS.iter().position(|it| it == reason).unwrap_or_default() as u8;
        let counts = count_reasons(reasons).into_iter().map(|(reason, count)| (reason, count as u32)).collect();
        Ok(Reasons { indices: reasons.iter().map(index).collect(), counts, ..unfinished(count) })
    }
}
