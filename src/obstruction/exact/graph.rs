//! A filtered graph that can lose edges, and the test of one of them.

use fearless_simd::{Level, Simd, dispatch};

use super::dense::Matrices;
use super::events::{Buffers, Events, LinkMatrix};
use super::lanes::{self, Block, LANES};
use super::sparse::{Gathered, Lists};
use super::{Certificate, NEVER, WIDTH_LIMIT};
use crate::Edge;
use crate::filtration::{FilteredLink, filtration_order};
use crate::obstruction::TooLarge;

enum Storage {
    Dense(Matrices),
    Sparse(Lists),
}

/// Edges are named by slot.
pub(crate) struct Graph {
    ends: Vec<[u32; 2]>,
    tie_ends: Vec<u32>,
    storage: Storage,
    level: Level,
}

/// One thread's buffers. They hold the link of the edge that was last loaded.
#[derive(Default)]
pub(crate) struct Workspace {
    entries: Vec<Block>,
    rows: Vec<Block>,
    gathered: Gathered,
    buffers: Buffers,
}

impl Graph {
    /// The graph of `edges`, which are sorted by their ends, and the index in `edges` of each slot.
    pub(crate) fn new(vertex_count: usize, edges: &[Edge]) -> (Graph, Vec<u32>) {
        let order = filtration_order(edges.len(), |index| edges[index].value);
        let (mut ends, mut tie_ends) = (vec![[0; 2]; edges.len()], vec![0; edges.len()]);
        let (mut tie_value, mut tie_end) = (f64::NAN, 0);
        for (slot, &index) in order.iter().enumerate().rev() {
            let edge = edges[index as usize];
            if edge.value != tie_value {
                (tie_value, tie_end) = (edge.value, slot as u32);
            }
            (ends[slot], tie_ends[slot]) = ([edge.a, edge.b], tie_end);
        }
        let storage = Matrices::new(vertex_count, &ends).map(Storage::Dense).unwrap_or_else(|| {
            let mut slots = vec![0; edges.len()];
            order.iter().zip(0..).for_each(|(&index, slot)| slots[index as usize] = slot);
            Storage::Sparse(Lists::new(
                vertex_count,
                edges.iter().zip(&slots).map(|(edge, &slot)| (edge.a, edge.b, slot)),
            ))
        });
        (Graph { ends, tie_ends, storage, level: Level::new() }, order)
    }

    pub(crate) fn ends(&self, slot: u32) -> [u32; 2] {
        self.ends[slot as usize]
    }

    pub(crate) fn delete(&mut self, slot: u32) {
        let ends = self.ends(slot);
        match &mut self.storage {
            Storage::Dense(matrices) => matrices.delete(ends),
            Storage::Sparse(lists) => lists.delete(ends),
        }
    }

    /// Loads the link of an edge, and tells whether it meets the certificate at every time from the edge's entry on.
    pub(crate) fn certifies(
        &self,
        slot: u32,
        certificate: Certificate,
        work: &mut Workspace,
    ) -> Result<bool, TooLarge> {
        dispatch!(self.level, simd => self.certifies_with(simd, slot, certificate, work))
    }

    /// Loads the link of an edge without testing it.
    pub(crate) fn load(&self, slot: u32, work: &mut Workspace) {
        dispatch!(self.level, simd => self.load_with(simd, slot, work));
    }

    #[inline(always)]
    fn load_with<S: Simd>(&self, simd: S, slot: u32, work: &mut Workspace) {
        let ends = self.ends(slot);
        match &self.storage {
            Storage::Dense(matrices) => {
                let (rows, blocks) = matrices.rows(ends[0]);
                let [a, b] = [matrices.index(ends[0]), matrices.index(ends[1])];
                work.entries.resize(blocks, Block::NEVER);
                lanes::later(simd, &rows[a * blocks..], &rows[b * blocks..], &mut work.entries);
                lanes::set(&mut work.entries, a, NEVER);
                lanes::set(&mut work.entries, b, NEVER);
            }
            Storage::Sparse(lists) => {
                lists.gather(ends, &mut work.gathered);
                work.entries.clear();
                work.entries.resize(work.gathered.spokes.len().div_ceil(LANES), Block::NEVER);
                for (place, (_, [first, second])) in work.gathered.spokes.iter().enumerate() {
                    lanes::set(&mut work.entries, place, *first.max(second));
                }
            }
        }
    }

    #[inline(always)]
    fn certifies_with<S: Simd>(
        &self,
        simd: S,
        slot: u32,
        certificate: Certificate,
        work: &mut Workspace,
    ) -> Result<bool, TooLarge> {
        self.load_with(simd, slot, work);
        let Workspace { entries, rows, gathered, buffers } = work;
        let (x, blocks) = (self.tie_ends[slot as usize], entries.len());
        let Some((_, guess)) = lanes::earliest(simd, entries).filter(|&(entry, _)| entry <= x) else {
            return Ok(false);
        };
        if certificate.top() == Some(-1) {
            return Ok(true);
        }
        // The earliest vertex is the likeliest apex, and its row alone settles most edges.
        let cone_until = lanes::first_stranger(
            simd,
            match &self.storage {
                Storage::Dense(matrices) => &matrices.rows(self.ends(slot)[0]).0[guess * blocks..],
                Storage::Sparse(lists) => {
                    rows.resize(rows.len().max(blocks), Block::NEVER);
                    lists.write_row(gathered, guess, &mut rows[..blocks]);
                    rows
                }
            },
            entries,
            x,
        );
        if cone_until == NEVER {
            return Ok(true);
        }
        let rows = match &self.storage {
            Storage::Dense(matrices) => matrices.rows(self.ends(slot)[0]).0,
            Storage::Sparse(_) if blocks * LANES > WIDTH_LIMIT / 4 => return Err(TooLarge),
            Storage::Sparse(lists) => {
                rows.resize(rows.len().max(gathered.spokes.len() * blocks), Block::NEVER);
                for place in 0..gathered.spokes.len() {
                    lists.write_row(gathered, place, &mut rows[place * blocks..][..blocks]);
                }
                rows
            }
        };
        let (link, tie_ends) = (LinkMatrix { entries, rows }, &self.tie_ends[..]);
        match blocks * LANES {
            ..=64 => Events::<S, 1> { simd, certificate, link, tie_ends, buffers }.hold(x, cone_until),
            65..=256 => Events::<S, 4> { simd, certificate, link, tie_ends, buffers }.hold(x, cone_until),
            257..=1024 => Events::<S, 16> { simd, certificate, link, tie_ends, buffers }.hold(x, cone_until),
            _ => Events::<S, { WIDTH_LIMIT / 64 }> { simd, certificate, link, tie_ends, buffers }.hold(x, cone_until),
        }
    }

    /// Calls `visit` with each vertex of the loaded link of `slot`, in increasing order, and its slots to the ends.
    pub(crate) fn spokes(&self, slot: u32, work: &Workspace, mut visit: impl FnMut(u32, [u32; 2])) {
        match &self.storage {
            Storage::Dense(matrices) => {
                let ends = self.ends(slot);
                let (link, members) =
                    (LinkMatrix { entries: &work.entries, rows: matrices.rows(ends[0]).0 }, matrices.members(ends[0]));
                let rows = ends.map(|end| link.row(matrices.index(end)));
                dispatch!(self.level, simd => lanes::for_each(simd, link.entries, |index, _| visit(members[index], rows.map(|row| lanes::get(row, index)))));
            }
            Storage::Sparse(_) => work.gathered.spokes.iter().for_each(|&(vertex, slots)| visit(vertex, slots)),
        }
    }

    /// Whether a vertex of the same component is in the loaded link.
    #[inline]
    pub(crate) fn is_in_link(&self, vertex: u32, work: &Workspace) -> bool {
        match &self.storage {
            Storage::Dense(matrices) => lanes::get(&work.entries, matrices.index(vertex)) != NEVER,
            Storage::Sparse(_) => work.gathered.contains(vertex),
        }
    }

    /// Calls `visit` with the places of the ends of each edge of the loaded link of `slot`, in order, and its slot.
    pub(crate) fn link_edges(&self, slot: u32, work: &Workspace, mut visit: impl FnMut(u32, u32, u32)) {
        match &self.storage {
            Storage::Dense(matrices) => {
                let link = LinkMatrix { entries: &work.entries, rows: matrices.rows(self.ends(slot)[0]).0 };
                let mut indices = Vec::new();
                self.spokes(slot, work, |vertex, _| indices.push(matrices.index(vertex)));
                for (&from, a) in indices.iter().zip(0..) {
                    let slots = indices[a as usize + 1..].iter().map(|&to| lanes::get(link.row(from), to)).zip(a + 1..);
                    slots.filter(|&(slot, _)| slot != NEVER).for_each(|(slot, b)| visit(a, b, slot));
                }
            }
            Storage::Sparse(lists) => lists.link_edges(&work.gathered, visit),
        }
    }

    /// Writes the loaded link of `slot` with real values.
    pub(crate) fn write_link(&self, slot: u32, work: &Workspace, value: impl Fn(u32) -> f64, link: &mut FilteredLink) {
        link.reset(true);
        self.spokes(slot, work, |vertex, [first, second]| {
            link.vertices.push(vertex);
            link.entries.push(value(first.max(second)));
        });
        self.link_edges(slot, work, |a, b, slot| link.join(a, b, value(slot)));
    }
}
