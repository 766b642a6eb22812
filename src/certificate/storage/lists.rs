//! A graph stored as sorted lists of neighbours.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::prefetch::prefetch;
use crate::certificate::vector::{LANES, NEVER};

/// Searching a list is quicker than reading it through if the list is this many times longer than the vertices sought.
const SEARCH_RATIO: usize = 32;

/// The most entries that are moved up to close one gap.
const SHIFT_LIMIT: usize = 256;

#[derive(Clone, Copy, Default)]
struct Extent {
    start: u32,
    len: u32,
    /// Deleted edges that are still in the list, with slot `NEVER`.
    deleted: u32,
}

/// All lists end to end, with one spare block so that the last can be read in whole blocks.
pub(crate) struct Lists {
    extents: Vec<Extent>,
    /// Each neighbour beside the slot of the edge to it, so that reading a list touches few cache lines.
    arcs: Vec<[u32; 2]>,
}

/// A vertex's neighbours in increasing order, and the slots of its edges to them.
#[derive(Clone, Copy)]
pub(crate) struct List<'a> {
    arcs: &'a [[u32; 2]],
}

impl List<'_> {
    pub(crate) fn len(self) -> usize {
        self.arcs.len()
    }

    #[inline(always)]
    pub(crate) fn first(self) -> Option<u32> {
        self.arcs.first().map(|&[neighbour, _]| neighbour)
    }

    /// Whether it is quicker to search for `count` vertices than to read the list through.
    #[inline(always)]
    pub(crate) fn is_long_for(self, count: usize) -> bool {
        self.len() > SEARCH_RATIO * count
    }

    /// Drops the neighbours below `vertex`.
    #[inline(always)]
    pub(crate) fn skip_to(&mut self, vertex: u32) {
        self.arcs = &self.arcs[self.arcs.partition_point(|&[neighbour, _]| neighbour < vertex)..];
    }

    /// The slots of the edges to a block of increasing `vertices`, padded with `NEVER`. Drops what it has read, so
    /// that looking up block after block reads the list once.
    ///
    /// Comparing each neighbour with a whole block needs neither a table by vertex nor an unpredictable store.
    #[inline(always)]
    pub(crate) fn look_up<S: Simd>(&mut self, vertices: u32x16<S>, last: u32, search: bool) -> u32x16<S> {
        let mut found = u32x16::splat(vertices.simd, NEVER);
        if search {
            return u32x16::load_array(vertices.simd, vertices.to_array().map(|vertex| self.search(vertex)));
        }
        let mut read = 0;
        for &[neighbour, slot] in self.arcs {
            if neighbour > last {
                break;
            }
            found = vertices.simd_eq(neighbour).select(u32x16::splat(vertices.simd, slot), found);
            read += 1;
        }
        self.arcs = &self.arcs[read..];
        found
    }

    #[inline(never)]
    fn search(self, vertex: u32) -> u32 {
        if vertex == NEVER {
            return NEVER;
        }
        self.arcs.binary_search_by_key(&vertex, |&[neighbour, _]| neighbour).map_or(NEVER, |at| self.arcs[at][1])
    }
}

impl Lists {
    /// The lists of a graph whose edges come as (smaller end, larger end, slot), sorted by their ends.
    pub(crate) fn new(vertex_count: usize, edges: impl Iterator<Item = (u32, u32, u32)> + Clone) -> Lists {
        let mut extents = vec![Extent::default(); vertex_count];
        for (a, b, _) in edges.clone() {
            extents[a as usize].len += 1;
            extents[b as usize].len += 1;
        }
        let mut total = 0;
        for extent in &mut extents {
            extent.start = total;
            total += extent.len;
            extent.len = 0;
        }
        let mut arcs = vec![[0; 2]; total as usize + LANES];
        for (a, b, slot) in edges {
            for (end, neighbour) in [(a, b), (b, a)] {
                let extent = &mut extents[end as usize];
                arcs[(extent.start + extent.len) as usize] = [neighbour, slot];
                extent.len += 1;
            }
        }
        Lists { extents, arcs }
    }

    #[inline(always)]
    pub(crate) fn list(&self, vertex: u32) -> List<'_> {
        let Extent { start, len, .. } = self.extents[vertex as usize];
        List { arcs: &self.arcs[start as usize..(start + len) as usize] }
    }

    /// The block of a vertex's list that starts at `offset`, padded with `NEVER`: its neighbours, the last of them,
    /// and its slots.
    #[inline(always)]
    pub(crate) fn block<S: Simd>(&self, simd: S, vertex: u32, offset: usize) -> (u32x16<S>, u32, u32x16<S>) {
        let Extent { start, len, .. } = self.extents[vertex as usize];
        let start = start as usize + offset;
        let count = LANES.min(len as usize - offset);
        let in_use = u32x16::from_fn(simd, |lane| lane as u32).simd_lt(count as u32);
        let arcs = &self.arcs[start..][..LANES];
        let (low, high) = arcs.as_flattened().split_at(LANES);
        let low = u32x16::from_slice(simd, low);
        let high = u32x16::from_slice(simd, high);
        let neighbours = in_use.select(low.unzip_low(high), u32x16::splat(simd, NEVER));
        let [last, _] = arcs[count - 1];
        (neighbours, last, low.unzip_high(high))
    }

    /// Starts to load a vertex's list. The processor follows a long list by itself.
    #[inline(always)]
    pub(crate) fn prefetch(&self, vertex: u32) {
        const ARCS_PER_LINE: usize = 8;
        const MOST_LINES: usize = 32;
        self.list(vertex).arcs.iter().step_by(ARCS_PER_LINE).take(MOST_LINES).for_each(prefetch);
    }

    /// Takes an edge out of both lists. In a long list the edge is only marked, and the marked edges are removed
    /// together when they make up an eighth of the list.
    pub(crate) fn delete(&mut self, [a, b]: [u32; 2]) {
        for (end, neighbour) in [(a, b), (b, a)] {
            let extent = &mut self.extents[end as usize];
            let arcs = &mut self.arcs[extent.start as usize..(extent.start + extent.len) as usize];
            let at = arcs.partition_point(|&[other, _]| other < neighbour);
            if arcs.len() - at <= SHIFT_LIMIT {
                arcs.copy_within(at + 1.., at);
                extent.len -= 1;
                continue;
            }
            arcs[at][1] = NEVER;
            extent.deleted += 1;
            if extent.deleted * 8 > extent.len {
                let mut len = 0;
                for index in 0..arcs.len() {
                    arcs[len] = arcs[index];
                    len += usize::from(arcs[index][1] != NEVER);
                }
                extent.len = len as u32;
                extent.deleted = 0;
            }
        }
    }
}
