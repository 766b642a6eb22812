//! A sparse matrix of distances. A stored zero is an edge, and the diagonal has births.

use super::check_entry;
use super::entries::{Mirrors, asymmetry, largest_size, nearly_equal};
use super::values::without_values;
use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs};
use crate::format::shape::SparseMatrix;
use crate::format::{ReadAttempt, ReadError};
use crate::words::counted;

pub(in crate::format) fn graph<'a>(
    mut matrix: SparseMatrix<'a>,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    check_values(&mut matrix, attempt)?;
    if matrix.has_values {
        // This order puts the repeats of an entry side by side, and then its mirror. The sort is stable, so repeats are
        // added in the order of the source.
        matrix.entries.sort_by_key(|entry| (entry.a.min(entry.b), entry.a.max(entry.b), entry.a));
        add_repeats(&mut matrix.entries, attempt);
        if attempt.options.merge.is_none() {
            keep_smaller_mirrors(&mut matrix, attempt)?;
        }
    }
    Ok(listed(matrix))
}

/// Takes the entries for a list of edges, in which repeats do not add up.
pub(in crate::format) fn as_listed<'a>(
    mut matrix: SparseMatrix<'a>,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    check_values(&mut matrix, attempt)?;
    Ok(listed(matrix))
}

fn listed(SparseMatrix { count, entries, place, .. }: SparseMatrix<'_>) -> Graph<'_> {
    let locate = move |edge: Edge| place(edge.a, edge.b).or_else(|| place(edge.b, edge.a));
    Graph { locate: Box::new(locate), ..Graph::new(count, Pairs::Listed(entries)) }
}

/// Makes sure that every entry has a number, by refusing or skipping those that have none.
fn check_values(matrix: &mut SparseMatrix, attempt: &mut ReadAttempt) -> Result<(), ReadError> {
    matrix.has_values &= !attempt.options.no_values;
    let SparseMatrix { entries, has_values, place, .. } = matrix;
    if !*has_values {
        without_values(entries, attempt);
    }
    if attempt.options.skip_incomplete {
        let missing: Vec<Edge> = entries.extract_if(.., |entry| entry.value.is_nan()).collect();
        attempt.note_skipped(missing.len(), "entry", missing.iter().filter_map(|entry| place(entry.a, entry.b)));
    }
    entries.iter().try_for_each(|entry| check_entry(entry.value).map_err(|error| error.at(place(entry.a, entry.b))))
}

fn add_repeats(sorted: &mut Vec<Edge>, attempt: &mut ReadAttempt) {
    let stored = sorted.len();
    sorted.dedup_by(|later, first| {
        let is_repeat = later.key() == first.key();
        if is_repeat {
            first.value += later.value;
        }
        is_repeat
    });
    if sorted.len() < stored {
        let repeats = counted(stored - sorted.len(), "repeat");
        attempt.note(format!("Entries at one position were added, as SciPy does ({repeats})."));
    }
}

/// Keeps the smaller of an entry and its mirror, which may differ only by rounding. An entry need not have a mirror.
fn keep_smaller_mirrors(matrix: &mut SparseMatrix, attempt: &mut ReadAttempt) -> Result<(), ReadError> {
    let is_present = |entry: &Edge| Some(entry.value) != attempt.options.absent;
    let are_mirrors = |x: &Edge, y: &Edge| x.a == y.b && x.b == y.a && is_present(x) && is_present(y);
    let scale = largest_size(matrix.entries.iter().filter(|entry| is_present(entry)).map(|entry| entry.value));
    let mut mirrors = Mirrors::default();
    for pair in matrix.entries.chunk_by(are_mirrors).filter(|pair| pair[0].a != pair[0].b && is_present(&pair[0])) {
        let above = pair[0];
        let below = pair[pair.len() - 1];
        if !nearly_equal(below.value, above.value, scale) {
            let error = asymmetry(below.value, above.value, (matrix.place)(above.a, above.b));
            return Err(error.at((matrix.place)(below.a, below.b)));
        }
        mirrors.add(above.value, below.value);
    }
    matrix.entries.dedup_by(|below, above| {
        let is_mirror = are_mirrors(above, below);
        if is_mirror {
            above.value = above.value.min(below.value);
        }
        is_mirror
    });
    mirrors.note(attempt);
    Ok(())
}
