//! The slower requests, which other workers answer while trimming goes on.

use serde::{Deserialize, Serialize};
use strum::VariantArray;

use super::packed::Packed;
use super::run::{DeletionSteps, Settings};
pub(crate) use crate::analysis::table::Layout;
use crate::format::write::Output;
use crate::{Reason, SlackSummary};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct CostTableRequest {
    pub settings: Settings,
    pub deletion_steps: DeletionSteps,
    pub tau: f64,
    /// Whether to compare the slack diagram with that of the untrimmed filtration.
    pub compare: bool,
}

/// The cost and slack of every candidate. A deleted candidate has those from just before its deletion.
/// NaN stands for a number that is unknown or does not apply.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct CostTable {
    /// False if the deadline passed first. Repeating the request continues the work.
    pub complete: bool,
    /// The number of links examined so far, and the total.
    pub progress: [u32; 2],
    pub costs: Packed<f64>,
    /// The margin of each candidate, or −1 if the candidate is critical.
    pub margins: Packed<f64>,
    /// The window (ℓ, r) of each regular survivor.
    pub windows: Packed<[f64; 2]>,
    /// The backward and forward slack of each regular survivor.
    pub slacks: Packed<[f64; 2]>,
    /// The five summaries of the slack diagram, once every candidate has been examined.
    pub summary: Option<SlackSummary>,
    /// The bottleneck distance between the slack diagrams before and now.
    pub distance: Option<f64>,
}

/// Why each candidate was deleted or kept.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Reasons {
    /// The number of candidates examined so far, and the total. Repeating the request continues the work.
    pub progress: [u32; 2],
    /// For each candidate, its reason's index in `Reason::VARIANTS`. Empty until all are known.
    pub indices: Packed<u8>,
    pub counts: Vec<(Reason, u32)>,
}

impl Reasons {
    pub(crate) fn of(&self, candidate: usize) -> Option<Reason> {
        let index = *self.indices.get(candidate)?;
        Reason::VARIANTS.get(usize::from(index)).copied()
    }
}

/// A file that a worker writes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Export {
    /// The filtration at the current step.
    Filtration(Output),
    /// The points of a cloud, as CSV.
    Points,
    Table(Layout),
    Log(Layout),
    /// GUDHI's text form of the diagram before trimming, or now.
    Diagram {
        trimmed: bool,
    },
    /// The input as saved work, with this fragment as its view.
    SavedWork(String),
    /// Saved work for the page to enclose in a copy of itself.
    OneFile(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Exported {
    pub bytes: Packed<u8>,
    /// What the format could not hold.
    pub warnings: Vec<String>,
}
