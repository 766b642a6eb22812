//! One run: its plan, and where in it the user wants to be.

use super::task::Halts;
use crate::explorer::address::Group;
use crate::explorer::protocol::{Goal, Plan};

#[derive(Clone, Default)]
pub(crate) struct Run {
    pub plan: Plan,
    pub seeking: Option<Seeking>,
    pub playing: bool,
    /// The candidates that the picture and the table pick out.
    pub group: Option<Group>,
    /// The step at which the user has asked for diagrams that are computed without trimming.
    pub(super) measured_step: Option<u32>,
    /// The stopped tasks that are about the whole filtration.
    pub(super) halts: Halts,
}

/// The position in the run that has been requested and not yet reached.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Seeking {
    pub goal: Goal,
    /// Whether to select the candidate of the step.
    pub follows: bool,
    /// Whether the worker has already replied without reaching the goal.
    pub is_slow: bool,
}

impl Run {
    pub(super) fn new(plan: Plan, goal: Goal) -> Run {
        Run { plan, seeking: Some(Seeking { goal, follows: false, is_slow: false }), ..Run::default() }
    }
}
