//! The run of one plan, advanced on demand, with a snapshot of any of its steps.

use std::collections::HashMap;
use std::ops::RangeInclusive;
use std::sync::Arc;

use super::deadline::Deadline;
use super::error::RequestError;
use crate::analysis::explain_in_view;
use crate::explorer::protocol::{Goal, LogRow, Outcome, Plan, Snapshot, Status};
use crate::trim::{self, Run};
use crate::{Filtration, Generator};

/// Reading the clock takes longer than a step, so the deadline is checked only after this many steps.
const STEPS_PER_DEADLINE_CHECK: u32 = 32;
/// How many candidates of the queue a snapshot lists.
const QUEUE_SHOWN: usize = 60;

pub(super) struct Session {
    plan: Plan,
    pub run: Run,
    /// How many of the plan's deletions by hand have been made.
    hand_deletions_made: usize,
    /// The candidate's cost at each step that deleted nothing. A cost is computed when the log first shows its step.
    test_costs: HashMap<u32, f64>,
}

/// The session for a plan. The `cached` session is reused if its steps so far agree with the plan, and is replaced
/// otherwise.
pub(super) fn for_plan<'a>(
    cached: &'a mut Option<Session>,
    filtration: &Arc<Filtration>,
    plan: &Plan,
) -> Result<&'a mut Session, RequestError> {
    let session = match cached.take().filter(|session| session.agrees_with(plan)) {
        Some(session) => Session { plan: plan.clone(), ..session },
        None => {
            let run = Run::new(Arc::clone(filtration), plan.settings.options()).map_err(RequestError::Settings)?;
            Session { plan: plan.clone(), run, hand_deletions_made: 0, test_costs: HashMap::new() }
        }
    };
    Ok(cached.insert(session))
}

impl Session {
    fn agrees_with(&self, plan: &Plan) -> bool {
        let made = &self.plan.by_hand[..self.hand_deletions_made];
        let next = plan.by_hand.get(self.hand_deletions_made);
        let has_passed_next = next.is_some_and(|&(after, _)| after < self.computed_steps());
        self.plan.settings == plan.settings && plan.by_hand.starts_with(made) && !has_passed_next
    }

    fn computed_steps(&self) -> u32 {
        self.run.record().step_count() as u32
    }

    fn next_by_hand(&self) -> Option<(u32, Generator)> {
        self.plan.by_hand.get(self.hand_deletions_made).copied()
    }

    fn is_complete(&self) -> bool {
        self.run.is_done() && self.next_by_hand().is_none()
    }

    /// Takes at least one step and at most `steps`. The run must not be complete.
    fn advance(&mut self, steps: u32) -> Result<(), RequestError> {
        match self.next_by_hand() {
            Some((after, generator)) if after <= self.computed_steps() || self.run.is_done() => {
                self.run.delete(generator).map_err(RequestError::DeletionByHand)?;
                self.hand_deletions_made += 1;
            }
            Some((after, _)) => {
                let until_deletion = after - self.computed_steps();
                self.run.advance(steps.min(until_deletion) as usize);
            }
            None => {
                self.run.advance(steps as usize);
            }
        }
        Ok(())
    }

    /// The step that a goal stands for, once the run has gone far enough to tell.
    fn locate(&self, goal: Goal) -> Option<u32> {
        let record = self.run.record();
        let end = self.is_complete().then(|| self.computed_steps());
        let deleted = || record.deleted_by(usize::MAX);
        let next_deletion = |after: u32| Some(record.deleted_by(after as usize)).filter(|&index| index < deleted());
        let found = match goal {
            Goal::Step(step) => Some(step).filter(|&step| step <= self.computed_steps()),
            Goal::DeletionAfter(step) => next_deletion(step).map(|index| record.deletion(index).step as u32),
            Goal::RoundAfter(step) => next_deletion(step).and_then(|index| {
                let round_end = record.family(index).end;
                // A round is known to be over only once the next round has deleted something, or the run has ended.
                let is_over = round_end < deleted() || end.is_some();
                is_over.then(|| record.deletion(round_end - 1).step as u32)
            }),
            Goal::End => None,
        };
        found.or(end)
    }

    /// Advances the run towards a goal. Returns the step that was reached, and whether it is the goal. It is not the
    /// goal if the deadline passed first.
    pub(super) fn seek(&mut self, goal: Goal, has_time: Deadline<'_>) -> Result<(u32, bool), RequestError> {
        loop {
            if let Some(step) = self.locate(goal) {
                return Ok((step, true));
            }
            // The run stops at the goal if it can. If it went further, a deletion by hand there would force a replay.
            let steps = match goal {
                Goal::Step(step) => STEPS_PER_DEADLINE_CHECK.min(step - self.computed_steps()),
                Goal::DeletionAfter(step) => {
                    step.saturating_sub(self.computed_steps()).clamp(1, STEPS_PER_DEADLINE_CHECK)
                }
                Goal::RoundAfter(_) | Goal::End => STEPS_PER_DEADLINE_CHECK,
            };
            self.advance(steps)?;
            if self.locate(goal).is_none() && !has_time() {
                return Ok((self.computed_steps(), false));
            }
        }
    }

    /// Advances the run to a step, however long that takes.
    pub(super) fn reach(&mut self, step: u32) -> Result<(), RequestError> {
        self.seek(Goal::Step(step), &mut || true)?;
        Ok(())
    }

    pub(super) fn row(&self, step: u32) -> Option<LogRow> {
        let record = self.run.record();
        let taken = record.step(step as usize)?;
        let removal = taken.deletion.map(|index| record.deletion(index));
        let outcome = match taken.outcome {
            trim::Outcome::Kept => Outcome::Kept,
            trim::Outcome::Undecided => Outcome::Undecided,
            trim::Outcome::Qualified => Outcome::Qualified,
            trim::Outcome::Deleted if removal.is_some_and(|removal| removal.by_hand) => Outcome::DeletedByHand,
            trim::Outcome::Deleted => Outcome::Deleted,
        };
        Some(LogRow {
            step,
            candidate: taken.candidate,
            outcome,
            cost: removal.map(|removal| removal.cost),
            round: removal.map_or(0, |removal| removal.round as u32 + 1),
            requeued: taken.deletion.map_or(0, |index| record.requeued_by(index).len() as u32),
        })
    }

    /// The log's rows for some steps. The run records no cost for a failed test, so those costs are computed here until
    /// the deadline passes.
    pub(super) fn log(&mut self, steps: RangeInclusive<u32>, has_time: Deadline<'_>) -> Vec<LogRow> {
        let mut rows: Vec<LogRow> = steps.filter_map(|step| self.row(step)).collect();
        let run = &self.run;
        let mut may_go_on = true;
        for row in rows.iter_mut().filter(|row| row.cost.is_none()) {
            if may_go_on && !self.test_costs.contains_key(&row.step) {
                let generator = run.filtration().local().candidate(row.candidate);
                let alive = run.record().alive_at(row.step as usize);
                let explanation = explain_in_view(run.filtration(), &alive, generator, run.options().homology, 0.0);
                let cost = explanation.map_or(f64::NAN, |explanation| explanation.inspection.readable_cost());
                self.test_costs.insert(row.step, cost);
                may_go_on = has_time();
            }
            row.cost = self.test_costs.get(&row.step).copied();
        }
        rows
    }

    /// The steps of one candidate, up to `step`.
    pub(super) fn tests(&self, candidate: u32, step: u32) -> Vec<LogRow> {
        let steps = self.run.record().outcomes().zip(1..=step);
        steps.filter(|&((tested, _), _)| tested == candidate).filter_map(|(_, step)| self.row(step)).collect()
    }

    pub(super) fn snapshot(&self, step: u32) -> Snapshot {
        let record = self.run.record();
        let at = step as usize;
        let count = record.candidate_count();
        let mut statuses = vec![Status::Untested as u8; count];
        let mut deletion_steps = vec![0; count];
        let mut rounds = vec![0; count];
        for (candidate, _) in record.outcomes().take(at) {
            statuses[candidate as usize] = Status::Kept as u8;
        }
        let queue = self.run.queue_at(at);
        for &candidate in &queue {
            let status = &mut statuses[candidate as usize];
            if *status == Status::Kept as u8 {
                *status = Status::Requeued as u8;
            }
        }
        let deleted = record.deleted_by(at);
        for removal in (0..deleted).map(|index| record.deletion(index)) {
            let candidate = removal.candidate as usize;
            statuses[candidate] = Status::Deleted as u8;
            deletion_steps[candidate] = removal.step as u32;
            rounds[candidate] = removal.round as u32 + 1;
        }
        let family = deleted.checked_sub(1).map_or(0..0, |latest| record.family(latest).start..deleted);
        let just_deleted = record.step(at).and_then(|taken| taken.deletion);
        let bounds = record.bounds_at(at);
        Snapshot {
            step,
            computed_steps: self.computed_steps(),
            complete: self.is_complete(),
            deleted: deleted as u32,
            queued: queue.len() as u32,
            statuses: statuses.into(),
            deletion_steps: deletion_steps.into(),
            rounds: rounds.into(),
            queue: queue.into_iter().take(QUEUE_SHOWN).collect(),
            last: self.row(step),
            requeued: just_deleted.into_iter().flat_map(|index| record.requeued_by(index)).collect(),
            round: record.rounds_by(at) as u32,
            family: family.map(|index| record.deletion(index).candidate).collect(),
            additive_bound: bounds.additive,
            round_bound: bounds.rounds,
            bound: bounds.chained,
            a_priori: self.a_priori(at),
        }
    }

    /// The conflict degree and the a priori bound of a colouring pass. They are known once every candidate has had its
    /// first test.
    fn a_priori(&self, step: usize) -> Option<(u32, f64)> {
        let is_coloured =
            self.plan.settings.schedule == trim::Schedule::Colouring && step >= self.run.record().candidate_count();
        // Domination pays nothing, so the bound (Δc + 1)ε says nothing of it.
        let may_pay = self.plan.settings.method == trim::Method::Homology;
        if !is_coloured || !may_pay {
            return None;
        }
        let report = self.run.report();
        Some((report.conflict_degree? as u32, report.a_priori_bound?))
    }
}
