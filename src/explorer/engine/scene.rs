//! A whole filtration as the page draws it.

use super::document::Document;
use super::triangles::triangles;
use crate::Kind;
use crate::explorer::protocol::Scene;

/// Shading more triangles than this would hide the picture.
const MAX_TRIANGLES_PER_VERTEX: usize = 12;
const MAX_TRIANGLES: usize = 60_000;

pub(super) fn scene(document: &Document, link_data: Option<String>) -> Scene {
    let filtration = &document.filtration;
    let places = document.places();
    let count = filtration.vertex_count();
    let all_edges = filtration.edges();
    let edges: Vec<[u32; 2]> = all_edges.iter().map(|edge| [edge.a, edge.b]).collect();
    let mut labels = String::new();
    let mut label_ends = Vec::new();
    if (0..count as u32).any(|vertex| filtration.given_label(vertex).is_some()) {
        for vertex in 0..count as u32 {
            labels.push_str(&filtration.label(vertex));
            label_ends.push(labels.len() as u32);
        }
    }
    let image = filtration.grid_shape().and_then(|shape| <[usize; 2]>::try_from(shape).ok());
    let triangles = match filtration.kind() {
        _ if image.is_some() => Vec::new(),
        Kind::Flag => triangles(&filtration.as_link(), MAX_TRIANGLES.min(MAX_TRIANGLES_PER_VERTEX * count)),
        Kind::LowerStar => triangles(&filtration.as_link(), MAX_TRIANGLES),
    };
    let mut times = filtration.vertex_values().to_vec();
    if filtration.kind() == Kind::Flag {
        times.extend(all_edges.iter().map(|edge| edge.value));
    }
    times.sort_unstable_by(f64::total_cmp);
    times.dedup();
    let cloud =
        document.plane.zip(document.provenance.cloud.as_ref()).map(|(plane, rule)| plane.view(filtration, rule));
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
        reading: document.reading.clone(),
        is_negated: document.provenance.is_negated,
        cloud,
        was_cloud: document.plane.is_some() && cloud.is_none(),
        corner_counts: document.provenance.barycentres.iter().map(|simplex| simplex.len() as u8).collect(),
        link_data,
    }
}
