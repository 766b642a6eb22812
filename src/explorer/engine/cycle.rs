//! What made a bar of a diagram: its simplices and its cycle.

use super::at_step::FiltrationAtStep;
use super::deadline::Deadline;
use super::diagrams::trimming;
use super::error::RequestError;
use super::resumable::{Resumable, or_progress};
use super::verdict::cycle_words;
use crate::analysis::diagram::{ExactTrimming, Witnesses};
use crate::explorer::protocol::{BarCycle, CycleReply, CycleRequest, DeletionSteps};
use crate::explorer::words::Digits;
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
        let (homology, view) =
            (request.settings.homology(), FiltrationAtStep::new(filtration, &request.deletion_steps));
        let key = (homology, request.deletion_steps.clone());
        let witnesses = self.0.get(key, || Ok(trimming(view, homology)), ExactTrimming::witnesses, has_time);
        let cycle =
            witnesses.map(|witnesses| witnesses.get(request.index as usize).map(|witness| bar_cycle(view, witness)));
        or_progress(cycle.map(|cycle| CycleReply { progress: None, cycle }), |progress| CycleReply {
            progress,
            cycle: None,
        })
    }
}

fn bar_cycle(view: FiltrationAtStep<'_>, witness: BarWitness) -> BarCycle {
    let (born_with, dies_with) = witness.generators(view.filtration);
    BarCycle {
        bar: witness.bar,
        text: description(view, &witness),
        vertices: witness.cycle.iter().flat_map(|(simplex, _)| simplex).copied().collect(),
        opens: witness.opens,
        closes: witness.closes.unwrap_or_default(),
        born_with,
        dies_with,
    }
}

fn description(view: FiltrationAtStep<'_>, BarWitness { bar, opens, closes, cycle }: &BarWitness) -> String {
    let digits = Digits::separating(&[bar.birth, bar.death]);
    let (birth, death) = (digits.show(bar.birth), digits.show(bar.death));
    let simplex = |vertices: &[u32]| {
        let noun = ["vertex", "edge", "triangle", "tetrahedron"].get(vertices.len() - 1).unwrap_or(&"simplex");
        format!("the {noun} {}", view.name(vertices.iter().copied()))
    };
    let older = cycle.iter().find(|(vertex, _)| vertex != opens).map(|(vertex, _)| view.name(vertex.iter().copied()));
    match (bar.degree, closes, older) {
        (0, Some(closes), Some(older)) => {
            format!(
                "A component starts with {} at {birth}. At {death}, {} joins it to that of {older}.",
                simplex(opens),
                simplex(closes)
            )
        }
        (0, ..) => {
            format!("A component starts with {} at {birth}, and is never joined to an older one.", simplex(opens))
        }
        (degree, closes, _) => {
            let end = closes.as_ref().map_or("Nothing ever fills it".to_owned(), |closes| {
                format!("At {death}, {} fills it", simplex(closes))
            });
            format!("At {birth}, {} completes {}. {end}.", simplex(opens), cycle_words(view, "the", degree, cycle))
        }
    }
}
