//! Inspecting one generator: the request, and all that the inspector shows of it.

use serde::{Deserialize, Serialize};

use super::packed::Packed;
use super::run::{DeletionBar, Goal, LogRow, Plan, Snapshot, Status};
use super::verdict::Verdict;
use crate::{Bar, Generator, Reason};

/// Which generator to inspect.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Focus {
    Nothing,
    On(Generator),
    /// The candidate of the step that is reached. Step 0 has no candidate, so there the given generator is inspected.
    Follow(Option<Generator>),
}

/// Go to a position in a run, and inspect a generator there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct InspectRequest {
    pub plan: Plan,
    pub goal: Goal,
    pub focus: Focus,
    pub tau: f64,
    /// The index of the bar whose witness is wanted. `None` asks for the costliest bar.
    pub bar: Option<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct InspectReply {
    /// False if the deadline passed first. Repeating the request continues the work.
    pub reached: bool,
    pub snapshot: Snapshot,
    pub report: Option<GeneratorReport>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct GeneratorReport {
    pub generator: Generator,
    pub value: f64,
    pub status: Status,
    /// The step at which the generator is inspected. For a deleted generator, this is the step before its deletion.
    pub inspected_at: u32,
    /// ρ as computed. `None` if the link is too large to reduce.
    pub cost: Option<f64>,
    /// ρ without its rounding noise.
    pub shown_cost: Option<f64>,
    /// Enough digits to tell this report's numbers apart.
    pub digits: Digits,
    pub verdict: Verdict,
    /// Why the generator was deleted, or would be kept. `None` if the generator is no candidate.
    pub reason: Option<Reason>,
    /// If the budget refuses the deletion, the chain of earlier deletions' bars that `refused_bar` would extend.
    pub chain: Vec<DeletionBar>,
    pub refused_bar: Option<RefusedBar>,
    pub link: DrawnLink,
    pub bars: Vec<Bar>,
    /// The highest degree of the link's homology that counts.
    pub top_degree: i32,
    /// The index of the bar that sets ρ.
    pub costliest: Option<u32>,
    pub witness: Option<DrawnWitness>,
    /// The time at which the link shows the verdict best.
    pub key_time: f64,
    /// Only a regular candidate whose link could be reduced has a window.
    pub window: Option<Window>,
    /// The window that ignores bars no longer than τ. `None` at τ = 0.
    pub robust_window: Option<Window>,
    /// The size of the conflict neighbourhood.
    pub conflicts: u32,
    /// The steps that have tested this generator so far.
    pub tests: Vec<LogRow>,
}

/// How many significant digits to show. A short decimal such as 1000.25, which needs up to two more, is not rounded.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Digits(pub u8);

impl GeneratorReport {
    /// The part of the chosen bar from the generator's value on. `None` if the bar has died by then.
    pub(crate) fn future_bar(&self) -> Option<Bar> {
        let witness = self.witness.as_ref()?;
        let bar = self.bars.get(witness.bar as usize)?;
        bar.future(self.value)
    }

    /// The earliest vertex of each of the two components that the chosen bar keeps apart, if the bar has degree 0.
    pub(crate) fn separated_pair(&self) -> Option<[u32; 2]> {
        let entry =
            |vertex: &u32| self.link.vertices.binary_search(vertex).map_or(f64::INFINITY, |at| self.link.entries[at]);
        let first = |part: &[u32]| part.iter().copied().min_by(|a, b| entry(a).total_cmp(&entry(b)));
        let [older, younger] = &self.witness.as_ref()?.parts[..] else { return None };
        Some([first(older)?, first(younger)?])
    }
}

/// A filtered link, laid out in the unit square. Edges hold indices into `vertices`.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct DrawnLink {
    pub vertices: Packed<u32>,
    pub places: Packed<[f32; 2]>,
    pub edges: Packed<[u32; 2]>,
    /// When each vertex, and then each edge, enters the link.
    pub entries: Packed<f64>,
    /// For each of the `entries`, the edge of the whole filtration that sets the time. In a lower-star filtration a
    /// vertex sets the time, and is listed twice.
    pub entry_causes: Packed<[u32; 2]>,
    /// Each triangle as three edge indices. The list is empty if there are too many to draw.
    pub triangles: Packed<[u32; 3]>,
    /// Each apex as a vertex of the whole filtration, with the start and end of the time in which it is the apex.
    pub apexes: Vec<(u32, f64, f64)>,
}

/// Why a bar exists. Vertices are those of the whole filtration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct DrawnWitness {
    /// The index of the bar in the report.
    pub bar: u32,
    /// In degree 0, the two separated parts.
    pub parts: Vec<Vec<u32>>,
    /// Above degree 0, the simplices of a cycle.
    pub cycle: Vec<Vec<u32>>,
    /// The coefficient of each simplex of the cycle.
    pub coefficients: Vec<u8>,
    /// The simplex whose entry opens the bar: empty in degree −1.
    pub opener: Vec<u32>,
    /// The simplex whose entry closes the bar: empty if it never closes.
    pub closer: Vec<u32>,
}

/// A regularity interval. Its lengths are without rounding noise.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Window {
    pub ends: [f64; 2],
    pub backward: f64,
    pub forward: f64,
    pub margin: f64,
    /// The bars that end it on the left and on the right.
    pub blockers: [Vec<Bar>; 2],
    pub bigrade: Option<(i32, i32)>,
}

/// The future bar for which the budget refuses a deletion.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct RefusedBar {
    pub bar: Bar,
    /// When the chain that the bar would end starts, and its length without rounding noise.
    pub chain_start: f64,
    pub chain_length: f64,
}
