//! What a run tells about itself.

use serde::{Deserialize, Serialize};

use crate::Generator;
use crate::number::{extended, extended_option};

/// What became of the candidate of one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, strum::Display, strum::EnumString)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Outcome {
    /// It failed its test.
    Kept,
    /// It was kept, because its link is too large to reduce.
    Undecided,
    /// It passed the first test of a colouring pass, and waits for its colour's round.
    Qualified,
    /// It was deleted.
    Deleted,
}

/// One step of a run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The candidate, in the input's indices.
    pub generator: Generator,
    /// What became of it.
    pub outcome: Outcome,
    /// What its deletion cost, if it was deleted.
    #[serde(with = "extended_option")]
    pub cost: Option<f64>,
}

/// One deletion of a run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Deletion {
    /// What was deleted, in the input's indices.
    pub generator: Generator,
    /// Its cost in the filtration from which it was deleted.
    #[serde(with = "extended")]
    pub cost: f64,
    /// Its round, counted from 0. In a sequential run each deletion is a round.
    pub round: usize,
}

/// The counts and bounds of a run so far. The bounds are rounded upward.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Report {
    /// The number of candidates in the input.
    pub candidates: usize,
    /// The number deleted.
    pub deleted: usize,
    /// The number of tests.
    pub tests: usize,
    /// The number of survivors whose last test found a link too large to reduce.
    pub undecided: usize,
    /// The number of rounds that deleted something.
    pub rounds: usize,
    /// η, the sum of the costs.
    #[serde(with = "extended")]
    pub additive_bound: f64,
    /// The sum over the rounds of each one's largest cost, which is never above η. No diagram in degrees `0..=p`
    /// has moved further than this, or than `chained_bound`.
    #[serde(with = "extended")]
    pub error_bound: f64,
    /// Δc, the largest conflict degree among the candidates that a colouring pass has qualified, once it has seen all.
    pub conflict_degree: Option<usize>,
    /// (Δc + 1)ε and a billionth more for rounding, which bounds a colouring pass before it deletes anything. Here ε is
    /// [`Options::tolerance`](crate::Options::tolerance). A deletion by hand voids it.
    pub a_priori_bound: Option<f64>,
    /// The length of the longest chain of future bars, which is never above `error_bound`: the best certified bound.
    /// Rounding can take it past a budget, by at most a billionth.
    /// A report that was stored without it reads as ∞.
    #[serde(with = "extended", default = "unknown_bound")]
    pub chained_bound: f64,
}

fn unknown_bound() -> f64 {
    f64::INFINITY
}
