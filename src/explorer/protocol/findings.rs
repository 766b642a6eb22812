//! What a run did as a whole.

use serde::{Deserialize, Serialize};

use super::packed::Packed;

/// The candidates whose fate the deletions changed, and what the deletions saved. A candidate that was deleted by hand,
/// or that still waits for a test, is in neither list.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Findings {
    /// The number of candidates examined so far, and the total. The other fields are empty until all are examined, and
    /// repeating the request continues the work.
    pub progress: [u32; 2],
    /// The candidates that did not pass their test in the input and that the run deleted, in increasing order.
    pub freed: Packed<u32>,
    /// The candidates that passed their test in the input and that the run kept, in increasing order.
    pub blocked: Packed<u32>,
    /// The number of simplices up to dimension p + 1, before and now, if counting them is quick.
    pub simplices: Option<[u64; 2]>,
}
