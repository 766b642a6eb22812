//! A square matrix of distances, whether it came as a table or as an array.

use super::entries::{Mirrors, asymmetry, checked_entries, diagonal_births, largest_size, nearly_equal, note_zeros};
use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs};
use crate::format::{Format, Place, ReadAttempt, ReadError};
use crate::words::counted;

pub(in crate::format) const IF_POINTS: &str = "if each row is a point";

/// The side of a tile, which is small enough to stay in the cache together with its mirror.
const TILE: usize = 64;

/// The row and column of each entry below the diagonal, one tile after another. Going by whole rows would read the
/// mirrors by whole columns, and so miss the cache at every entry.
fn below_diagonal(count: usize) -> impl Iterator<Item = (usize, usize)> {
    let tiles = (0..count).step_by(TILE).flat_map(|top| (0..=top).step_by(TILE).map(move |left| (top, left)));
    tiles.flat_map(move |(top, left)| {
        let rows = top..count.min(top + TILE);
        rows.flat_map(move |row| (left..row.min(left + TILE)).map(move |column| (row, column)))
    })
}

/// The graph of a matrix, given each entry and its place by the position in row-major order. `is_rounded` says
/// whether two entries that are not nearly equal differ only by how they were printed.
pub(super) fn graph<'a>(
    count: usize,
    entry: impl Fn(usize) -> f64 + 'a,
    place: impl Fn(usize) -> Place + 'a,
    mut is_rounded: impl FnMut(usize, usize) -> bool,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let entry = checked_entries(count * count, entry, &|at| Some(place(at)), attempt)?;
    let both = move |a: usize, b: usize| [a * count + b, b * count + a];
    let scale = largest_size((0..count * count).map(&entry));
    let merge = attempt.options.merge;
    let mut mirrors = Mirrors::default();
    let mut zeros = 0;
    for [at, mirror] in below_diagonal(count).map(|(row, column)| both(row, column)) {
        let [x, y] = [at, mirror].map(&entry);
        if let Some(merge) = merge {
            merge.of([x, y].into_iter()).map_err(|error| error.at(place(at)))?;
        } else if !nearly_equal(x, y, scale) && !is_rounded(at, mirror) {
            return Err(asymmetry(x, y, Some(place(mirror))).or_format(Format::PointCloud, IF_POINTS).at(place(at)));
        }
        mirrors.add(x, y);
        zeros += u64::from(x == 0.0 || y == 0.0);
    }
    if let Some(merge) = merge {
        let pairs = counted(mirrors.unequal, "pair");
        attempt.note(format!("Each pair got the {merge} of its two entries, which differ for {pairs}."));
    } else {
        mirrors.note(attempt);
    }
    note_zeros(zeros, attempt);
    let births = diagonal_births((0..count).map(|vertex| entry(vertex * count + vertex)));
    let pairs = Pairs::Dense(match (merge, mirrors.unequal) {
        (Some(merge), _) => Box::new(move |a, b| merge.of(both(a, b).map(&entry).into_iter()).unwrap_or(f64::INFINITY)),
        (None, 0) => Box::new(move |a, b| entry(a * count + b)),
        (None, _) => Box::new(move |a, b| entry(a * count + b).min(entry(b * count + a))),
    });
    let locate = Box::new(move |edge: Edge| Some(place(edge.a as usize * count + edge.b as usize)));
    Ok(Graph { births, locate, ..Graph::new(count, pairs) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_tiles_have_each_entry_below_the_diagonal_once() {
        for count in [0, 1, 2, TILE, TILE + 1, 3 * TILE - 1] {
            let mut tiled: Vec<_> = below_diagonal(count).collect();
            tiled.sort_unstable();
            let by_rows: Vec<_> = (0..count).flat_map(|row| (0..row).map(move |column| (row, column))).collect();
            assert_eq!(tiled, by_rows);
        }
    }
}
