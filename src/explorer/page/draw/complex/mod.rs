//! The picture of the whole complex at one time.

mod discs;
mod drawing;
mod hit_test;
mod join;
mod labels;
mod scheme;
mod subject;
mod view;

pub(crate) use view::ComplexView;
