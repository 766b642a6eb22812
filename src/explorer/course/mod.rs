//! The gallery and the course, and the facts that their texts quote and rely on.

mod catalogue;
pub(crate) mod facts;
mod lessons;

pub(crate) use catalogue::*;
pub(crate) use lessons::*;
