//! A generator's tests, and what the deletions nearby did to its cost.

use serde::{Deserialize, Serialize};

use super::run::{DeletionSteps, LogRow, Outcome, Settings};
use crate::Generator;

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
    /// `None` until the history is complete.
    pub story: Option<Story>,
    /// The listed events, oldest first.
    pub events: Vec<HistoryEvent>,
    /// How many tests and deletions nearby are not listed.
    pub earlier: u32,
}

impl History {
    /// The steps of the deletions that the story names.
    pub(crate) fn turning_steps(&self) -> Vec<u32> {
        match &self.story {
            Some(Story::Changed { first, later, .. }) => {
                std::iter::once(first).chain(later).map(|turn| turn.step).collect()
            }
            _ => Vec::new(),
        }
    }
}

/// What the deletions nearby did to a generator's verdict.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Story {
    /// No deletion changed the link.
    Untouched,
    /// Deletions changed the link, but none of those examined changed the cost.
    SameCost { examined_all: bool },
    Changed {
        /// The first deletion found to turn the verdict or, if none does, the last one to change the cost.
        first: Turn,
        /// Whether the verdict before `first` is known to have held since the start.
        is_from_start: bool,
        /// How many turns of the verdict are left out between `first` and `later`.
        skipped: u32,
        later: Vec<Turn>,
    },
}

/// A deletion that changed the verdict or the cost of a generator nearby.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Turn {
    pub step: u32,
    pub deleted: Generator,
    pub role: Role,
    pub before: TestResult,
    pub after: TestResult,
}

/// What a test of the generator would find, leaving aside how much of a budget has been used.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct TestResult {
    /// NaN if the link is too large to reduce.
    pub cost: f64,
    pub passes: bool,
}

/// What a deleted generator had been doing in the link of a generator nearby.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Role {
    KeptNonempty,
    KeptConnected,
    /// The deleted generator filled a class of the link, which now lives longer.
    Filled {
        degree: i32,
    },
    /// The deletion gave the link a new class.
    KeptOut {
        degree: i32,
    },
    /// The class that set the cost depended on the deleted generator.
    HeldUp {
        degree: i32,
    },
    /// The test fails after the deletion, although the cost is not known to have risen.
    Needed,
    /// The deletion helped in some other way.
    InTheWay,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct HistoryEvent {
    pub step: u32,
    pub kind: EventKind,
    /// The cost after the event. NaN if the link is too large to reduce.
    pub cost: f64,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum EventKind {
    Start,
    Tested(Outcome),
    ConflictDeleted(Generator),
}
