//! The terms that everything else is stated in: bars, coefficients, and the degrees that count.

mod bar;
mod field;

use serde::{Deserialize, Serialize};

pub use bar::Bar;
pub use field::{Field, InvalidField};

/// Which homology counts: degrees `0..=dim` over `field`. The default is degrees up to 2 over F₂.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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

impl Homology {
    /// What must be known of the link of a generator of this dimension.
    pub(crate) fn local(self, dimension: usize) -> LocalHomology {
        // No complex that fits in memory has homology anywhere near this degree.
        LocalHomology { top: self.dim.min(1 << 20) as i32 - dimension as i32, field: self.field }
    }
}
