//! The slower requests, which other workers answer while trimming goes on.

use serde::{Deserialize, Serialize};

use super::packed::Packed;
use super::run::{DeletionSteps, LogRow, Settings};
pub(crate) use crate::analysis::table::Layout;
use crate::format::write::Output;
use crate::{Bar, Generator};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct HistoryRequest {
    pub settings: Settings,
    pub deletion_steps: DeletionSteps,
    pub generator: Generator,
    pub tests: Vec<LogRow>,
    /// How many of the latest deletions nearby to list.
    pub limit: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct History {
    /// False if the deadline passed first. Repeating the request continues the work.
    pub complete: bool,
    /// A sentence on the deletions that changed the verdict, and the steps that it names.
    pub summary: String,
    pub turning_steps: Vec<u32>,
    /// Oldest first.
    pub events: Vec<HistoryEvent>,
    /// How many deletions nearby are not listed.
    pub earlier: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct HistoryEvent {
    pub step: u32,
    pub text: String,
    /// The cost after the event, in words.
    pub cost: String,
}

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
    /// The five summaries of the slack diagram, once it is whole: each with its name and its value in words.
    pub summaries: Vec<(String, String)>,
    /// The bottleneck distance between the slack diagrams before and now.
    pub distance: Option<f64>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct DiagramRequest {
    pub settings: Settings,
    pub deletion_steps: DeletionSteps,
    /// A candidate and another value for it. The comparison is then between now and the filtration with that value.
    pub moved: Option<(Generator, f64)>,
}

/// Two persistence diagrams, each as (degree, birth, death), and their bottleneck distance in each degree.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Diagrams {
    pub sides: [Option<Packed<[f64; 3]>>; 2],
    /// Empty while a side is missing: ask again.
    pub distances: Vec<f64>,
}

impl Diagrams {
    pub(crate) fn largest_distance(&self) -> Option<f64> {
        self.distances.iter().copied().reduce(f64::max)
    }

    pub(crate) fn bars(&self, side: usize) -> Option<Vec<Bar>> {
        let bar = |&[degree, birth, death]: &[f64; 3]| Bar { degree: degree as i32, birth, death };
        Some(self.sides[side].as_ref()?.iter().map(bar).collect())
    }
}

/// A file that a worker writes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Export {
    /// The filtration now.
    Filtration(Output),
    Table(Layout),
    Log(Layout),
    /// GUDHI's text form of the diagram before trimming, or now.
    Diagram {
        trimmed: bool,
    },
    /// The input, and the view as in a link.
    SavedWork(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Exported {
    pub bytes: Packed<u8>,
    /// What the format could not hold.
    pub warnings: Vec<String>,
}
