//! Why a diagram or a distance could not be computed.

use crate::Bar;
use crate::words::grouped;

/// Why a diagram or a distance could not be computed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error(transparent)]
pub struct PersistenceError(#[from] PersistenceErrorKind);

impl PersistenceError {
    /// The cause.
    pub fn kind(&self) -> &PersistenceErrorKind {
        &self.0
    }
}

/// The cause of a [`PersistenceError`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum PersistenceErrorKind {
    /// The filtration has too many simplices in the degrees that count.
    #[error("the diagram needs more than {} simplices or matrix entries; try a lower degree bound or a threshold", grouped(*limit as u64))]
    TooLarge {
        /// The limit that was passed.
        limit: usize,
    },
    /// Too many pairs of the points, or entries of the matrix, can change the diagram.
    #[error("the diagram needs more than {} edges at a time", grouped(*limit as u64))]
    TooManyEdges {
        /// The limit that would be passed.
        limit: usize,
    },
    /// A bar has no finite birth, or does not die after it.
    #[error("{0} is no bar of a diagram: its birth must be finite and come before its death")]
    InvalidBar(Bar),
    /// The library that computes Rips diagrams failed, with this message.
    #[error("the persistence computation failed: {0}")]
    Library(String),
    /// The caller asked for the computation to stop.
    #[error("the computation was stopped")]
    Stopped,
}

// `PersistenceError` is `Eq`. Only an invalid bar with a NaN in it would be unequal to itself.
impl Eq for PersistenceErrorKind {}
