//! A trimming run, as the page asks for it and sees it.

use serde::{Deserialize, Serialize};

use super::{Packed, Report};
use crate::trim::{Method, Order, Schedule};
use crate::{Field, Generator};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Settings {
    pub dim: u32,
    pub field: Field,
    pub epsilon: f64,
    pub method: Method,
    pub schedule: Schedule,
    pub order: Order,
    pub seed: u32,
}

impl Default for Settings {
    fn default() -> Self {
        let (method, schedule, order) = Default::default();
        Settings { dim: 2, field: Field::F2, epsilon: 0.0, method, schedule, order, seed: 0 }
    }
}

/// What determines a run: its settings, and the user's own deletions, each after a given step.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Plan {
    pub settings: Settings,
    pub by_hand: Vec<(u32, Generator)>,
}

/// A moment of a run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Goal {
    /// After this many steps, or the end if that comes first.
    Step(u32),
    DeletionAfter(u32),
    /// The last deletion of the first round that deletes something after a step.
    RoundAfter(u32),
    End,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Focus {
    Nothing,
    On(Generator),
    /// The candidate of the step that is reached, or this one at step 0.
    Follow(Option<Generator>),
}

/// Go to a moment of a run, and inspect a generator there.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Look {
    pub plan: Plan,
    pub goal: Goal,
    pub focus: Focus,
    pub tau: f64,
    /// The bar whose witness is wanted, if not the one that decides.
    pub bar: Option<u32>,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Sight {
    /// If not, time ran out: ask again.
    pub reached: bool,
    pub frame: Frame,
    pub report: Option<Report>,
}

/// Where a candidate stands. A frame holds one for each, as a byte.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize)]
pub(crate) enum Status {
    Untested,
    /// Tested, and waiting for another test.
    Requeued,
    Kept,
    Deleted,
}

impl Status {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Status::Untested => "untested",
            Status::Requeued => "re-queued",
            Status::Kept => "kept",
            Status::Deleted => "deleted",
        }
    }
}

/// For each candidate, the step that deleted it, or 0. This is all that an analysis needs to know of a run.
pub(crate) type Past = Packed<u32>;

/// The run after some step.
#[derive(Clone, Debug, Default, Serialize, Deserialize)]
pub(crate) struct Frame {
    pub step: u32,
    /// How many steps have been worked out, and whether those are all.
    pub known: u32,
    pub complete: bool,
    pub deleted: u32,
    pub queued: u32,
    pub statuses: Packed<u8>,
    pub past: Past,
    /// For each candidate, the round that deleted it, from 1, or 0.
    pub rounds: Packed<u32>,
    /// The first candidates of the queue.
    pub queue: Vec<u32>,
    pub last: Option<LogRow>,
    /// What the last step put back on the queue.
    pub requeued: Packed<u32>,
    /// The number of the current round, and the independent family that it has deleted so far.
    pub round: u32,
    pub family: Packed<u32>,
    pub additive_bound: f64,
    /// The best bound that the schedule certifies.
    pub bound: f64,
    /// Of a colouring pass: Δc and (Δc + 1)ε.
    pub a_priori: Option<(u32, f64)>,
}

impl Frame {
    pub(crate) fn status(&self, candidate: usize) -> Status {
        let all = [Status::Untested, Status::Requeued, Status::Kept, Status::Deleted];
        self.statuses.get(candidate).map_or(Status::Untested, |&status| all[usize::from(status)])
    }

    pub(crate) fn is_done(&self) -> bool {
        self.complete && self.step == self.known
    }
}

/// One step of a run.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct LogRow {
    pub step: u32,
    pub candidate: u32,
    pub outcome: Outcome,
    /// Of a deletion.
    pub cost: Option<f64>,
    pub round: u32,
    pub requeued: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Outcome {
    Kept,
    /// Kept, because its link is too large to reduce.
    Undecided,
    /// It passed the first test of a colouring pass, and waits for its colour's round.
    Qualified,
    Deleted,
    DeletedByHand,
}
