//! One reader for each format.

pub(super) mod array;
pub(super) mod binary;
pub(super) mod dipha;
pub(super) mod document;
pub(super) mod edges;
pub(super) mod image;
mod json;
pub(super) mod market;
pub(super) mod matrix;
mod node_link;
pub(super) mod npy;
pub(super) mod off;
pub(super) mod rectangle;
pub(super) mod sparse;
pub(super) mod triangle;
