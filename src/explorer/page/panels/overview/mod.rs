//! The right half while nothing is selected: the whole diagram, and what the run has done.

mod bound;
mod cycle;
mod diagram;
mod distances;
mod notes;
mod points;
mod reasons;
mod summary;

pub(crate) use bound::Bound;
pub(crate) use cycle::Cycle;
pub(crate) use diagram::Diagram;
pub(crate) use distances::Distances;
pub(crate) use notes::{BlankSheet, Notes};
pub(crate) use reasons::ReasonCounts;
pub(crate) use summary::Summary;
