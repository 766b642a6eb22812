//! Degree 0, and the connected components that the higher degrees are computed in.

use crate::filtration::{Rows, filtration_order};
use crate::{Bar, Edge};

fn root(parents: &mut [u32], mut vertex: u32) -> u32 {
    while parents[vertex as usize] != vertex {
        parents[vertex as usize] = parents[parents[vertex as usize] as usize];
        vertex = parents[vertex as usize];
    }
    vertex
}

/// The bars of degree 0, and each vertex's component. holos-tda cannot give vertices their own births.
pub(super) fn elder_rule(births: &[f64], edges: &[Edge]) -> (Vec<Bar>, Vec<u32>) {
    let vertices = 0..births.len() as u32;
    let (mut parents, mut deaths) = (Vec::from_iter(vertices.clone()), vec![f64::INFINITY; births.len()]);
    for edge in
        filtration_order(edges.len(), &|index| edges[index].value).into_iter().map(|index| edges[index as usize])
    {
        let (a, b) = (root(&mut parents, edge.a), root(&mut parents, edge.b));
        let (elder, younger) = if births[a as usize] <= births[b as usize] { (a, b) } else { (b, a) };
        if a != b {
            (parents[younger as usize], deaths[younger as usize]) = (elder, edge.value);
        }
    }
    let bars = births.iter().zip(deaths).map(|(&birth, death)| Bar { degree: 0, birth, death });
    (bars.filter(|bar| bar.birth < bar.death).collect(), vertices.map(|vertex| root(&mut parents, vertex)).collect())
}

/// The edges that are left when leaves are plucked until there are none. A hanging tree has no homology above
/// degree 0, and holos-tda would read the list of its hub once for each leaf.
pub(super) fn without_trees(vertex_count: usize, edges: &[Edge]) -> Vec<Edge> {
    // The exclusive or of a vertex's neighbours is its last neighbour, once it is a leaf.
    let (mut degrees, mut neighbours) = (vec![0u32; vertex_count], vec![0; vertex_count]);
    for (end, other) in edges.iter().flat_map(|edge| [(edge.a, edge.b), (edge.b, edge.a)]) {
        degrees[end as usize] += 1;
        neighbours[end as usize] ^= other as usize;
    }
    for mut leaf in 0..vertex_count {
        while degrees[leaf] == 1 {
            let stem = neighbours[leaf];
            (degrees[leaf], degrees[stem], neighbours[stem]) = (0, degrees[stem] - 1, neighbours[stem] ^ leaf);
            leaf = stem;
        }
    }
    edges.iter().copied().filter(|edge| degrees[edge.a as usize] > 0 && degrees[edge.b as usize] > 0).collect()
}

/// Each component that has an edge, as its size and its edges, renumbered in order from 0.
pub(super) fn split(roots: &[u32], edges: &[Edge]) -> impl Iterator<Item = (usize, Vec<Edge>)> {
    let (mut sizes, mut indices) = (vec![0; roots.len()], Vec::new());
    for &root in roots {
        indices.push(sizes[root as usize]);
        sizes[root as usize] += 1;
    }
    let components =
        Rows::grouped(roots.len(), edges.iter().zip(0u32..).map(|(edge, index)| (roots[edge.a as usize], index)));
    (0..roots.len()).filter_map(move |root| {
        let own = components.row(root).iter().map(|&index| edges[index as usize]);
        let own: Vec<Edge> =
            own.map(|edge| Edge { a: indices[edge.a as usize], b: indices[edge.b as usize], ..edge }).collect();
        (!own.is_empty()).then(|| (sizes[root] as usize, own))
    })
}
