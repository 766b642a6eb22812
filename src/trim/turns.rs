//! The processing order π, as a map between turns and slots.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::Order;

pub(super) enum Turns {
    Reverse { count: u32 },
    Forward,
    Shuffled { slots: Vec<u32>, turns: Vec<u32> },
}

impl Turns {
    pub(super) fn new(order: Order, seed: u64, count: u32) -> Turns {
        match order {
            Order::Reverse => Turns::Reverse { count },
            Order::Forward => Turns::Forward,
            Order::Random => {
                // Sorting by raw draws depends only on ChaCha's stream, so a seed outlives any change in how `rand` shuffles.
                let mut random = ChaCha8Rng::seed_from_u64(seed);
                let draws: Vec<u64> = (0..count).map(|_| random.random()).collect();
                let mut slots = Vec::from_iter(0..count);
                slots.sort_by_key(|&slot| draws[slot as usize]);
                let mut turns = vec![0; count as usize];
                slots.iter().zip(0..).for_each(|(&slot, turn)| turns[slot as usize] = turn);
                Turns::Shuffled { slots, turns }
            }
        }
    }

    /// Puts slots in the order of their turns.
    #[inline]
    pub(super) fn sort(&self, slots: &mut [u32]) {
        slots.iter_mut().for_each(|slot| *slot = self.turn(*slot));
        slots.sort_unstable();
        slots.iter_mut().for_each(|turn| *turn = self.slot(*turn));
    }

    #[inline]
    pub(super) fn slot(&self, turn: u32) -> u32 {
        match self {
            Turns::Reverse { count } => count - 1 - turn,
            Turns::Forward => turn,
            Turns::Shuffled { slots, .. } => slots[turn as usize],
        }
    }

    #[inline]
    pub(super) fn turn(&self, slot: u32) -> u32 {
        match self {
            Turns::Shuffled { turns, .. } => turns[slot as usize],
            involution => involution.slot(slot),
        }
    }
}
