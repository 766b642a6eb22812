//! Whole diagrams and their witnesses, from the exactly trimmed filtration.
//!
//! What trimming leaves is a subcomplex with the same persistent homology, so its bars and its cycles are those of the input.

use std::borrow::Cow;

use super::watch::{Stage, Watch};
use crate::certificate::Sweep;
use crate::filtration::Alive;
use crate::persistence::{Cycles, Pairing, ShouldStop, relevant_degrees};
use crate::{
    Bar, BarWitness, Filtration, Homology, Kind, Options, PersistenceError, PersistenceErrorKind, Run, plain_diagram,
};

const STEPS_PER_REPORT: usize = 64;

/// The persistence diagrams in degrees `0..=homology.dim`, sorted by degree, birth and death. The filtration is first
/// trimmed exactly, where that is quicker; [`plain_diagram`] does without.
///
/// ```
/// use homtrim::{Bar, Filtration, Homology, diagram};
///
/// let hollow_triangle = Filtration::lower_star(vec![0.0, 1.0, 2.0], [[0, 1], [1, 2], [0, 2]])?;
/// let bars = diagram(&hollow_triangle, Homology::default())?;
/// assert_eq!(bars[1], Bar { degree: 1, birth: 2.0, death: f64::INFINITY });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the filtration has too many simplices in those degrees.
pub fn diagram(filtration: &Filtration, homology: Homology) -> Result<Vec<Bar>, PersistenceError> {
    ExactTrimming::new(filtration, None, homology).bars()
}

/// The bars of [`diagram`], each with the simplices that open and close it and a cycle that represents it.
///
/// ```
/// use homtrim::{Filtration, Homology, bar_witnesses};
///
/// let hollow_triangle = Filtration::lower_star(vec![0.0, 1.0, 2.0], [[0, 1], [1, 2], [0, 2]])?;
/// let witnesses = bar_witnesses(&hollow_triangle, Homology::default())?;
/// assert_eq!(witnesses[1].cycle, [(vec![0, 1], 1), (vec![0, 2], 1), (vec![1, 2], 1)]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the trimmed filtration has too many simplices in those degrees.
pub fn bar_witnesses(filtration: &Filtration, homology: Homology) -> Result<Vec<BarWitness>, PersistenceError> {
    ExactTrimming::new(filtration, None, homology).watched_witnesses(Watch::NONE)
}

/// The trimming that precedes a diagram. It can be taken a part at a time.
pub(crate) struct ExactTrimming<'a> {
    homology: Homology,
    view: Cow<'a, Filtration>,
    method: Method,
    /// Of a lower-star filtration: the input's index of each vertex that the view has.
    vertices: Option<Vec<u32>>,
}

enum Method {
    NotWorthwhile,
    /// Of a flag filtration. It need not end where a run would, so it keeps no worklist and no record.
    Sweep(Box<Sweep>),
    Run(Box<Run>),
}

impl<'a> ExactTrimming<'a> {
    /// Prepares to trim the view of `filtration` that has the `alive` candidates, or all of it.
    pub(crate) fn new(filtration: &'a Filtration, alive: Option<Alive<'_>>, homology: Homology) -> Self {
        let homology = relevant_degrees(filtration, homology);
        let is_alive = |&vertex: &u32| alive.is_none_or(|alive| alive(vertex));
        let vertices = (filtration.kind() == Kind::LowerStar)
            .then(|| (0..filtration.vertex_count() as u32).filter(is_alive).collect());
        let view = alive.map_or(Cow::Borrowed(filtration), |alive| Cow::Owned(filtration.restricted(alive)));
        // Degree 0 needs only the edges, and a lower-star filtration has few simplices unless it lists large ones.
        let method = if homology.dim > 0 && view.kind() == Kind::Flag {
            Method::Sweep(Box::new(Sweep::new(view.vertex_count(), &view.edges(), homology.local(0).top)))
        } else if homology.dim > 0 && view.simplices().any(|simplex| simplex.len() > 5) {
            let run = Run::new(Filtration::clone(&view), Options { homology, ..Options::default() });
            Method::Run(Box::new(run.expect("the options are valid")))
        } else {
            Method::NotWorthwhile
        };
        ExactTrimming { homology, view, method, vertices }
    }

    /// The same, no longer borrowing the filtration.
    #[cfg(feature = "engine")]
    pub(crate) fn into_owned(self) -> ExactTrimming<'static> {
        let ExactTrimming { homology, view, method, vertices } = self;
        ExactTrimming { homology, view: Cow::Owned(view.into_owned()), method, vertices }
    }

    /// Takes up to `steps` steps. Unless the trimming is then over, this returns about how much of it is, from 0 to 1.
    pub(crate) fn advance(&mut self, steps: usize) -> Option<f64> {
        let count = self.view.local().candidate_count();
        let taken = match &mut self.method {
            Method::NotWorthwhile => None,
            Method::Sweep(sweep) => Some(sweep.advance(steps)).filter(|&rest| rest > 0).map(|rest| count - rest),
            Method::Run(run) => {
                run.advance(steps);
                (!run.is_done()).then(|| run.record().step_count().min(count))
            }
        };
        taken.map(|taken| taken as f64 / count as f64)
    }

    /// The trimmed filtration, and the input's index of each of its vertices if they are renumbered.
    fn finish(self) -> (Cow<'a, Filtration>, Option<Vec<u32>>) {
        match self.method {
            Method::NotWorthwhile => (self.view, self.vertices),
            Method::Sweep(sweep) => {
                let edges = sweep.finish(&self.view.edges());
                let trimmed = Filtration::flag_with_births(self.view.vertex_values().to_vec(), edges);
                (Cow::Owned(trimmed.expect("a subcomplex of a filtration is one")), None)
            }
            Method::Run(mut run) => {
                run.finish();
                let alive = run.record().alive_at(usize::MAX);
                let survivors = |vertices: Vec<u32>| {
                    let numbered = vertices.into_iter().zip(0..);
                    numbered.filter_map(|(vertex, index)| alive(index).then_some(vertex)).collect()
                };
                (Cow::Owned(run.trimmed()), self.vertices.map(survivors))
            }
        }
    }

    pub(crate) fn bars(self) -> Result<Vec<Bar>, PersistenceError> {
        self.watched_bars(Watch::NONE)
    }

    pub(crate) fn watched_bars(mut self, watch: Watch<'_>) -> Result<Vec<Bar>, PersistenceError> {
        self.advance_to_end(watch)?;
        let homology = self.homology;
        let (trimmed, _) = self.finish();
        bars_of_trimmed(&trimmed, homology, watch.should_stop)
    }

    /// The witness of every bar.
    pub(crate) fn watched_witnesses(mut self, watch: Watch<'_>) -> Result<Vec<BarWitness>, PersistenceError> {
        self.advance_to_end(watch)?;
        let mut witnesses = self.witnesses()?;
        let mut found = Vec::new();
        while let Some(witness) = witnesses.get(found.len()) {
            // This stage shows no share. It is reported again because a report is where the caller can stop the work.
            watch.report_share(Stage::Reducing, 0.0)?;
            found.push(witness);
        }
        Ok(found)
    }

    fn advance_to_end(&mut self, watch: Watch<'_>) -> Result<(), PersistenceError> {
        while let Some(share) = self.advance(STEPS_PER_REPORT) {
            watch.report_share(Stage::Trimming, share)?;
        }
        watch.report_share(Stage::Reducing, 0.0)
    }

    pub(crate) fn witnesses(self) -> Result<Witnesses, PersistenceError> {
        let homology = self.homology;
        let (trimmed, vertices) = self.finish();
        Ok(Witnesses { cycles: Cycles::new(Pairing::new(&trimmed, homology)?), vertices })
    }
}

/// The bars of a filtration that has been trimmed, and so has few simplices.
pub(super) fn bars_of_trimmed(
    trimmed: &Filtration,
    homology: Homology,
    should_stop: ShouldStop<'_>,
) -> Result<Vec<Bar>, PersistenceError> {
    match Pairing::unless_stopped(trimmed, homology, should_stop) {
        // A flag filtration with too many simplices is refused before any is listed, and the plain way lists none.
        Err(error) if trimmed.kind() == Kind::Flag && matches!(error.kind(), PersistenceErrorKind::TooLarge { .. }) => {
            plain_diagram(trimmed, homology)
        }
        pairing => Ok(pairing?.bars()),
    }
}

/// A diagram whose witnesses are worked out when they are asked for.
pub(crate) struct Witnesses {
    cycles: Cycles,
    vertices: Option<Vec<u32>>,
}

impl Witnesses {
    /// The witness of the bar with this index, in the input's indices.
    pub(crate) fn get(&mut self, index: usize) -> Option<BarWitness> {
        let mut witness = self.cycles.witness(index)?;
        if let Some(vertices) = &self.vertices {
            let simplices =
                witness.cycle.iter_mut().map(|it| &mut it.0).chain([&mut witness.opens]).chain(&mut witness.closes);
            simplices.flatten().for_each(|vertex| *vertex = vertices[*vertex as usize]);
        }
        Some(witness)
    }
}
