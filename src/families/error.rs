//! Why a family cannot be drawn.

use super::{Family, Parameter};
use crate::filtration::InvalidFiltration;

/// Why a family cannot be drawn.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[error(transparent)]
pub struct FamilyError(#[from] FamilyFault);

/// The cause of a [`FamilyError`].
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum FamilyFault {
    /// A parameter was given that the family does not take.
    #[error("{0} takes no {1}")]
    UnusedParameter(Family, Parameter),
    /// A parameter is out of its range.
    #[error("the {parameter} must be from {least} to {most}, not {given}")]
    OutOfRange {
        /// The parameter.
        parameter: Parameter,
        /// Its value.
        given: f64,
        /// The least value allowed.
        least: f64,
        /// The greatest value allowed.
        most: f64,
    },
    /// The filtration would have more edges than this limit.
    #[error("that would be more than {0} edges; ask for fewer vertices or a sparser graph")]
    TooManyEdges(usize),
    /// What was drawn is no filtration.
    #[error(transparent)]
    Invalid(InvalidFiltration),
}

impl FamilyError {
    /// The cause, for a program to match on.
    pub fn fault(&self) -> &FamilyFault {
        &self.0
    }
}

impl From<InvalidFiltration> for FamilyError {
    fn from(error: InvalidFiltration) -> Self {
        FamilyError(FamilyFault::Invalid(error))
    }
}
