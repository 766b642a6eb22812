//! What deleting a generator would do to the persistence diagrams.

use std::cmp::Ordering;

use serde::{Deserialize, Serialize};

use super::diagram::ExactTrimming;
use super::watch::Watch;
use crate::filtration::Alive;
use crate::number::extended_list;
use crate::{Bar, Filtration, Generator, Homology, Kind, PersistenceError, Run, bottleneck};

/// How the diagrams of a filtration differ from those without one vertex or edge.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Consequence {
    /// The bars that the deletion removes from the diagrams, counted with multiplicity.
    pub removed: Vec<Bar>,
    /// The bars that the deletion adds to the diagrams, counted with multiplicity.
    pub added: Vec<Bar>,
    /// The bottleneck distance in each degree from 0. None exceeds the generator's cost.
    #[serde(with = "extended_list")]
    pub distances: Vec<f64>,
}

/// Why a consequence could not be computed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ConsequenceError {
    /// The filtration has no such vertex or edge.
    #[error("the filtration has no {0}")]
    Missing(Generator),
    /// One of the two diagrams could not be computed.
    #[error(transparent)]
    Persistence(#[from] PersistenceError),
}

/// Compares the diagrams of a filtration with those after deleting any vertex or edge, with its cofaces.
///
/// ```
/// use homtrim::{Bar, Filtration, Generator, Homology, consequence};
///
/// let hollow_triangle = Filtration::lower_star(vec![0.0, 1.0, 2.0], [[0, 1], [1, 2], [0, 2]])?;
/// let change = consequence(&hollow_triangle, Generator::Vertex(2), Homology::default())?;
/// assert_eq!(change.removed, [Bar { degree: 1, birth: 2.0, death: f64::INFINITY }]);
/// assert_eq!(change.distances, [0.0, f64::INFINITY, 0.0]);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If there is no such generator, or the filtration has too many simplices.
pub fn consequence(
    filtration: &Filtration,
    generator: Generator,
    homology: Homology,
) -> Result<Consequence, ConsequenceError> {
    consequence_in_view(filtration, &|_| true, generator, homology, Watch::NONE)
}

impl Run {
    /// [`consequence`] in what is left now, with the run's degrees and field, and in the input's indices.
    ///
    /// # Errors
    /// As [`consequence`].
    pub fn consequence(&self, generator: Generator) -> Result<Consequence, ConsequenceError> {
        let alive = self.record().alive_at(usize::MAX);
        consequence_in_view(self.filtration(), &alive, generator, self.options().homology, Watch::NONE)
    }
}

/// [`consequence`] in the view of `filtration` that has only the `alive` candidates.
pub(crate) fn consequence_in_view(
    filtration: &Filtration,
    alive: Alive<'_>,
    generator: Generator,
    homology: Homology,
    watch: Watch<'_>,
) -> Result<Consequence, ConsequenceError> {
    let generator = generator.sorted();
    filtration.local().value(generator, alive).ok_or(ConsequenceError::Missing(generator))?;
    let before = ExactTrimming::new(filtration, Some(alive), homology).watched_bars(watch)?;
    let remainder = without(filtration, alive, generator);
    let after = ExactTrimming::new(&remainder, None, homology).watched_bars(watch)?;
    Ok(Consequence::between(&before, &after, homology)?)
}

/// F ∖ γ (Section 4.2) for the view that has the `alive` candidates. Its vertices may be renumbered.
pub(crate) fn without(filtration: &Filtration, alive: Alive<'_>, generator: Generator) -> Filtration {
    let valid = "a subcomplex of a filtration is one";
    match (filtration.kind(), generator) {
        (Kind::Flag, Generator::Vertex(vertex)) => {
            let mut births = filtration.vertex_values().to_vec();
            births.remove(vertex as usize);
            let renumbered = |end: u32| end - u32::from(end > vertex);
            let mut edges = filtration.restricted(alive).edges().into_owned();
            edges.retain(|edge| edge.a != vertex && edge.b != vertex);
            for edge in &mut edges {
                edge.a = renumbered(edge.a);
                edge.b = renumbered(edge.b);
            }
            Filtration::flag_with_births(births, edges).expect(valid)
        }
        (Kind::LowerStar, Generator::Edge(a, b)) => {
            let mut simplices = Vec::new();
            for simplex in filtration.simplices() {
                let facet = |omitted| Vec::from_iter(simplex.iter().copied().filter(|&vertex| vertex != omitted));
                if simplex.contains(&a) && simplex.contains(&b) {
                    simplices.extend([facet(a), facet(b)]);
                } else {
                    simplices.push(simplex.to_vec());
                }
            }
            Filtration::lower_star(filtration.vertex_values().to_vec(), simplices).expect(valid).restricted(alive)
        }
        _ => {
            let deleted = filtration.local().candidate_index(generator);
            filtration.restricted(&|candidate| alive(candidate) && Some(candidate) != deleted)
        }
    }
}

impl Consequence {
    /// The difference of two diagrams, each sorted as [`diagram`](crate::diagram) gives it.
    pub(crate) fn between(before: &[Bar], after: &[Bar], homology: Homology) -> Result<Consequence, PersistenceError> {
        let removed = difference(before, after);
        let added = difference(after, before);
        Ok(Consequence { removed, added, distances: distances(before, after, homology)? })
    }

    /// The largest of the distances.
    pub fn distance(&self) -> f64 {
        self.distances.iter().copied().fold(0.0, f64::max)
    }
}

/// The indices of the `bars` that have no partner among the `others`. Both lists must be sorted.
pub(crate) fn unmatched(bars: &[Bar], others: &[Bar]) -> impl Iterator<Item = usize> {
    let mut others = others.iter().peekable();
    (0..bars.len()).filter(move |&index| {
        while others.next_if(|other| other.order(&bars[index]) == Ordering::Less).is_some() {}
        others.next_if_eq(&&bars[index]).is_none()
    })
}

pub(crate) fn difference(bars: &[Bar], others: &[Bar]) -> Vec<Bar> {
    unmatched(bars, others).map(|index| bars[index]).collect()
}

/// The bottleneck distance in each degree from 0. Past degree 15 the list goes only as far as there are bars.
pub(crate) fn distances(first: &[Bar], second: &[Bar], homology: Homology) -> Result<Vec<f64>, PersistenceError> {
    let degrees = first.iter().chain(second).map(|bar| bar.degree as usize);
    let highest = degrees.fold(homology.dim.min(15), usize::max);
    (0..=highest).map(|degree| bottleneck(first, second, degree)).collect()
}
