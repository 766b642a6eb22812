//! The picture of the whole complex at one time.

mod discs;
mod drawing;
mod hit_test;
mod labels;
mod subject;
mod view;

pub(crate) use view::ComplexView;
