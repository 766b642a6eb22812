//! The degrees and the field in which homology is taken.

use std::fmt;

use serde::{Deserialize, Serialize};

use super::Field;

/// Which homology counts: degrees `0..=dim` over `field`. The default is degrees up to 2 over F₂.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Homology {
    /// The degree bound p.
    pub dim: usize,
    /// The coefficients.
    #[serde(rename = "modulus")]
    pub field: Field,
}

impl Default for Homology {
    fn default() -> Self {
        Homology { dim: 2, field: Field::F2 }
    }
}

/// The reduced homology of a link that counts: degrees `-1..=top` over `field`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct LocalHomology {
    pub top: i32,
    pub field: Field,
}

impl fmt::Display for Homology {
    /// As in "degrees 0 to 2 over F2".
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self.dim {
            0 => write!(out, "degree 0 over {}", self.field),
            dim => write!(out, "degrees 0 to {dim} over {}", self.field),
        }
    }
}

impl Homology {
    /// The local degrees −1 to p − dim γ, which decide the global degrees 0 to p (Corollary 4.3).
    pub(crate) fn local(self, dimension: usize) -> LocalHomology {
        // No complex that fits in memory has homology anywhere near this degree.
        const HIGHEST_DEGREE: usize = 1 << 20;
        LocalHomology { top: self.dim.min(HIGHEST_DEGREE) as i32 - dimension as i32, field: self.field }
    }
}
