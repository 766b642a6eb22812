//! Whole persistence diagrams: before and now, or now and with one value moved.

use super::Patience;
use super::edit::Draft;
use super::view::View;
use crate::explorer::protocol::{DiagramQuestion, Diagrams, Edit, Packed, Past};
use crate::{Bar, Filtration, Homology, bottleneck, diagram};

/// The diagrams of the input and of one state of a run, each with what it is of.
#[derive(Default)]
pub(super) struct Cache {
    before: Option<(Homology, Vec<Bar>)>,
    now: Option<(Homology, Past, Vec<Bar>)>,
}

pub(super) fn bars(filtration: &Filtration, past: &[u32], homology: Homology) -> Result<Vec<Bar>, String> {
    let trimmed = filtration.restricted(&View::new(filtration, past).alive());
    diagram(&trimmed, homology).map_err(|error| format!("The diagram was not computed: {error}."))
}

fn packed(bars: &[Bar]) -> Option<Packed<[f64; 3]>> {
    Some(bars.iter().map(|bar| [bar.degree.into(), bar.birth, bar.death]).collect())
}

impl Cache {
    pub(super) fn compare(
        &mut self,
        filtration: &Filtration,
        question: &DiagramQuestion,
        patience: Patience<'_>,
    ) -> Result<Diagrams, String> {
        let (homology, past) = (question.settings.homology(), &question.past);
        self.before.take_if(|before| before.0 != homology);
        let untrimmed = past.iter().all(|&step| step == 0);
        let (now, fresh) = match (self.now.take().filter(|now| now.0 == homology && now.1 == *past), &self.before) {
            (Some((.., now)), _) => (now, false),
            (None, Some((_, before))) if untrimmed => (before.clone(), false),
            (None, _) => (bars(filtration, past, homology)?, true),
        };
        let now = &self.now.insert((homology, past.clone(), now)).2;
        let moved;
        let [first, second] = if let Some((generator, value)) = question.moved {
            let mut draft = Draft::new(filtration, &[]);
            draft.apply(&Edit::Value { vertices: generator.into(), value })?;
            moved = bars(&draft.finish()?.0, past, homology)?;
            [now, &moved]
        } else {
            let before = match self.before.take() {
                Some((_, before)) => before,
                None if untrimmed => now.clone(),
                // What is left is usually much quicker than the input, so show it first.
                None if fresh && (!patience() || past.len() > 10_000) => {
                    return Ok(Diagrams { sides: [None, packed(now)], distances: Vec::new() });
                }
                None => bars(filtration, &[], homology)?,
            };
            [&self.before.insert((homology, before)).1, now]
        };
        let distances = (0..=homology.dim).map(|degree| bottleneck(first, second, degree)).collect::<Result<_, _>>();
        let distances = distances.map_err(|error| format!("The distance was not computed: {error}."))?;
        Ok(Diagrams { sides: [packed(first), packed(second)], distances })
    }
}
