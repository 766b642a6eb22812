//! A whole filtration as the page draws it.

use super::document::Document;
use crate::Kind;
use crate::explorer::protocol::Scene;

/// A flag complex with more triangles than this for each vertex is a smear when they are shaded.
const TRIANGLES_A_VERTEX: usize = 12;
const MOST_TRIANGLES: usize = 60_000;

pub(super) fn scene(document: &Document, link_data: Option<String>) -> Scene {
    let (filtration, places) = (&document.filtration, document.places());
    let (count, all_edges) = (filtration.vertex_count(), filtration.edges());
    let edges: Vec<[u32; 2]> = all_edges.iter().map(|edge| [edge.a, edge.b]).collect();
    let (mut labels, mut label_ends) = (String::new(), Vec::new());
    if (0..count as u32).any(|vertex| filtration.given_label(vertex).is_some()) {
        for vertex in 0..count as u32 {
            labels.push_str(&filtration.label(vertex));
            label_ends.push(labels.len() as u32);
        }
    }
    let image = filtration.grid_shape().and_then(|shape| <[usize; 2]>::try_from(shape).ok());
    let triangles = match filtration.kind() {
        _ if image.is_some() => Vec::new(),
        Kind::Flag => cliques(&edges, MOST_TRIANGLES.min(TRIANGLES_A_VERTEX * count)),
        Kind::LowerStar => faces(&edges, filtration.simplices(), MOST_TRIANGLES),
    };
    let mut times = filtration.vertex_values().to_vec();
    if filtration.kind() == Kind::Flag {
        times.extend(all_edges.iter().map(|edge| edge.value));
    }
    times.sort_unstable_by(f64::total_cmp);
    times.dedup();
    Scene {
        kind: filtration.kind(),
        labels,
        label_ends: label_ends.into(),
        vertex_values: filtration.vertex_values().to_vec().into(),
        places: places.to_vec().into(),
        spatial: places.iter().any(|place| place[2] != places[0][2]),
        edge_values: all_edges.iter().map(|edge| edge.value).collect(),
        edges: edges.into(),
        triangles: triangles.into(),
        image: image.map(|[rows, columns]| [columns as u32, rows as u32]),
        times: times.into(),
        format: document.format,
        notices: document.notices.clone(),
        link_data,
    }
}

/// The triangles of a graph, each by its places in the sorted `edges`; none if there are more than `most`.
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
