//! The test of a run, applied to every candidate of the input with nothing deleted.

use std::sync::Arc;

use super::Options;
use super::current::{CurrentEdges, CurrentFiltration, CurrentVertices};
use crate::Filtration;
use crate::certificate::{Verdict, Workspace};
use crate::filtration::Complex;

/// Yields each candidate in filtration order, and whether it passes. An undecided candidate does not pass.
pub(crate) struct InputTests {
    input: Box<dyn CurrentFiltration>,
    workspace: Workspace,
    /// The candidate in each slot.
    candidates: Vec<u32>,
    next_slot: u32,
}

impl InputTests {
    /// Only the homology, the method and the tolerance of `options` matter.
    pub(crate) fn new(filtration: &Arc<Filtration>, options: &Options) -> InputTests {
        let (input, candidates): (Box<dyn CurrentFiltration>, _) = match filtration.complex() {
            Complex::Flag(flag) => {
                // The storage for a sweep is quick only if most later edges have been deleted.
                let is_sweep = false;
                let (edges, candidates) = CurrentEdges::new(flag, options.certificate(1), is_sweep);
                (Box::new(edges), candidates)
            }
            Complex::LowerStar(_) => {
                let (vertices, candidates) = CurrentVertices::new(Arc::clone(filtration), options.certificate(0));
                (Box::new(vertices), candidates)
            }
        };
        InputTests { input, workspace: Workspace::default(), candidates, next_slot: 0 }
    }
}

impl Iterator for InputTests {
    type Item = (u32, bool);

    fn next(&mut self) -> Option<(u32, bool)> {
        let slot = self.next_slot;
        let candidate = *self.candidates.get(slot as usize)?;
        self.next_slot += 1;
        self.input.prepare(slot);
        let verdict = self.input.test(slot, &mut self.workspace);
        Some((candidate, matches!(verdict, Verdict::Passes(_))))
    }
}
