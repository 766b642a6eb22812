//! The course: its lessons, and the facts that they quote and rely on.

pub(crate) mod facts;
mod lessons;

pub(crate) use lessons::*;
