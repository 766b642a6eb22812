//! The Freudenthal triangulation of a grid.

use super::Rows;

/// The orders in which a path can cross a cell of up to three axes. Each order gives one top simplex.
const AXIS_ORDERS: [&[&[usize]]; 4] =
    [&[], &[&[0]], &[&[0, 1], &[1, 0]], &[&[0, 1, 2], &[0, 2, 1], &[1, 0, 2], &[1, 2, 0], &[2, 0, 1], &[2, 1, 0]]];

/// For each axis of a row-major grid, its length and the distance between neighbours along it.
fn axes(shape: &[usize]) -> Vec<(usize, usize)> {
    (0..shape.len()).map(|axis| (shape[axis], shape[axis + 1..].iter().product())).collect()
}

/// The top simplices: the monotone paths across each cell. An axis of length one adds no dimension.
pub(super) fn freudenthal(shape: &[usize]) -> Rows<u32> {
    let axes: Vec<_> = axes(shape).into_iter().filter(|&(length, _)| length > 1).collect();
    let starts_a_cell = |point: &usize| axes.iter().all(|&(length, stride)| point / stride % length + 1 < length);
    let mut simplices = Rows::default();
    for corner in (0..shape.iter().product()).filter(starts_a_cell) {
        for order in AXIS_ORDERS[axes.len()] {
            let path = order.iter().scan(corner, |point, &axis| {
                *point += axes[axis].1;
                Some(*point as u32)
            });
            simplices.push([corner as u32].into_iter().chain(path));
        }
    }
    simplices
}

/// The position of each grid point as (column, row, layer). Rows are counted from the last, because y points up and the
/// first row of an image is its top.
pub(super) fn positions(shape: &[usize]) -> Rows<f64> {
    let axes = axes(shape);
    let mut positions = Rows::default();
    for point in 0..shape.iter().product() {
        positions.push(axes.iter().rev().enumerate().map(|(axis, &(length, stride))| {
            let index = point / stride % length;
            (if axis == 1 { length - 1 - index } else { index }) as f64
        }));
    }
    positions
}
