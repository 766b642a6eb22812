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

/// Everything that a cached diagram depends on.
#[derive(Clone, PartialEq)]
struct Key {
    homology: Homology,
    is_plain: bool,
    /// The list is empty for the untrimmed input.
    deletion_steps: DeletionSteps,
    moved: Option<(Generator, f64)>,
}

/// The diagrams of the input, of one state of a run, and of that state with a value moved.
#[derive(Default)]
pub(super) struct DiagramCache {
    before: Resumable<Key, Vec<Bar>>,
    now: Resumable<Key, Vec<Bar>>,
    moved: Resumable<Key, Vec<Bar>>,
}

pub(super) fn packed(bars: &[Bar]) -> PackedBars {
    bars.iter().map(|bar| [bar.degree.into(), bar.birth, bar.death]).collect()
}

/// Starts the exact trimming that precedes the diagram of a filtration at some step.
pub(super) fn trimming(view: FiltrationAtStep<'_>, homology: Homology) -> ExactTrimming<'static> {
    ExactTrimming::new(view.filtration, Some(&view.alive()), homology).into_owned()
}

impl Key {
    fn input<'a>(&self, filtration: &'a Filtration) -> Result<Cow<'a, Filtration>, RequestError> {
        let Some((generator, value)) = self.moved else { return Ok(Cow::Borrowed(filtration)) };
        let mut edited = EditableFiltration::new(filtration, &[]);
        edited.apply(&Edit::Value { vertices: generator.into(), value })?;
        let (moved, _) = edited.finish()?;
        Ok(Cow::Owned(moved))
    }

    fn bars(
        self,
        cache: &mut Resumable<Key, Vec<Bar>>,
        filtration: &Filtration,
        has_time: Deadline<'_>,
    ) -> Result<Vec<Bar>, Pending> {
        if self.is_plain && cache.cached(&self).is_none() {
            let input = self.input(filtration)?;
            let view = FiltrationAtStep::new(&input, &self.deletion_steps);
            let restricted = input.restricted(&view.alive());
            let bars = plain_diagram(&restricted, self.homology).map_err(RequestError::Diagram)?;
            cache.insert(self.clone(), bars);
        }
        let start = || {
            let input = self.input(filtration)?;
            let view = FiltrationAtStep::new(&input, &self.deletion_steps);
            Ok(trimming(view, self.homology))
        };
        let bars = cache.get(self.clone(), start, ExactTrimming::bars, has_time)?;
        Ok(bars.clone())
    }
}

impl DiagramCache {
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

    /// Computes both diagrams. If the deadline passes after the first is finished, that diagram is left in `known`.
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
        // The trimmed filtration's diagram is usually much quicker than the input's, so it is computed first.
        let is_trimmed = request.deletion_steps.iter().any(|&step| step != 0);
        let now = if is_trimmed {
            current.clone().bars(&mut self.now, filtration, has_time)?
        } else {
            input.clone().bars(&mut self.before, filtration, has_time)?
        };
        if request.moved.is_some() {
            known.sides[0] = Some(packed(&now));
            let with_value = Key { moved: request.moved, ..current };
            let moved = with_value.bars(&mut self.moved, filtration, has_time)?;
            return Ok(compared(&now, &moved, homology, is_plain)?);
        }
        known.sides[1] = Some(packed(&now));
        let before = input.bars(&mut self.before, filtration, has_time)?;
        let fewest = Some(fewest_candidates(filtration, &before) as u32);
        Ok(Diagrams { fewest, ..compared(&before, &now, homology, is_plain)? })
    }
}

/// The diagrams of the input and of a step of its run, for a preview. They are never plain, and are not cached.
/// Returns `None` if the deadline passes.
pub(super) fn for_preview(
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

/// The middle of the longest finite bar. Bars above degree 0 are preferred.
fn shape_time(bars: &[Bar]) -> Option<f64> {
    let importance = |bar: &&Bar| (bar.degree > 0, bar.length());
    let longest = bars
        .iter()
        .filter(|bar| bar.death.is_finite())
        .reduce(|a, b| if importance(&b) > importance(&a) { b } else { a });
    longest.map(|bar| bar.birth.midpoint(bar.death))
}
