//! Exhaustive rounds: each deletes a maximal independent family of the candidates that pass, chosen greedily in turn.
//!
//! A candidate that conflicts with a member of the family is not tested in that round: it could not join, and its
//! cost is about to change. The others have the links that they had when the round began, so members can be deleted
//! one by one, and tests can run ahead on other threads, with no effect on the result.

use super::{Scheduler, State};
use crate::trim::forecast::Forecast;

pub(super) struct Rounds {
    /// Bits by turn: the candidates whose cost is unknown, and those that conflict with this round's family.
    pending: Vec<u64>,
    blocked: Vec<u64>,
    next: Option<u32>,
    has_family: bool,
    forecast: Forecast,
}

/// The turns from `start` on that are pending and not blocked.
fn eligible<'a>(pending: &'a [u64], blocked: &'a [u64], start: u32) -> impl Iterator<Item = u32> + Clone + 'a {
    (start as usize / 64..pending.len()).flat_map(move |at| {
        let passed = if at == start as usize / 64 { (1 << (start % 64)) - 1 } else { 0 };
        let word = Some(pending[at] & !blocked[at] & !passed).filter(|&word| word != 0);
        let words = std::iter::successors(word, |word| Some(word & (word - 1)).filter(|&rest| rest != 0));
        words.map(move |word| 64 * at as u32 + word.trailing_zeros())
    })
}

fn bit(turn: u32) -> (usize, u64) {
    (turn as usize / 64, 1 << (turn % 64))
}

impl Rounds {
    pub(super) fn new(state: &State, threads: usize) -> Self {
        let count = state.candidate_count();
        let mut pending = vec![0; count.div_ceil(64) as usize];
        (0..count).map(bit).for_each(|(at, bit)| pending[at] |= bit);
        let (blocked, next) = (vec![0; pending.len()], (count > 0).then_some(0));
        Rounds { pending, blocked, next, has_family: false, forecast: Forecast::new(threads) }
    }

    fn start_round(&mut self) {
        self.blocked.fill(0);
        self.forecast.clear();
        self.has_family = false;
        self.next = eligible(&self.pending, &self.blocked, 0).next();
    }

    fn settle(&mut self, turn: u32) {
        let (at, bit) = bit(turn);
        self.pending[at] &= !bit;
    }
}

/// Keeps the conflicts of a deletion out of this round, and has them tested in a later one.
fn block(pending: &mut [u64], blocked: &mut [u64], state: &mut State, conflicts: &[u32]) {
    for &slot in conflicts {
        let (at, bit) = bit(state.turns.turn(slot));
        blocked[at] |= bit;
        if pending[at] & bit == 0 {
            pending[at] |= bit;
            state.record.requeued.push(slot);
        }
    }
}

impl Scheduler for Rounds {
    fn is_done(&self) -> bool {
        self.next.is_none()
    }

    fn step(&mut self, state: &mut State) {
        let Some(turn) = self.next else { return };
        let slot = state.turns.slot(turn);
        self.settle(turn);
        let following = eligible(&self.pending, &self.blocked, turn).map(|turn| state.turns.slot(turn));
        state.expect(following.clone());
        let (turns, blocked) = (&state.turns, &self.blocked);
        let is_free = |slot| {
            let (at, bit) = bit(turns.turn(slot));
            blocked[at] & bit == 0
        };
        let (verdict, conflicts) = self.forecast.test(&*state.remainder, slot, following, is_free);
        if let Some(cost) = state.cost_or_keep(slot, verdict) {
            block(&mut self.pending, &mut self.blocked, state, conflicts);
            state.delete(slot, cost, !std::mem::replace(&mut self.has_family, true));
        }
        self.next = eligible(&self.pending, &self.blocked, turn).next();
        if self.next.is_none() {
            self.start_round();
        }
    }

    fn delete_by_hand(&mut self, state: &mut State, slot: u32, cost: f64) {
        let mut conflicts = Vec::new();
        state.remainder.conflicts(slot, &state.scratch, &mut conflicts);
        block(&mut self.pending, &mut self.blocked, state, &conflicts);
        self.settle(state.turns.turn(slot));
        state.delete(slot, cost, true);
        state.record.mark_by_hand();
        self.start_round();
    }

    /// Those still to come in this round are first, although a member of its family may yet put some of them off.
    fn arrange(&self, state: &State, step: usize, waiting: &mut [u32]) {
        let last = state.record.slots(step).next_back().map(|(slot, _)| state.turns.turn(slot));
        state.turns.sort(waiting);
        waiting.rotate_left(waiting.partition_point(|&slot| Some(state.turns.turn(slot)) <= last));
    }
}
