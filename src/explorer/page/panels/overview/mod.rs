//! The right half while nothing is selected: the whole diagram, and what the run has done.

mod cycle;
mod diagram;
mod panel;
mod reasons;

pub(super) use panel::overview;
