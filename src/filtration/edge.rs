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
    /// The key that sorts edges by their ends.
    pub(crate) fn key(&self) -> u64 {
        u64::from(self.a) << 32 | u64::from(self.b)
    }
}
