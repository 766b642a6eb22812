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
const POWER_ITERATIONS: usize = 100;
/// How often stress majorisation moves each vertex.
const STRESS_PASSES: usize = 80;
const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;

/// Where to draw each vertex. If every vertex has a position, the positions are used, projected to three dimensions if
/// need be. Otherwise the graph is laid out from its edges.
pub(super) fn places(filtration: &Filtration) -> Vec<DrawnPosition> {
    let count = filtration.vertex_count();
    let given: Option<Vec<&[f64]>> = (0..count as u32).map(|vertex| filtration.position(vertex)).collect();
    let Some(given) = given else { return graph(count, &filtration.edges()) };
    let coordinate = |vertex: usize, axis: usize| given[vertex].get(axis).copied().unwrap_or(0.0);
    let axes = given.iter().map(|position| position.len()).max().unwrap_or(0);
    let mut points: Vec<[f64; 3]> = if axes > 3 {
        let distance = |a, b| {
            let squares = (0..axes).map(|axis| (coordinate(a, axis) - coordinate(b, axis)).powi(2));
            squares.sum::<f64>().sqrt()
        };
        pivot_scaling(count, |from| (0..count).map(|to| distance(from, to)).collect())
    } else {
        (0..count).map(|vertex| [0, 1, 2].map(|axis| coordinate(vertex, axis))).collect()
    };
    if axes == 1 && is_signal(filtration) {
        // A signal is drawn as a plot, with each vertex at the height of its value.
        let (low, high) = range(filtration.vertex_values().iter().copied());
        let scale = if high > low { 0.4 * count as f64 / (high - low) } else { 0.0 };
        for (point, value) in points.iter_mut().zip(filtration.vertex_values()) {
            point[1] = (value - low) * scale;
        }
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
    let points: Option<Vec<_>> = (0..filtration.vertex_count() as u32).map(point).collect();
    Some(Normalisation::of(&points?))
}

fn to_places(points: &[[f64; 3]]) -> Vec<DrawnPosition> {
    let normalisation = Normalisation::of(points);
    points.iter().map(|&point| normalisation.place(point)).collect()
}

/// Pivot multidimensional scaling (Brandes and Pich), with the widest axis first.
pub(super) fn pivot_scaling(count: usize, distances_from: impl Fn(usize) -> Vec<f64>) -> Vec<[f64; 3]> {
    let mut columns = pivot_distances(count, distances_from);
    // Dividing by the largest distance keeps the squares from overflowing.
    let unit = columns.iter().flatten().copied().fold(f64::MIN_POSITIVE, f64::max);
    for entry in columns.iter_mut().flatten() {
        *entry = (*entry / unit).powi(2);
    }
    double_centre(&mut columns, count);
    let gram: Vec<Vec<f64>> = columns.iter().map(|a| columns.iter().map(|b| dot(a, b)).collect()).collect();
    let mut points = vec![[0.0; 3]; count];
    let mut eigenvectors = Vec::new();
    for axis in 0..3 {
        let (eigenvalue, eigenvector) = next_eigenpair(&gram, &eigenvectors);
        if eigenvalue < 1e-12 {
            break;
        }
        let scale = unit * (count as f64 / gram.len() as f64 / eigenvalue).powf(0.25);
        for (column, weight) in columns.iter().zip(&eigenvector) {
            for (point, entry) in points.iter_mut().zip(column) {
                point[axis] += entry * weight * scale;
            }
        }
        eigenvectors.push(eigenvector);
    }
    points
}

/// The distances from each pivot to all the points. Each pivot is the point furthest from the earlier pivots.
fn pivot_distances(count: usize, distances_from: impl Fn(usize) -> Vec<f64>) -> Vec<Vec<f64>> {
    let mut columns = Vec::new();
    let mut to_nearest_pivot = vec![f64::INFINITY; count];
    let mut pivot = 0;
    for _ in 0..PIVOTS.min(count) {
        let distances = distances_from(pivot);
        for (nearest, distance) in to_nearest_pivot.iter_mut().zip(&distances) {
            *nearest = nearest.min(*distance);
        }
        pivot = (0..count).max_by(|&a, &b| to_nearest_pivot[a].total_cmp(&to_nearest_pivot[b])).unwrap_or(0);
        columns.push(distances);
    }
    columns
}

/// Turns squared distances into inner products: subtracts the means of the columns and rows, and multiplies by −½.
fn double_centre(columns: &mut [Vec<f64>], row_count: usize) {
    for column in columns.iter_mut() {
        let mean = column.iter().sum::<f64>() / row_count as f64;
        for entry in column {
            *entry -= mean;
        }
    }
    for row in 0..row_count {
        let mean = columns.iter().map(|column| column[row]).sum::<f64>() / columns.len() as f64;
        for column in columns.iter_mut() {
            column[row] = (mean - column[row]) / 2.0;
        }
    }
}

/// The largest eigenvalue of a Gram matrix, and its unit eigenvector, among those orthogonal to the `earlier`
/// eigenvectors. They are found by power iteration.
fn next_eigenpair(gram: &[Vec<f64>], earlier: &[Vec<f64>]) -> (f64, Vec<f64>) {
    // The start is irregular, so that it is unlikely to be orthogonal to the answer, but is the same in every run.
    let start = |index: usize| ((index + 3) * (index + 5 * earlier.len() + 1) % 11) as f64 - 4.7;
    let mut vector: Vec<f64> = (0..gram.len()).map(start).collect();
    let mut eigenvalue = 0.0;
    for _ in 0..POWER_ITERATIONS {
        vector = gram.iter().map(|row| dot(row, &vector)).collect();
        for eigenvector in earlier {
            let along = dot(eigenvector, &vector);
            for (entry, other) in vector.iter_mut().zip(eigenvector) {
                *entry -= along * other;
            }
        }
        eigenvalue = dot(&vector, &vector).sqrt();
        for entry in &mut vector {
            *entry /= eigenvalue.max(f64::MIN_POSITIVE);
        }
    }
    (eigenvalue, vector)
}

fn dot(a: &[f64], b: &[f64]) -> f64 {
    a.iter().zip(b).map(|(x, y)| x * y).sum()
}

/// A graph with lengths on its edges.
struct WeightedGraph(Rows<(u32, f64)>);

impl WeightedGraph {
    /// Dijkstra's algorithm within one component. `local` gives each vertex's index in its component.
    fn distances(&self, members: &[u32], local: &[u32], from: usize) -> Vec<f64> {
        let mut distances = vec![f64::INFINITY; members.len()];
        distances[from] = 0.0;
        // Floats are not `Ord`, so the heap holds the bits of each distance.
        // For non-negative floats the order is the same.
        let mut heap = BinaryHeap::from([Reverse((0, from))]);
        while let Some(Reverse((bits, at))) = heap.pop() {
            let reached = f64::from_bits(bits);
            if reached != distances[at] {
                continue;
            }
            for &(next, length) in self.0.row(members[at] as usize) {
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
        let mut components = Vec::new();
        let mut local = vec![u32::MAX; self.0.len()];
        for start in 0..self.0.len() {
            if local[start] != u32::MAX {
                continue;
            }
            local[start] = 0;
            let mut members = vec![start as u32];
            let mut next = 0;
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
    // The values are halved, so that their difference cannot overflow.
    let (low, high) = range(edges.iter().map(|edge| edge.value / 2.0));
    // The values of a dense graph are probably distances, and are used as lengths. In a sparse graph, every edge gets
    // a length between 1 and 1.5.
    let is_metric = low >= 0.0 && high > low && edges.len() > 8 * count;
    let spread = (high - low).max(f64::MIN_POSITIVE);
    let length = |value: f64| if is_metric { 0.01 + value / high } else { 1.0 + 0.5 * (value / 2.0 - low) / spread };
    let both_ways = |edge: &Edge| [(edge.a, (edge.b, length(edge.value))), (edge.b, (edge.a, length(edge.value)))];
    let lengths = WeightedGraph(Rows::grouped(count, edges.iter().flat_map(both_ways)));
    let (components, local) = lengths.components();
    let drawn = components.iter().map(|members| {
        let distances = |from| lengths.distances(members, &local, from);
        let mut points = pivot_scaling(members.len(), distances);
        let width = |axis: usize| points.iter().map(|point| point[axis].powi(2)).sum::<f64>();
        let is_spatial = is_metric && components.len() == 1 && width(2) > 0.25 * width(0);
        if !is_spatial {
            separate(&mut points);
            if points.len() <= MAX_REFINED_VERTICES {
                let all_distances: Vec<_> = (0..members.len()).map(distances).collect();
                reduce_stress(&mut points, &all_distances);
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
            let radius = 0.02 * (rank as f64).sqrt();
            let angle = rank as f64 * GOLDEN_ANGLE;
            let [x, y, _] = points[index];
            points[index] = [x + radius * angle.cos(), y + radius * angle.sin(), 0.0];
        }
    }
}

/// Stress majorisation in the plane, a vertex at a time.
fn reduce_stress(points: &mut [[f64; 3]], distances: &[Vec<f64>]) {
    for _ in 0..STRESS_PASSES {
        for (vertex, wanted) in distances.iter().enumerate() {
            move_towards_distances(points, vertex, wanted);
        }
    }
}

/// Each other vertex proposes a position for `vertex` that is at the `wanted` distance from the proposer.
/// This moves `vertex` to the weighted mean of those positions.
fn move_towards_distances(points: &mut [[f64; 3]], vertex: usize, wanted: &[f64]) {
    let here = points[vertex];
    let mut sum = [0.0; 2];
    let mut total_weight = 0.0;
    for (other, &distance) in points.iter().zip(wanted).filter(|(_, distance)| **distance > 0.0) {
        let away = [here[0] - other[0], here[1] - other[1]];
        let drawn_distance = (away[0].powi(2) + away[1].powi(2)).sqrt();
        let stretch = distance / drawn_distance.max(1e-9);
        let weight = distance.powi(-2);
        for axis in 0..2 {
            sum[axis] += weight * (other[axis] + stretch * away[axis]);
        }
        total_weight += weight;
    }
    if total_weight > 0.0 {
        points[vertex] = [sum[0] / total_weight, sum[1] / total_weight, 0.0];
    }
}

/// All the points, with the groups side by side in rows that make a landscape page.
fn in_rows(groups: Vec<Vec<[f64; 3]>>) -> Vec<[f64; 3]> {
    const GAP: f64 = 0.7;
    let bounds = |group: &[[f64; 3]]| [0, 1].map(|axis| range(group.iter().map(|point| point[axis])));
    let area_with_gap = |group: &Vec<[f64; 3]>| {
        let [(left, right), (bottom, top)] = bounds(group);
        (right - left + GAP) * (top - bottom + GAP)
    };
    let area: f64 = groups.iter().map(area_with_gap).sum();
    let page_width = (1.6 * area).sqrt();
    let mut x = 0.0;
    let mut y = 0.0;
    let mut row_height = 0.0f64;
    let mut all = Vec::new();
    for group in &groups {
        let [(left, right), (bottom, top)] = bounds(group);
        if x > 0.0 && x + right - left > page_width {
            x = 0.0;
            y = y - row_height - GAP;
            row_height = 0.0;
        }
        all.extend(group.iter().map(|point| [point[0] - left + x, point[1] - top + y, point[2]]));
        x = x + right - left + GAP;
        row_height = row_height.max(top - bottom);
    }
    all
}
