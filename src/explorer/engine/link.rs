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
        let pairs =
            link.simplices.iter().flat_map(|it| (0..it.len()).flat_map(move |j| (0..j).map(move |i| [it[i], it[j]])));
        let mut edges: Vec<[u32; 2]> = pairs.collect();
        edges.sort_unstable();
        edges.dedup();
        edges.into_iter().map(|edge| (edge, link.entry(&edge))).unzip()
    };
    let triangles = triangles(link, MAX_TRIANGLES);
    let vertex_entry_cause = |place: u32| vertex_entry_cause(&document.filtration, generator, link, place);
    let vertex_causes: Vec<[u32; 2]> = (0..link.vertices.len() as u32).map(vertex_entry_cause).collect();
    let edge_causes = edges.iter().zip(&edge_entries).map(|(edge, &entry)| match last_vertex(link, edge, entry) {
        Some(place) => vertex_causes[place as usize],
        None => edge.map(|place| link.vertices[place as usize]),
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

/// The last of the edges that join a link vertex to the generator; in a lower-star filtration, the vertex itself.
fn vertex_entry_cause(filtration: &Filtration, generator: Generator, link: &FilteredLink, place: u32) -> [u32; 2] {
    let (vertex, entry) = (link.vertices[place as usize], link.entries[place as usize]);
    let sets = |&end: &u32| link.is_flag && filtration.value(Generator::Edge(end, vertex)) == Some(entry);
    [generator.vertices().find(sets).unwrap_or(vertex), vertex]
}

/// The one of `places` that enters at `time`, if any does.
fn last_vertex(link: &FilteredLink, places: &[u32], time: f64) -> Option<u32> {
    places.iter().copied().find(|&place| link.entries[place as usize] == time)
}

/// The vertex or edge whose entry at `time` brings in a simplex of the link. Vertices are those of the filtration.
pub(super) fn last_entering_face(link: &FilteredLink, simplex: &[u32], time: f64) -> Vec<u32> {
    let places: Vec<u32> = simplex.iter().filter_map(|&vertex| link.local_index(vertex)).collect();
    let edge =
        || link.edges.iter().find(|edge| edge.value == time && places.contains(&edge.a) && places.contains(&edge.b));
    let piece = last_vertex(link, &places, time).map(|place| vec![place]).or_else(|| edge().map(|it| vec![it.a, it.b]));
    piece.unwrap_or_else(|| places.clone()).iter().map(|&place| link.vertices[place as usize]).collect()
}
