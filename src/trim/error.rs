//! Why a run was refused.

use crate::Generator;

/// Why a run cannot start or cannot do what was asked.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum TrimError {
    /// The tolerance is negative, infinite or NaN.
    #[error("the tolerance ε must be a finite number, zero or above, not {0}")]
    Tolerance(f64),
    /// The threads could not be started.
    #[error("cannot start the threads: {0}")]
    Threads(String),
    /// What was to be deleted is no candidate, or is deleted already.
    #[error("only a surviving edge of a flag filtration, or a surviving vertex of a lower-star one, can be deleted")]
    NotACandidate(Generator),
    /// The budget is negative, infinite or NaN.
    #[error("the budget must be a finite number, zero or above, not {0}")]
    Budget(f64),
}
