//! What all schedules share.

use std::sync::Arc;

use crate::certificate::{Verdict, Workspace};
use crate::filtration::Complex;
use crate::trim::current::{CurrentEdges, CurrentFiltration, CurrentVertices};
use crate::trim::order::ProcessingOrder;
use crate::trim::record::Record;
use crate::trim::{Options, Outcome};
use crate::{Bar, Filtration};

pub(in crate::trim) trait Scheduler: Send + Sync {
    fn is_done(&self) -> bool;

    /// Tests the next candidate, of which there must be one.
    fn step(&mut self, state: &mut State);

    /// Deletes the loaded candidate, which has these future bars, out of order and as a round of its own.
    fn delete_by_hand(&mut self, state: &mut State, slot: u32, bars: &[Bar]);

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
                let (edges, candidates) = CurrentEdges::new(flag, options.certificate(1));
                (Box::new(edges), candidates)
            }
            Complex::LowerStar(_) => {
                let (vertices, candidates) = CurrentVertices::new(filtration.clone(), options.certificate(0));
                (Box::new(vertices), candidates)
            }
        };
        let order = ProcessingOrder::new(options.order, options.seed, candidates.len() as u32);
        State { current, workspace: Workspace::default(), order, record: Record::new(candidates) }
    }

    pub(super) fn candidate_count(&self) -> u32 {
        self.record.candidate_count() as u32
    }

    /// The future bars of a candidate that passes. One that does not is recorded as kept.
    #[inline]
    pub(super) fn test(&mut self, slot: u32) -> Option<Vec<Bar>> {
        let verdict = self.current.test(slot, &mut self.workspace);
        self.accept(slot, verdict)
    }

    /// The same for a verdict that is known already.
    #[inline]
    pub(super) fn accept(&mut self, slot: u32, verdict: Verdict) -> Option<Vec<Bar>> {
        match verdict {
            Verdict::Passes(bars) => return Some(bars),
            Verdict::Fails => self.record.push(slot, Outcome::Kept),
            Verdict::Undecided => self.record.push(slot, Outcome::Undecided),
        }
        None
    }

    /// Deletes a candidate in the current round, and adds its cost to the bounds.
    #[inline]
    pub(super) fn delete(&mut self, slot: u32, bars: &[Bar]) {
        self.current.delete(slot);
        self.record.push_deletion(slot, bars);
    }
}
