//! The connected components of a graph, each of which is stored by itself.

use disjoint::DisjointSet;

use crate::filtration::Rows;

/// The vertices of each component in increasing order. Some rows are empty.
pub(crate) fn components(vertex_count: usize, ends: &[[u32; 2]]) -> Rows<u32> {
    let mut sets = DisjointSet::with_len(vertex_count);
    let mut count = vertex_count;
    for &[a, b] in ends {
        count -= usize::from(sets.join(a as usize, b as usize));
        // A dense graph is connected after its first few edges.
        if count == 1 {
            break;
        }
    }
    let roots = Vec::from_iter((0..vertex_count).map(|vertex| sets.root_of(vertex) as u32));
    Rows::grouped(vertex_count, roots.iter().copied().zip(0..))
}
