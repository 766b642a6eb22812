//! The surviving vertices of a lower-star filtration.

use std::sync::Arc;

use super::{Criterion, Remainder, Scratch, Verdict};
use crate::filtration::filtration_order;
use crate::{Filtration, Generator};

#[derive(Clone, Copy, PartialEq)]
enum State {
    Waiting,
    Resting,
    Deleted,
}

struct Vertices {
    filtration: Arc<Filtration>,
    criterion: Criterion,
    /// The vertex in each slot, and the slot of each vertex.
    order: Arc<[u32]>,
    slots: Vec<u32>,
    states: Vec<State>,
}

pub(super) fn start(filtration: &Arc<Filtration>, criterion: Criterion) -> (Box<dyn Remainder>, Arc<[u32]>) {
    let values = filtration.vertex_values();
    let order: Arc<[u32]> = filtration_order(values.len(), &|vertex| values[vertex]).into();
    let mut slots = vec![0; values.len()];
    order.iter().zip(0..).for_each(|(&vertex, slot)| slots[vertex as usize] = slot);
    let states = vec![State::Waiting; values.len()];
    (Box::new(Vertices { filtration: filtration.clone(), criterion, order: order.clone(), slots, states }), order)
}

impl Remainder for Vertices {
    fn test(&self, slot: u32, scratch: &mut Scratch) -> Verdict {
        self.load(slot, scratch);
        self.criterion.judge(self.filtration.vertex_values()[self.order[slot as usize] as usize], scratch)
    }

    fn load(&self, slot: u32, scratch: &mut Scratch) {
        let alive = |vertex: u32| self.states[vertex as usize] != State::Deleted;
        self.filtration.local().link(Generator::Vertex(self.order[slot as usize]), &alive, &mut scratch.link);
    }

    fn conflicts(&self, _: u32, scratch: &Scratch, found: &mut Vec<u32>) {
        found.extend(scratch.link.vertices.iter().map(|&vertex| self.slots[vertex as usize]));
    }

    fn rest(&mut self, slot: u32) {
        self.states[self.order[slot as usize] as usize] = State::Resting;
    }

    fn wake(&mut self, _: u32, scratch: &Scratch, woken: &mut Vec<u32>) {
        for &vertex in &scratch.link.vertices {
            if self.states[vertex as usize] == State::Resting {
                self.states[vertex as usize] = State::Waiting;
                woken.push(self.slots[vertex as usize]);
            }
        }
    }

    fn delete(&mut self, slot: u32) {
        self.states[self.order[slot as usize] as usize] = State::Deleted;
    }
}
