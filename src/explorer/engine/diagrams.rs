//! Whole persistence diagrams: before and now, or now and with one value moved.

use super::at_step::FiltrationAtStep;
use super::deadline::Deadline;
use super::edit::EditableFiltration;
use super::error::RequestError;
use crate::explorer::protocol::{DeletionSteps, DiagramRequest, Diagrams, Edit, Packed};
use crate::{Bar, Filtration, Homology, bottleneck, diagram};

/// The diagrams of the input and of one state of a run, each with its cache key.
#[derive(Default)]
pub(super) struct Cache {
    before: Option<(Homology, Vec<Bar>)>,
    now: Option<(Homology, DeletionSteps, Vec<Bar>)>,
}

pub(super) fn bars(
    filtration: &Filtration,
    deletion_steps: &[u32],
    homology: Homology,
) -> Result<Vec<Bar>, RequestError> {
    let trimmed = filtration.restricted(&FiltrationAtStep::new(filtration, deletion_steps).alive());
    diagram(&trimmed, homology).map_err(RequestError::Diagram)
}

fn packed(bars: &[Bar]) -> Option<Packed<[f64; 3]>> {
    Some(bars.iter().map(|bar| [bar.degree.into(), bar.birth, bar.death]).collect())
}

impl Cache {
    pub(super) fn compare(
        &mut self,
        filtration: &Filtration,
        request: &DiagramRequest,
        has_time: Deadline<'_>,
    ) -> Result<Diagrams, RequestError> {
        let (homology, deletion_steps) = (request.settings.homology(), &request.deletion_steps);
        self.before.take_if(|before| before.0 != homology);
        let untrimmed = deletion_steps.iter().all(|&step| step == 0);
        let (now, fresh) =
            match (self.now.take().filter(|now| now.0 == homology && now.1 == *deletion_steps), &self.before) {
                (Some((.., now)), _) => (now, false),
                (None, Some((_, before))) if untrimmed => (before.clone(), false),
                (None, _) => (bars(filtration, deletion_steps, homology)?, true),
            };
        let now = &self.now.insert((homology, deletion_steps.clone(), now)).2;
        let moved;
        let [first, second] = if let Some((generator, value)) = request.moved {
            let mut draft = EditableFiltration::new(filtration, &[]);
            draft.apply(&Edit::Value { vertices: generator.into(), value })?;
            moved = bars(&draft.finish()?.0, deletion_steps, homology)?;
            [now, &moved]
        } else {
            let before = match self.before.take() {
                Some((_, before)) => before,
                None if untrimmed => now.clone(),
                // What is left is usually much quicker than the input, so show it first.
                None if fresh && (!has_time() || deletion_steps.len() > 10_000) => {
                    return Ok(Diagrams { sides: [None, packed(now)], distances: Vec::new() });
                }
                None => bars(filtration, &[], homology)?,
            };
            [&self.before.insert((homology, before)).1, now]
        };
        let distances = (0..=homology.dim).map(|degree| bottleneck(first, second, degree)).collect::<Result<_, _>>();
        let distances = distances.map_err(RequestError::Distance)?;
        Ok(Diagrams { sides: [packed(first), packed(second)], distances })
    }
}
