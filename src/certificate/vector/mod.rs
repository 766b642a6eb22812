//! Sets of vertices and rows of slots, on which vector instructions work.

pub(super) mod lanes;
mod set;

pub(super) use lanes::{Block, LANES, NEVER, WIDTH_LIMIT};
pub(super) use set::{Part, Set, members};
