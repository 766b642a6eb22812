//! The schedules: each decides which candidate is next, and what a deletion means for the others.

mod colouring;
mod rounds;
mod sequential;

use super::Schedule;
use super::record::{Outcome, Record};
use super::remainder::{Remainder, Scratch, Verdict};
use super::turns::Turns;

/// What every schedule works on.
pub(super) struct State {
    pub remainder: Box<dyn Remainder>,
    pub scratch: Scratch,
    pub turns: Turns,
    pub record: Record,
}

impl State {
    fn candidate_count(&self) -> u32 {
        self.record.candidate_count() as u32
    }

    /// A hint that these candidates come next.
    #[inline]
    fn expect(&self, mut coming: impl Iterator<Item = u32>) {
        if let (Some(soon), Some(later), Some(last)) = (coming.next(), coming.next(), coming.next()) {
            self.remainder.expect([soon, later, last]);
            self.record.expect(soon, last);
        }
    }

    /// The cost of a candidate that passes. One that does not is recorded as kept.
    #[inline]
    fn cost_or_keep(&mut self, slot: u32, verdict: Verdict) -> Option<f64> {
        match verdict {
            Verdict::Passes(cost) => return Some(cost),
            Verdict::Fails => self.record.push(slot, Outcome::Kept),
            Verdict::Undecided => self.record.push(slot, Outcome::Undecided),
        }
        None
    }

    #[inline]
    fn test(&mut self, slot: u32) -> Option<f64> {
        let verdict = self.remainder.test(slot, &mut self.scratch);
        self.cost_or_keep(slot, verdict)
    }

    #[inline]
    fn delete(&mut self, slot: u32, cost: f64, opens_round: bool) {
        self.remainder.delete(slot);
        self.record.push_deletion(slot, cost, opens_round);
    }
}

pub(super) trait Scheduler: Send + Sync {
    fn is_done(&self) -> bool;

    /// Tests the next candidate, of which there must be one.
    fn step(&mut self, state: &mut State);

    /// Deletes the loaded candidate out of turn, as a round of its own.
    fn delete_by_hand(&mut self, state: &mut State, slot: u32, cost: f64);

    /// Sorts the slots that wait at `step`, given in the order in which they joined, into the order of their tests.
    fn arrange(&self, _state: &State, _step: usize, _waiting: &mut [u32]) {}

    /// Δc, once a colouring pass knows it.
    fn conflict_degree(&self) -> Option<usize> {
        None
    }
}

pub(super) fn start(schedule: Schedule, state: &State, threads: usize) -> Box<dyn Scheduler> {
    match schedule {
        Schedule::Sequential => Box::new(sequential::Sequential::new(state)),
        Schedule::Colouring => Box::new(colouring::Colouring::new(state)),
        Schedule::Rounds => Box::new(rounds::Rounds::new(state, threads)),
    }
}
