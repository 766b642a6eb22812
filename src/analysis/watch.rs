//! How a caller follows a long computation, and stops it.

use crate::PersistenceError;
use crate::persistence::{ShouldStop, check_stop};

/// What is being done. The stages after the first come again if the sweep has to start later.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// Finding the value at which the sweep starts.
    Searching,
    /// Finding the edges up to that value.
    Listing,
    Trimming,
    Reducing,
}

#[derive(Clone, Copy)]
pub(crate) struct Watch<'a> {
    pub should_stop: ShouldStop<'a>,
    /// Is told the stage and about how much of it is over, from 0 to 1. It is called often, so it must be cheap.
    pub on_progress: &'a dyn Fn(Stage, f64),
}

impl Watch<'_> {
    /// Shows nothing and never stops.
    pub const NONE: Watch<'static> = Watch { should_stop: &|| false, on_progress: &|_, _| {} };

    /// Reports that `done` of `total` parts of a stage are over, and fails if the caller wants to stop.
    pub fn report(self, stage: Stage, done: usize, total: usize) -> Result<(), PersistenceError> {
        self.report_share(stage, done as f64 / total.max(1) as f64)
    }

    /// Reports that this share of a stage is over, and fails if the caller wants to stop.
    pub fn report_share(self, stage: Stage, share: f64) -> Result<(), PersistenceError> {
        (self.on_progress)(stage, share.min(1.0));
        check_stop(self.should_stop)
    }
}
