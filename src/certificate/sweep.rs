//! One sweep of exact trimming, from the last edge to the first, with no record and no reduction.
//!
//! What is left is a subcomplex with the same persistent homology, so its bars and its cycles are those of the input.

use super::exact::{Condition, Shape, TestBuffers};
use super::storage::{Graph, LoadedLink};
use crate::Edge;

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
    /// The number of slots that are still to be tested.
    untested: u32,
}

impl Sweep {
    /// Prepares to keep the degrees up to `degree`, over every field. `edges` are sorted by their ends.
    pub(crate) fn new(vertex_count: usize, edges: &[Edge], degree: i32) -> Sweep {
        let (graph, order) = Graph::for_sweep(vertex_count, edges, enclosing_radius(vertex_count, edges));
        Sweep {
            graph,
            condition: Condition::AcyclicWithoutReduction(degree - 1),
            link: LoadedLink::default(),
            buffers: TestBuffers::default(),
            untested: order.len() as u32,
            order,
            kept: Vec::new(),
        }
    }

    /// Tests up to `steps` edges, and returns how many are still to be tested.
    pub(crate) fn advance(&mut self, steps: usize) -> usize {
        for slot in (0..self.untested).rev().take(steps) {
            self.graph.prepare(slot);
            match self.graph.test_exactly(slot, self.condition, &mut self.link, &mut self.buffers) {
                Ok(Shape::Cone | Shape::Acyclic) => self.graph.delete(slot),
                _ => self.kept.push(self.order[slot as usize]),
            }
            self.untested = slot;
        }
        self.untested as usize
    }

    /// The survivors of the `edges` that the sweep was made with, in their order.
    pub(crate) fn finish(mut self, edges: &[Edge]) -> Vec<Edge> {
        self.advance(usize::MAX);
        self.kept.sort_unstable();
        self.kept.iter().map(|&index| edges[index as usize]).collect()
    }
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
