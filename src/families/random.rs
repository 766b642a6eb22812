//! Draws that are the same on every platform and in every release.
//!
//! They use only ChaCha's raw stream and the operations that IEEE 754 fixes exactly: no sine, no logarithm, and none
//! of `rand`'s distributions, whose algorithms may change.

use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;

pub(super) struct Random(ChaCha8Rng);

impl Random {
    pub(super) fn new(seed: u64) -> Random {
        Random(ChaCha8Rng::seed_from_u64(seed))
    }

    /// Uniform in `[0, 1)`.
    pub(super) fn uniform(&mut self) -> f64 {
        (self.0.next_u64() >> 11) as f64 / (1u64 << 53) as f64
    }

    pub(super) fn between(&mut self, low: f64, high: f64) -> f64 {
        low + (high - low) * self.uniform()
    }

    /// Uniform in `0..count`.
    pub(super) fn below(&mut self, count: u32) -> u32 {
        ((u128::from(self.0.next_u64()) * u128::from(count)) >> 64) as u32
    }

    /// Uniform on the unit sphere, by rejection from the cube.
    pub(super) fn direction<const D: usize>(&mut self) -> [f64; D] {
        loop {
            let point: [f64; D] = std::array::from_fn(|_| self.between(-1.0, 1.0));
            let length = point.iter().map(|x| x * x).sum::<f64>().sqrt();
            if (0.01..=1.0).contains(&length) {
                return point.map(|x| x / length);
            }
        }
    }
}
