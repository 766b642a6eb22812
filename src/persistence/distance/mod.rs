//! Exact bottleneck distance, for persistence diagrams and for regularity slack diagrams.

mod bottleneck;
mod matching;
mod point_tree;

pub use bottleneck::bottleneck;
pub(crate) use matching::matching_distance;
