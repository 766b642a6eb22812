//! A filtered graph that can lose edges, and the test of one of them.

use fearless_simd::{Level, Simd};

use super::condition::{Condition, Shape};
use super::dense::Matrices;
use super::events::{Buffers, Events};
use super::lanes::{self, Block, LANES, NEVER, WIDTH_LIMIT};
use super::link_matrix::{LinkMatrix, RowSource};
use super::prefetch::prefetch;
use super::sparse::Lists;
use super::sparse_link::SparseLink;
use crate::filtration::{FilteredLink, TooLarge, filtration_order};
use crate::{Bar, Edge};

enum Storage {
    Dense(Matrices),
    Sparse(Lists),
}

/// Edges are named by slot.
pub(crate) struct Graph {
    ends: Vec<[u32; 2]>,
    /// For each slot, the last slot with the same value.
    tie_ends: Vec<u32>,
    /// The value of each slot, if it has been asked to keep them.
    values: Option<Vec<f64>>,
    storage: Storage,
    level: Level,
}

/// One thread's buffers. They hold the link of the edge that was last loaded.
#[derive(Default)]
pub(crate) struct LinkBuffers {
    entries: Vec<Block>,
    sparse_link: SparseLink,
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
        (Graph { ends, tie_ends, values: None, storage, level: Level::new() }, order)
    }

    /// Keeps the edges' values, which only a test at ε > 0 needs. The arguments are those of [`Graph::new`].
    pub(crate) fn keep_values(&mut self, edges: &[Edge], order: &[u32]) {
        self.values = Some(order.iter().map(|&index| edges[index as usize].value).collect());
    }

    /// When an edge enters. If values are not kept, its place in the order stands for that.
    pub(super) fn value(&self, slot: u32) -> f64 {
        self.values.as_ref().map_or_else(|| self.tie_ends[slot as usize].into(), |values| values[slot as usize])
    }

    /// The same graph with each instruction set that this processor has.
    #[cfg(test)]
    pub(crate) fn at_each_simd_level(vertex_count: usize, edges: &[Edge]) -> Vec<Graph> {
        let mut levels = vec![Level::new()];
        #[cfg(target_arch = "x86_64")]
        levels.extend(levels[0].as_avx2().map(Level::Avx2).into_iter().chain(levels[0].as_sse2().map(Level::Sse2)));
        levels.into_iter().map(|level| Graph { level, ..Graph::new(vertex_count, edges).0 }).collect()
    }

    #[cfg(test)]
    pub(crate) fn is_dense(&self) -> bool {
        matches!(self.storage, Storage::Dense(_))
    }

    pub(crate) fn ends(&self, slot: u32) -> [u32; 2] {
        self.ends[slot as usize]
    }

    /// Starts to load what the tests of the next three edges will read. Each address depends on the load before, so
    /// an edge's ends are loaded first, then the extents of their lists, then the lists.
    #[inline]
    pub(crate) fn prefetch(&self, [soon, later, last]: [u32; 3]) {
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

    /// Loads the link of an edge, and tests the condition at every time from the edge's entry on.
    pub(super) fn test_exactly(
        &self,
        slot: u32,
        condition: Condition,
        work: &mut LinkBuffers,
    ) -> Result<Shape, TooLarge> {
        lanes::dispatch!(self.level, simd => self.test_exactly_with(simd, slot, condition, work))
    }

    /// Loads the link of an edge without testing it.
    pub(crate) fn load(&self, slot: u32, work: &mut LinkBuffers) {
        lanes::dispatch!(self.level, simd => self.load_with(simd, slot, work));
    }

    #[inline(always)]
    fn load_with<S: Simd>(&self, simd: S, slot: u32, work: &mut LinkBuffers) {
        let ends = self.ends(slot);
        match &self.storage {
            Storage::Dense(matrices) => {
                let rows = [matrices.row(ends[0]), matrices.row(ends[1])];
                work.entries.resize(rows[0].len(), Block::NEVER);
                lanes::later(simd, rows, slot, &mut work.entries);
            }
            Storage::Sparse(lists) => work.sparse_link.gather(simd, lists, ends, &mut work.entries),
        }
    }

    #[inline(always)]
    fn matrix<'a>(&'a self, slot: u32, entries: &'a [Block], sparse_link: &'a mut SparseLink) -> LinkMatrix<'a> {
        let rows = match &self.storage {
            Storage::Dense(matrices) => RowSource::Dense(matrices.rows(self.ends(slot)[0])),
            Storage::Sparse(lists) => RowSource::Sparse(lists, sparse_link),
        };
        LinkMatrix { entries, rows }
    }

    #[inline(always)]
    fn test_exactly_with<S: Simd>(
        &self,
        simd: S,
        slot: u32,
        condition: Condition,
        work: &mut LinkBuffers,
    ) -> Result<Shape, TooLarge> {
        self.load_with(simd, slot, work);
        let (LinkBuffers { entries, sparse_link, buffers }, tie_ends) = (work, &self.tie_ends[..]);
        let x = tie_ends[slot as usize];
        let Some((_, earliest)) = lanes::earliest(simd, entries).filter(|&(entry, _)| entry <= x) else {
            return Ok(Shape::Obstructed);
        };
        let link = self.matrix(slot, entries, sparse_link);
        match entries.len() * LANES {
            ..=64 => Events::<S, 1> { simd, condition, link, tie_ends, buffers }.test(x, earliest),
            65..=256 => Events::<S, 4> { simd, condition, link, tie_ends, buffers }.test(x, earliest),
            257..=1024 => Events::<S, 16> { simd, condition, link, tie_ends, buffers }.test(x, earliest),
            1025..=WIDTH_LIMIT => {
                Events::<S, { WIDTH_LIMIT / 64 }> { simd, condition, link, tie_ends, buffers }.test(x, earliest)
            }
            _ => Err(TooLarge),
        }
    }

    /// Whether the loaded link of `slot` is empty for longer than `epsilon` or, if degree 0 counts, has an isolated
    /// vertex besides the earliest for that long. Some future bar is then at least as long.
    pub(super) fn has_long_bar_in_lowest_degrees(
        &self,
        slot: u32,
        top: i32,
        epsilon: f64,
        work: &mut LinkBuffers,
    ) -> bool {
        let is_long = |from: u32, until: u32| {
            let death = if until == NEVER { f64::INFINITY } else { self.value(until) };
            let bar = Bar { degree: 0, birth: self.value(from.max(slot)), death };
            bar.birth < bar.death && !bar.is_within(epsilon)
        };
        let checks_degree_0 = top >= 0 && work.entries.len() * LANES <= WIDTH_LIMIT;
        let (entries, mut link) = (&work.entries, self.matrix(slot, &work.entries, &mut work.sparse_link));
        lanes::dispatch!(self.level, simd => {
            let (first, earliest) = lanes::earliest(simd, entries).unwrap_or((NEVER, 0));
            let mut found = is_long(slot, first);
            lanes::for_each(simd, entries, #[inline(always)] |vertex, entry| {
                found = found || checks_degree_0 && vertex != earliest && is_long(entry, lanes::first_edge(simd, link.row(simd, vertex), entries, entry));
            });
            found
        })
    }

    /// Calls `visit` with each vertex of the loaded link of `slot`, in increasing order, and its slots to the ends.
    pub(crate) fn link_vertices(&self, slot: u32, work: &LinkBuffers, mut visit: impl FnMut(u32, [u32; 2])) {
        match &self.storage {
            Storage::Dense(matrices) => {
                let ends = self.ends(slot);
                let (members, rows) = (matrices.members(ends[0]), ends.map(|end| matrices.row(end)));
                let mut visit = |index, _| visit(members[index], rows.map(|row| lanes::get(row, index)));
                lanes::dispatch!(self.level, simd => lanes::for_each(simd, &work.entries, &mut visit));
            }
            Storage::Sparse(_) => work.sparse_link.link_vertices().for_each(|(vertex, slots)| visit(vertex, slots)),
        }
    }

    /// Whether a vertex of the same component is in the loaded link.
    #[inline]
    pub(crate) fn is_in_link(&self, vertex: u32, work: &LinkBuffers) -> bool {
        match &self.storage {
            Storage::Dense(matrices) => lanes::get(&work.entries, matrices.index(vertex)) != NEVER,
            Storage::Sparse(_) => work.sparse_link.contains(vertex),
        }
    }

    /// Calls `visit` with the places of the ends of each edge of the loaded link of `slot`, in order, and its slot.
    pub(crate) fn link_edges(&self, slot: u32, work: &LinkBuffers, mut visit: impl FnMut(u32, u32, u32)) {
        match &self.storage {
            Storage::Dense(matrices) => {
                let mut vertices = Vec::with_capacity(work.entries.len() * LANES);
                self.link_vertices(slot, work, |vertex, _| {
                    vertices.push((matrices.row(vertex), matrices.index(vertex)))
                });
                for (&(row, _), a) in vertices.iter().zip(0..) {
                    let slots =
                        vertices[a as usize + 1..].iter().map(|&(_, index)| lanes::get(row, index)).zip(a + 1..);
                    slots.filter(|&(slot, _)| slot != NEVER).for_each(|(slot, b)| visit(a, b, slot));
                }
            }
            Storage::Sparse(lists) => lanes::dispatch!(self.level, simd => work.sparse_link.edges(simd, lists, visit)),
        }
    }

    /// Writes the loaded link of `slot`. What is there before the edge enters is given the edge's value.
    pub(super) fn write_future_link(&self, slot: u32, work: &LinkBuffers, link: &mut FilteredLink) {
        let value = |other: u32| self.value(other.max(slot));
        link.reset(true);
        self.link_vertices(slot, work, |vertex, [first, second]| {
            link.vertices.push(vertex);
            link.entries.push(value(first.max(second)));
        });
        self.link_edges(slot, work, |a, b, slot| link.join(a, b, value(slot)));
    }
}
