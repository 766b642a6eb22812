//! Why some data is not a filtration.

use crate::number::Exact;

/// A fault in the data given to a constructor of [`Filtration`](super::Filtration). Vertices are named by index.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InvalidFiltration {
    /// A vertex has a value or a coordinate that is NaN or infinite.
    #[error("vertex {0} has a value or coordinate that is not a finite number")]
    VertexNotFinite(u32),
    /// An edge has a value that is NaN or infinite.
    #[error("edge {0}–{1} has a value that is not a finite number; leave out an edge that never enters")]
    EdgeNotFinite(u32, u32),
    /// An edge or simplex names a vertex that does not exist.
    #[error("there is no vertex {vertex}: the filtration has {count} vertices, numbered from 0")]
    UnknownVertex {
        /// The index that was named.
        vertex: u32,
        /// The number of vertices.
        count: usize,
    },
    /// An edge or simplex names one vertex twice.
    #[error("an edge or simplex names vertex {0} twice")]
    RepeatedVertex(u32),
    /// One pair of vertices has two values.
    #[error("edge {0}–{1} has two values, {first} and {second}; keep one", first = Exact(*.2), second = Exact(*.3))]
    TwoValues(u32, u32, f64, f64),
    /// An edge enters before one of its ends.
    #[error("the edge from vertex {vertex} to {other} enters before vertex {vertex} does; lower the vertex's value")]
    EdgeBeforeVertex {
        /// The end that is born too late.
        vertex: u32,
        /// The other end.
        other: u32,
    },
    /// A list with one entry per vertex has another length.
    #[error("expected one entry for each of {expected} vertices, but found {found}")]
    WrongLength {
        /// The number of vertices.
        expected: usize,
        /// The length of the list.
        found: usize,
    },
    /// A grid does not have one, two or three axes.
    #[error("a grid has one, two or three axes, not {0}")]
    GridAxes(usize),
    /// The filtration cannot be indexed with 32 bits.
    #[error("the filtration is too large; use a threshold or a neighbour count")]
    TooLarge,
}

/// Counts stay well inside `u32`, which leaves room for two entries an edge and for markers.
pub(super) fn check_size(count: usize) -> Result<(), InvalidFiltration> {
    if count > 1 << 30 { Err(InvalidFiltration::TooLarge) } else { Ok(()) }
}

/// Checks the sorted vertices of an edge or simplex.
pub(super) fn check_simplex(sorted: &[u32], count: usize) -> Result<(), InvalidFiltration> {
    if let Some(&vertex) = sorted.last().filter(|&&last| last as usize >= count) {
        return Err(InvalidFiltration::UnknownVertex { vertex, count });
    }
    match sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        Some(pair) => Err(InvalidFiltration::RepeatedVertex(pair[0])),
        None => Ok(()),
    }
}

/// Checks vertex values, and turns −0 into 0 so that equal values also sort as equal.
pub(super) fn check_values(values: &mut [f64]) -> Result<(), InvalidFiltration> {
    check_size(values.len())?;
    values.iter_mut().for_each(|value| *value += 0.0);
    match values.iter().position(|value| !value.is_finite()) {
        Some(vertex) => Err(InvalidFiltration::VertexNotFinite(vertex as u32)),
        None => Ok(()),
    }
}
