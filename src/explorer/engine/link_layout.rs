//! Where to draw a link: its positions in the complex, stretched to a square and spread apart.

use super::layout::pivot_scaling;
use super::normalisation::DrawnPosition;
use crate::number::range;

/// The vertices of a larger link are not spread apart.
const MAX_SPREAD_VERTICES: usize = 60;
const SPREAD_PASSES: usize = 60;

pub(super) fn link_places(places: &[DrawnPosition], edges: &[[u32; 2]]) -> Vec<[f32; 2]> {
    let count = places.len();
    let mut points: Vec<[f64; 2]> = if places.iter().any(|place| place[2] != places[0][2]) {
        let distance =
            |a: &DrawnPosition, b: &DrawnPosition| (0..3).map(|k| f64::from(a[k] - b[k]).powi(2)).sum::<f64>().sqrt();
        let spatial = pivot_scaling(count, |from| places.iter().map(|to| distance(&places[from], to)).collect());
        spatial.iter().map(|point| [point[0], point[1]]).collect()
    } else {
        places.iter().map(|place| [place[0].into(), place[1].into()]).collect()
    };
    stretch(&mut points);
    if count <= MAX_SPREAD_VERTICES {
        let room = (0.8 / (count as f64).sqrt()).min(0.4);
        // Only a small, sparse link has room to keep its vertices off its edges.
        let avoided_edges = if edges.len() <= 3 * count && count <= 20 { edges } else { &[] };
        for _ in 0..SPREAD_PASSES {
            spread_apart(&mut points, avoided_edges, room);
        }
    }
    points.iter().map(|point| point.map(|coordinate| coordinate as f32)).collect()
}

/// Scales the points to fill the unit square, stretching one axis at most three times as much as the other.
fn stretch(points: &mut [[f64; 2]]) {
    let ranges = [0, 1].map(|axis| range(points.iter().map(|point| point[axis])));
    let widest = ranges.iter().map(|(low, high)| high - low).fold(f64::MIN_POSITIVE, f64::max);
    for (axis, (low, high)) in ranges.into_iter().enumerate() {
        let extent = (high - low).max(widest / 3.0);
        let centre = (low + high) / 2.0;
        for point in points.iter_mut() {
            point[axis] = 0.5 + (point[axis] - centre) / extent;
        }
    }
}

/// The point of the segment from `a` to `b` that is nearest to `point`.
fn nearest_on_segment(point: [f64; 2], a: [f64; 2], b: [f64; 2]) -> [f64; 2] {
    let along = [b[0] - a[0], b[1] - a[1]];
    let squared_length = along[0].powi(2) + along[1].powi(2);
    let projection = (point[0] - a[0]) * along[0] + (point[1] - a[1]) * along[1];
    let share = (projection / squared_length.max(1e-12)).clamp(0.0, 1.0);
    [a[0] + share * along[0], a[1] + share * along[1]]
}

/// Pushes each vertex a little away from the vertices and edges that crowd it.
fn spread_apart(points: &mut [[f64; 2]], edges: &[[u32; 2]], room: f64) {
    for vertex in 0..points.len() {
        let here = points[vertex];
        let others = (0..points.len()).filter(|&other| other != vertex).map(|other| (points[other], room));
        let passing = edges.iter().filter(|edge| !edge.contains(&(vertex as u32))).map(|edge| {
            let [a, b] = edge.map(|end| points[end as usize]);
            (nearest_on_segment(here, a, b), room / 2.5)
        });
        let mut moved = here;
        for (obstacle, wanted) in others.chain(passing) {
            // An offset that differs between vertices separates those that coincide or are collinear.
            let nudge = [(vertex % 3) as f64 - 0.9, (vertex % 2) as f64 - 0.45 + vertex as f64 * 0.01];
            let away = [0, 1].map(|axis| here[axis] - obstacle[axis] + 1e-3 * nudge[axis]);
            let distance = away[0].hypot(away[1]).max(1e-9);
            moved = [0, 1].map(|axis| moved[axis] + 0.3 * (wanted - distance).max(0.0) * away[axis] / distance);
        }
        points[vertex] = moved.map(|coordinate| coordinate.clamp(0.0, 1.0));
    }
}
