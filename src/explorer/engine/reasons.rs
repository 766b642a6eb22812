//! Why each candidate was deleted or kept, at one step of a run.

use strum::VariantArray;

use super::deadline::Deadline;
use super::error::RequestError;
use super::session::Session;
use crate::explorer::protocol::{Goal, Plan, Reasons, Snapshot, Status};
use crate::trim::Budget;
use crate::{Reason, Run, count_reasons};

#[derive(Default)]
pub(super) struct ReasonCache(Option<KnownReasons>);

/// The reasons of the first candidates, as far as they have been worked out for one step of one plan.
struct KnownReasons {
    plan: Plan,
    snapshot: Snapshot,
    reasons: Vec<Reason>,
}

/// Why a candidate was deleted or kept, at the snapshot's step. A candidate in the queue is `Waiting`.
pub(super) fn reason(run: &Run, snapshot: &Snapshot, budget: Option<&Budget>, candidate: usize) -> Reason {
    let record = run.record();
    match snapshot.status(candidate) {
        Status::Deleted => {
            let step = snapshot.deletion_steps[candidate] as usize;
            Reason::of_deletion(run, record.deleted_by(step) - 1)
        }
        Status::Kept => {
            let generator = run.filtration().local().candidate(candidate as u32);
            let alive = record.alive_at(snapshot.step as usize);
            Reason::of_survivor(run.filtration(), &alive, generator, run.options(), budget)
        }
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
        self.0.take_if(|known| known.plan != *plan || known.snapshot.step != step);
        let start = || KnownReasons { plan: plan.clone(), snapshot: session.snapshot(step), reasons: Vec::new() };
        let KnownReasons { snapshot, reasons, .. } = self.0.get_or_insert_with(start);
        let budget = session.run.budget_at(step as usize);
        for candidate in reasons.len()..count {
            reasons.push(reason(&session.run, snapshot, budget.as_ref(), candidate));
            if snapshot.status(candidate) == Status::Kept && reasons.len() < count && !has_time() {
                return Ok(unfinished(reasons.len()));
            }
        }
        let index =
            |reason: &Reason| Reason::VARIANTS.iter().position(|other| other == reason).unwrap_or_default() as u8;
        let counts = count_reasons(reasons).into_iter().map(|(reason, count)| (reason, count as u32)).collect();
        Ok(Reasons { indices: reasons.iter().map(index).collect(), counts, ..unfinished(count) })
    }
}
