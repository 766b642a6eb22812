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

/// The cost and slack of every candidate; for a deleted one, just before its deletion. NaN is unknown or absent.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct CostTable {
    /// False if the deadline passed first. Repeating the request continues the work.
    pub complete: bool,
    /// Links examined, out of how many.
    pub progress: [u32; 2],
    pub costs: Packed<f64>,
    /// −1 for a critical candidate.
    pub margins: Packed<f64>,
    /// Of each regular survivor: (ℓ, r) and (L, R).
    pub windows: Packed<[f64; 2]>,
    pub slacks: Packed<[f64; 2]>,
    /// The five summaries of the slack diagram, once every candidate has been examined.
    pub summary: Option<SlackSummary>,
    /// The bottleneck distance between the slack diagrams before and now.
    pub distance: Option<f64>,
}

/// Why each candidate was deleted or kept.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Reasons {
    /// Candidates done, out of how many. Until all are, repeating the request continues the work.
    pub progress: [u32; 2],
    /// For each candidate, its reason's index in `Reason::VARIANTS`. Empty until all are known.
    pub indices: Packed<u8>,
    pub counts: Vec<(Reason, u32)>,
}

impl Reasons {
    pub(crate) fn of(&self, candidate: usize) -> Option<Reason> {
        Reason::VARIANTS.get(usize::from(*self.indices.get(candidate)?)).copied()
    }
}

/// A file that a worker writes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Export {
    /// The filtration now.
    Filtration(Output),
    /// The points of a cloud, as CSV.
    Points,
    Table(Layout),
    Log(Layout),
    /// GUDHI's text form of the diagram before trimming, or now.
    Diagram {
        trimmed: bool,
    },
    /// The input, and the view as in a link.
    SavedWork(String),
    /// The same, for the page to enclose in a copy of itself.
    OneFile(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Exported {
    pub bytes: Packed<u8>,
    /// What the format could not hold.
    pub warnings: Vec<String>,
}
