//! The slower questions, which other workers answer while trimming goes on.

use serde::{Deserialize, Serialize};

use super::{LogRow, Packed, Past, Settings};
use crate::analysis::table::Layout;
use crate::format::write::Output;
use crate::{Bar, Generator};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct HistoryQuestion {
    pub settings: Settings,
    pub past: Past,
    pub generator: Generator,
    pub tests: Vec<LogRow>,
    /// How many of the latest deletions nearby to list.
    pub limit: u32,
}

#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct History {
    /// If not, time ran out: ask again.
    pub complete: bool,
    /// What mattered, in a sentence, and the steps that it names.
    pub story: String,
    pub turning_steps: Vec<u32>,
    /// Oldest first.
    pub events: Vec<Event>,
    /// How many deletions nearby are not listed.
    pub earlier: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Event {
    pub step: u32,
    pub text: String,
    /// The cost after the event, in words.
    pub cost: String,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct SurveyQuestion {
    pub settings: Settings,
    pub past: Past,
    pub tau: f64,
    /// Whether to compare the slack diagram with that of the untrimmed filtration.
    pub compare: bool,
}

/// The cost and slack of every candidate, a deleted one's as they were when it went. NaN is not known, or none.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Survey {
    /// If not, time ran out: ask again.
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
pub(crate) struct DiagramQuestion {
    pub settings: Settings,
    pub past: Past,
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
    Work(String),
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Written {
    pub bytes: Packed<u8>,
    /// What the format could not hold.
    pub warnings: Vec<String>,
}
