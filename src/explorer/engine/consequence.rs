//! What deleting the selection does to the diagrams.

use super::at_step::FiltrationAtStep;
use super::deadline::Deadline;
use super::diagrams::{packed, trimming};
use super::error::RequestError;
use super::resumable::{Pending, Resumable, or_progress};
use crate::analysis::consequence::{difference, without};
use crate::analysis::diagram::ExactTrimming;
use crate::explorer::protocol::{ConsequenceRequest, DeletionSteps, DrawnConsequence};
use crate::{Bar, Consequence, Filtration, Generator, Homology};

#[derive(Default)]
pub(super) struct ConsequenceCache {
    /// The diagram with the generator. The key includes the last step at which the generator is there.
    with: Resumable<(Homology, DeletionSteps, u32), Vec<Bar>>,
    /// The diagram without the generator.
    without: Resumable<(Homology, DeletionSteps, Generator), Vec<Bar>>,
}

impl ConsequenceCache {
    pub(super) fn consequence(
        &mut self,
        filtration: &Filtration,
        request: &ConsequenceRequest,
        has_time: Deadline<'_>,
    ) -> Result<DrawnConsequence, RequestError> {
        let result = self.try_consequence(filtration, request, has_time);
        or_progress(result, |progress| DrawnConsequence { progress, ..DrawnConsequence::default() })
    }

    fn try_consequence(
        &mut self,
        filtration: &Filtration,
        request: &ConsequenceRequest,
        has_time: Deadline<'_>,
    ) -> Result<DrawnConsequence, Pending> {
        let ConsequenceRequest { settings, deletion_steps, generator, cost } = request;
        let homology = settings.homology();
        let now = FiltrationAtStep::new(filtration, deletion_steps);
        let view = now.latest_containing(*generator);
        // At cost zero no diagram changes (Corollary 4.3), so none needs to be computed.
        let mut before: &[Bar] = &[];
        let mut after: &[Bar] = &[];
        if *cost != Some(0.0) {
            let key = (homology, deletion_steps.clone(), view.step);
            before = self.with.get(key, || Ok(trimming(view, homology)), ExactTrimming::bars, has_time)?;
            let key = (homology, deletion_steps.clone(), *generator);
            let start = || {
                let rest = without(filtration, &view.alive(), *generator);
                Ok(ExactTrimming::new(&rest, None, homology).into_owned())
            };
            after = self.without.get(key, start, ExactTrimming::bars, has_time)?;
        }
        let consequence = Consequence::between(before, after, homology).map_err(RequestError::Distance)?;
        let changes: Vec<_> = consequence.changes().into_iter().map(|change| [change.before, change.after]).collect();
        let unchanged = if changes.is_empty() { Vec::new() } else { difference(before, &consequence.removed) };
        Ok(DrawnConsequence {
            progress: None,
            distance: consequence.distance(),
            unchanged: packed(&unchanged),
            changes,
        })
    }
}
