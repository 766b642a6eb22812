//! A filtered link as the page draws it.

use super::document::Document;
use super::link_layout::link_places;
use super::triangles::triangles;
use crate::explorer::protocol::DrawnLink;
use crate::filtration::FilteredLink;
use crate::obstruction::ApexInterval;
use crate::{Filtration, Generator};

const MAX_TRIANGLES: usize = 400;

pub(super) fn link(
    document: &Document,
    generator: Generator,
    link: &FilteredLink,
    apexes: &[ApexInterval],
) -> DrawnLink {
    let (edges, edge_entries): (Vec<[u32; 2]>, Vec<f64>) = if link.is_flag {
        link.edges.iter().map(|edge| ([edge.a, edge.b], edge.value)).unzip()
    } else {
        edges_of_simplices(link).into_iter().map(|edge| (edge, link.entry(&edge))).unzip()
    };
    let triangles = triangles(link, MAX_TRIANGLES);
    let vertex_cause = |index: u32| vertex_entry_cause(&document.filtration, generator, link, index);
    let vertex_causes: Vec<[u32; 2]> = (0..link.vertices.len() as u32).map(vertex_cause).collect();
    let edge_causes =
        edges.iter().zip(&edge_entries).map(|(edge, &entry)| match vertex_entering_at(link, edge, entry) {
            Some(index) => vertex_causes[index as usize],
            None => edge.map(|index| link.vertices[index as usize]),
        });
    let places: Vec<_> = link.vertices.iter().map(|&vertex| document.places()[vertex as usize]).collect();
    DrawnLink {
        vertices: link.vertices.clone().into(),
        places: link_places(&places, &edges).into(),
        entries: link.entries.iter().chain(&edge_entries).copied().collect(),
        entry_causes: vertex_causes.iter().copied().chain(edge_causes).collect(),
        edges: edges.into(),
        triangles: triangles.into(),
        apexes: apexes.iter().map(|interval| (interval.apex, interval.from, interval.until)).collect(),
    }
}

/// The sorted edges of a link that is given by its simplices.
fn edges_of_simplices(link: &FilteredLink) -> Vec<[u32; 2]> {
    let mut edges = Vec::new();
    for simplex in link.simplices.iter() {
        for (index, &a) in simplex.iter().enumerate() {
            edges.extend(simplex[index + 1..].iter().map(|&b| [a, b]));
        }
    }
    edges.sort_unstable();
    edges.dedup();
    edges
}

/// The edge that sets the entry time of the link's vertex at `index`, which is the last to join it to the generator.
/// In a lower-star filtration the vertex sets its own time, and is returned twice.
fn vertex_entry_cause(filtration: &Filtration, generator: Generator, link: &FilteredLink, index: u32) -> [u32; 2] {
    let vertex = link.vertices[index as usize];
    let entry = link.entries[index as usize];
    let sets_entry = |&end: &u32| link.is_flag && filtration.value(Generator::Edge(end, vertex)) == Some(entry);
    [generator.vertices().find(sets_entry).unwrap_or(vertex), vertex]
}

/// Finds a vertex that enters at `time`, among the link's vertices at these `indices`.
fn vertex_entering_at(link: &FilteredLink, indices: &[u32], time: f64) -> Option<u32> {
    indices.iter().copied().find(|&index| link.entries[index as usize] == time)
}

/// The vertex or edge whose entry at `time` brings in a simplex of the link. Vertices are those of the filtration.
pub(super) fn last_entering_face(link: &FilteredLink, simplex: &[u32], time: f64) -> Vec<u32> {
    let indices: Vec<u32> = simplex.iter().filter_map(|&vertex| link.local_index(vertex)).collect();
    let vertex_at = |index: u32| link.vertices[index as usize];
    if let Some(index) = vertex_entering_at(link, &indices, time) {
        return vec![vertex_at(index)];
    }
    let edge =
        link.edges.iter().find(|edge| edge.value == time && indices.contains(&edge.a) && indices.contains(&edge.b));
    match edge {
        Some(edge) => vec![vertex_at(edge.a), vertex_at(edge.b)],
        None => indices.iter().copied().map(vertex_at).collect(),
    }
}
