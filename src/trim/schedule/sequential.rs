//! Algorithm 1 of the paper, with one pass through its loop as a step.

use super::worklist::Worklist;
use super::{Scheduler, State};
use crate::certificate::Certified;

pub(in crate::trim) struct Sequential {
    worklist: Worklist,
    /// A buffer for the members of C(γ) that are not in the worklist.
    conflicts: Vec<u32>,
}

impl Scheduler for Sequential {
    fn is_done(&self) -> bool {
        self.worklist.is_empty()
    }

    fn step(&mut self, state: &mut State) {
        // Extract the next candidate γ from Q.
        let Some(candidate) = self.worklist.pop(&state.order) else { return };
        // Is ρ(γ) ≤ ε in F′?
        match state.test(candidate) {
            Some(certified) => self.delete(state, candidate, &certified),
            None => state.current.mark_failed(candidate),
        }
        self.skip_deleted_by_hand(state);
    }

    fn delete_by_hand(&mut self, state: &mut State, slot: u32, certified: &Certified) {
        self.delete(state, slot, certified);
        state.record.mark_by_hand();
        self.skip_deleted_by_hand(state);
    }
}

impl Sequential {
    /// Q ← Γ, ordered by π.
    pub(in crate::trim) fn new(state: &State) -> Self {
        Sequential { worklist: Worklist::new(state.candidate_count()), conflicts: Vec::new() }
    }

    /// The body of the algorithm's "if".
    #[inline]
    fn delete(&mut self, state: &mut State, candidate: u32, certified: &Certified) {
        // Record C(γ). Its members that are not in Q are those that have failed, as γ has if it is deleted by hand.
        self.conflicts.clear();
        state.current.take_failed_conflicts(candidate, &state.workspace, &mut self.conflicts);
        self.conflicts.retain(|&other| other != candidate);
        state.order.sort(&mut self.conflicts);
        state.record.push_requeued(&self.conflicts);
        // Delete γ and its cofaces from F′; S ← S ∪ {γ}; η ← η + ρ(γ).
        state.delete(candidate, certified);
        state.record.end_round();
        // Insert into Q the members of C(γ) that are not in it.
        self.worklist.extend(&self.conflicts);
    }

    #[inline]
    fn skip_deleted_by_hand(&mut self, state: &State) {
        while self.worklist.iter(&state.order).next().is_some_and(|next| state.record.is_deleted_by_hand(next)) {
            self.worklist.pop(&state.order);
        }
    }
}
