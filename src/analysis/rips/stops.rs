//! Two values at which a sweep may cut the filtration: the enclosing radius, and a guess at the death of a long loop.

use crate::analysis::watch::{Stage, Watch};
use crate::filtration::{PairTable, Subsample};
use crate::{Edge, Filtration, Homology, PersistenceError, diagram};

/// A subsample has one vertex in this many, so that its diagram takes a small part of the time.
const VERTICES_PER_SAMPLED: usize = 16;
const MOST_SAMPLED: usize = 256;

/// The first time at which a vertex is joined to all others, if that is before `bound`.
/// From then on the complex is a cone.
pub(super) fn enclosing_radius(
    table: &PairTable<'_>,
    bound: f64,
    watch: Watch<'_>,
) -> Result<Option<f64>, PersistenceError> {
    let mut radius = None;
    // A vertex that is far from one vertex is often far from the next too, which saves reading that vertex's row.
    let mut far_vertices: Vec<usize> = Vec::new();
    for vertex in 0..table.vertex_count() {
        let bound = radius.unwrap_or(bound);
        if far_vertices.iter().rev().any(|&far| far != vertex && table.value(vertex, far) >= bound) {
            continue;
        }
        watch.report(Stage::Searching, vertex, table.vertex_count())?;
        let mut farthest = vertex;
        let mut greatest = f64::NEG_INFINITY;
        table.for_each_in_row(vertex, |other, value| {
            if value > greatest {
                farthest = other;
                greatest = value;
            }
        });
        far_vertices.push(farthest);
        if greatest < bound {
            radius = Some(greatest);
        }
    }
    Ok(radius)
}

/// The last death among the long loops of a small subsample, if it has any. The same loop of the whole dies about then,
/// and mostly a little earlier.
pub(super) fn death_of_long_loop(table: &PairTable<'_>, homology: Homology) -> Result<Option<f64>, PersistenceError> {
    let size = (table.vertex_count() / VERTICES_PER_SAMPLED).min(MOST_SAMPLED);
    let Subsample { indices, radius } = Subsample::greedy(table.vertex_count(), size, |a, b| table.value(a, b));
    let mut edges = Vec::new();
    for (&first, a) in indices.iter().zip(0..) {
        for (&second, b) in indices.iter().zip(0..a) {
            let value = table.value(first as usize, second as usize);
            if value.is_finite() {
                edges.push(Edge::between(a, b, value));
            }
        }
    }
    let subsample = Filtration::flag(size, edges).expect("the edges are finite, and each is listed once");
    // Cosine distances and squared distances are no metric, but their roots are.
    let is_metric = seems_metric(table, &indices);
    let length = |value: f64| if is_metric { value } else { value.max(0.0).sqrt() };
    let mut last_death = None;
    for bar in diagram(&subsample, homology)? {
        // In a metric space, the gaps of a subsample make no bar longer than twice its covering radius.
        if bar.degree == 1 && radius > 0.0 && length(bar.death) - length(bar.birth) > 2.0 * length(radius) {
            last_death = Some(bar.death.max(last_death.unwrap_or(bar.death)));
        }
    }
    Ok(last_death)
}

/// Whether no way through the last of some vertices is much shorter than the direct one.
fn seems_metric(table: &PairTable<'_>, vertices: &[u32]) -> bool {
    let [others @ .., last] = vertices else { return true };
    let value = |a: u32, b: u32| table.value(a as usize, b as usize);
    let is_direct =
        |&[a, b]: &[u32; 2]| value(a, b).is_infinite() || value(a, b) <= 1.01 * (value(a, *last) + value(*last, b));
    others.array_windows().all(is_direct)
}
