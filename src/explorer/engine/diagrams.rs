//! Whole persistence diagrams: before and now, or now and with one value moved.

use std::borrow::Cow;

use super::at_step::FiltrationAtStep;
use super::deadline::Deadline;
use super::edit::EditableFiltration;
use super::error::RequestError;
use super::resumable::{Pending, Resumable, or_progress};
use crate::analysis::consequence::unmatched;
use crate::analysis::diagram::ExactTrimming;
use crate::analysis::fewest::fewest_candidates;
use crate::explorer::protocol::{DeletionSteps, DiagramRequest, Diagrams, Edit, PackedBars, Snapshot};
use crate::{Bar, Consequence, Filtration, Generator, Homology, plain_diagram};

/// Up to this many candidates and this degree bound, the plain path is quick on any input.
const MOST_CANDIDATES_MEASURED: usize = 2000;
const HIGHEST_DEGREE_MEASURED: usize = 3;

/// What a diagram is of.
#[derive(Clone, PartialEq)]
struct Key {
    homology: Homology,
    is_plain: bool,
    /// Empty if nothing is deleted.
    deletion_steps: DeletionSteps,
    moved: Option<(Generator, f64)>,
}

/// The diagrams of the input, of one state of a run, and of that state with a value moved.
#[derive(Default)]
pub(super) struct Cache {
    before: Resumable<Key, Vec<Bar>>,
    now: Resumable<Key, Vec<Bar>>,
    moved: Resumable<Key, Vec<Bar>>,
}

pub(super) fn packed(bars: &[Bar]) -> PackedBars {
    bars.iter().map(|bar| [bar.degree.into(), bar.birth, bar.death]).collect()
}

/// The exact trimming of a state of a run.
pub(super) fn trimming(view: FiltrationAtStep<'_>, homology: Homology) -> ExactTrimming<'static> {
    ExactTrimming::new(view.filtration, Some(&view.alive()), homology).into_owned()
}

impl Key {
    fn input<'a>(&self, filtration: &'a Filtration) -> Result<Cow<'a, Filtration>, RequestError> {
        let Some((generator, value)) = self.moved else { return Ok(Cow::Borrowed(filtration)) };
        let mut edited = EditableFiltration::new(filtration, &[]);
        edited.apply(&Edit::Value { vertices: generator.into(), value })?;
        Ok(Cow::Owned(edited.finish()?.0))
    }

    fn bars(
        self,
        cache: &mut Resumable<Key, Vec<Bar>>,
        filtration: &Filtration,
        has_time: Deadline<'_>,
    ) -> Result<Vec<Bar>, Pending> {
        if self.is_plain && cache.cached(&self).is_none() {
            let input = self.input(filtration)?;
            let restricted = input.restricted(&FiltrationAtStep::new(&input, &self.deletion_steps).alive());
            cache.insert(self.clone(), plain_diagram(&restricted, self.homology).map_err(RequestError::Diagram)?);
        }
        let start =
            || Ok(trimming(FiltrationAtStep::new(&*self.input(filtration)?, &self.deletion_steps), self.homology));
        Ok(cache.get(self.clone(), start, ExactTrimming::bars, has_time)?.clone())
    }
}

impl Cache {
    pub(super) fn compare(
        &mut self,
        filtration: &Filtration,
        request: &DiagramRequest,
        has_time: Deadline<'_>,
    ) -> Result<Diagrams, RequestError> {
        let mut known = Diagrams::default();
        let compared = self.try_compare(filtration, request, &mut known, has_time);
        or_progress(compared, |progress| Diagrams { progress, ..known })
    }

    /// If the deadline passes, `known` has the side that is finished.
    fn try_compare(
        &mut self,
        filtration: &Filtration,
        request: &DiagramRequest,
        known: &mut Diagrams,
        has_time: Deadline<'_>,
    ) -> Result<Diagrams, Pending> {
        let homology = request.settings.homology();
        let is_small =
            filtration.candidates().len() <= MOST_CANDIDATES_MEASURED && homology.dim <= HIGHEST_DEGREE_MEASURED;
        let is_plain = request.measure || is_small;
        let input = Key { homology, is_plain, deletion_steps: DeletionSteps::default(), moved: None };
        let current = Key { deletion_steps: request.deletion_steps.clone(), ..input.clone() };
        // What is left is usually much quicker than the input, so it comes first.
        let now = match request.deletion_steps.iter().any(|&step| step != 0) {
            true => current.clone().bars(&mut self.now, filtration, has_time)?,
            false => input.clone().bars(&mut self.before, filtration, has_time)?,
        };
        known.sides[usize::from(request.moved.is_none())] = Some(packed(&now));
        let [first, second] = match request.moved {
            Some(_) => [now, Key { moved: request.moved, ..current }.bars(&mut self.moved, filtration, has_time)?],
            None => [input.bars(&mut self.before, filtration, has_time)?, now],
        };
        let fewest = request.moved.is_none().then(|| fewest_candidates(filtration, &first) as u32);
        Ok(Diagrams { fewest, ..compared(&first, &second, homology, is_plain)? })
    }
}

/// The diagrams of the input and of a step of its run, by the fast route only. `None` if the deadline passes.
pub(super) fn quickly(
    filtration: &Filtration,
    homology: Homology,
    snapshot: &Snapshot,
    has_time: Deadline<'_>,
) -> Result<Option<Diagrams>, RequestError> {
    let mut bars = |deletion_steps| {
        let key = Key { homology, is_plain: false, deletion_steps, moved: None };
        key.bars(&mut Resumable::default(), filtration, has_time)
    };
    let both = bars(snapshot.deletion_steps.clone()).and_then(|now| {
        // Deletions that cost nothing leave the diagrams as they were.
        let before = if snapshot.additive_bound == 0.0 { now.clone() } else { bars(DeletionSteps::default())? };
        Ok(Some(compared(&before, &now, homology, false)?))
    });
    or_progress(both, |_| None)
}

fn compared(first: &[Bar], second: &[Bar], homology: Homology, measured: bool) -> Result<Diagrams, RequestError> {
    let difference = Consequence::between(first, second, homology).map_err(RequestError::Distance)?;
    Ok(Diagrams {
        progress: None,
        sides: [Some(packed(first)), Some(packed(second))],
        only_first: unmatched(first, second).map(|index| index as u32).collect(),
        changes: difference.changes().into_iter().map(|change| [change.before, change.after]).collect(),
        distances: difference.distances,
        measured,
        shape_time: shape_time(first),
        fewest: None,
    })
}

fn shape_time(bars: &[Bar]) -> Option<f64> {
    let importance = |bar: &&Bar| (bar.degree > 0, bar.length());
    let longest = bars
        .iter()
        .filter(|bar| bar.death.is_finite())
        .reduce(|a, b| if importance(&b) > importance(&a) { b } else { a });
    longest.map(|bar| bar.birth.midpoint(bar.death))
}
