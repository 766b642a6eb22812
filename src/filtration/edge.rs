//! An edge with its value.

use serde::{Deserialize, Serialize};

/// An edge and the time at which it enters.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Edge {
    /// One end: within a filtration, the smaller index.
    pub a: u32,
    /// The other end.
    pub b: u32,
    /// When the edge enters.
    pub value: f64,
}

impl Edge {
    /// The edge between two vertices, with the smaller index first.
    #[inline]
    pub(crate) fn between(first: u32, second: u32, value: f64) -> Edge {
        Edge { a: first.min(second), b: first.max(second), value }
    }

    /// The same edge with new indices for its ends, the smaller first.
    pub(crate) fn renumbered(&self, index: impl Fn(u32) -> u32) -> Edge {
        Edge::between(index(self.a), index(self.b), self.value)
    }

    /// Compares by value, and then by the ends.
    #[cfg(feature = "diagrams")]
    #[inline]
    pub(crate) fn filtration_order(&self, other: &Edge) -> std::cmp::Ordering {
        self.value.total_cmp(&other.value).then(self.key().cmp(&other.key()))
    }

    /// The key that sorts edges by their ends.
    pub(crate) fn key(&self) -> u64 {
        u64::from(self.a) << 32 | u64::from(self.b)
    }
}
