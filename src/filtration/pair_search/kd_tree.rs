//! A k-d tree whose leaves are blocks of consecutive points.
//!
//! The searches here need to see the cells, to bound the distances between two of them and to rule one out by a
//! bisector. The k-d trees of libraries keep their cells private.

use super::blocks::{BLOCK, Blocks};
#[cfg(feature = "diagrams")]
use crate::filtration::Metric;
use crate::filtration::PointCloud;

/// A bound is widened by this share of itself, which is far more than any rounding of a distance.
const MARGIN: f64 = 1e-9;

/// The `2^level` blocks from block `index * 2^level` on, as far as they exist.
#[derive(Clone, Copy)]
pub(crate) struct Cell {
    pub level: u32,
    pub index: usize,
}

impl Cell {
    pub fn leaf(block: usize) -> Cell {
        Cell { level: 0, index: block }
    }

    /// The first vertex after the cell.
    pub fn end(self) -> usize {
        BLOCK * ((self.index + 1) << self.level)
    }
}

/// The least and the greatest coordinate of a cell's points on one axis.
#[derive(Clone, Copy)]
struct Extent {
    low: f64,
    high: f64,
}

impl Extent {
    fn at(coordinate: f64) -> Extent {
        Extent { low: coordinate, high: coordinate }
    }

    fn union(self, other: Extent) -> Extent {
        Extent { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    fn around(coordinates: impl Iterator<Item = f64>) -> Extent {
        coordinates.map(Extent::at).reduce(Extent::union).expect("a cell has a point")
    }

    /// The least difference between a coordinate in this extent and one in the other.
    fn gap(self, other: Extent) -> f64 {
        (self.low - other.high).max(other.low - self.high).max(0.0)
    }

    /// The greatest such difference.
    fn span(self, other: Extent) -> f64 {
        (self.high - other.low).max(other.high - self.low)
    }
}

pub(crate) struct KdTree {
    /// The points in the order of the leaves.
    pub blocks: Blocks,
    /// For each level, the extents of each cell on each axis.
    boxes: Vec<Vec<Extent>>,
}

impl KdTree {
    /// The tree of some points of a cloud. It sorts their `indices` into the order in which it numbers them.
    pub fn new(cloud: &PointCloud, indices: &mut [u32]) -> KdTree {
        sort_into_cells(cloud, indices);
        let blocks = Blocks::new(cloud.selected(indices));
        let columns = (0..indices.len().div_ceil(BLOCK)).flat_map(|block| blocks.columns(block));
        let mut boxes = vec![Vec::from_iter(columns.map(|column| Extent::around(column.0.iter().copied())))];
        while let Some(below) = boxes.last().filter(|below| below.len() > cloud.dimension) {
            let mut above = Vec::new();
            for children in below.chunks(2 * cloud.dimension) {
                // The last cell of a level may have only one child, which is then both the first and the last.
                let last_child = &children[children.len() - cloud.dimension..];
                above.extend(children.iter().zip(last_child).map(|(first, last)| first.union(*last)));
            }
            boxes.push(above);
        }
        KdTree { blocks, boxes }
    }

    pub fn cloud(&self) -> &PointCloud {
        &self.blocks.cloud
    }

    /// The cell of all points, unless there are none.
    pub fn root(&self) -> Option<Cell> {
        (self.cloud().len() > 0).then(|| Cell { level: self.boxes.len() as u32 - 1, index: 0 })
    }

    /// The one or two halves of a cell that is no leaf.
    pub fn children(&self, cell: Cell) -> (Cell, Option<Cell>) {
        let first = Cell { level: cell.level - 1, index: 2 * cell.index };
        let second = Cell { index: first.index + 1, ..first };
        (first, (first.end() < self.cloud().len()).then_some(second))
    }

    fn extents(&self, cell: Cell) -> impl Iterator<Item = Extent> + Clone {
        let dimension = self.cloud().dimension;
        self.boxes[cell.level as usize][cell.index * dimension..][..dimension].iter().copied()
    }

    /// A lower bound on the distances from a point to those of a cell.
    pub fn gap_from_point(&self, point: usize, cell: Cell) -> f64 {
        self.gap(self.cloud().point(point).iter().copied().map(Extent::at), cell)
    }

    /// A lower bound on the distances between the points of two cells.
    pub fn gap_between(&self, first: Cell, second: Cell) -> f64 {
        self.gap(self.extents(first), second)
    }

    /// An upper bound on the distances between the points of two cells.
    pub fn span_between(&self, first: Cell, second: Cell) -> f64 {
        let spans = self.extents(first).zip(self.extents(second)).map(|(own, other)| own.span(other));
        self.cloud().metric().of_differences(spans) * (1.0 + MARGIN)
    }

    /// No metric falls when the difference of a coordinate grows, so the least differences give a lower bound.
    #[inline]
    fn gap(&self, extents: impl Iterator<Item = Extent> + Clone, cell: Cell) -> f64 {
        let metric = self.cloud().metric();
        let periods = self.cloud().periods();
        let axes = extents.zip(self.extents(cell));
        let gap = if periods.is_empty() {
            metric.of_differences(axes.map(|(own, other)| own.gap(other)))
        } else {
            let gap_either_way = |((own, other), period): ((Extent, Extent), &f64)| {
                own.gap(other).min(period - own.span(other)).max(0.0)
            };
            metric.of_differences(axes.zip(periods).map(gap_either_way))
        };
        gap * (1.0 - MARGIN)
    }

    /// True only if every point of the cell is strictly nearer to `near` than to `far`. Where coordinates wrap round,
    /// this is never seen.
    #[cfg(feature = "diagrams")]
    pub fn is_nearer_to(&self, near: usize, far: usize, cell: Cell) -> bool {
        let points = self.cloud().point(near).iter().zip(self.cloud().point(far));
        let axes = points.zip(self.extents(cell)).map(|((&near, &far), extent)| Axis { near, far, extent });
        match self.cloud().metric() {
            _ if !self.cloud().periods().is_empty() => false,
            Metric::Manhattan => has_smaller_sum(axes, f64::abs),
            Metric::Chebyshev => has_smaller_maximum(axes),
            // Each of these grows with the sum of the squares.
            Metric::Euclidean | Metric::Cosine | Metric::Correlation | Metric::GreatCircle => {
                has_smaller_sum(axes, |difference| difference * difference)
            }
        }
    }
}

/// One coordinate of two points, and a cell's extent on the same axis.
#[cfg(feature = "diagrams")]
#[derive(Clone, Copy)]
struct Axis {
    near: f64,
    far: f64,
    extent: Extent,
}

/// Whether the terms of the differences from `near` have a smaller sum than those from `far`, throughout the cell.
/// On each axis the advantage of `near` is monotone, so it is least at an end of the extent.
#[cfg(feature = "diagrams")]
#[inline]
fn has_smaller_sum(axes: impl Iterator<Item = Axis>, term: impl Fn(f64) -> f64) -> bool {
    let mut advantage = 0.0;
    let mut greatest_sum = 0.0;
    for Axis { near, far, extent } in axes {
        let advantage_at = |end: f64| term(end - far) - term(end - near);
        advantage += advantage_at(extent.low).min(advantage_at(extent.high));
        greatest_sum += term(extent.span(Extent::at(far)));
    }
    // Terms that underflow are too inexact to trust.
    advantage > MARGIN * greatest_sum + Metric::LEAST_UNSCALED_LENGTH.powi(2)
}

/// Whether each difference from `near` is below the same difference from `far`, or below the largest of those,
/// throughout the cell.
#[cfg(feature = "diagrams")]
fn has_smaller_maximum(mut axes: impl Iterator<Item = Axis> + Clone) -> bool {
    let least_distance = axes.clone().map(|axis| axis.extent.gap(Extent::at(axis.far))).fold(0.0, f64::max);
    axes.all(|axis| {
        axis.extent.span(Extent::at(axis.near)) < least_distance || has_smaller_sum([axis].into_iter(), f64::abs)
    })
}

/// Splits the points across their widest axis, so that the first part is a full cell, and then each part in turn.
fn sort_into_cells(cloud: &PointCloud, indices: &mut [u32]) {
    if indices.len() <= BLOCK {
        return;
    }
    let coordinate = |index: u32, axis: usize| cloud.point(index as usize)[axis];
    let mut extents = Vec::from_iter(cloud.point(indices[0] as usize).iter().copied().map(Extent::at));
    for &index in indices.iter() {
        for (extent, &coordinate) in extents.iter_mut().zip(cloud.point(index as usize)) {
            *extent = extent.union(Extent::at(coordinate));
        }
    }
    let width = |axis: usize| extents[axis].high - extents[axis].low;
    let widest = (0..cloud.dimension).max_by(|&a, &b| width(a).total_cmp(&width(b))).expect("a point has a coordinate");
    let split = indices.len().next_power_of_two() / 2;
    indices.select_nth_unstable_by(split, |&a, &b| coordinate(a, widest).total_cmp(&coordinate(b, widest)));
    let (first, second) = indices.split_at_mut(split);
    sort_into_cells(cloud, first);
    sort_into_cells(cloud, second);
}
