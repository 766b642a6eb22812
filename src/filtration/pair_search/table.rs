//! One view of a cloud and of a matrix, whose values are read a block at a time.

use std::ops::RangeInclusive;
use std::sync::Arc;

use super::blocks::{BLOCK, Lanes};
use super::kd_tree::{Cell, KdTree};
use crate::filtration::Edge;

/// The value of each pair `a < b`, which is infinite where there is no edge.
pub(crate) type PairValue<'a> = dyn Fn(usize, usize) -> f64 + 'a;

/// The values of all pairs of vertices.
pub(crate) enum PairTable<'a> {
    /// The vertices are numbered as in the tree.
    Cloud(Arc<KdTree>),
    #[cfg_attr(not(feature = "diagrams"), expect(dead_code, reason = "only a diagram searches a matrix"))]
    Matrix { count: usize, value: &'a PairValue<'a> },
}

impl PairTable<'_> {
    pub fn vertex_count(&self) -> usize {
        match self {
            PairTable::Cloud(tree) => tree.cloud().len(),
            PairTable::Matrix { count, .. } => *count,
        }
    }

    pub fn block_count(&self) -> usize {
        self.vertex_count().div_ceil(BLOCK)
    }

    /// The value of a pair of different vertices.
    #[inline]
    pub fn value(&self, a: usize, b: usize) -> f64 {
        match self {
            PairTable::Cloud(tree) => tree.cloud().distance(a, b),
            PairTable::Matrix { value, .. } => {
                let value = value(a.min(b), a.max(b));
                // Adding zero turns −0 into 0, so that equal values also sort as equal.
                if value.is_finite() { value + 0.0 } else { f64::INFINITY }
            }
        }
    }

    /// The values from a vertex to the members of a block. Only those in `wanted` need be right, and `wanted` must not
    /// have the vertex itself.
    #[inline]
    pub fn values(&self, vertex: usize, block: usize, wanted: Lanes) -> [f64; BLOCK] {
        if let PairTable::Cloud(tree) = self {
            return tree.blocks.distances(vertex, block, wanted);
        }
        let mut values = [f64::INFINITY; BLOCK];
        for lane in wanted.iter() {
            values[lane] = self.value(vertex, BLOCK * block + lane);
        }
        values
    }

    /// The members of a block, without one vertex.
    #[inline]
    pub fn others(&self, vertex: usize, block: usize) -> Lanes {
        Lanes::among(block, 0..self.vertex_count()) - Lanes::among(block, vertex..vertex + 1)
    }

    /// Calls `visit` with each other vertex and the value of its pair with `vertex`.
    #[cfg(feature = "diagrams")]
    #[inline]
    pub fn for_each_in_row(&self, vertex: usize, mut visit: impl FnMut(usize, f64)) {
        for block in 0..self.block_count() {
            let others = self.others(vertex, block);
            let values = self.values(vertex, block, others);
            for lane in others.iter() {
                visit(BLOCK * block + lane, values[lane]);
            }
        }
    }

    /// The edges with a value in `range` whose smaller end is in this block, sorted by their ends.
    pub fn edges_from_block(&self, block: usize, range: &RangeInclusive<f64>) -> Vec<Edge> {
        let low = *range.start();
        let high = range.end().min(f64::MAX);
        let mut rows: [Vec<Edge>; BLOCK] = Default::default();
        // The other block is the outer loop, so that its coordinates are loaded once for all sixteen rows.
        for other in self.blocks_in_range(block, low, high) {
            for (a, row) in (BLOCK * block..self.vertex_count()).zip(&mut rows) {
                let later = Lanes::among(other, a + 1..self.vertex_count());
                let values = self.values(a, other, later);
                let found = later & Lanes::passing(|lane| (low <= values[lane]) & (values[lane] <= high));
                for lane in found.iter() {
                    row.push(Edge { a: a as u32, b: (BLOCK * other + lane) as u32, value: values[lane] });
                }
            }
        }
        rows.concat()
    }

    /// The blocks from this one on that may have a pair with it whose value is from `low` to `high`, in order.
    fn blocks_in_range(&self, block: usize, low: f64, high: f64) -> Vec<usize> {
        let PairTable::Cloud(tree) = self else { return Vec::from_iter(block..self.block_count()) };
        let own = Cell::leaf(block);
        let mut blocks = Vec::new();
        let mut stack = Vec::from_iter(tree.root());
        while let Some(cell) = stack.pop() {
            if cell.end() < own.end() || tree.gap_between(own, cell) > high {
                continue;
            }
            if low > 0.0 && tree.span_between(own, cell) < low {
                continue;
            }
            if cell.level == 0 {
                blocks.push(cell.index);
                continue;
            }
            let (first, second) = tree.children(cell);
            stack.extend(second);
            stack.push(first);
        }
        blocks
    }

    /// Starts a walk through the blocks that have a vertex from `first` on. In a cloud, those near `centre` come early.
    pub fn walk(&self, centre: usize, first: usize) -> Walk<'_> {
        let unbounded = |cell| (cell, f64::NEG_INFINITY);
        match self {
            PairTable::Cloud(tree) => {
                Walk { tree: Some(tree), centre, first, stack: tree.root().map(unbounded).into_iter().collect() }
            }
            PairTable::Matrix { .. } => {
                let leaves = (first / BLOCK..self.block_count()).rev().map(Cell::leaf);
                Walk { tree: None, centre, first, stack: leaves.map(unbounded).collect() }
            }
        }
    }

    /// True only if every vertex of the cell has a smaller value with `near` than with `far`.
    #[cfg(feature = "diagrams")]
    pub fn is_nearer_to(&self, near: usize, far: usize, cell: Cell) -> bool {
        matches!(self, PairTable::Cloud(tree) if tree.is_nearer_to(near, far, cell))
    }
}

/// A search around one vertex, which can pass over whole cells.
pub(crate) struct Walk<'a> {
    tree: Option<&'a KdTree>,
    centre: usize,
    first: usize,
    /// The cells that are still to come, each with a lower bound on its values with the centre.
    stack: Vec<(Cell, f64)>,
}

impl Walk<'_> {
    /// The next block. `skips` is given a cell and a lower bound on its values, and says whether to pass over it.
    #[inline]
    pub fn next_block(&mut self, skips: impl Fn(Cell, f64) -> bool) -> Option<usize> {
        while let Some((cell, gap)) = self.stack.pop() {
            if skips(cell, gap) {
                continue;
            }
            let Some(tree) = self.tree.filter(|_| cell.level > 0) else { return Some(cell.index) };
            let (first, second) = tree.children(cell);
            let start = self.stack.len();
            for child in second.into_iter().chain([first]).filter(|child| child.end() > self.first) {
                self.stack.push((child, tree.gap_from_point(self.centre, child)));
            }
            // The nearer half goes on top, to be searched first.
            if let [(_, lower_gap), (_, upper_gap)] = self.stack[start..]
                && lower_gap < upper_gap
            {
                self.stack.swap(start, start + 1);
            }
        }
        None
    }
}
