//! All that the inspector shows of one generator.

use serde::{Deserialize, Serialize};

use super::{LogRow, Packed, Status};
use crate::explorer::protocol::wording::Digits;
use crate::{Bar, Generator};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Report {
    pub generator: Generator,
    pub value: f64,
    pub status: Status,
    /// The step after which the filtration is inspected: for a deleted generator, the one before it went.
    pub seen_at: u32,
    /// ρ as computed, and without its rounding noise. Neither, if the link is too large to reduce.
    pub cost: Option<f64>,
    pub shown_cost: Option<f64>,
    /// Enough digits to tell this report's numbers apart.
    pub digits: Digits,
    pub verdict: Verdict,
    pub link: Link,
    pub bars: Vec<Bar>,
    /// The local degrees that count are −1 up to this one.
    pub top_degree: i32,
    /// The bar that sets ρ.
    pub decisive: Option<u32>,
    pub witness: Option<Witness>,
    /// The time at which the link shows the verdict best.
    pub moment: f64,
    pub window: Option<Window>,
    pub robust_window: Option<Window>,
    /// The window in words, or why there is none.
    pub slack_text: String,
    /// How many candidates would change the link by going.
    pub conflicts: u32,
    /// This generator's steps so far.
    pub tests: Vec<LogRow>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Verdict {
    /// Whether the current settings would delete the generator.
    pub passes: bool,
    /// A word or two, such as "Blocked."
    pub headline: String,
    pub text: String,
}

/// A filtered link, laid out in the unit square. Edges name vertices by their place in `vertices`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Link {
    pub vertices: Packed<u32>,
    pub places: Packed<[f32; 2]>,
    pub edges: Packed<[u32; 2]>,
    /// For each vertex and then each edge: when it enters, and the edge of the whole filtration that sets that time
    /// (one vertex twice, in a lower-star filtration).
    pub entries: Packed<f64>,
    pub setters: Packed<[u32; 2]>,
    /// Each by its three edges. None if there are too many to read.
    pub triangles: Packed<[u32; 3]>,
    /// A vertex of the whole filtration, and the times from and until which the link is a cone on it.
    pub apexes: Vec<(u32, f64, f64)>,
}

/// Why a bar exists. Vertices are those of the whole filtration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Witness {
    /// The place of the bar in the report.
    pub bar: u32,
    /// In degree 0, the two separated parts.
    pub parts: Vec<Vec<u32>>,
    /// Above degree 0, the simplices of a cycle.
    pub cycle: Vec<Vec<u32>>,
    /// The simplex whose entry closes the bar: empty if it never closes.
    pub closer: Vec<u32>,
    pub text: String,
}

/// A regularity interval. Its lengths are without rounding noise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Window {
    pub ends: [f64; 2],
    pub backward: f64,
    pub forward: f64,
    pub margin: f64,
    /// The bars that end it on the left and on the right, in words.
    pub blockers: [String; 2],
    pub bigrade: Option<(i32, i32)>,
}
