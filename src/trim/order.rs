//! The processing order π, as a map between positions in π and slots.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Order;

pub(super) enum ProcessingOrder {
    Reverse { count: u32 },
    Forward,
    Shuffled { slots: Vec<u32>, positions: Vec<u32> },
}

impl ProcessingOrder {
    pub(super) fn new(order: Order, seed: u64, count: u32) -> ProcessingOrder {
        match order {
            Order::Reverse => ProcessingOrder::Reverse { count },
            Order::Forward => ProcessingOrder::Forward,
            Order::Random => {
                // Sorting by raw draws depends only on ChaCha's stream, so a seed keeps its meaning when `rand` changes.
                let mut random = ChaCha8Rng::seed_from_u64(seed);
                let draws: Vec<u64> = (0..count).map(|_| random.random()).collect();
                let mut slots = Vec::from_iter(0..count);
                slots.sort_by_key(|&slot| draws[slot as usize]);
                let mut positions = vec![0; count as usize];
                for (&slot, position) in slots.iter().zip(0..) {
                    positions[slot as usize] = position;
                }
                ProcessingOrder::Shuffled { slots, positions }
            }
        }
    }

    /// Puts slots in the order of their positions.
    #[inline]
    pub(super) fn sort(&self, slots: &mut [u32]) {
        for slot in slots.iter_mut() {
            *slot = self.position(*slot);
        }
        slots.sort_unstable();
        for position in slots {
            *position = self.slot(*position);
        }
    }

    #[inline]
    pub(super) fn slot(&self, position: u32) -> u32 {
        match self {
            ProcessingOrder::Reverse { count } => count - 1 - position,
            ProcessingOrder::Forward => position,
            ProcessingOrder::Shuffled { slots, .. } => slots[position as usize],
        }
    }

    #[inline]
    pub(super) fn position(&self, slot: u32) -> u32 {
        match self {
            ProcessingOrder::Shuffled { positions, .. } => positions[slot as usize],
            // Each of these two maps is its own inverse.
            ProcessingOrder::Reverse { .. } | ProcessingOrder::Forward => self.slot(slot),
        }
    }
}
