//! What made a bar of a diagram: its simplices and its cycle.

use super::at_step::FiltrationAtStep;
use super::deadline::Deadline;
use super::diagrams::trimming;
use super::error::RequestError;
use super::resumable::{Resumable, or_progress};
use crate::analysis::diagram::{ExactTrimming, Witnesses};
use crate::explorer::protocol::{BarCycle, CycleReply, CycleRequest, DeletionSteps};
use crate::{BarWitness, Filtration, Homology};

#[derive(Default)]
pub(super) struct CycleCache(Resumable<(Homology, DeletionSteps), Witnesses>);

impl CycleCache {
    pub(super) fn cycle(
        &mut self,
        filtration: &Filtration,
        request: &CycleRequest,
        has_time: Deadline<'_>,
    ) -> Result<CycleReply, RequestError> {
        let homology = request.settings.homology();
        let view = FiltrationAtStep::new(filtration, &request.deletion_steps);
        let key = (homology, request.deletion_steps.clone());
        let witnesses = self.0.get(key, || Ok(trimming(view, homology)), ExactTrimming::witnesses, has_time);
        let reply = witnesses.map(|witnesses| {
            let witness = witnesses.get(request.index as usize);
            CycleReply { progress: None, cycle: witness.map(|witness| bar_cycle(view, witness)) }
        });
        or_progress(reply, |progress| CycleReply { progress, cycle: None })
    }
}

fn bar_cycle(view: FiltrationAtStep<'_>, witness: BarWitness) -> BarCycle {
    let (born_with, dies_with) = witness.generators(view.filtration);
    BarCycle {
        bar: witness.bar,
        vertices: witness.cycle.iter().flat_map(|(simplex, _)| simplex).copied().collect(),
        opens: witness.opens,
        closes: witness.closes.unwrap_or_default(),
        born_with,
        dies_with,
    }
}
