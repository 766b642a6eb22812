//! The families that are sampled points.

use super::graphs::pairs;
use super::parameters::CheckedParameters;
use super::{FamilyError, Random};
use crate::filtration::{Edge, Filtration, PointCloud, neighbour_graph};

pub(super) fn nearest_in_cube(random: &mut Random, settings: &CheckedParameters) -> Result<Filtration, FamilyError> {
    let CheckedParameters { vertices, dimension, neighbours, .. } = *settings;
    let coordinates: Vec<f64> = (0..vertices as usize * dimension).map(|_| random.uniform()).collect();
    let cloud = PointCloud::new(dimension, coordinates);
    let edges = neighbour_graph(|visit| cloud.nearest(neighbours, visit));
    Ok(Filtration::flag(vertices as usize, edges)?.with_positions(cloud.coordinates.chunks(dimension))?)
}

/// A point of the torus, uniform by area. The outer side of the tube is larger, so a point is accepted with a
/// probability proportional to its distance from the axis.
pub(super) fn on_torus(random: &mut Random) -> [f64; 3] {
    loop {
        let [x, y] = random.direction();
        let [outward, z] = random.direction();
        if 3.0 * random.uniform() < 2.0 + outward {
            return [(2.0 + outward) * x, (2.0 + outward) * y, z];
        }
    }
}

pub(super) fn rips<const D: usize>(
    random: &mut Random,
    settings: &CheckedParameters,
    sample: fn(&mut Random) -> [f64; D],
) -> Result<Filtration, FamilyError> {
    let CheckedParameters { vertices, noise, threshold, .. } = *settings;
    let points: Vec<[f64; D]> =
        (0..vertices).map(|_| sample(random).map(|x| x + random.between(-noise, noise))).collect();
    let distance = |a: u32, b: u32| {
        let coordinates = points[a as usize].into_iter().zip(points[b as usize]);
        coordinates.map(|(x, y)| (x - y) * (x - y)).sum::<f64>().sqrt()
    };
    let edges = || {
        let all = pairs(0..vertices).map(|(a, b)| Edge { a, b, value: distance(a, b) });
        all.filter(|edge| edge.value <= threshold)
    };
    // The edges are counted first, so that too many are refused before they take memory.
    settings.check_edges(edges().take(settings.edge_limit + 1).count() as f64)?;
    Ok(Filtration::flag(vertices as usize, edges().collect::<Vec<_>>())?.with_positions(&points)?)
}
