//! The one trait through which the schedules see both kinds of filtration.

use crate::certificate::{Verdict, Workspace};

/// Candidates are named by slot: their rank in the filtration order.
pub(in crate::trim) trait CurrentFiltration: Send + Sync {
    /// Must come before a candidate is tested or loaded in a sequential run.
    fn prepare(&mut self, _slot: u32) {}

    /// Tests a candidate. If it passes, its link is loaded in `work`.
    fn test(&self, slot: u32, work: &mut Workspace) -> Verdict;

    /// Loads a candidate's link without testing it.
    fn load(&self, slot: u32, work: &mut Workspace);

    /// Appends the conflict neighbourhood C(γ) of the loaded candidate.
    fn conflicts(&self, slot: u32, work: &Workspace, found: &mut Vec<u32>);

    /// Marks a candidate that has failed its test and left the worklist.
    fn mark_failed(&mut self, slot: u32);

    /// Appends the marked members of C(γ) of the loaded candidate, and removes their marks.
    fn take_failed_conflicts(&mut self, slot: u32, work: &Workspace, found: &mut Vec<u32>);

    /// Deletes a candidate with its cofaces.
    fn delete(&mut self, slot: u32);
}
