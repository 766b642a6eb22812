//! The link of one edge of a sparse graph, copied into rows of slots as they are asked for.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::lists::Lists;
use crate::certificate::vector::{Block, LANES, NEVER, Set, lanes};

#[derive(Default)]
pub(crate) struct GatheredLink {
    /// The common neighbours of the edge's ends in increasing order, padded with `NEVER`.
    vertices: Vec<Block>,
    /// For each link vertex, the slots of its edges to the two ends.
    edges_to_ends: Vec<[u32; 2]>,
    /// For each link vertex, where its row starts in `rows`, or `NEVER`. Most tests need only two or three rows.
    row_starts: Vec<u32>,
    rows: Vec<Block>,
}

impl GatheredLink {
    /// Finds the common neighbours of an edge's ends, and writes when each enters the link.
    #[inline(always)]
    pub(crate) fn gather<S: Simd>(&mut self, simd: S, lists: &Lists, [a, b]: [u32; 2], entries: &mut Vec<Block>) {
        // The shorter list is read in blocks, and each block is looked up in the longer list.
        let (near, far) = std::hint::select_unpredictable(lists.list(a).len() <= lists.list(b).len(), (a, b), (b, a));
        let count = lists.list(near).len();
        let mut list = lists.list(far);
        let search = list.is_long_for(count);
        self.vertices.clear();
        self.edges_to_ends.clear();
        entries.clear();
        for offset in (0..count).step_by(LANES) {
            let (vertices, last, first) = lists.block(simd, near, offset);
            let second = list.look_up(vertices, last, search);
            let shared = Set([first.max(second).simd_ne(NEVER).to_bitmask()]);
            let vertices = vertices.to_array();
            let first = first.to_array();
            let second = second.to_array();
            for lane in shared.into_iter().map(|lane| lane % LANES) {
                if self.edges_to_ends.len().is_multiple_of(LANES) {
                    self.vertices.push(Block::NEVER);
                    entries.push(Block::NEVER);
                }
                lanes::set(&mut self.vertices, self.edges_to_ends.len(), vertices[lane]);
                lanes::set(entries, self.edges_to_ends.len(), first[lane].max(second[lane]));
                self.edges_to_ends.push([first[lane], second[lane]]);
            }
        }
        self.row_starts.clear();
        self.row_starts.resize(self.edges_to_ends.len(), NEVER);
        self.rows.clear();
    }

    /// Each link vertex with its slots to the two ends.
    pub(crate) fn link_vertices(&self) -> impl Iterator<Item = (u32, [u32; 2])> {
        self.edges_to_ends.iter().enumerate().map(|(index, &slots)| (lanes::get(&self.vertices, index), slots))
    }

    #[inline(always)]
    pub(crate) fn contains(&self, vertex: u32) -> bool {
        let block = self.vertices.get(self.vertices.partition_point(|block| block.0[LANES - 1] < vertex));
        block.is_some_and(|block| block.0.iter().fold(false, |found, &other| found | (other == vertex)))
    }

    /// The slots from one link vertex to all link vertices, perhaps followed by other rows. The row must be loaded.
    #[inline(always)]
    pub(crate) fn row(&self, index: usize) -> &[Block] {
        &self.rows[self.row_starts[index] as usize..]
    }

    #[inline(always)]
    pub(crate) fn load_row<S: Simd>(&mut self, simd: S, lists: &Lists, index: usize) {
        if self.row_starts[index] == NEVER {
            self.write_row(simd, lists, index);
        }
    }

    #[inline(never)]
    fn write_row<S: Simd>(&mut self, simd: S, lists: &Lists, index: usize) {
        simd.vectorize(
            #[inline(always)]
            || {
                let vertex = lanes::get(&self.vertices, index);
                lists.prefetch(vertex);
                let mut list = lists.list(vertex);

                self.row_starts[index] = self.rows.len() as u32;
                let search = list.is_long_for(self.edges_to_ends.len());
                for block in &self.vertices {
                    let slots = list.look_up(block.load(simd), block.0[LANES - 1], search);
                    let is_diagonal = block.load(simd).simd_eq(vertex);
                    self.rows.push(Block(is_diagonal.select(u32x16::splat(simd, 0), slots).to_array()));
                }
            },
        );
    }

    /// Calls `visit` with the indices of the ends of each edge of the link, in order, and its slot.
    #[inline(always)]
    pub(crate) fn edges<S: Simd>(&self, simd: S, lists: &Lists, mut visit: impl FnMut(u32, u32, u32)) {
        for a in 0..self.edges_to_ends.len().saturating_sub(1) {
            let mut list = lists.list(lanes::get(&self.vertices, a));
            let mut block = (a + 1) / LANES;
            list.skip_to(lanes::get(&self.vertices, a + 1));
            while let Some(next) = list.first() {
                // Blocks with no neighbour are skipped, or a huge link would cost its size squared.
                block += self.vertices[block..].partition_point(|block| block.0[LANES - 1] < next);
                let Some(vertices) = self.vertices.get(block) else { break };
                let slots = list.look_up(
                    vertices.load(simd),
                    vertices.0[LANES - 1],
                    list.is_long_for(self.edges_to_ends.len()),
                );
                for lane in Set([slots.simd_ne(NEVER).to_bitmask()]) {
                    let b = block * LANES + lane;
                    if b > a {
                        visit(a as u32, b as u32, slots[lane % LANES]);
                    }
                }
                block += 1;
            }
        }
    }
}
