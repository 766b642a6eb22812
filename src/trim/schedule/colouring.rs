//! One colouring pass: colour the candidates that pass at the start, then delete colour by colour.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::{Outcome, Scheduler, State};

pub(super) struct Colouring {
    /// The turn of the next candidate to have its first test.
    turn: u32,
    count: u32,
    /// By slot, for the candidates that qualified: the colour, and the number of qualified conflicts.
    colours: Vec<Option<u32>>,
    degrees: Vec<u32>,
    largest_degree: u32,
    /// The qualified candidates that have not had their round, as colour and turn.
    waiting: BinaryHeap<Reverse<(u32, u32)>>,
    open_colour: Option<u32>,
    conflicts: Vec<u32>,
}

impl Colouring {
    pub(super) fn new(state: &State) -> Self {
        let count = state.candidate_count();
        Colouring {
            turn: 0,
            count,
            colours: vec![None; count as usize],
            degrees: vec![0; count as usize],
            largest_degree: 0,
            waiting: BinaryHeap::new(),
            open_colour: None,
            conflicts: Vec::new(),
        }
    }

    /// Gives the loaded candidate the least colour that none of its conflicts has yet.
    fn colour(&mut self, state: &mut State, slot: u32) {
        self.conflicts.clear();
        state.remainder.conflicts(slot, &state.scratch, &mut self.conflicts);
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
        self.waiting.push(Reverse((colour, self.turn)));
        state.record.push(slot, Outcome::Qualified);
    }

    fn skip_withdrawn(&mut self, state: &State) {
        let is_withdrawn = |turn| state.record.is_withdrawn(state.turns.slot(turn));
        while self.turn < self.count && is_withdrawn(self.turn) {
            self.turn += 1;
        }
        while self.waiting.peek().is_some_and(|&Reverse((_, turn))| is_withdrawn(turn)) {
            self.waiting.pop();
        }
    }
}

impl Scheduler for Colouring {
    fn is_done(&self) -> bool {
        self.turn == self.count && self.waiting.is_empty()
    }

    fn step(&mut self, state: &mut State) {
        if self.turn < self.count {
            let slot = state.turns.slot(self.turn);
            if state.test(slot).is_some() {
                self.colour(state, slot);
            }
            self.turn += 1;
        } else if let Some(Reverse((colour, turn))) = self.waiting.pop() {
            let slot = state.turns.slot(turn);
            if let Some(cost) = state.test(slot) {
                state.delete(slot, cost, self.open_colour.replace(colour) != Some(colour));
            }
        }
        self.skip_withdrawn(state);
    }

    fn delete_by_hand(&mut self, state: &mut State, slot: u32, cost: f64) {
        state.delete(slot, cost, true);
        state.record.mark_by_hand();
        self.open_colour = None;
        self.skip_withdrawn(state);
    }

    fn arrange(&self, state: &State, step: usize, waiting: &mut [u32]) {
        let qualified = state.record.slots(step).filter(|&(_, outcome)| outcome == Outcome::Qualified);
        let last_coloured = qualified.map(|(slot, _)| state.turns.turn(slot)).max();
        waiting
            .sort_by_key(|&slot| self.colours[slot as usize].filter(|_| Some(state.turns.turn(slot)) <= last_coloured));
    }

    fn conflict_degree(&self) -> Option<usize> {
        (self.turn == self.count).then_some(self.largest_degree as usize)
    }
}
