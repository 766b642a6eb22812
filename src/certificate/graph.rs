//! A filtered graph that can lose edges, and the test of one of them.

use fearless_simd::{Level, Simd};

use super::dense::Matrices;
use super::events::{Buffers, Events};
use super::gathered::Gathered;
use super::lanes::{self, Block, LANES};
use super::matrix::{LinkMatrix, RowSource};
use super::sparse::Lists;
use super::{Certificate, NEVER, WIDTH_LIMIT};
use crate::Edge;
use crate::certificate::prefetch::prefetch;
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
    gathered: Gathered,
    buffers: Buffers,
}

impl Graph {
    /// The graph of `edges`, which are sorted by their ends, and the index in `edges` of each slot.
    pub(crate) fn new(vertex_count: usize, edges: &[Edge]) -> (Graph, Vec<u32>) {
        let order = filtration_order(edges.len(), &|index| edges[index].value);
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

    /// Starts to load what the tests of three coming edges will read. Each load needs the one before, so an edge
    /// passes through all three places.
    #[inline]
    pub(crate) fn expect(&self, [soon, later, last]: [u32; 3]) {
        prefetch::<1, _>(&self.ends, last as usize);
        prefetch::<1, _>(&self.tie_ends, last as usize);
        match &self.storage {
            Storage::Dense(matrices) => {
                self.ends(soon).into_iter().for_each(|end| prefetch::<3, _>(matrices.row(end), 0))
            }
            Storage::Sparse(lists) => {
                self.ends(later).into_iter().for_each(|end| lists.prefetch_extent(end));
                self.ends(soon).into_iter().for_each(|end| lists.prefetch_list(end));
            }
        }
    }

    /// Whether a test waits for memory so much that loading all that it might read is quicker.
    #[inline]
    pub(crate) fn is_large(&self) -> bool {
        matches!(&self.storage, Storage::Sparse(lists) if lists.is_large())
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
        lanes::dispatch!(self.level, simd => self.certifies_with(simd, slot, certificate, work))
    }

    /// Loads the link of an edge without testing it.
    pub(crate) fn load(&self, slot: u32, work: &mut Workspace) {
        lanes::dispatch!(self.level, simd => self.load_with(simd, slot, work));
    }

    #[inline(always)]
    fn load_with<S: Simd>(&self, simd: S, slot: u32, work: &mut Workspace) {
        let ends = self.ends(slot);
        match &self.storage {
            Storage::Dense(matrices) => {
                let rows = [matrices.row(ends[0]), matrices.row(ends[1])];
                work.entries.resize(rows[0].len(), Block::NEVER);
                lanes::later(simd, rows, slot, &mut work.entries);
            }
            Storage::Sparse(lists) => work.gathered.gather(simd, lists, ends, &mut work.entries),
        }
    }

    #[inline(always)]
    fn matrix<'a>(&'a self, slot: u32, entries: &'a [Block], gathered: &'a mut Gathered) -> LinkMatrix<'a> {
        let rows = match &self.storage {
            Storage::Dense(matrices) => RowSource::Dense(matrices.rows(self.ends(slot)[0])),
            Storage::Sparse(lists) => RowSource::Sparse(lists, gathered),
        };
        LinkMatrix { entries, rows }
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
        let (Workspace { entries, gathered, buffers }, tie_ends) = (work, &self.tie_ends[..]);
        let x = tie_ends[slot as usize];
        let Some((_, earliest)) = lanes::earliest(simd, entries).filter(|&(entry, _)| entry <= x) else {
            return Ok(false);
        };
        let link = self.matrix(slot, entries, gathered);
        match entries.len() * LANES {
            _ if certificate.top() == Some(-1) => Ok(true),
            ..=64 => Events::<S, 1> { simd, certificate, link, tie_ends, buffers }.hold(x, earliest),
            65..=256 => Events::<S, 4> { simd, certificate, link, tie_ends, buffers }.hold(x, earliest),
            257..=1024 => Events::<S, 16> { simd, certificate, link, tie_ends, buffers }.hold(x, earliest),
            1025..=WIDTH_LIMIT => {
                Events::<S, { WIDTH_LIMIT / 64 }> { simd, certificate, link, tie_ends, buffers }.hold(x, earliest)
            }
            _ => Err(TooLarge),
        }
    }

    /// Whether the loaded link of `slot` is empty, or has an isolated vertex besides the earliest, for a stretch that
    /// `is_long`. Some future bar is at least as long. A stretch is two slots, the second `None` if it has no end.
    pub(crate) fn has_long_gap(
        &self,
        slot: u32,
        work: &mut Workspace,
        is_long: impl Fn(u32, Option<u32>) -> bool,
    ) -> bool {
        let is_long = |from: u32, until: u32| {
            until > from.max(slot) && is_long(from.max(slot), Some(until).filter(|&it| it != NEVER))
        };
        let (entries, mut link) = (&work.entries, self.matrix(slot, &work.entries, &mut work.gathered));
        lanes::dispatch!(self.level, simd => {
            let (first, earliest) = lanes::earliest(simd, entries).unwrap_or((NEVER, 0));
            let mut found = is_long(slot, first);
            lanes::for_each(simd, entries, #[inline(always)] |vertex, entry| {
                let is_open = !found && vertex != earliest && entries.len() * LANES <= WIDTH_LIMIT;
                found |= is_open && is_long(entry, lanes::first_contact(simd, link.row(simd, vertex), entries, entry));
            });
            found
        })
    }

    /// Calls `visit` with each vertex of the loaded link of `slot`, in increasing order, and its slots to the ends.
    pub(crate) fn spokes(&self, slot: u32, work: &Workspace, mut visit: impl FnMut(u32, [u32; 2])) {
        match &self.storage {
            Storage::Dense(matrices) => {
                let ends = self.ends(slot);
                let (members, rows) = (matrices.members(ends[0]), ends.map(|end| matrices.row(end)));
                let mut visit = |index, _| visit(members[index], rows.map(|row| lanes::get(row, index)));
                lanes::dispatch!(self.level, simd => lanes::for_each(simd, &work.entries, &mut visit));
            }
            Storage::Sparse(_) => work.gathered.spokes().for_each(|(vertex, slots)| visit(vertex, slots)),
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
                let mut vertices = Vec::with_capacity(work.entries.len() * LANES);
                self.spokes(slot, work, |vertex, _| vertices.push((matrices.row(vertex), matrices.index(vertex))));
                for (&(row, _), a) in vertices.iter().zip(0..) {
                    let slots =
                        vertices[a as usize + 1..].iter().map(|&(_, index)| lanes::get(row, index)).zip(a + 1..);
                    slots.filter(|&(slot, _)| slot != NEVER).for_each(|(slot, b)| visit(a, b, slot));
                }
            }
            Storage::Sparse(lists) => lanes::dispatch!(self.level, simd => work.gathered.edges(simd, lists, visit)),
        }
    }

    /// Writes the loaded link of `slot` given the value of each slot. All that is there before the edge enters with it.
    pub(crate) fn write_future_link(&self, slot: u32, work: &Workspace, values: &[f64], link: &mut FilteredLink) {
        let value = |other: u32| values[other.max(slot) as usize];
        link.reset(true);
        self.spokes(slot, work, |vertex, [first, second]| {
            link.vertices.push(vertex);
            link.entries.push(value(first.max(second)));
        });
        self.link_edges(slot, work, |a, b, slot| link.join(a, b, value(slot)));
    }
}
