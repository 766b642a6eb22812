//! One colouring pass (Proposition 6.5): colour the candidates that pass at the start, then delete colour by colour.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Scheduler, State};
use crate::certificate::Certified;
use crate::trim::Outcome;

pub(in crate::trim) struct Colouring {
    /// The position in π of the next candidate to have its first test.
    position: u32,
    count: u32,
    /// By slot, for the candidates that qualified: the colour, and the number of qualified conflicts.
    colours: Vec<Option<u32>>,
    degrees: Vec<u32>,
    largest_degree: u32,
    /// The qualified candidates that have not had their round, as colour and position.
    waiting: BinaryHeap<Reverse<(u32, u32)>>,
    conflicts: Vec<u32>,
}

impl Colouring {
    pub(in crate::trim) fn new(state: &State) -> Self {
        let count = state.candidate_count();
        Colouring {
            position: 0,
            count,
            colours: vec![None; count as usize],
            degrees: vec![0; count as usize],
            largest_degree: 0,
            waiting: BinaryHeap::new(),
            conflicts: Vec::new(),
        }
    }

    /// Gives the loaded candidate the least colour that none of its conflicts has yet.
    fn colour(&mut self, state: &mut State, slot: u32) {
        self.conflicts.clear();
        state.current.conflicts(slot, &state.workspace, &mut self.conflicts);
        let mut taken = vec![false; self.conflicts.len() + 1];
        for &other in &self.conflicts {
            let Some(colour) = self.colours[other as usize] else { continue };
            if let Some(taken) = taken.get_mut(colour as usize) {
                *taken = true;
            }
            for end in [slot, other] {
                self.degrees[end as usize] += 1;
                self.largest_degree = self.largest_degree.max(self.degrees[end as usize]);
            }
        }
        let colour = taken.iter().take_while(|&&taken| taken).count() as u32;
        self.colours[slot as usize] = Some(colour);
        self.waiting.push(Reverse((colour, self.position)));
        state.record.push(slot, Outcome::Qualified);
    }

    fn skip_deleted_by_hand(&mut self, state: &State) {
        let is_deleted_by_hand = |position| state.record.is_deleted_by_hand(state.order.slot(position));
        while self.position < self.count && is_deleted_by_hand(self.position) {
            self.position += 1;
        }
        while self.waiting.peek().is_some_and(|&Reverse((_, position))| is_deleted_by_hand(position)) {
            self.waiting.pop();
        }
    }
}

impl Scheduler for Colouring {
    fn is_done(&self) -> bool {
        self.position == self.count && self.waiting.is_empty()
    }

    fn step(&mut self, state: &mut State) {
        if self.position < self.count {
            let slot = state.order.slot(self.position);
            if state.test(slot).is_some() {
                self.colour(state, slot);
            }
            self.position += 1;
            self.skip_deleted_by_hand(state);
        } else if let Some(Reverse((colour, position))) = self.waiting.pop() {
            let slot = state.order.slot(position);
            if let Some(certified) = state.test(slot) {
                state.delete(slot, &certified);
            }
            self.skip_deleted_by_hand(state);
            if self.waiting.peek().is_none_or(|&Reverse((next, _))| next != colour) {
                state.record.end_round();
            }
        }
    }

    fn delete_by_hand(&mut self, state: &mut State, slot: u32, certified: &Certified) {
        state.record.end_round();
        state.delete(slot, certified);
        state.record.mark_by_hand();
        state.record.end_round();
        self.skip_deleted_by_hand(state);
    }

    #[cfg(any(test, feature = "engine"))]
    fn sort_queue(&self, state: &State, step: usize, waiting: &mut [u32]) {
        let qualified = state.record.slots(step).filter(|&(_, outcome)| outcome == Outcome::Qualified);
        let last_coloured = qualified.map(|(slot, _)| state.order.position(slot)).max();
        waiting.sort_by_key(|&slot| {
            self.colours[slot as usize].filter(|_| Some(state.order.position(slot)) <= last_coloured)
        });
    }

    fn conflict_degree(&self) -> Option<usize> {
        (self.position == self.count).then_some(self.largest_degree as usize)
    }
}
