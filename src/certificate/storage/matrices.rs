//! A graph stored as one matrix of slots for each connected component.

use super::components::components;
use crate::certificate::vector::{Block, LANES, NEVER, WIDTH_LIMIT, lanes};

/// Matrices are used while they take at most this many slots for each edge.
const SLOTS_PER_EDGE: usize = 12;

/// Where a vertex's component is stored, and the vertex's index in it.
#[derive(Clone, Copy, Default)]
struct Location {
    start: u32,
    first_member: u32,
    index: u16,
    blocks: u16,
}

pub(crate) struct Matrices {
    locations: Vec<Location>,
    /// The vertices, component by component.
    members: Vec<u32>,
    blocks: Vec<Block>,
}

impl Matrices {
    /// The matrices of the graph with these ends and their slots, unless it is too sparse for them.
    pub(crate) fn new(vertex_count: usize, ends: &[[u32; 2]], slots: impl Iterator<Item = u32>) -> Option<Matrices> {
        let components = components(vertex_count, ends);
        let mut locations = vec![Location::default(); vertex_count];
        let mut start = 0;
        let mut first_member = 0;
        for component in components.iter() {
            let blocks = if component.len() > 1 { component.len().div_ceil(LANES) } else { 0 };
            if component.len() > WIDTH_LIMIT || (start + component.len() * blocks) * LANES / SLOTS_PER_EDGE > ends.len()
            {
                return None;
            }
            for (&vertex, index) in component.iter().zip(0..) {
                locations[vertex as usize] =
                    Location { start: start as u32, first_member, index, blocks: blocks as u16 };
            }
            start += component.len() * blocks;
            first_member += component.len() as u32;
        }
        let members = components.iter().flatten().copied().collect();
        let mut matrices = Matrices { locations, members, blocks: vec![Block::NEVER; start] };
        for (&[a, b], slot) in ends.iter().zip(slots) {
            matrices.write([a, b], slot);
        }
        for vertex in 0..vertex_count as u32 {
            if matrices.locations[vertex as usize].blocks > 0 {
                matrices.write([vertex, vertex], 0);
            }
        }
        Some(matrices)
    }

    #[inline]
    fn write(&mut self, ends: [u32; 2], slot: u32) {
        let [a, b] = ends.map(|end| self.locations[end as usize]);
        for (from, to) in [(a, b), (b, a)] {
            let row = from.start as usize + usize::from(from.index) * usize::from(from.blocks);
            lanes::set(&mut self.blocks[row..], to.index.into(), slot);
        }
    }

    pub(crate) fn delete(&mut self, ends: [u32; 2]) {
        self.write(ends, NEVER);
    }

    /// The index of a vertex in the rows of its component.
    #[inline(always)]
    pub(crate) fn index(&self, vertex: u32) -> usize {
        self.locations[vertex as usize].index.into()
    }

    /// The vertices of the component of `vertex` by index, perhaps followed by others.
    #[inline(always)]
    pub(crate) fn members(&self, vertex: u32) -> &[u32] {
        &self.members[self.locations[vertex as usize].first_member as usize..]
    }

    /// The rows of the component of `vertex`, perhaps followed by others.
    #[inline(always)]
    pub(crate) fn rows(&self, vertex: u32) -> &[Block] {
        &self.blocks[self.locations[vertex as usize].start as usize..]
    }

    #[inline(always)]
    pub(crate) fn row(&self, vertex: u32) -> &[Block] {
        let blocks = usize::from(self.locations[vertex as usize].blocks);
        &self.rows(vertex)[self.index(vertex) * blocks..][..blocks]
    }
}
