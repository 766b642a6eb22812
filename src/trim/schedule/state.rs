//! What all schedules share.

use std::sync::Arc;

use crate::Filtration;
use crate::certificate::{Certified, Verdict, Workspace};
use crate::filtration::Complex;
use crate::trim::current::{CurrentEdges, CurrentFiltration, CurrentVertices};
use crate::trim::order::ProcessingOrder;
use crate::trim::record::Record;
use crate::trim::{Options, Order, Outcome, Schedule};

pub(in crate::trim) trait Scheduler: Send + Sync {
    fn is_done(&self) -> bool;

    /// Tests the next candidate, of which there must be one.
    fn step(&mut self, state: &mut State);

    /// Deletes the loaded candidate out of order and as a round of its own.
    fn delete_by_hand(&mut self, state: &mut State, slot: u32, certified: &Certified);

    /// Sorts the slots that wait at `step`, given in the order in which they joined, into the order of their tests.
    #[cfg(any(test, feature = "engine"))]
    fn sort_queue(&self, _state: &State, _step: usize, _waiting: &mut [u32]) {}

    /// Δc, once a colouring pass knows it.
    fn conflict_degree(&self) -> Option<usize> {
        None
    }
}

/// In the paper's terms: F′, π, and in the record S and η.
pub(in crate::trim) struct State {
    pub current: Box<dyn CurrentFiltration>,
    pub workspace: Workspace,
    pub order: ProcessingOrder,
    pub record: Record,
}

impl State {
    pub(in crate::trim) fn new(filtration: &Arc<Filtration>, options: &Options) -> State {
        let (current, candidates): (Box<dyn CurrentFiltration>, _) = match filtration.complex() {
            Complex::Flag(flag) => {
                let is_sweep = (options.schedule, options.order) == (Schedule::Sequential, Order::Reverse);
                let (edges, candidates) = CurrentEdges::new(flag, options.certificate(1), is_sweep);
                (Box::new(edges), candidates)
            }
            Complex::LowerStar(_) => {
                let (vertices, candidates) = CurrentVertices::new(filtration.clone(), options.certificate(0));
                (Box::new(vertices), candidates)
            }
        };
        let order = ProcessingOrder::new(options.order, options.seed, candidates.len() as u32);
        State { current, workspace: Workspace::default(), order, record: Record::new(candidates, options.budget) }
    }

    pub(super) fn candidate_count(&self) -> u32 {
        self.record.candidate_count() as u32
    }

    /// Tests a candidate. One that fails, or that the budget does not allow, is recorded as kept.
    #[inline]
    pub(super) fn test(&mut self, slot: u32) -> Option<Certified> {
        self.current.prepare(slot);
        let verdict = self.current.test(slot, &mut self.workspace);
        self.accept(slot, verdict)
    }

    /// Records a verdict that is known already, as [`State::test`] does.
    #[inline]
    pub(super) fn accept(&mut self, slot: u32, verdict: Verdict) -> Option<Certified> {
        match verdict {
            Verdict::Passes(certified) if self.record.costs.allows(&certified.future_bars) => {
                return Some(certified);
            }
            Verdict::Passes(_) | Verdict::Fails => self.record.push(slot, Outcome::Kept),
            Verdict::Undecided => self.record.push(slot, Outcome::Undecided),
        }
        None
    }

    /// Deletes a candidate in the current round, and adds its cost to the bounds.
    #[inline]
    pub(super) fn delete(&mut self, slot: u32, certified: &Certified) {
        self.current.delete(slot);
        self.record.push_deletion(slot, certified);
    }
}
