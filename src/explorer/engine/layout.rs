//! Where to draw each vertex. Every result depends on the filtration alone.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::normalisation::{DrawnPosition, Normalisation};
use crate::filtration::Rows;
use crate::number::range;
use crate::{Edge, Filtration};

/// Distances are measured from this many vertices.
const PIVOTS: usize = 24;
/// Up to this many vertices, a component is refined against all its distances.
const MAX_REFINED_VERTICES: usize = 300;
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// The given positions if every vertex has one, projected if they have more than three coordinates; else a layout.
pub(super) fn places(filtration: &Filtration) -> Vec<DrawnPosition> {
    let count = filtration.vertex_count();
    let given: Option<Vec<&[f64]>> = (0..count as u32).map(|vertex| filtration.position(vertex)).collect();
    let Some(given) = given else { return graph(count, &filtration.edges()) };
    let coordinate = |vertex: usize, axis: usize| given[vertex].get(axis).copied().unwrap_or(0.0);
    let axes = given.iter().map(|position| position.len()).max().unwrap_or(0);
    let mut points: Vec<[f64; 3]> = if axes > 3 {
        let distance = |a, b| (0..axes).map(|k| (coordinate(a, k) - coordinate(b, k)).powi(2)).sum::<f64>().sqrt();
        pivot_scaling(count, |from| (0..count).map(|to| distance(from, to)).collect())
    } else {
        (0..count).map(|vertex| [0, 1, 2].map(|axis| coordinate(vertex, axis))).collect()
    };
    if axes == 1 && is_signal(filtration) {
        // A signal reads best as its graph.
        let (low, high) = range(filtration.vertex_values().iter().copied());
        let scale = if high > low { 0.4 * count as f64 / (high - low) } else { 0.0 };
        points.iter_mut().zip(filtration.vertex_values()).for_each(|(point, value)| point[1] = (value - low) * scale);
    }
    to_places(&points)
}

fn is_signal(filtration: &Filtration) -> bool {
    filtration.grid_shape().is_some_and(|shape| shape.len() == 1)
}

/// The drawing's normalisation, if the drawing shows the given positions in the plane.
pub(super) fn plane_normalisation(filtration: &Filtration) -> Option<Normalisation> {
    let point = |vertex| match *filtration.position(vertex)? {
        [x] if !is_signal(filtration) => Some([x, 0.0, 0.0]),
        [x, y] => Some([x, y, 0.0]),
        _ => None,
    };
    Some(Normalisation::of(&(0..filtration.vertex_count() as u32).map(point).collect::<Option<Vec<_>>>()?))
}

fn to_places(points: &[[f64; 3]]) -> Vec<DrawnPosition> {
    let normalisation = Normalisation::of(points);
    points.iter().map(|&point| normalisation.place(point)).collect()
}

/// Pivot multidimensional scaling (Brandes and Pich), with the widest axis first.
pub(super) fn pivot_scaling(count: usize, distances_from: impl Fn(usize) -> Vec<f64>) -> Vec<[f64; 3]> {
    let (mut columns, mut nearest, mut pivot) = (Vec::new(), vec![f64::INFINITY; count], 0);
    for _ in 0..PIVOTS.min(count) {
        let distances = distances_from(pivot);
        nearest.iter_mut().zip(&distances).for_each(|(near, distance)| *near = near.min(*distance));
        pivot = (0..count).max_by(|&a, &b| nearest[a].total_cmp(&nearest[b])).unwrap_or(0);
        columns.push(distances);
    }
    let unit = columns.iter().flatten().copied().fold(f64::MIN_POSITIVE, f64::max);
    for column in &mut columns {
        column.iter_mut().for_each(|entry| *entry = (*entry / unit).powi(2));
        let mean = column.iter().sum::<f64>() / count as f64;
        column.iter_mut().for_each(|entry| *entry -= mean);
    }
    for row in 0..count {
        let mean = columns.iter().map(|column| column[row]).sum::<f64>() / columns.len() as f64;
        columns.iter_mut().for_each(|column| column[row] = (mean - column[row]) / 2.0);
    }
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(x, y)| x * y).sum::<f64>();
    let gram: Vec<Vec<f64>> = columns.iter().map(|a| columns.iter().map(|b| dot(a, b)).collect()).collect();
    let (mut points, mut found) = (vec![[0.0; 3]; count], Vec::<Vec<f64>>::new());
    for axis in 0..3 {
        let mut vector: Vec<f64> = (0..gram.len()).map(|i| ((i + 3) * (i + 5 * axis + 1) % 11) as f64 - 4.7).collect();
        let mut eigenvalue = 0.0;
        for _ in 0..100 {
            vector = gram.iter().map(|row| dot(row, &vector)).collect();
            for earlier in &found {
                let along = dot(earlier, &vector);
                vector.iter_mut().zip(earlier).for_each(|(entry, other)| *entry -= along * other);
            }
            eigenvalue = dot(&vector, &vector).sqrt();
            vector.iter_mut().for_each(|entry| *entry /= eigenvalue.max(f64::MIN_POSITIVE));
        }
        if eigenvalue < 1e-12 {
            break;
        }
        let scale = unit * (count as f64 / gram.len() as f64 / eigenvalue).powf(0.25);
        for (column, weight) in columns.iter().zip(&vector) {
            points.iter_mut().zip(column).for_each(|(point, entry)| point[axis] += entry * weight * scale);
        }
        found.push(vector);
    }
    points
}

/// A graph with lengths on its edges.
struct WeightedGraph(Rows<(u32, f64)>);

impl WeightedGraph {
    /// Dijkstra's algorithm within one component. `local` gives each vertex's index in its component.
    fn distances(&self, members: &[u32], local: &[u32], from: usize) -> Vec<f64> {
        let mut distances = vec![f64::INFINITY; members.len()];
        distances[from] = 0.0;
        // The bits of numbers that are not negative sort as the numbers do.
        let mut heap = BinaryHeap::from([Reverse((0, from))]);
        while let Some(Reverse((bits, at))) = heap.pop() {
            let reached = f64::from_bits(bits);
            for &(next, length) in if reached == distances[at] { self.0.row(members[at] as usize) } else { &[] } {
                let next = local[next as usize] as usize;
                if reached + length < distances[next] {
                    distances[next] = reached + length;
                    heap.push(Reverse((distances[next].to_bits(), next)));
                }
            }
        }
        distances
    }

    /// The components, largest first, and each vertex's index in its component.
    fn components(&self) -> (Vec<Vec<u32>>, Vec<u32>) {
        let (mut components, mut local) = (Vec::new(), vec![u32::MAX; self.0.len()]);
        for start in 0..self.0.len() {
            if local[start] != u32::MAX {
                continue;
            }
            local[start] = 0;
            let (mut members, mut next) = (vec![start as u32], 0);
            while let Some(&vertex) = members.get(next) {
                next += 1;
                for &(other, _) in self.0.row(vertex as usize) {
                    if local[other as usize] == u32::MAX {
                        local[other as usize] = members.len() as u32;
                        members.push(other);
                    }
                }
            }
            components.push(members);
        }
        components.sort_by_key(|members| Reverse(members.len()));
        (components, local)
    }
}

/// Lays out each component by its distances, and sets the components in rows.
fn graph(count: usize, edges: &[Edge]) -> Vec<DrawnPosition> {
    let (low, high) = range(edges.iter().map(|edge| edge.value / 2.0));
    // The values of a dense graph are likely distances. In a sparse one they only nudge lengths of about 1.
    let metric = low >= 0.0 && high > low && edges.len() > 8 * count;
    let spread = (high - low).max(f64::MIN_POSITIVE);
    let length = |value: f64| if metric { 0.01 + value / high } else { 1.0 + 0.5 * (value / 2.0 - low) / spread };
    let both_ways = |edge: &Edge| [(edge.a, (edge.b, length(edge.value))), (edge.b, (edge.a, length(edge.value)))];
    let lengths = WeightedGraph(Rows::grouped(count, edges.iter().flat_map(both_ways)));
    let (components, local) = lengths.components();
    let drawn = components.iter().map(|members| {
        let distances = |from| lengths.distances(members, &local, from);
        let mut points = pivot_scaling(members.len(), distances);
        let width = |axis: usize| points.iter().map(|point| point[axis].powi(2)).sum::<f64>();
        let spatial = metric && components.len() == 1 && width(2) > 0.25 * width(0);
        if !spatial {
            separate(&mut points);
            if points.len() <= MAX_REFINED_VERTICES {
                reduce_stress(&mut points, &(0..members.len()).map(distances).collect::<Vec<_>>());
            }
        }
        points
    });
    let mut places = vec![[0.0; 3]; count];
    for (vertex, point) in components.iter().flatten().zip(in_rows(drawn.collect())) {
        places[*vertex as usize] = point.map(|coordinate| coordinate as f32);
    }
    places
}

/// Flattens the points, and winds those that coincide (the leaves of a star) into spirals.
fn separate(points: &mut [[f64; 3]]) {
    let cells: Vec<[i64; 2]> =
        points.iter().map(|point| [0, 1].map(|axis| (point[axis] * 200.0).round() as i64)).collect();
    let mut order = Vec::from_iter(0..cells.len());
    order.sort_by_key(|&index| cells[index]);
    for coincident in order.chunk_by(|&a, &b| cells[a] == cells[b]) {
        for (rank, &index) in coincident.iter().enumerate() {
            let (radius, angle, [x, y, _]) = (0.02 * (rank as f64).sqrt(), rank as f64 * GOLDEN_ANGLE, points[index]);
            points[index] = [x + radius * angle.cos(), y + radius * angle.sin(), 0.0];
        }
    }
}

/// Stress majorisation in the plane, a vertex at a time.
fn reduce_stress(points: &mut [[f64; 3]], distances: &[Vec<f64>]) {
    for (a, wanted) in distances.iter().enumerate().cycle().take(80 * distances.len()) {
        let (mut sum, mut total) = ([0.0; 2], 0.0);
        for (other, &distance) in points.iter().zip(wanted).filter(|(_, distance)| **distance > 0.0) {
            let away = [points[a][0] - other[0], points[a][1] - other[1]];
            let (stretch, weight) =
                (distance / (away[0].powi(2) + away[1].powi(2)).sqrt().max(1e-9), distance.powi(-2));
            sum = [0, 1].map(|axis| sum[axis] + weight * (other[axis] + stretch * away[axis]));
            total += weight;
        }
        if total > 0.0 {
            points[a] = [sum[0] / total, sum[1] / total, 0.0];
        }
    }
}

/// All the points, with the groups side by side in rows that make a landscape page.
fn in_rows(groups: Vec<Vec<[f64; 3]>>) -> Vec<[f64; 3]> {
    const GAP: f64 = 0.7;
    let bounds = |group: &[[f64; 3]]| [0, 1].map(|axis| range(group.iter().map(|point| point[axis])));
    let area: f64 = groups.iter().map(|group| bounds(group).map(|(a, b)| b - a + GAP).iter().product::<f64>()).sum();
    let (mut x, mut y, mut row_height, mut all) = (0.0, 0.0, 0.0f64, Vec::new());
    for group in &groups {
        let [(left, right), (bottom, top)] = bounds(group);
        if x > 0.0 && x + right - left > (1.6 * area).sqrt() {
            (x, y, row_height) = (0.0, y - row_height - GAP, 0.0);
        }
        all.extend(group.iter().map(|point| [point[0] - left + x, point[1] - top + y, point[2]]));
        (x, row_height) = (x + right - left + GAP, row_height.max(top - bottom));
    }
    all
}
