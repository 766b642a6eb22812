//! A trimming run, as the page asks for it and sees it.

use serde::{Deserialize, Serialize};
use strum::FromRepr;

use super::packed::Packed;
use crate::{Bar, Field, Generator, Homology, Method, Options, Order, Schedule};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Settings {
    pub dim: u32,
    pub field: Field,
    pub epsilon: f64,
    pub budget: Option<f64>,
    pub method: Method,
    pub schedule: Schedule,
    pub order: Order,
    pub seed: u32,
}

impl Default for Settings {
    fn default() -> Self {
        Settings {
            dim: 2,
            field: Field::F2,
            epsilon: 0.0,
            budget: None,
            method: Method::default(),
            schedule: Schedule::default(),
            order: Order::default(),
            seed: 0,
        }
    }
}

impl Settings {
    pub(crate) fn homology(&self) -> Homology {
        Homology { dim: self.dim as usize, field: self.field }
    }

    pub(crate) fn options(&self) -> Options {
        let Settings { epsilon, budget, method, schedule, order, seed, .. } = *self;
        Options {
            homology: self.homology(),
            epsilon,
            budget,
            method,
            schedule,
            order,
            seed: seed.into(),
            ..Options::default()
        }
    }
}

/// What determines a run: its settings, and the user's own deletions, each after a given step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Plan {
    pub settings: Settings,
    pub by_hand: Vec<(u32, Generator)>,
}

/// A position in a run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Goal {
    /// After this many steps, or the end if that comes first.
    Step(u32),
    /// The first deletion after this step.
    DeletionAfter(u32),
    /// The last deletion of the first round that deletes something after a step.
    RoundAfter(u32),
    End,
}

/// What a run has done with a candidate so far. A snapshot stores each candidate's status as a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, FromRepr)]
#[repr(u8)]
pub(crate) enum Status {
    Untested,
    /// Tested, and waiting for another test.
    Requeued,
    Kept,
    Deleted,
}

/// For each candidate, the step that deleted it, or 0. This is all that an analysis needs to know of a run.
pub(crate) type DeletionSteps = Packed<u32>;

/// The run after some step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Snapshot {
    pub step: u32,
    /// How many steps have been computed, which may be more than `step`.
    pub computed_steps: u32,
    /// Whether the run ends after `computed_steps`.
    pub complete: bool,
    pub deleted: u32,
    pub queued: u32,
    pub statuses: Packed<u8>,
    pub deletion_steps: DeletionSteps,
    /// For each candidate, the round that deleted it, counted from 1. A survivor has 0.
    pub rounds: Packed<u32>,
    /// The first candidates of the queue.
    pub queue: Vec<u32>,
    pub last: Option<LogRow>,
    /// What the last step put back on the queue.
    pub requeued: Packed<u32>,
    pub round: u32,
    /// The independent family that the current round has deleted so far.
    pub family: Packed<u32>,
    pub additive_bound: f64,
    pub round_bound: f64,
    /// The chained bound, which is the best.
    pub bound: f64,
    /// The conflict degree Δc and the bound (Δc + 1)ε. Only a colouring pass has them.
    pub a_priori: Option<(u32, f64)>,
}

impl Snapshot {
    pub(crate) fn status(&self, candidate: usize) -> Status {
        self.statuses.get(candidate).copied().and_then(Status::from_repr).unwrap_or(Status::Untested)
    }

    pub(crate) fn is_done(&self) -> bool {
        self.complete && self.step == self.computed_steps
    }
}

/// The future bars of the deletions so far.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct PaidBars {
    /// The bars in the order of their deletions.
    /// If there are very many, only the longest chain and the longest other bars are listed.
    pub shown: Vec<DeletionBar>,
    pub total: u32,
}

/// A future bar, with the deletion that paid for it.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct DeletionBar {
    pub bar: Bar,
    pub step: u32,
    pub candidate: u32,
    pub is_in_longest_chain: bool,
}

/// One step of a run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LogRow {
    pub step: u32,
    pub candidate: u32,
    pub outcome: Outcome,
    /// The candidate's cost, or NaN if its link is too large to reduce. A step that deleted nothing has a cost only in
    /// the reply to `Request::Log`.
    pub cost: Option<f64>,
    pub round: u32,
    pub requeued: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Outcome {
    Kept,
    /// Kept, because its link is too large to reduce.
    Undecided,
    /// The candidate passed the first test of a colouring pass, and waits for its colour's round.
    Qualified,
    Deleted,
    DeletedByHand,
}
