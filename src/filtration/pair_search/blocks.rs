//! The distances from one point to sixteen others at once.
//!
//! Each lane of a vector adds up the coordinates of one pair in their usual order, so the distances have the same bits
//! as those of [`PointCloud::distance`].

use std::ops::{BitAnd, Range, Sub};

use fearless_simd::prelude::*;
use fearless_simd::{Level, dispatch, f64x8};

use crate::filtration::{Metric, PointCloud};

/// The number of consecutive vertices in a block.
pub(crate) const BLOCK: usize = 16;

/// A set of the vertices of one block, by their positions in the block.
#[derive(Clone, Copy)]
pub(crate) struct Lanes(u32);

impl Lanes {
    /// The members of a block that are among `vertices`.
    #[inline]
    pub fn among(block: usize, vertices: Range<usize>) -> Lanes {
        let below = |vertex: usize| Lanes((1 << vertex.saturating_sub(BLOCK * block).min(BLOCK)) - 1);
        below(vertices.end) - below(vertices.start)
    }

    /// The lanes whose value passes a test.
    #[inline]
    pub fn passing(test: impl Fn(usize) -> bool) -> Lanes {
        Lanes((0..BLOCK).fold(0, |lanes, lane| lanes | u32::from(test(lane)) << lane))
    }

    #[cfg(feature = "diagrams")]
    #[inline]
    pub fn is_empty(self) -> bool {
        self.0 == 0
    }

    #[inline]
    pub fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            if self.0 == 0 {
                return None;
            }
            let lane = self.0.trailing_zeros() as usize % BLOCK;
            self.0 &= self.0 - 1;
            Some(lane)
        })
    }
}

impl BitAnd for Lanes {
    type Output = Lanes;

    #[inline]
    fn bitand(self, other: Lanes) -> Lanes {
        Lanes(self.0 & other.0)
    }
}

impl Sub for Lanes {
    type Output = Lanes;

    #[inline]
    fn sub(self, other: Lanes) -> Lanes {
        Lanes(self.0 & !other.0)
    }
}

/// One coordinate of the points of a block. It fills whole cache lines.
#[repr(align(64))]
pub(crate) struct Column(pub [f64; BLOCK]);

/// A cloud, with a second copy of its coordinates that suits vector instructions.
pub(crate) struct Blocks {
    pub cloud: PointCloud,
    /// For each block and then each axis, that coordinate of the block's points. The last block is filled up with
    /// copies of the last point.
    columns: Vec<Column>,
    level: Level,
}

impl Blocks {
    pub fn new(cloud: PointCloud) -> Blocks {
        let count = cloud.len();
        let mut columns = Vec::with_capacity(count.div_ceil(BLOCK) * cloud.dimension);
        for first in (0..count).step_by(BLOCK) {
            for axis in 0..cloud.dimension {
                columns.push(Column(std::array::from_fn(|lane| cloud.point((first + lane).min(count - 1))[axis])));
            }
        }
        Blocks { cloud, columns, level: Level::new() }
    }

    pub fn columns(&self, block: usize) -> &[Column] {
        &self.columns[block * self.cloud.dimension..][..self.cloud.dimension]
    }

    /// The distances from a point to the members of a block. Only those in `wanted` need be right.
    pub fn distances(&self, point: usize, block: usize, wanted: Lanes) -> [f64; BLOCK] {
        dispatch!(self.level, simd => self.distances_with(simd, point, block, wanted))
    }

    #[inline(always)]
    fn distances_with<S: Simd>(&self, simd: S, point: usize, block: usize, wanted: Lanes) -> [f64; BLOCK] {
        let mut distances = [0.0; BLOCK];
        let one_by_one = match self.cloud.metric() {
            _ if !self.cloud.periods().is_empty() => wanted,
            Metric::Euclidean => {
                let [low, high] = self.fold(simd, point, block, add_square);
                distances = joined([low.sqrt(), high.sqrt()]);
                wanted & Lanes::passing(|lane| distances[lane] < Metric::LEAST_UNSCALED_LENGTH)
            }
            Metric::Cosine | Metric::Correlation => {
                return joined(self.fold(simd, point, block, add_square)).map(Metric::cosine_distance);
            }
            Metric::Manhattan => return joined(self.fold(simd, point, block, add_size)),
            Metric::Chebyshev => return joined(self.fold(simd, point, block, keep_largest_size)),
            Metric::GreatCircle => wanted,
        };
        for lane in one_by_one.iter() {
            distances[lane] = self.cloud.distance(point, BLOCK * block + lane);
        }
        distances
    }

    /// Combines the differences of the coordinates axis by axis, for the two halves of a block.
    #[inline(always)]
    fn fold<S: Simd>(
        &self,
        simd: S,
        point: usize,
        block: usize,
        combine: impl Fn(f64x8<S>, f64x8<S>) -> f64x8<S>,
    ) -> [f64x8<S>; 2] {
        let mut totals = [f64x8::splat(simd, 0.0); 2];
        for (&coordinate, column) in self.cloud.point(point).iter().zip(self.columns(block)) {
            let (low, high) = column.0.split_at(BLOCK / 2);
            totals[0] = combine(totals[0], f64x8::from_slice(simd, low) - coordinate);
            totals[1] = combine(totals[1], f64x8::from_slice(simd, high) - coordinate);
        }
        totals
    }
}

#[inline(always)]
fn add_square<S: Simd>(total: f64x8<S>, difference: f64x8<S>) -> f64x8<S> {
    total + difference * difference
}

#[inline(always)]
fn add_size<S: Simd>(total: f64x8<S>, difference: f64x8<S>) -> f64x8<S> {
    total + difference.abs()
}

#[inline(always)]
fn keep_largest_size<S: Simd>(largest: f64x8<S>, difference: f64x8<S>) -> f64x8<S> {
    largest.max(difference.abs())
}

#[inline(always)]
fn joined<S: Simd>([low, high]: [f64x8<S>; 2]) -> [f64; BLOCK] {
    let mut values = [0.0; BLOCK];
    values[..BLOCK / 2].copy_from_slice(&low.to_array());
    values[BLOCK / 2..].copy_from_slice(&high.to_array());
    values
}
