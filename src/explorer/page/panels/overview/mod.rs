//! The right half while nothing is selected: the whole diagram, and what the run has done.

mod bound;
mod comparison;
mod cycle;
mod diagram;
mod distances;
mod notes;
mod points;
mod reasons;
mod savings;
mod summary;

pub(crate) use bound::Bound;
pub(crate) use comparison::Versus;
pub(crate) use cycle::Cycle;
pub(crate) use diagram::Diagram;
pub(crate) use distances::{Above, Distances};
pub(crate) use notes::{BlankSheet, Notes};
pub(crate) use reasons::ReasonCounts;
pub(crate) use savings::Savings;
pub(crate) use summary::Summary;
