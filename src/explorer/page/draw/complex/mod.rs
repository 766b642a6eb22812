//! The picture of the whole complex at one time.

mod drawing;
mod hit_test;
mod labels;
mod subject;
mod view;

pub(crate) use view::ComplexView;
