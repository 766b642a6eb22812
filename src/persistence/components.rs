//! Degree 0, and the connected components that the higher degrees are computed in.

use std::collections::BTreeMap;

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
    let (mut edges, vertices) = (edges.to_vec(), 0..births.len() as u32);
    edges.sort_by(|e, f| e.value.total_cmp(&f.value));
    let (mut parents, mut deaths) = (Vec::from_iter(vertices.clone()), vec![f64::INFINITY; births.len()]);
    for edge in edges {
        let (a, b) = (root(&mut parents, edge.a), root(&mut parents, edge.b));
        let (elder, younger) = if births[a as usize] <= births[b as usize] { (a, b) } else { (b, a) };
        if a != b {
            (parents[younger as usize], deaths[younger as usize]) = (elder, edge.value);
        }
    }
    let bars = births.iter().zip(deaths).map(|(&birth, death)| Bar { degree: 0, birth, death });
    (bars.filter(|bar| bar.birth < bar.death).collect(), vertices.map(|vertex| root(&mut parents, vertex)).collect())
}

/// Each component that has an edge, as its size and its edges, renumbered in order from 0.
pub(super) fn split(roots: &[u32], edges: &[Edge]) -> impl Iterator<Item = (usize, Vec<Edge>)> {
    let (mut sizes, mut indices) = (vec![0; roots.len()], Vec::new());
    for &root in roots {
        indices.push(sizes[root as usize]);
        sizes[root as usize] += 1;
    }
    let mut components: BTreeMap<u32, Vec<Edge>> = BTreeMap::new();
    for edge in edges {
        let renumbered = Edge { a: indices[edge.a as usize], b: indices[edge.b as usize], ..*edge };
        components.entry(roots[edge.a as usize]).or_default().push(renumbered);
    }
    components.into_iter().map(move |(root, edges)| (sizes[root as usize] as usize, edges))
}
