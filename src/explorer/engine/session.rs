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

/// Checking the deadline reads the clock, which is slow beside a step.
const STEPS_PER_DEADLINE_CHECK: u32 = 32;
/// How many candidates of the queue a snapshot lists.
const QUEUE_SHOWN: usize = 60;

pub(super) struct Session {
    plan: Plan,
    pub run: Run,
    /// How many of the plan's deletions by hand have been made.
    hand_deletions_made: usize,
    /// By step, for the tests that the log has shown and that deleted nothing: the candidate's cost then.
    test_costs: HashMap<u32, f64>,
}

/// The session for a plan: the one in `slot` if what it has done so far agrees with the plan, and else a new one.
pub(super) fn for_plan<'a>(
    slot: &'a mut Option<Session>,
    filtration: &Arc<Filtration>,
    plan: &Plan,
) -> Result<&'a mut Session, RequestError> {
    let session = match slot.take().filter(|session| session.agrees_with(plan)) {
        Some(session) => Session { plan: plan.clone(), ..session },
        None => {
            let run = Run::new(Arc::clone(filtration), plan.settings.options()).map_err(RequestError::Settings)?;
            Session { plan: plan.clone(), run, hand_deletions_made: 0, test_costs: HashMap::new() }
        }
    };
    Ok(slot.insert(session))
}

impl Session {
    fn agrees_with(&self, plan: &Plan) -> bool {
        self.plan.settings == plan.settings
            && plan.by_hand.starts_with(&self.plan.by_hand[..self.hand_deletions_made])
            && plan.by_hand.get(self.hand_deletions_made).is_none_or(|&(after, _)| after >= self.computed_steps())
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

    /// Takes at least one step and at most `steps`, of a run that is not complete.
    fn advance(&mut self, steps: u32) -> Result<(), RequestError> {
        match self.next_by_hand() {
            Some((after, generator)) if after <= self.computed_steps() || self.run.is_done() => {
                self.run.delete(generator).map_err(RequestError::DeletionByHand)?;
                self.hand_deletions_made += 1;
            }
            next => {
                self.run.advance(next.map_or(steps, |(after, _)| steps.min(after - self.computed_steps())) as usize);
            }
        }
        Ok(())
    }

    /// The step that a goal stands for, once the run has gone far enough to tell.
    fn locate(&self, goal: Goal) -> Option<u32> {
        let (record, end) = (self.run.record(), self.is_complete().then(|| self.computed_steps()));
        let deleted = || record.deleted_by(usize::MAX);
        let next_deletion = |after: u32| Some(record.deleted_by(after as usize)).filter(|&index| index < deleted());
        let found = match goal {
            Goal::Step(step) => Some(step).filter(|&step| step <= self.computed_steps()),
            Goal::DeletionAfter(step) => next_deletion(step).map(|index| record.deletion(index).step as u32),
            Goal::RoundAfter(step) => next_deletion(step)
                .map(|index| record.family(index).end)
                .filter(|&stop| stop < deleted() || end.is_some())
                .map(|stop| record.deletion(stop - 1).step as u32),
            Goal::End => None,
        };
        found.or(end)
    }

    /// The goal's step and `true`, or the furthest step and `false` if the deadline passed.
    pub(super) fn seek(&mut self, goal: Goal, has_time: Deadline<'_>) -> Result<(u32, bool), RequestError> {
        loop {
            if let Some(step) = self.locate(goal) {
                return Ok((step, true));
            }
            // Going past the goal would only make a later deletion by hand replay the run.
            self.advance(match goal {
                Goal::Step(step) => STEPS_PER_DEADLINE_CHECK.min(step - self.computed_steps()),
                Goal::DeletionAfter(step) => {
                    step.saturating_sub(self.computed_steps()).clamp(1, STEPS_PER_DEADLINE_CHECK)
                }
                Goal::RoundAfter(_) | Goal::End => STEPS_PER_DEADLINE_CHECK,
            })?;
            if self.locate(goal).is_none() && !has_time() {
                return Ok((self.computed_steps(), false));
            }
        }
    }

    pub(super) fn reach(&mut self, step: u32) -> Result<(), RequestError> {
        self.seek(Goal::Step(step), &mut || true).map(drop)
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

    /// The rows of some steps. A test that fails stops early, so its cost is worked out here, as time allows.
    pub(super) fn log(&mut self, steps: RangeInclusive<u32>, has_time: Deadline<'_>) -> Vec<LogRow> {
        let mut rows: Vec<LogRow> = steps.filter_map(|step| self.row(step)).collect();
        let (run, mut may_go_on) = (&self.run, true);
        for row in rows.iter_mut().filter(|row| row.cost.is_none()) {
            if may_go_on && !self.test_costs.contains_key(&row.step) {
                let (generator, alive) =
                    (run.filtration().local().candidate(row.candidate), run.record().alive_at(row.step as usize));
                let explanation = explain_in_view(run.filtration(), &alive, generator, run.options().homology, 0.0);
                self.test_costs.insert(row.step, explanation.map_or(f64::NAN, |it| it.inspection.readable_cost()));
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
        let (record, at) = (self.run.record(), step as usize);
        let count = record.candidate_count();
        let (mut statuses, mut deletion_steps, mut rounds) =
            (vec![Status::Untested as u8; count], vec![0; count], vec![0; count]);
        record.outcomes().take(at).for_each(|(candidate, _)| statuses[candidate as usize] = Status::Kept as u8);
        let queue = self.run.queue_at(at);
        for &candidate in &queue {
            let status = &mut statuses[candidate as usize];
            *status = (*status).min(Status::Requeued as u8);
        }
        let deleted = record.deleted_by(at);
        for removal in (0..deleted).map(|index| record.deletion(index)) {
            let candidate = removal.candidate as usize;
            statuses[candidate] = Status::Deleted as u8;
            (deletion_steps[candidate], rounds[candidate]) = (removal.step as u32, removal.round as u32 + 1);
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

    /// A colouring pass knows its bound once every candidate has had its first test.
    fn a_priori(&self, step: usize) -> Option<(u32, f64)> {
        let coloured =
            self.plan.settings.schedule == trim::Schedule::Colouring && step >= self.run.record().candidate_count();
        // Domination pays nothing, so the bound (Δc + 1)ε says nothing of it.
        let may_pay = self.plan.settings.method == trim::Method::Homology;
        let report = (coloured && may_pay).then(|| self.run.report())?;
        Some((report.conflict_degree? as u32, report.a_priori_bound?))
    }
}
