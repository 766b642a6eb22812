//! The kinds of work that workers do, and how far each has come.

use strum::{EnumCount, VariantArray};

/// A kind of work. Each task has its own worker, so that a slow task delays no other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, EnumCount, VariantArray)]
pub(crate) enum Task {
    Open,
    Run,
    History,
    CostTable,
    /// Whole diagrams, and the cycles of their bars.
    Diagrams,
    Consequence,
    /// The reasons of a run, and then its findings.
    Reasons,
    /// The run that is kept for comparison.
    Versus,
    /// The diagrams in the degree above those that are promised.
    Above,
    Export,
    /// The previews that follow the pointer while a point is dragged.
    Preview,
}

/// Why a task's answer is missing or old, if it is.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum TaskStatus {
    Idle,
    /// The links examined so far, and how many there are, if the task counts them.
    Working(Option<[u32; 2]>),
    /// The task was cancelled or has failed, for this reason, and waits for the user to try again.
    Halted(Task, String),
}

/// The work that the page is waiting for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Activity {
    pub name: &'static str,
    /// The parts done, and how many there are.
    pub progress: Option<[u32; 2]>,
}

/// For each task that was stopped, the reason.
#[derive(Clone, Default)]
pub(super) struct Halts([Option<String>; Task::COUNT]);

impl Halts {
    pub(super) fn reason(&self, task: Task) -> Option<&str> {
        self.0[task as usize].as_deref()
    }

    pub(super) fn set(&mut self, task: Task, reason: Option<String>) {
        self.0[task as usize] = reason;
    }
}
