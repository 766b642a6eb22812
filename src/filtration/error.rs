//! Why some data is not a filtration.

use std::fmt;

use crate::number::Exact;

/// A fault in the data given to a constructor of [`Filtration`](super::Filtration). Vertices are named by index.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum InvalidFiltration {
    /// A vertex has a value or a coordinate that is NaN or infinite.
    VertexNotFinite(u32),
    /// An edge has a value that is NaN or infinite.
    EdgeNotFinite(u32, u32),
    /// An edge or simplex names a vertex that does not exist.
    UnknownVertex {
        /// The index that was named.
        vertex: u32,
        /// The number of vertices.
        count: usize,
    },
    /// An edge or simplex names one vertex twice.
    RepeatedVertex(u32),
    /// One pair of vertices has two values.
    TwoValues(u32, u32, f64, f64),
    /// An edge enters before one of its ends.
    EdgeBeforeVertex {
        /// The end that is born too late.
        vertex: u32,
        /// The other end.
        other: u32,
    },
    /// A list with one entry per vertex has another length.
    WrongLength {
        /// The number of vertices.
        expected: usize,
        /// The length of the list.
        found: usize,
    },
    /// A grid does not have one, two or three axes.
    GridAxes(usize),
    /// The filtration cannot be indexed with 32 bits.
    TooLarge,
}

impl InvalidFiltration {
    /// What is wrong, as a clause without a full stop.
    pub(crate) fn description(&self) -> String {
        match *self {
            Self::VertexNotFinite(v) => format!("vertex {v} has a value or coordinate that is not a finite number"),
            Self::EdgeNotFinite(a, b) => format!("edge {a}–{b} has a value that is not a finite number"),
            Self::UnknownVertex { vertex, count } => {
                format!("there is no vertex {vertex}: the filtration has {count} vertices, numbered from 0")
            }
            Self::RepeatedVertex(v) => format!("an edge or simplex names vertex {v} twice"),
            Self::TwoValues(a, b, x, y) => format!("edge {a}–{b} has two values, {} and {}", Exact(x), Exact(y)),
            Self::EdgeBeforeVertex { vertex, other } => {
                format!("the edge from vertex {vertex} to {other} enters before vertex {vertex} does")
            }
            Self::WrongLength { expected, found } => {
                format!("expected one entry for each of {expected} vertices, but found {found}")
            }
            Self::GridAxes(axes) => format!("a grid has one, two or three axes, not {axes}"),
            Self::TooLarge => "the filtration is too large".to_owned(),
        }
    }

    /// What to do, where the description does not make it obvious.
    pub(crate) fn remedy(&self) -> Option<&'static str> {
        match self {
            Self::EdgeNotFinite(..) => Some("leave out an edge that never enters"),
            Self::TwoValues(..) => Some("keep one"),
            Self::EdgeBeforeVertex { .. } => Some("lower the vertex's value"),
            Self::TooLarge => Some("use a threshold or a neighbour count"),
            _ => None,
        }
    }
}

impl fmt::Display for InvalidFiltration {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.description())?;
        if let Some(remedy) = self.remedy() {
            write!(out, "; {remedy}")?;
        }
        Ok(())
    }
}

impl std::error::Error for InvalidFiltration {}

/// Refuses a count above 2³⁰. That leaves room in a `u32` for two entries for each edge, and for marker values.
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
    for value in values.iter_mut() {
        *value += 0.0;
    }
    match values.iter().position(|value| !value.is_finite()) {
        Some(vertex) => Err(InvalidFiltration::VertexNotFinite(vertex as u32)),
        None => Ok(()),
    }
}
