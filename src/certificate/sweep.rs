//! One sweep of exact trimming, from the last edge to the first, with no record and no reduction.
//!
//! What is left is a subcomplex with the same persistent homology, so its bars and its cycles are those of the input.

use disjoint::DisjointSet;

use super::condition::{Condition, Shape};
use super::graph::{Graph, LinkBuffers};
use crate::Edge;

/// Edges are taken in bands, each this share of those that are untested.
const BAND_DIVISOR: u32 = 6;

/// The most vertices in a region.
const REGION_SIZE: u32 = 512;

/// A sweep that can be taken a part at a time.
pub(crate) struct Sweep {
    graph: Graph,
    condition: Condition,
    buffers: LinkBuffers,
    /// The index of the edge in each slot, and the indices of those that have failed.
    order: Vec<u32>,
    kept: Vec<u32>,
    /// The slots that are still to be tested: those of `band`, last first, and then all below `below`.
    band: Vec<u32>,
    below: u32,
    /// By vertex, if the graph is too large for the cache.
    regions: Option<Vec<u32>>,
}

impl Sweep {
    /// Prepares to keep the degrees up to `degree`, over every field. `edges` are sorted by their ends.
    pub(crate) fn new(vertex_count: usize, edges: &[Edge], degree: i32) -> Sweep {
        let (graph, order) = Graph::for_sweep(vertex_count, edges, enclosing_radius(vertex_count, edges));
        let (condition, below) = (Condition::AcyclicWithoutReduction(degree - 1), order.len() as u32);
        let regions = graph.is_large().then(|| regions(vertex_count, (0..below).map(|slot| graph.ends(slot))));
        let (buffers, kept, band) = Default::default();
        Sweep { graph, condition, buffers, order, kept, band, below, regions }
    }

    /// Tests up to `steps` edges, and returns how many are still to be tested.
    pub(crate) fn advance(&mut self, steps: usize) -> usize {
        for _ in 0..steps {
            let Some(slot) = self.band.pop().or_else(|| self.start_band()) else { break };
            if let Some(&[last, later, soon]) = self.band.last_chunk() {
                self.graph.prefetch([soon, later, last]);
            }
            self.graph.prepare(slot);
            match self.graph.test_exactly(slot, self.condition, &mut self.buffers) {
                Ok(Shape::Cone | Shape::Acyclic) => self.graph.delete(slot),
                _ => self.kept.push(self.order[slot as usize]),
            }
        }
        self.below as usize + self.band.len()
    }

    /// Lists the next band and takes its first slot. In a large graph a band goes region by region, so that tests find
    /// their lists in the cache. Any order is exact, and within a band the order hardly changes how much is left.
    #[cold]
    fn start_band(&mut self) -> Option<u32> {
        let size = if self.regions.is_some() { self.below.div_ceil(BAND_DIVISOR) } else { self.below.min(4096) };
        self.band.extend(self.below - size..self.below);
        self.below -= size;
        if let Some(regions) = &self.regions {
            self.band.sort_by_cached_key(|&slot| regions[self.graph.ends(slot)[0] as usize]);
        }
        self.band.pop()
    }

    /// The survivors of the `edges` that the sweep was made with, in their order.
    pub(crate) fn finish(mut self, edges: &[Edge]) -> Vec<Edge> {
        self.advance(usize::MAX);
        self.kept.sort_unstable();
        self.kept.iter().map(|&index| edges[index as usize]).collect()
    }
}

/// For each vertex, a group of nearby vertices: its component when edges join those that are still small.
fn regions(vertex_count: usize, ends: impl Iterator<Item = [u32; 2]>) -> Vec<u32> {
    let (mut sets, mut sizes) = (DisjointSet::with_len(vertex_count), vec![1; vertex_count]);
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

/// The first time at which a vertex is joined to all others, or ∞. From then on the complex is a cone.
fn enclosing_radius(vertex_count: usize, edges: &[Edge]) -> f64 {
    // For each vertex, the number of its edges and the last of their values.
    let mut stars = vec![(0, f64::NEG_INFINITY); vertex_count];
    let add = |star: &mut (usize, f64), count: usize, value: f64| {
        *star = (star.0 + count, if value > star.1 { value } else { star.1 });
    };
    for row in edges.chunk_by(|first, second| first.a == second.a) {
        let mut own = (0, f64::NEG_INFINITY);
        for edge in row {
            add(&mut own, 1, edge.value);
            add(&mut stars[edge.b as usize], 1, edge.value);
        }
        add(&mut stars[row[0].a as usize], own.0, own.1);
    }
    stars.iter().filter(|star| star.0 + 1 == vertex_count).map(|star| star.1).fold(f64::INFINITY, f64::min)
}
