//! Exhaustive rounds (Section 6.2): each deletes a maximal independent family of the candidates that pass, chosen
//! greedily in the order π.
//!
//! A candidate that conflicts with a member of the family is not tested in that round: it could not join, and its
//! cost is about to change. The others have the links that they had when the round began, so members can be deleted
//! one by one, and tests can run ahead on other threads, with no effect on the result.

use fixedbitset::FixedBitSet;

use super::speculative::SpeculativeTests;
use super::{Scheduler, State};
use crate::certificate::Certified;

pub(in crate::trim) struct Rounds {
    /// By position in π: the candidates whose cost is unknown, and those that conflict with this round's family.
    pending: FixedBitSet,
    blocked: FixedBitSet,
    next: Option<u32>,
    tests: SpeculativeTests,
}

/// The positions from `start` on that are pending and not blocked. `FixedBitSet::difference` cannot start midway.
fn eligible<'a>(pending: &'a FixedBitSet, blocked: &'a FixedBitSet, start: u32) -> impl Iterator<Item = u32> {
    let pending = pending.as_slice();
    let blocked = blocked.as_slice();
    let first = (start / usize::BITS) as usize;
    (first..pending.len()).flat_map(move |at| {
        let earlier = if at == first { (1 << (start % usize::BITS)) - 1 } else { 0 };
        let mut word = pending[at] & !blocked[at] & !earlier;
        std::iter::from_fn(move || {
            if word == 0 {
                return None;
            }
            let position = usize::BITS * at as u32 + word.trailing_zeros();
            word &= word - 1;
            Some(position)
        })
    })
}

impl Rounds {
    pub(in crate::trim) fn new(state: &State, threads: usize) -> Self {
        let blocked = FixedBitSet::with_capacity(state.candidate_count() as usize);
        let mut pending = blocked.clone();
        pending.insert_range(..);
        Rounds { next: (!pending.is_empty()).then_some(0), pending, blocked, tests: SpeculativeTests::new(threads) }
    }

    fn start_round(&mut self, state: &mut State) {
        state.record.end_round();
        self.blocked.clear();
        self.tests.clear();
        self.next = eligible(&self.pending, &self.blocked, 0).next();
    }
}

/// Keeps the conflicts of a deletion out of this round, and has them tested in a later one.
fn postpone(pending: &mut FixedBitSet, blocked: &mut FixedBitSet, state: &mut State, conflicts: &[u32]) {
    for &slot in conflicts {
        let position = state.order.position(slot) as usize;
        blocked.insert(position);
        if !pending.put(position) {
            state.record.push_requeued(&[slot]);
        }
    }
}

impl Scheduler for Rounds {
    fn is_done(&self) -> bool {
        self.next.is_none()
    }

    fn step(&mut self, state: &mut State) {
        let Some(position) = self.next else { return };
        let slot = state.order.slot(position);
        let order = &state.order;
        self.pending.remove(position as usize);
        let following = eligible(&self.pending, &self.blocked, position).map(|position| order.slot(position));
        let is_unblocked = |slot| !self.blocked.contains(order.position(slot) as usize);
        let (verdict, conflicts) = self.tests.test(&*state.current, slot, following, is_unblocked);
        if let Some(certified) = state.accept(slot, verdict) {
            postpone(&mut self.pending, &mut self.blocked, state, conflicts);
            state.delete(slot, &certified);
        }
        self.next = eligible(&self.pending, &self.blocked, position).next();
        if self.next.is_none() {
            self.start_round(state);
        }
    }

    fn delete_by_hand(&mut self, state: &mut State, slot: u32, certified: &Certified) {
        let mut conflicts = Vec::new();
        state.current.conflicts(slot, &state.workspace, &mut conflicts);
        postpone(&mut self.pending, &mut self.blocked, state, &conflicts);
        self.pending.remove(state.order.position(slot) as usize);
        state.record.end_round();
        state.delete(slot, certified);
        state.record.mark_by_hand();
        self.start_round(state);
    }

    /// The candidates that are still to come in this round go first, although a later deletion may yet postpone some.
    #[cfg(any(test, feature = "engine"))]
    fn sort_queue(&self, state: &State, step: usize, waiting: &mut [u32]) {
        let last = state.record.slots(step).next_back().map(|(slot, _)| state.order.position(slot));
        state.order.sort(waiting);
        waiting.rotate_left(waiting.partition_point(|&slot| Some(state.order.position(slot)) <= last));
    }
}
