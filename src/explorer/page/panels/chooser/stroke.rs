//! The points that the pen scatters along its way.

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::explorer::page::draw::figure::{Point, between, distance};

/// How far the pen moves between two points, and how far a point may fall from its path, in units of the picture.
const SPACING: f32 = 30.0;
const SCATTER: f32 = 9.0;

pub(super) struct Stroke {
    pub points: Vec<Point>,
    /// The place on the path at which the last point was dropped.
    last_drop: Point,
    random: ChaCha8Rng,
}

impl Stroke {
    pub(super) fn new(start: Point) -> Stroke {
        let random = ChaCha8Rng::seed_from_u64(u64::from(start[0].to_bits()) << 32 | u64::from(start[1].to_bits()));
        Stroke { points: vec![start], last_drop: start, random }
    }

    /// Moves the pen, and returns whether that has dropped any point.
    pub(super) fn extend(&mut self, to: Point) -> bool {
        let before = self.points.len();
        while distance(self.last_drop, to) >= SPACING {
            self.last_drop = between(self.last_drop, to, SPACING / distance(self.last_drop, to));
            self.points.push(self.last_drop.map(|at| at + self.random.random_range(-SCATTER..SCATTER)));
        }
        self.points.len() > before
    }
}
