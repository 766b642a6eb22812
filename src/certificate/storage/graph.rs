//! A filtered graph that can lose edges, and the links of its edges.

use fearless_simd::{Level, Simd};

use super::bit_rows::{BitRows, LateEdge};
use super::gathered_link::GatheredLink;
use super::lists::Lists;
use super::matrices::Matrices;
use super::slots::Slots;
use crate::Edge;
use crate::certificate::vector::{Block, LANES, NEVER, lanes};
use crate::filtration::FilteredLink;

pub(crate) enum Storage {
    Dense(Matrices),
    Sparse(Lists),
    /// Bits serve only while edges are tested from the last to the first.
    Bits(BitRows),
}

/// A filtered graph whose edges are named by slot.
pub(crate) struct Graph {
    vertex_count: usize,
    ends: Vec<[u32; 2]>,
    /// For each slot, the last slot with the same value.
    pub(crate) tie_ends: Vec<u32>,
    /// The value of each slot, after [`Graph::keep_values`].
    values: Option<Vec<f64>>,
    pub(crate) storage: Storage,
    pub(crate) level: Level,
}

/// The link of the edge that was last loaded.
#[derive(Default)]
pub(crate) struct LoadedLink {
    /// In matrices and lists: the slot at which each vertex enters the link.
    pub entries: Vec<Block>,
    /// In lists: the link's vertices, and its rows so far.
    pub gathered: GatheredLink,
    /// In bits: the vertices that enter the link after its edge.
    pub late_vertices: Vec<LateEdge>,
}

/// Where the rows of slots of a loaded link are.
pub(crate) enum RowSource<'a> {
    /// The rows of the whole component, used in place.
    Dense(&'a [Block]),
    /// The rows are gathered from the lists when they are first read.
    Sparse(&'a Lists, &'a mut GatheredLink),
}

impl Graph {
    /// The graph of `edges`, which are sorted by their ends, and the index in `edges` of each slot.
    pub(crate) fn new(vertex_count: usize, edges: &[Edge]) -> (Graph, Vec<u32>) {
        Graph::build(vertex_count, edges, f64::INFINITY, false)
    }

    /// The graph of the edges up to `last`, stored for tests from the last slot to the first. Each test, load or
    /// deletion needs [`Graph::prepare`] first, and the slots in a link are right only if they are after its edge.
    pub(crate) fn for_sweep(vertex_count: usize, edges: &[Edge], last: f64) -> (Graph, Vec<u32>) {
        Graph::build(vertex_count, edges, last, true)
    }

    fn build(vertex_count: usize, edges: &[Edge], last: f64, is_for_sweep: bool) -> (Graph, Vec<u32>) {
        let Slots { order, ends, tie_ends } = Slots::new(edges, last);
        let storage = if is_for_sweep && let Some(rows) = BitRows::new(vertex_count, &ends) {
            Storage::Bits(rows)
        } else if let Some(matrices) = Matrices::new(vertex_count, &ends, 0..) {
            Storage::Dense(matrices)
        } else {
            let mut slots = vec![NEVER; edges.len()];
            for (&index, slot) in order.iter().zip(0..) {
                slots[index as usize] = slot;
            }
            let entered = edges.iter().zip(&slots).filter(|&(_, &slot)| slot != NEVER);
            Storage::Sparse(Lists::new(vertex_count, entered.map(|(edge, &slot)| (edge.a, edge.b, slot))))
        };
        (Graph { vertex_count, ends, tie_ends, values: None, storage, level: Level::new() }, order)
    }

    /// A graph of bits with no edges yet, for a sweep that gives slots to one band of edges at a time. The bits
    /// are in the order of `vertices`, and so are the vertices of a link.
    #[cfg(feature = "diagrams")]
    pub(crate) fn for_bands(vertices: &[u32]) -> Graph {
        let vertex_count = vertices.len();
        let storage = Storage::Bits(BitRows::undivided(vertices.iter().copied(), &[]));
        Graph { vertex_count, ends: Vec::new(), tie_ends: Vec::new(), values: None, storage, level: Level::new() }
    }

    /// Adds new edges, without slots, to a graph [for bands](Graph::for_bands).
    #[cfg(feature = "diagrams")]
    pub(crate) fn insert(&mut self, edges: &[Edge]) {
        let rows = self.band_rows();
        for edge in edges {
            rows.insert([edge.a, edge.b]);
        }
    }

    /// Gives the slots of a graph [for bands](Graph::for_bands) to `edges`, which must be its latest. Returns the
    /// index in `edges` of each slot.
    #[cfg(feature = "diagrams")]
    pub(crate) fn give_slots_to(&mut self, edges: &[Edge]) -> Vec<u32> {
        let Slots { order, ends, tie_ends } = Slots::new(edges, f64::INFINITY);
        self.ends = ends;
        self.tie_ends = tie_ends;
        self.band_rows().restart(edges.len() as u32);
        order
    }

    #[cfg(feature = "diagrams")]
    fn band_rows(&mut self) -> &mut BitRows {
        let Storage::Bits(rows) = &mut self.storage else { unreachable!("a sweep never goes back, so its bits stay") };
        rows
    }

    /// Makes a graph [for a sweep](Graph::for_sweep) ready for this edge. Once the sweep has passed the edge, what is
    /// left is stored for tests in any order.
    #[inline]
    pub(crate) fn prepare(&mut self, slot: u32) {
        if let Storage::Bits(rows) = &mut self.storage
            && !rows.move_back_to(self.tie_ends[slot as usize], &self.ends)
        {
            let slots = rows.slots(&self.ends);
            self.store(&slots);
        }
    }

    #[cold]
    fn store(&mut self, slots: &[u32]) {
        let ends = Vec::from_iter(slots.iter().map(|&slot| self.ends(slot)));
        let matrices = Matrices::new(self.vertex_count, &ends, slots.iter().copied());
        self.storage = matrices.map(Storage::Dense).unwrap_or_else(|| {
            let mut edges = Vec::from_iter(ends.iter().zip(slots).map(|(&[a, b], &slot)| (a, b, slot)));
            edges.sort_unstable();
            Storage::Sparse(Lists::new(self.vertex_count, edges.iter().copied()))
        });
    }

    /// Keeps the edges' values, which only a test at ε > 0 needs. The arguments are those of [`Graph::new`].
    pub(crate) fn keep_values(&mut self, edges: &[Edge], order: &[u32]) {
        self.values = Some(order.iter().map(|&index| edges[index as usize].value).collect());
    }

    /// When an edge enters. If values are not kept, its rank in the order stands for its value.
    pub(crate) fn value(&self, slot: u32) -> f64 {
        self.values.as_ref().map_or_else(|| self.tie_ends[slot as usize].into(), |values| values[slot as usize])
    }

    /// The same graph with each instruction set that this processor has.
    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub(crate) fn at_each_simd_level(make: impl Fn() -> Graph) -> Vec<Graph> {
        let mut levels = vec![Level::new()];
        #[cfg(target_arch = "x86_64")]
        {
            levels.extend(Level::new().as_avx2().map(Level::Avx2));
            levels.extend(Level::new().as_sse2().map(Level::Sse2));
        }
        levels.into_iter().map(|level| Graph { level, ..make() }).collect()
    }

    /// The same graph as bits, however sparse or small it is. No edge may have been deleted.
    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub(crate) fn into_bits(self) -> Graph {
        Graph { storage: Storage::Bits(BitRows::undivided(0..self.vertex_count as u32, &self.ends)), ..self }
    }

    pub(crate) fn is_bits(&self) -> bool {
        matches!(self.storage, Storage::Bits(_))
    }

    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub(crate) fn is_dense(&self) -> bool {
        matches!(self.storage, Storage::Dense(_))
    }

    #[inline]
    pub(crate) fn ends(&self, slot: u32) -> [u32; 2] {
        self.ends[slot as usize]
    }

    /// Starts to load what the test of the slot below this one will read. This changes no result.
    #[inline]
    pub(crate) fn prefetch_below(&self, slot: u32) {
        let ends = self.ends(slot.saturating_sub(1));
        match &self.storage {
            Storage::Dense(_) => {}
            Storage::Sparse(lists) => ends.into_iter().for_each(|end| lists.prefetch(end)),
            Storage::Bits(rows) => rows.prefetch(ends),
        }
    }

    /// Whether the graph is stored as lists that are far larger than the cache, so that a test waits for memory.
    pub(crate) fn is_large(&self) -> bool {
        matches!(self.storage, Storage::Sparse(_)) && self.ends.len() > 1 << 18
    }

    #[inline]
    pub(crate) fn delete(&mut self, slot: u32) {
        let ends = self.ends(slot);
        match &mut self.storage {
            Storage::Dense(matrices) => matrices.delete(ends),
            Storage::Sparse(lists) => lists.delete(ends),
            Storage::Bits(rows) => rows.delete(ends),
        }
    }

    /// Loads the link of an edge without testing it.
    pub(crate) fn load(&self, slot: u32, work: &mut LoadedLink) {
        lanes::dispatch!(self.level, simd => self.load_with(simd, slot, work));
    }

    #[inline(always)]
    pub(crate) fn load_with<S: Simd>(&self, simd: S, slot: u32, work: &mut LoadedLink) {
        let ends = self.ends(slot);
        match &self.storage {
            Storage::Dense(matrices) => {
                let rows = [matrices.row(ends[0]), matrices.row(ends[1])];
                work.entries.resize(rows[0].len(), Block::NEVER);
                lanes::later(simd, rows, slot, &mut work.entries);
            }
            Storage::Sparse(lists) => work.gathered.gather(simd, lists, ends, &mut work.entries),
            // Its links are read in place.
            Storage::Bits(_) => {}
        }
    }

    /// The rows of the loaded link of `slot`, in a graph that is not stored as bits.
    #[inline(always)]
    pub(crate) fn rows<'a>(&'a self, slot: u32, gathered: &'a mut GatheredLink) -> RowSource<'a> {
        match &self.storage {
            Storage::Dense(matrices) => RowSource::Dense(matrices.rows(self.ends(slot)[0])),
            Storage::Sparse(lists) => RowSource::Sparse(lists, gathered),
            Storage::Bits(_) => unreachable!("bits have no rows of slots"),
        }
    }

    /// Calls `visit` with each vertex of the loaded link of `slot`, in increasing order, and its slots to the ends.
    #[inline]
    pub(crate) fn link_vertices(&self, slot: u32, work: &LoadedLink, mut visit: impl FnMut(u32, [u32; 2])) {
        match &self.storage {
            Storage::Dense(matrices) => {
                let ends = self.ends(slot);
                let members = matrices.members(ends[0]);
                let rows = ends.map(|end| matrices.row(end));
                let mut visit = |index, _| visit(members[index], rows.map(|row| lanes::get(row, index)));
                lanes::dispatch!(self.level, simd => lanes::for_each(simd, &work.entries, &mut visit));
            }
            Storage::Sparse(_) => work.gathered.link_vertices().for_each(|(vertex, slots)| visit(vertex, slots)),
            Storage::Bits(rows) => {
                let ends = self.ends(slot);
                rows.link_vertices(ends, None, |vertex| visit(vertex, ends.map(|end| rows.slot([end, vertex]))));
            }
        }
    }

    /// Calls `visit` with at least those vertices of the loaded link of `slot` that are in the bits of `wanted`.
    #[inline]
    pub(crate) fn link_vertices_among(&self, slot: u32, work: &LoadedLink, wanted: &[u64], mut visit: impl FnMut(u32)) {
        match &self.storage {
            Storage::Bits(rows) => rows.link_vertices(self.ends(slot), Some(wanted), visit),
            _ => self.link_vertices(slot, work, |vertex, _| {
                if wanted[vertex as usize / 64] >> (vertex % 64) & 1 == 1 {
                    visit(vertex);
                }
            }),
        }
    }

    /// Whether a vertex of the same component is one of the `ends` of the loaded edge, or is in its link.
    #[inline]
    pub(crate) fn is_in_star(&self, ends: [u32; 2], vertex: u32, work: &LoadedLink) -> bool {
        match &self.storage {
            _ if ends.contains(&vertex) => true,
            Storage::Dense(matrices) => lanes::get(&work.entries, matrices.index(vertex)) != NEVER,
            Storage::Sparse(_) => work.gathered.contains(vertex),
            Storage::Bits(rows) => rows.is_in_star(ends, vertex),
        }
    }

    /// Calls `visit` for each edge of the loaded link of `slot`, in order, with the positions of its ends among the
    /// link's vertices and with its slot.
    pub(crate) fn link_edges(&self, slot: u32, work: &LoadedLink, mut visit: impl FnMut(u32, u32, u32)) {
        let mut visit_if_present = |a, b, slot| {
            if slot != NEVER {
                visit(a, b, slot);
            }
        };
        match &self.storage {
            Storage::Dense(matrices) => {
                let mut vertices = Vec::with_capacity(work.entries.len() * LANES);
                self.link_vertices(slot, work, |vertex, _| {
                    vertices.push((matrices.row(vertex), matrices.index(vertex)))
                });
                for (&(row, _), a) in vertices.iter().zip(0..) {
                    for (&(_, index), b) in vertices[a as usize + 1..].iter().zip(a + 1..) {
                        visit_if_present(a, b, lanes::get(row, index));
                    }
                }
            }
            Storage::Sparse(lists) => {
                lanes::dispatch!(self.level, simd => work.gathered.edges(simd, lists, visit_if_present))
            }
            Storage::Bits(rows) => {
                let mut vertices = Vec::new();
                rows.link_vertices(self.ends(slot), None, |vertex| vertices.push(vertex));
                for (&vertex, a) in vertices.iter().zip(0..) {
                    for (&other, b) in vertices[a as usize + 1..].iter().zip(a + 1..) {
                        visit_if_present(a, b, rows.slot([vertex, other]));
                    }
                }
            }
        }
    }

    /// Writes the loaded link of `slot`. Whatever enters before the slot `from` gets the value of `from`.
    pub(crate) fn write_link(&self, slot: u32, from: u32, work: &LoadedLink, link: &mut FilteredLink) {
        let value = |other: u32| self.value(other.max(from));
        link.reset(true);
        self.link_vertices(slot, work, |vertex, [first, second]| {
            link.vertices.push(vertex);
            link.entries.push(value(first.max(second)));
        });
        self.link_edges(slot, work, |a, b, slot| link.join(a, b, value(slot)));
    }
}
