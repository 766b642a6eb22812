//! The filtration at some step of a run: the input, without the candidates deleted by then.

use crate::analysis::{Explanation, explain_in_view};
use crate::explorer::protocol::Settings;
use crate::trim::Method;
use crate::{Filtration, Generator, Homology, InspectError, Inspection, Kind};

impl Settings {
    /// Whether a generator passes its test, if none of the budget has been spent. Under domination, or if the link is
    /// too large for an `inspection`, only a cone passes.
    pub(super) fn passes(&self, inspection: Option<&Inspection>, is_cone: impl FnOnce() -> bool) -> bool {
        match (self.method, inspection) {
            (Method::Homology, Some(inspection)) => inspection.passes(self.limit().0),
            _ => is_cone(),
        }
    }
}

#[derive(Clone, Copy)]
pub(super) struct FiltrationAtStep<'a> {
    pub filtration: &'a Filtration,
    /// For each candidate, the step that deletes it, or 0.
    deletion_steps: &'a [u32],
    pub step: u32,
}

impl<'a> FiltrationAtStep<'a> {
    /// The filtration after every deletion of `deletion_steps`.
    pub(super) fn new(filtration: &'a Filtration, deletion_steps: &'a [u32]) -> Self {
        FiltrationAtStep { filtration, deletion_steps, step: u32::MAX }
    }

    pub(super) fn at(self, step: u32) -> Self {
        FiltrationAtStep { step, ..self }
    }

    pub(super) fn deleted_at(&self, candidate: u32) -> Option<u32> {
        let step = *self.deletion_steps.get(candidate as usize)?;
        (1..=self.step).contains(&step).then_some(step)
    }

    pub(super) fn alive(self) -> impl Fn(u32) -> bool {
        move |candidate| self.deleted_at(candidate).is_none()
    }

    /// The step that removed a generator, as a candidate or with one of its vertices.
    pub(super) fn removed_at(&self, generator: Generator) -> Option<u32> {
        match self.filtration.kind() {
            Kind::Flag => self.deleted_at(self.filtration.local().candidate_index(generator)?),
            Kind::LowerStar => generator.vertices().filter_map(|vertex| self.deleted_at(vertex)).min(),
        }
    }

    /// Goes back to just before the generator was removed. If the generator is still there, nothing changes.
    pub(super) fn latest_containing(self, generator: Generator) -> Self {
        match self.removed_at(generator) {
            Some(step) => self.at(step - 1),
            None => self,
        }
    }

    /// The size of the generator's conflict neighbourhood, which shrinks whenever a deletion changes its link.
    pub(super) fn conflict_count(self, generator: Generator) -> usize {
        self.filtration.local().conflicts(generator, &self.alive()).len()
    }

    pub(super) fn explain(
        self,
        generator: Generator,
        homology: Homology,
        tau: f64,
    ) -> Result<Explanation, InspectError> {
        explain_in_view(self.filtration, &self.alive(), generator, homology, tau)
    }
}
