//! One sweep of exact trimming, from the last edge to the first, with no record and no reduction.
//!
//! What is left is a subcomplex with the same persistent homology, so its bars and its cycles are those of the input.

use disjoint::DisjointSet;

use super::exact::{Condition, Shape, TestBuffers};
#[cfg(feature = "diagrams")]
use super::storage::BitRows;
use super::storage::{Graph, LoadedLink};
use crate::Edge;

/// In a graph that is larger than the cache, edges are taken in batches, each this share of those that are untested.
const BATCH_DIVISOR: u32 = 6;

/// The most vertices in a region.
const REGION_SIZE: u32 = 512;

/// A sweep that can be taken a part at a time.
pub(crate) struct Sweep {
    graph: Graph,
    condition: Condition,
    link: LoadedLink,
    buffers: TestBuffers,
    /// The index of the edge in each slot.
    order: Vec<u32>,
    /// The indices of the edges that have failed their test.
    kept: Vec<u32>,
    /// The slots that are tested next, from the end of this list.
    batch: Vec<u32>,
    /// The number of slots that are to be tested after the batch.
    waiting: u32,
    /// The region of each vertex, if the graph is too large for the cache.
    regions: Option<Vec<u32>>,
}

impl Sweep {
    /// Prepares to keep the degrees up to `degree`, over every field. `edges` are sorted by their ends.
    pub(crate) fn new(vertex_count: usize, edges: &[Edge], degree: i32) -> Sweep {
        let (graph, order) = Graph::for_sweep(vertex_count, edges, enclosing_radius(vertex_count, edges));
        let ends = (0..order.len() as u32).map(|slot| graph.ends(slot));
        let regions = graph.is_large().then(|| regions(vertex_count, ends));
        Sweep { regions, ..Sweep::of_graph(graph, order, degree) }
    }

    fn of_graph(graph: Graph, order: Vec<u32>, degree: i32) -> Sweep {
        Sweep {
            graph,
            condition: Condition::AcyclicWithoutReduction(degree - 1),
            link: LoadedLink::default(),
            buffers: TestBuffers::default(),
            batch: Vec::new(),
            waiting: order.len() as u32,
            regions: None,
            order,
            kept: Vec::new(),
        }
    }

    /// Tests up to `steps` edges, and returns how many are still to be tested.
    pub(crate) fn advance(&mut self, steps: usize) -> usize {
        for _ in 0..steps {
            let Some(slot) = self.next_slot() else { break };
            self.graph.prepare(slot);
            match self.graph.test_exactly(slot, self.condition, &mut self.link, &mut self.buffers) {
                Ok(Shape::Cone | Shape::Acyclic) => self.graph.delete(slot),
                _ => self.kept.push(self.order[slot as usize]),
            }
        }
        self.waiting as usize + self.batch.len()
    }

    /// In a large graph each batch goes region by region, so that tests find their lists in the cache. Any order is exact,
    /// and within a batch the order hardly changes how much is left.
    #[inline]
    fn next_slot(&mut self) -> Option<u32> {
        let Some(regions) = &self.regions else {
            self.waiting = self.waiting.checked_sub(1)?;
            self.graph.prefetch_below(self.waiting);
            return Some(self.waiting);
        };
        if self.batch.is_empty() {
            let first = self.waiting - self.waiting.div_ceil(BATCH_DIVISOR);
            self.batch.extend(first..self.waiting);
            self.batch.sort_by_cached_key(|&slot| regions[self.graph.ends(slot)[0] as usize]);
            self.waiting = first;
        }
        self.batch.pop()
    }

    /// The survivors of the `edges` that the sweep was made with, in their order.
    pub(crate) fn finish(mut self, edges: &[Edge]) -> Vec<Edge> {
        self.advance(usize::MAX);
        self.kept.sort_unstable();
        self.kept.iter().map(|&index| edges[index as usize]).collect()
    }
}

/// A sweep of a graph whose edges are too many to list. The graph is stored as one bit a pair, and only the survivors
/// and the current band of edges have values and slots.
#[cfg(feature = "diagrams")]
pub(crate) struct BandedSweep {
    sweep: Sweep,
    /// The survivors of the bands that are over.
    survivors: Vec<Edge>,
}

#[cfg(feature = "diagrams")]
impl BandedSweep {
    pub(crate) const MOST_VERTICES: usize = BitRows::MOST_VERTICES;

    /// The sweep is quickest if this many vertices of high degree come first in a row.
    pub(crate) const HUBS: usize = super::exact::HUBS;

    /// Prepares to keep the degrees up to `degree`, over every field, in a graph that has no edges yet.
    /// `vertices` are all the vertices, in the order of their bits in a row.
    pub(crate) fn new(vertices: &[u32], degree: i32) -> BandedSweep {
        BandedSweep { sweep: Sweep::of_graph(Graph::for_bands(vertices), Vec::new(), degree), survivors: Vec::new() }
    }

    /// Adds edges to the graph. Each edge must be added once, before the first band.
    pub(crate) fn insert(&mut self, edges: &[Edge]) {
        self.sweep.graph.insert(edges);
    }

    /// Sweeps a band, which must be the latest of the untested edges, and leaves `band` empty. After every `steps`
    /// tests it tells `report` how many of the band's edges are left. If `report` fails, the sweep cannot go on.
    pub(crate) fn sweep_band<E>(
        &mut self,
        band: &mut Vec<Edge>,
        steps: usize,
        report: impl Fn(usize) -> Result<(), E>,
    ) -> Result<(), E> {
        // Equal values get their slots in the order of the list, so the band's slots come before all the survivors'.
        self.sweep.waiting = band.len() as u32;
        band.extend(&self.survivors);
        self.sweep.order = self.sweep.graph.give_slots_to(band);
        while let untested @ 1.. = self.sweep.advance(steps) {
            report(untested)?;
        }
        self.survivors.extend(self.sweep.kept.drain(..).map(|index| band[index as usize]));
        band.clear();
        Ok(())
    }

    pub(crate) fn survivors(&self) -> &[Edge] {
        &self.survivors
    }
}

/// For each vertex, a group of nearby vertices: its component when edges join only components that are still small.
fn regions(vertex_count: usize, ends: impl Iterator<Item = [u32; 2]>) -> Vec<u32> {
    let mut sets = DisjointSet::with_len(vertex_count);
    let mut sizes = vec![1; vertex_count];
    // The earliest edges are enough to tell what is near.
    for ends in ends.take(vertex_count.saturating_mul(8)) {
        let [a, b] = ends.map(|end| sets.root_of(end as usize));
        let size = sizes[a] + sizes[b];
        if size <= REGION_SIZE && sets.join(a, b) {
            sizes[sets.root_of(a)] = size;
        }
    }
    (0..vertex_count).map(|vertex| sets.root_of(vertex) as u32).collect()
}

/// The edges at one vertex: how many there are, and the last of their values.
#[derive(Clone, Copy)]
struct Star {
    degree: usize,
    last: f64,
}

impl Star {
    const EMPTY: Star = Star { degree: 0, last: f64::NEG_INFINITY };

    fn add(&mut self, other: Star) {
        self.degree += other.degree;
        self.last = self.last.max(other.last);
    }
}

/// The first time at which a vertex is joined to all others, or ∞. From then on the complex is a cone.
fn enclosing_radius(vertex_count: usize, edges: &[Edge]) -> f64 {
    let mut stars = vec![Star::EMPTY; vertex_count];
    for row in edges.chunk_by(|first, second| first.a == second.a) {
        let mut own = Star::EMPTY;
        for edge in row {
            let single = Star { degree: 1, last: edge.value };
            own.add(single);
            stars[edge.b as usize].add(single);
        }
        stars[row[0].a as usize].add(own);
    }
    let complete = stars.iter().filter(|star| star.degree + 1 == vertex_count);
    complete.map(|star| star.last).fold(f64::INFINITY, f64::min)
}
