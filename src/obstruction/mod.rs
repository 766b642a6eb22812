//! From a filtered link to its barcode, cost, witnesses and slack.
//!
//! `skeleton` and `reduction` are the definitions; `exact` decides cost zero without a barcode; `barcode` joins them.

mod apex;
mod barcode;
pub(crate) mod exact;
mod inspection;
mod reduction;
mod skeleton;
mod slack;
mod slack_diagram;
mod slack_distance;

use serde::{Deserialize, Serialize};

pub(crate) use apex::{Reign, apexes};
pub(crate) use barcode::{Barcode, Witness, cost_within};
pub(crate) use inspection::{Explanation, explain};
pub use inspection::{InspectError, Inspection, inspect};
pub(crate) use reduction::Reducer;
pub use slack::Slack;
pub use slack_diagram::{SlackDiagram, SlackPoint, SlackSummary};

use crate::Field;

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

/// A link has too many simplices to reduce.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge;
