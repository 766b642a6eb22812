//! Everything that one generator's link says about it.

use serde::{Deserialize, Serialize};

use crate::certificate::thinned_barcode;
use crate::filtration::{Alive, FilteredLink, TooLarge};
use crate::number::extended;
use crate::obstruction::{self, Barcode, SIMPLEX_LIMIT};
use crate::{ApexInterval, Bar, Filtration, Generator, Homology, Link, Run, Slack, Witness};

/// The obstruction barcode of a generator, and what follows from it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Inspection {
    /// The vertex or edge.
    pub generator: Generator,
    /// When it enters: x.
    pub value: f64,
    /// The reduced barcode of its filtered link, from degree −1 to p minus the generator's dimension.
    pub bars: Vec<Bar>,
    /// The parts of those bars from x on.
    pub future_bars: Vec<Bar>,
    /// ρ, the longest future bar: deleting the generator moves no diagram in degrees `0..=p` by more.
    #[serde(with = "extended")]
    pub cost: f64,
    /// How far the value can move. Only a regular candidate has a window.
    pub slack: Option<Slack>,
}

/// Why a generator cannot be inspected.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InspectError {
    /// The filtration has no such vertex or edge.
    #[error("the filtration has no {0}")]
    Missing(Generator),
    /// The link has too many simplices to reduce.
    #[error(
        "the link of {0} is undecided: it is too large to reduce (the limit is {SIMPLEX_LIMIT} simplices); try a lower degree bound"
    )]
    Undecided(Generator),
    /// The scale τ is negative, infinite or NaN.
    #[error("the scale τ must be a finite number, zero or above, not {0}")]
    Scale(f64),
}

impl Inspection {
    /// The inspection of a generator whose link has these bars. `tau` is `None` for a generator that is not a
    /// candidate, because only candidates have a slack.
    pub(super) fn new(generator: Generator, value: f64, bars: Vec<Bar>, tau: Option<f64>) -> Inspection {
        let future_bars = obstruction::future_barcode(&bars, value);
        let cost = obstruction::cost(&future_bars);
        let slack = tau.and_then(|tau| obstruction::slack(&bars, value, tau));
        Inspection { generator, value, bars, future_bars, cost, slack }
    }

    /// The index in `bars` of a bar whose future part is as long as the cost, unless the cost is zero.
    pub fn costliest_bar(&self) -> Option<usize> {
        let sets_cost = |bar: &Bar| bar.future(self.value).is_some_and(|future| future.length() == self.cost);
        self.bars.iter().position(sets_cost)
    }

    /// The cost without rounding noise, for display.
    #[cfg(any(feature = "cli", feature = "engine"))]
    pub(crate) fn readable_cost(&self) -> f64 {
        let future = self.costliest_bar().and_then(|index| self.bars[index].future(self.value));
        future.map_or(0.0, |bar| crate::number::readable_difference(bar.birth, bar.death))
    }

    /// Whether the cost is within this tolerance, which is the test that trimming makes of a candidate.
    pub fn passes(&self, epsilon: f64) -> bool {
        obstruction::is_within_tolerance(&self.future_bars, epsilon)
    }

    /// The bad set: the union of the bars longer than `tau`, as disjoint half-open intervals in increasing order.
    pub fn bad_set(&self, tau: f64) -> Vec<[f64; 2]> {
        obstruction::bad_set(&self.bars, tau)
    }
}

/// Computes the obstruction barcode of any vertex or edge. Its slack ignores bars no longer than `tau`.
///
/// ```
/// use homtrim::{Filtration, Generator, Homology, inspect};
///
/// // Vertex 1 hangs from vertex 0, so it may enter at any time from 0 on, or never.
/// let edge = Filtration::lower_star(vec![0.0, 3.0], [[0, 1]])?;
/// let report = inspect(&edge, Generator::Vertex(1), Homology::default(), 0.0)?;
/// assert_eq!(report.cost, 0.0);
/// assert_eq!(report.slack.map(|slack| slack.window), Some([0.0, f64::INFINITY]));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If there is no such generator, its link is too large to reduce, or `tau` is negative or not finite.
pub fn inspect(
    filtration: &Filtration,
    generator: Generator,
    homology: Homology,
    tau: f64,
) -> Result<Inspection, InspectError> {
    explain(filtration, generator, homology, tau).map(|explanation| explanation.inspection)
}

/// The same as [`inspect`], with the link, the witnesses and the apexes.
///
/// ```
/// use homtrim::{Filtration, Generator, Homology, explain};
///
/// // The link of vertex 0 is two points, which never meet.
/// let path = Filtration::lower_star(vec![0.0, 1.0, 2.0], [[0, 1], [0, 2]])?;
/// let mut explanation = explain(&path, Generator::Vertex(0), Homology::default(), 0.0)?;
/// let bar = explanation.inspection.costliest_bar().unwrap();
/// assert_eq!(explanation.witness(bar).unwrap().parts, Some([vec![1], vec![2]]));
/// assert_eq!(explanation.apexes(), None);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// As [`inspect`].
pub fn explain(
    filtration: &Filtration,
    generator: Generator,
    homology: Homology,
    tau: f64,
) -> Result<Explanation, InspectError> {
    explain_in_view(filtration, &|_| true, generator, homology, tau)
}

impl Run {
    /// [`explain`] in what is left now, with the run's degrees and field, and in the input's indices.
    ///
    /// # Errors
    /// As [`inspect`].
    pub fn explain(&self, generator: Generator, tau: f64) -> Result<Explanation, InspectError> {
        let alive = self.record().alive_at(usize::MAX);
        explain_in_view(self.filtration(), &alive, generator, self.options().homology, tau)
    }
}

/// An inspection together with the link that it came from.
pub struct Explanation {
    /// The barcode, cost and slack.
    pub inspection: Inspection,
    pub(crate) link: FilteredLink,
    barcode: Barcode,
}

impl Explanation {
    /// The filtered link.
    pub fn link(&self) -> Link {
        Link::from(&self.link)
    }

    /// The witness of `inspection.bars[index]`, if there is such a bar. This may continue the reduction.
    pub fn witness(&mut self, index: usize) -> Option<Witness> {
        self.barcode.witness(&self.link, index)
    }

    /// The apexes over time, if the link is a cone at every time from x on.
    pub fn apexes(&self) -> Option<Vec<ApexInterval>> {
        obstruction::apexes(&self.link, self.inspection.value)
    }
}

impl std::fmt::Debug for Explanation {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.debug_struct("Explanation").field("inspection", &self.inspection).finish_non_exhaustive()
    }
}

pub(super) fn check_scale(tau: f64) -> Result<(), InspectError> {
    if (0.0..f64::INFINITY).contains(&tau) { Ok(()) } else { Err(InspectError::Scale(tau)) }
}

/// [`explain`] in the view of `filtration` that has only the `alive` candidates.
pub(crate) fn explain_in_view(
    filtration: &Filtration,
    alive: Alive<'_>,
    generator: Generator,
    homology: Homology,
    tau: f64,
) -> Result<Explanation, InspectError> {
    check_scale(tau)?;
    let local = filtration.local();
    let generator = generator.sorted();
    let value = local.value(generator, alive).ok_or(InspectError::Missing(generator))?;
    let mut link = FilteredLink::default();
    local.link(generator, alive, &mut link);
    let local_homology = homology.local(generator.dimension());
    let barcode = thinned_barcode(&link, local_homology).map_err(|TooLarge| InspectError::Undecided(generator))?;
    let is_candidate = local.candidate_index(generator).is_some();
    let inspection = Inspection::new(generator, value, barcode.bars(), is_candidate.then_some(tau));
    Ok(Explanation { inspection, link, barcode })
}
