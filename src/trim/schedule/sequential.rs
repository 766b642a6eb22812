//! The paper's Algorithm 1: a first-in, first-out worklist.

use super::{Scheduler, State};

/// The worklist is every candidate in turn, followed by the record's list of re-queued ones.
pub(super) struct Sequential {
    taken: usize,
    next: Option<u32>,
}

impl Sequential {
    pub(super) fn new(state: &State) -> Self {
        let mut worklist = Sequential { taken: 0, next: None };
        worklist.look_ahead(state);
        worklist
    }

    #[inline]
    fn look_ahead(&mut self, state: &State) {
        loop {
            self.next = queued(state, self.taken);
            if !self.next.is_some_and(|slot| state.record.is_withdrawn(slot)) {
                return;
            }
            self.taken += 1;
        }
    }
}

#[inline]
fn queued(state: &State, place: usize) -> Option<u32> {
    match place.checked_sub(state.record.candidate_count()) {
        None => Some(state.turns.slot(place as u32)),
        Some(later) => state.record.requeued.get(later).copied(),
    }
}

/// Deletes the loaded candidate, and re-queues in turn order those of its conflicts that had left the queue.
#[inline]
fn delete_and_requeue(state: &mut State, slot: u32, cost: f64) {
    let (requeued, turns) = (&mut state.record.requeued, &state.turns);
    let before = requeued.len();
    state.remainder.wake(slot, &state.scratch, requeued);
    // A candidate that is deleted by hand may itself have been resting.
    if let Some(own) = requeued[before..].iter().position(|&woken| woken == slot) {
        requeued.swap_remove(before + own);
    }
    turns.sort(&mut requeued[before..]);
    state.delete(slot, cost, true);
}

impl Scheduler for Sequential {
    fn is_done(&self) -> bool {
        self.next.is_none()
    }

    fn step(&mut self, state: &mut State) {
        let Some(slot) = self.next else { return };
        state.expect((self.taken + 1..).map_while(|place| queued(state, place)));
        match state.test(slot) {
            Some(cost) => delete_and_requeue(state, slot, cost),
            None => state.remainder.rest(slot),
        }
        self.taken += 1;
        self.look_ahead(state);
    }

    fn delete_by_hand(&mut self, state: &mut State, slot: u32, cost: f64) {
        delete_and_requeue(state, slot, cost);
        state.record.mark_by_hand();
        self.look_ahead(state);
    }
}
