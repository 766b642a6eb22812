//! The triangles to shade in the picture of a complex or a link.

/// The triangles of a graph, each as three indices into the sorted `edges`; none if there are more than `most`.
pub(super) fn cliques(edges: &[[u32; 2]], most: usize) -> Vec<[u32; 3]> {
    let from =
        |vertex: u32| edges.partition_point(|edge| edge[0] < vertex)..edges.partition_point(|edge| edge[0] <= vertex);
    let mut triangles = Vec::new();
    for (ab, &[a, b]) in edges.iter().enumerate() {
        // Searching the longer row for each entry of the shorter keeps a hub from costing its degree squared.
        let (of_a, of_b) = (ab + 1..from(a).end, from(b));
        let (short, long) = if of_a.len() < of_b.len() { (of_a, of_b) } else { (of_b, of_a) };
        for first in short {
            if let Ok(second) = edges[long.clone()].binary_search_by_key(&edges[first][1], |edge| edge[1]) {
                triangles.push([ab, first, long.start + second].map(|edge| edge as u32));
            }
        }
        if triangles.len() > most {
            return Vec::new();
        }
    }
    triangles
}

/// The same for the triangles of some sorted simplices.
pub(super) fn faces<'a>(edges: &[[u32; 2]], simplices: impl Iterator<Item = &'a [u32]>, most: usize) -> Vec<[u32; 3]> {
    let mut triangles = Vec::new();
    let edge = |a, b| edges.binary_search(&[a, b]).unwrap_or_default() as u32;
    for simplex in simplices {
        for (i, j) in (0..simplex.len()).flat_map(|j| (0..j).map(move |i| (i, j))) {
            let (a, b) = (simplex[i], simplex[j]);
            triangles.extend(simplex[j + 1..].iter().map(|&c| [edge(a, b), edge(a, c), edge(b, c)]));
            // Each is listed once for every simplex that has it, which is seldom many times.
            if triangles.len() > 4 * most {
                return Vec::new();
            }
        }
    }
    triangles.sort_unstable();
    triangles.dedup();
    triangles.truncate(if triangles.len() > most { 0 } else { most });
    triangles
}
