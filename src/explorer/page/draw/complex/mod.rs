//! The picture of the whole complex at one time.

mod drawing;
mod hit_test;
mod view;

pub(crate) use drawing::highlights_conflicts;
pub(crate) use view::ComplexView;
