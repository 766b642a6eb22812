//! The fast exact test: whether an edge of a flag filtration has cost zero, decided without a barcode.
//!
//! Time here is a *slot*: an edge's place in the filtration order. One `u32` then says both which edge and when, and
//! sixteen compare at once. Slots split ties, so only the last slot of a tie is a real time.

mod bits;
mod cliques;
mod dense;
mod events;
mod gathered;
mod graph;
mod lanes;
mod matrix;
pub(crate) mod prefetch;
mod sparse;

pub(crate) use graph::{Graph, Workspace};

use crate::homology::LocalHomology;

/// The slot of an edge that does not exist, and the entry of a vertex that is not in the link.
const NEVER: u32 = u32::MAX;

/// The most vertices that a link matrix may have. Larger links go through the plain reduction.
const WIDTH_LIMIT: usize = 8192;

/// What a link must be at every time from its edge's entry on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Certificate {
    Cone,
    Acyclic(LocalHomology),
    /// Acyclic up to this degree, and seen to be without ranks. Some acyclic links fail, but none takes long.
    EvidentlyAcyclic(i32),
}

impl Certificate {
    /// The highest degree that must vanish, unless a cone is asked for.
    fn top(self) -> Option<i32> {
        match self {
            Certificate::Cone => None,
            Certificate::Acyclic(homology) => Some(homology.top),
            Certificate::EvidentlyAcyclic(top) => Some(top),
        }
    }
}
