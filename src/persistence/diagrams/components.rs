//! Degree 0, and the connected components that the higher degrees are computed in.

use disjoint::DisjointSet;

use crate::filtration::{Rows, filtration_order};
use crate::{Bar, Edge};

/// Components that merge by the elder rule: the component with the earlier first vertex lives on.
pub(super) struct ElderRule<'a> {
    births: &'a [f64],
    components: DisjointSet,
    /// For each root, the first vertex of its component. Among equal births the least index is first.
    eldest: Vec<u32>,
}

impl<'a> ElderRule<'a> {
    pub(super) fn new(births: &'a [f64]) -> Self {
        ElderRule {
            births,
            components: DisjointSet::with_len(births.len()),
            eldest: (0..births.len() as u32).collect(),
        }
    }

    pub(super) fn eldest(&self, vertex: u32) -> u32 {
        self.eldest[self.components.root_of(vertex as usize)]
    }

    /// Adds an edge. If it joins two components, this returns their first vertices, the earlier one first.
    pub(super) fn join(&mut self, a: u32, b: u32) -> Option<[u32; 2]> {
        let first = self.eldest(a);
        let second = self.eldest(b);
        let key = |vertex: u32| (self.births[vertex as usize], vertex);
        let merged = if key(first) < key(second) { [first, second] } else { [second, first] };
        if !self.components.join(a as usize, b as usize) {
            return None;
        }
        self.eldest[self.components.root_of(a as usize)] = merged[0];
        Some(merged)
    }
}

/// The bars of degree 0, and the first vertex of each vertex's component. Degree 0 is computed here because
/// holos-tda cannot give vertices their own births.
pub(super) fn degree_zero(births: &[f64], edges: &[Edge]) -> (Vec<Bar>, Vec<u32>) {
    let mut components = ElderRule::new(births);
    let mut deaths = vec![f64::INFINITY; births.len()];
    for index in filtration_order(edges.len(), &|index| edges[index].value) {
        let edge = edges[index as usize];
        if let Some([_, younger]) = components.join(edge.a, edge.b) {
            deaths[younger as usize] = edge.value;
        }
    }
    let bars = births.iter().zip(deaths).map(|(&birth, death)| Bar { degree: 0, birth, death });
    let roots = (0..births.len() as u32).map(|vertex| components.eldest(vertex));
    (bars.filter(|bar| bar.birth < bar.death).collect(), roots.collect())
}

/// The edges that are left when vertices of degree 1 are removed until there are none. A tree has no homology
/// above degree 0, and holos-tda would read the list of a vertex once for each leaf at it.
pub(super) fn without_trees(vertex_count: usize, edges: &[Edge]) -> Vec<Edge> {
    // The exclusive or of a vertex's neighbours is its last neighbour, once it is a leaf.
    let mut degrees = vec![0u32; vertex_count];
    let mut neighbours = vec![0; vertex_count];
    for (end, other) in edges.iter().flat_map(|edge| [(edge.a, edge.b), (edge.b, edge.a)]) {
        degrees[end as usize] += 1;
        neighbours[end as usize] ^= other as usize;
    }
    for mut leaf in 0..vertex_count {
        while degrees[leaf] == 1 {
            let parent = neighbours[leaf];
            degrees[leaf] = 0;
            degrees[parent] -= 1;
            neighbours[parent] ^= leaf;
            leaf = parent;
        }
    }
    edges.iter().copied().filter(|edge| degrees[edge.a as usize] > 0 && degrees[edge.b as usize] > 0).collect()
}

/// Each component that has an edge, as its size and its edges, renumbered in order from 0.
pub(super) fn split(roots: &[u32], edges: &[Edge]) -> impl Iterator<Item = (usize, Vec<Edge>)> {
    let mut sizes = vec![0; roots.len()];
    let mut indices = Vec::new();
    for &root in roots {
        indices.push(sizes[root as usize]);
        sizes[root as usize] += 1;
    }
    let edge_roots = edges.iter().map(|edge| roots[edge.a as usize]);
    let edges_by_root = Rows::grouped(roots.len(), edge_roots.zip(0u32..));
    (0..roots.len()).filter_map(move |root| {
        let renumbered = |&index: &u32| {
            let Edge { a, b, value } = edges[index as usize];
            Edge { a: indices[a as usize], b: indices[b as usize], value }
        };
        let own: Vec<Edge> = edges_by_root.row(root).iter().map(renumbered).collect();
        (!own.is_empty()).then(|| (sizes[root] as usize, own))
    })
}
