//! What each shape of data means: which columns or attribute count, and what loops, repeats and gaps stand for.
//!
//! Nothing here knows which format a shape came from, so the same data gives the same filtration in all of them.

pub(super) mod array;
mod cells;
pub(super) mod coordinates;
pub(super) mod edges;
mod entries;
pub(super) mod grid;
pub(super) mod matrix;
pub(super) mod mesh;
pub(super) mod names;
pub(super) mod network;
mod points;
mod printed;
pub(super) mod sparse;
pub(super) mod square;
pub(super) mod triangle;
pub(super) mod triplets;
mod values;

pub(super) use entries::{check_entry, nearly_equal};
