//! A graph stored as sorted lists of neighbours.

use fearless_simd::prelude::*;
use fearless_simd::u32x16;

use super::NEVER;
use super::lanes::{self, LANES};

/// Searching a list beats reading it through once it is this many times longer than what is looked for.
const SEARCH_RATIO: usize = 32;

/// The most entries that are moved up to close one gap.
const SHIFT_LIMIT: usize = 256;

#[derive(Clone, Copy, Default)]
struct Extent {
    start: u32,
    len: u32,
    /// Deleted edges that are still in the list, with slot `NEVER`.
    dead: u32,
}

/// All lists end to end, with one spare block so that the last can be read in whole blocks.
pub(super) struct Lists {
    extents: Vec<Extent>,
    neighbours: Vec<u32>,
    slots: Vec<u32>,
}

/// A vertex's neighbours in increasing order, and the slots of its edges to them.
#[derive(Clone, Copy)]
pub(super) struct List<'a> {
    neighbours: &'a [u32],
    slots: &'a [u32],
}

impl List<'_> {
    pub(super) fn len(self) -> usize {
        self.neighbours.len()
    }

    #[inline(always)]
    pub(super) fn first(self) -> Option<u32> {
        self.neighbours.first().copied()
    }

    /// Whether it is quicker to search for `count` vertices than to read the list through. A hub's is.
    #[inline(always)]
    pub(super) fn is_long_for(self, count: usize) -> bool {
        self.len() > SEARCH_RATIO * count
    }

    /// Drops the neighbours below `vertex`.
    #[inline(always)]
    pub(super) fn skip_to(&mut self, vertex: u32) {
        let below = self.neighbours.partition_point(|&neighbour| neighbour < vertex);
        *self = List { neighbours: &self.neighbours[below..], slots: &self.slots[below..] };
    }

    /// The slots of the edges to a block of increasing `vertices`, padded with `NEVER`. Drops what it has read, so
    /// that looking up block after block reads the list once.
    ///
    /// Comparing each neighbour with a whole block needs neither a table by vertex nor an unpredictable store.
    #[inline(always)]
    pub(super) fn look_up<S: Simd>(&mut self, vertices: u32x16<S>, last: u32, search: bool) -> u32x16<S> {
        let mut found = u32x16::splat(vertices.simd, NEVER);
        if search {
            return u32x16::load_array(vertices.simd, vertices.to_array().map(|vertex| self.search(vertex)));
        }
        let mut read = 0;
        for (&neighbour, &slot) in self.neighbours.iter().zip(self.slots) {
            if neighbour > last {
                break;
            }
            found = vertices.simd_eq(neighbour).select(u32x16::splat(vertices.simd, slot), found);
            read += 1;
        }
        *self = List { neighbours: &self.neighbours[read..], slots: &self.slots[read..] };
        found
    }

    #[inline(never)]
    fn search(self, vertex: u32) -> u32 {
        if vertex == NEVER { NEVER } else { self.neighbours.binary_search(&vertex).map_or(NEVER, |at| self.slots[at]) }
    }
}

impl Lists {
    /// The lists of a graph whose edges come as (smaller end, larger end, slot), sorted by their ends.
    pub(super) fn new(vertex_count: usize, edges: impl Iterator<Item = (u32, u32, u32)> + Clone) -> Lists {
        let mut extents = vec![Extent::default(); vertex_count];
        edges.clone().for_each(|(a, b, _)| [a, b].into_iter().for_each(|end| extents[end as usize].len += 1));
        let mut total = 0;
        for extent in &mut extents {
            extent.start = total;
            total += std::mem::take(&mut extent.len);
        }
        let (mut neighbours, mut slots) = (vec![0; total as usize + LANES], vec![0; total as usize + LANES]);
        for (a, b, slot) in edges {
            for (end, neighbour) in [(a, b), (b, a)] {
                let extent = &mut extents[end as usize];
                let at = (extent.start + extent.len) as usize;
                (neighbours[at], slots[at]) = (neighbour, slot);
                extent.len += 1;
            }
        }
        Lists { extents, neighbours, slots }
    }

    #[inline(always)]
    pub(super) fn list(&self, vertex: u32) -> List<'_> {
        let Extent { start, len, .. } = self.extents[vertex as usize];
        let range = start as usize..(start + len) as usize;
        List { neighbours: &self.neighbours[range.clone()], slots: &self.slots[range] }
    }

    /// The block of a vertex's list that starts at `offset`, padded with `NEVER`: its neighbours, the last of them,
    /// and its slots.
    #[inline(always)]
    pub(super) fn block<S: Simd>(&self, simd: S, vertex: u32, offset: usize) -> (u32x16<S>, u32, u32x16<S>) {
        let Extent { start, len, .. } = self.extents[vertex as usize];
        let (start, count) = (start as usize + offset, LANES.min(len as usize - offset));
        let in_use = u32x16::from_fn(simd, |lane| lane as u32).simd_lt(count as u32);
        let neighbours =
            in_use.select(u32x16::from_slice(simd, &self.neighbours[start..][..LANES]), u32x16::splat(simd, NEVER));
        (neighbours, self.neighbours[start + count - 1], u32x16::from_slice(simd, &self.slots[start..][..LANES]))
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, vertex: u32) {
        let start = self.extents[vertex as usize].start as usize;
        lanes::prefetch(&self.neighbours[start..]);
        lanes::prefetch(&self.slots[start..]);
    }

    /// Takes an edge out of both lists. In a hub's it is only marked dead, until enough are to pay for closing up.
    pub(super) fn delete(&mut self, [a, b]: [u32; 2]) {
        for (end, neighbour) in [(a, b), (b, a)] {
            let extent = &mut self.extents[end as usize];
            let range = extent.start as usize..(extent.start + extent.len) as usize;
            let (neighbours, slots) = (&mut self.neighbours[range.clone()], &mut self.slots[range]);
            let at = neighbours.partition_point(|&other| other < neighbour);
            if neighbours.len() - at <= SHIFT_LIMIT {
                neighbours.copy_within(at + 1.., at);
                slots.copy_within(at + 1.., at);
                extent.len -= 1;
                continue;
            }
            slots[at] = NEVER;
            extent.dead += 1;
            if extent.dead * 8 > extent.len {
                let mut len = 0;
                for index in 0..slots.len() {
                    (neighbours[len], slots[len]) = (neighbours[index], slots[index]);
                    len += usize::from(slots[index] != NEVER);
                }
                (extent.len, extent.dead) = (len as u32, 0);
            }
        }
    }
}
