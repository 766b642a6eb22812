//! Whole diagrams and their witnesses, from the exactly trimmed filtration.
//!
//! That is a subcomplex with the same persistent homology, so its bars and its cycles are those of the input.

use std::borrow::Cow;

use crate::filtration::Alive;
use crate::persistence::{Cycles, Pairing, relevant_degrees};
use crate::{
    Bar, BarWitness, Filtration, Homology, Kind, Options, PersistenceError, PersistenceErrorKind, Run, plain_diagram,
};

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
    let mut witnesses = ExactTrimming::new(filtration, None, homology).witnesses()?;
    Ok((0..).map_while(|index| witnesses.get(index)).collect())
}

/// The trimming that precedes a diagram. It can be taken a part at a time.
pub(crate) struct ExactTrimming<'a> {
    homology: Homology,
    state: State<'a>,
    /// Of a lower-star filtration: the input's index of each vertex that the view has.
    vertices: Option<Vec<u32>>,
}

#[expect(clippy::large_enum_variant, reason = "there is one at a time")]
enum State<'a> {
    NotWorthwhile(Cow<'a, Filtration>),
    Running(Box<Run>),
}

impl<'a> ExactTrimming<'a> {
    /// Prepares to trim the view of `filtration` that has the `alive` candidates, or all of it.
    pub(crate) fn new(filtration: &'a Filtration, alive: Option<Alive<'_>>, homology: Homology) -> Self {
        let (homology, local) = (relevant_degrees(filtration, homology), filtration.local());
        let is_alive = |candidate| alive.is_none_or(|alive| alive(candidate));
        let vertices = (filtration.kind() == Kind::LowerStar)
            .then(|| (0..filtration.vertex_count() as u32).filter(|&vertex| is_alive(vertex)).collect());
        let state = if is_worth_trimming(filtration, homology) {
            let radius = enclosing_radius(filtration, &is_alive);
            let cut = filtration.restricted(&|it| is_alive(it) && local.candidate_value(it) <= radius);
            let run = Run::new(cut, Options { homology, ..Options::default() }).expect("the options are valid");
            State::Running(Box::new(run))
        } else {
            State::NotWorthwhile(
                alive.map_or(Cow::Borrowed(filtration), |alive| Cow::Owned(filtration.restricted(alive))),
            )
        };
        ExactTrimming { homology, state, vertices }
    }

    /// The same, no longer borrowing the filtration.
    #[cfg(feature = "engine")]
    pub(crate) fn into_owned(self) -> ExactTrimming<'static> {
        let state = match self.state {
            State::NotWorthwhile(filtration) => State::NotWorthwhile(Cow::Owned(filtration.into_owned())),
            State::Running(run) => State::Running(run),
        };
        ExactTrimming { homology: self.homology, state, vertices: self.vertices }
    }

    /// Takes up to `steps` steps. Unless the trimming is then over, this returns about how much of it is, from 0 to 1.
    #[cfg(feature = "engine")]
    pub(crate) fn advance(&mut self, steps: usize) -> Option<f64> {
        let State::Running(run) = &mut self.state else { return None };
        run.advance(steps);
        (!run.is_done()).then(|| (run.record().step_count() as f64 / run.record().candidate_count() as f64).min(1.0))
    }

    /// The trimmed filtration, and the input's index of each of its vertices if they are renumbered.
    fn finish(self) -> (Cow<'a, Filtration>, Option<Vec<u32>>) {
        match self.state {
            State::NotWorthwhile(filtration) => (filtration, self.vertices),
            State::Running(mut run) => {
                run.finish();
                let alive = run.record().alive_at(usize::MAX);
                let survivors = |vertices: Vec<u32>| {
                    vertices.into_iter().zip(0..).filter(|it| alive(it.1)).map(|it| it.0).collect()
                };
                (Cow::Owned(run.trimmed()), self.vertices.map(survivors))
            }
        }
    }

    pub(crate) fn bars(self) -> Result<Vec<Bar>, PersistenceError> {
        let (homology, (trimmed, _)) = (self.homology, self.finish());
        match Pairing::new(&trimmed, homology) {
            // The plain way lists no simplex of a flag filtration.
            Err(error)
                if trimmed.kind() == Kind::Flag && matches!(error.kind(), PersistenceErrorKind::TooLarge { .. }) =>
            {
                plain_diagram(&trimmed, homology)
            }
            pairing => Ok(pairing?.bars()),
        }
    }

    pub(crate) fn witnesses(self) -> Result<Witnesses, PersistenceError> {
        let (homology, (trimmed, vertices)) = (self.homology, self.finish());
        Ok(Witnesses { cycles: Cycles::new(Pairing::new(&trimmed, homology)?), vertices })
    }
}

/// Degree 0 needs only the edges, and a lower-star filtration has few simplices unless it lists large ones.
fn is_worth_trimming(filtration: &Filtration, homology: Homology) -> bool {
    homology.dim > 0 && (filtration.kind() == Kind::Flag || filtration.simplices().any(|simplex| simplex.len() > 5))
}

/// The first time at which a vertex of a flag filtration is joined to all others, or ∞. From then on it is a cone.
fn enclosing_radius(filtration: &Filtration, alive: Alive<'_>) -> f64 {
    if filtration.kind() != Kind::Flag {
        return f64::INFINITY;
    }
    // For each vertex, the number of its edges and the last of their values.
    let mut stars = vec![(0, f64::NEG_INFINITY); filtration.vertex_count()];
    for (edge, _) in filtration.edges().iter().zip(0..).filter(|&(_, index)| alive(index)) {
        for end in [edge.a, edge.b] {
            let (degree, last) = &mut stars[end as usize];
            (*degree, *last) = (*degree + 1, last.max(edge.value));
        }
    }
    stars.iter().filter(|star| star.0 + 1 == stars.len()).map(|star| star.1).fold(f64::INFINITY, f64::min)
}

/// A diagram whose witnesses are worked out when they are asked for.
pub(crate) struct Witnesses {
    cycles: Cycles,
    vertices: Option<Vec<u32>>,
}

impl Witnesses {
    #[cfg(feature = "engine")]
    pub(crate) fn bars(&self) -> Vec<Bar> {
        self.cycles.bars()
    }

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
