//! A link as a matrix of slots, in a graph that is stored as matrices or as lists.

use fearless_simd::Simd;

use super::link_over_time::LinkOverTime;
use crate::certificate::storage::RowSource;
use crate::certificate::vector::{Block, LANES, Set, lanes};

/// When each vertex enters, and for each a row of its edges, with 0 on the diagonal. Rows also cover vertices outside
/// the link, whose entry is `NEVER`.
pub(crate) struct LinkInSlots<'a, S> {
    pub simd: S,
    /// The vertex that enters first.
    pub earliest: usize,
    pub entries: &'a [Block],
    pub rows: RowSource<'a>,
}

impl<S: Simd> LinkInSlots<'_, S> {
    #[inline(always)]
    pub(crate) fn row(&mut self, vertex: usize) -> &[Block] {
        self.load(vertex);
        self.loaded_row(vertex)
    }

    #[inline(always)]
    fn load(&mut self, vertex: usize) {
        if let RowSource::Sparse(lists, gathered) = &mut self.rows {
            gathered.load_row(self.simd, lists, vertex);
        }
    }

    #[inline(always)]
    fn loaded_row(&self, vertex: usize) -> &[Block] {
        let blocks = self.entries.len();
        match &self.rows {
            RowSource::Dense(rows) => &rows[vertex * blocks..][..blocks],
            RowSource::Sparse(_, gathered) => &gathered.row(vertex)[..blocks],
        }
    }
}

impl<S: Simd, const W: usize> LinkOverTime<W> for LinkInSlots<'_, S> {
    #[inline(always)]
    fn width(&self) -> usize {
        self.entries.len() * LANES
    }

    #[inline(always)]
    fn entry(&self, vertex: usize) -> u32 {
        lanes::get(self.entries, vertex)
    }

    #[inline(always)]
    fn edge(&mut self, a: usize, b: usize) -> u32 {
        lanes::get(self.row(a), b)
    }

    #[inline(always)]
    fn present(&self, time: u32) -> Set<W> {
        lanes::at_most(self.simd, self.entries, time)
    }

    #[inline(always)]
    fn neighbours(&mut self, vertex: usize, time: u32) -> Set<W> {
        lanes::at_most(self.simd, self.row(vertex), time)
    }

    #[inline(always)]
    fn neighbours_before<const N: usize>(&mut self, simplex: [usize; N], slot: u32) -> Set<W> {
        let mut rows = [self.entries; N];
        for vertex in simplex {
            self.load(vertex);
        }
        for (row, vertex) in rows.iter_mut().zip(simplex) {
            *row = self.loaded_row(vertex);
        }
        lanes::all_before(self.simd, self.entries, rows, slot)
    }

    #[inline(always)]
    fn late_neighbours(&mut self, vertex: usize, time: u32) -> Set<W> {
        let entries = self.entries;
        lanes::late_edges(self.simd, self.row(vertex), entries, time)
    }

    /// The row of the earliest vertex alone decides most edges.
    #[inline(always)]
    fn likely_apex(&self) -> Option<usize> {
        Some(self.earliest)
    }

    #[inline(always)]
    fn first_non_neighbour(&mut self, apex: usize, time: u32) -> u32 {
        let entries = self.entries;
        lanes::first_non_neighbour(self.simd, self.row(apex), entries, time)
    }
}
