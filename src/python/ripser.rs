//! What only the stand-in for ripser.py needs: its greedy subsample, and its count of edges.

use std::cell::RefCell;

use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;

use super::interruptible::interruptible;
use super::values::{numbers, value_error};
use crate::filtration::{PointCloud, Subsample};
use crate::persistence::check_stop;

/// The indices and the covering radius of `size` of `count` points. `distances_from` is called once with each chosen
/// point, in order, and returns its distances to all points as `float64`.
#[pyfunction]
pub(super) fn subsample(count: usize, size: usize, distances_from: Bound<'_, PyAny>) -> PyResult<(Vec<u32>, f64)> {
    let fetch = |point: usize| -> PyResult<Vec<f64>> {
        let bytes: PyBackedBytes = distances_from.call1((point,))?.extract()?;
        Ok(numbers(&bytes).collect())
    };
    // The subsample asks for all distances from one point before it goes on to the next, so one row is enough to keep.
    let current = RefCell::new((0, fetch(0)));
    let Subsample { indices, radius } = Subsample::greedy(count, size, |chosen, other| {
        let (point, row) = &mut *current.borrow_mut();
        if *point != chosen && row.is_ok() {
            *point = chosen;
            *row = fetch(chosen);
        }
        // The subsample cannot be stopped. After an exception it runs to its end on zeros, and is discarded.
        row.as_ref().map_or(0.0, |row| row[other])
    });
    let (_, last_row) = current.into_inner();
    last_row?;
    Ok((indices, radius))
}

/// The number of pairs of Euclidean points whose distance, in 32 bits, is at most `threshold`, or without one at most
/// the enclosing radius. `coordinates` are `float64`. No pair is stored.
#[pyfunction]
pub(super) fn count_edges(
    python: Python<'_>,
    coordinates: PyBackedBytes,
    dimension: usize,
    threshold: Option<f32>,
) -> PyResult<usize> {
    interruptible(python, move |should_stop| {
        let points = PointCloud::new(dimension, numbers(&coordinates).collect());
        let threshold = threshold.unwrap_or_else(|| enclosing_radius(&points) as f32);
        let mut count = 0;
        for b in 0..points.len() {
            check_stop(should_stop).map_err(value_error)?;
            count += (0..b).filter(|&a| points.distance(a, b) as f32 <= threshold).count();
        }
        Ok(count)
    })
}

/// The least radius within which some point has all others.
fn enclosing_radius(points: &PointCloud) -> f64 {
    let mut radius = f64::INFINITY;
    for centre in 0..points.len() {
        let distances = (0..points.len()).map(|other| points.distance(centre, other));
        if distances.clone().all(|distance| distance < radius) {
            radius = distances.fold(0.0, f64::max);
        }
    }
    radius
}
