//! Everything that one generator's link says about it.

use serde::{Deserialize, Serialize};

use crate::Homology;
use crate::filtration::{Alive, FilteredLink};
use crate::number::{extended, readable_difference};
use crate::obstruction::{ApexInterval, Barcode, SIMPLEX_LIMIT, Slack, TooLarge, Witness, apexes};
use crate::{Bar, Filtration, Generator};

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
    /// How far the value can move. A critical generator has no window, nor has one that is no candidate.
    pub slack: Option<Slack>,
}

/// Why a generator cannot be inspected.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InspectError {
    /// The filtration has no such vertex or edge.
    #[error("the filtration has no {}", describe(*.0))]
    Missing(Generator),
    /// The link has too many simplices to reduce.
    #[error("the link of {} is undecided: it is too large to reduce (the limit is {SIMPLEX_LIMIT} simplices); try a lower degree bound", describe(*.0))]
    Undecided(Generator),
    /// The scale τ is negative, infinite or NaN.
    #[error("the scale τ must be a finite number, zero or above, not {0}")]
    Scale(f64),
}

fn describe(generator: Generator) -> String {
    match generator {
        Generator::Vertex(v) => format!("vertex {v}"),
        Generator::Edge(a, b) => format!("edge {a}–{b}"),
    }
}

impl Inspection {
    /// The index in `bars` of a bar whose future part is as long as the cost, unless the cost is zero.
    pub(crate) fn costliest_bar(&self) -> Option<usize> {
        self.bars.iter().position(|bar| bar.future(self.value).is_some_and(|future| future.length() == self.cost))
    }

    /// The cost without rounding noise, for display.
    pub(crate) fn readable_cost(&self) -> f64 {
        let future = self.costliest_bar().and_then(|index| self.bars[index].future(self.value));
        future.map_or(0.0, |bar| readable_difference(bar.birth, bar.death))
    }

    /// Whether the cost is within this tolerance, which is the test that trimming makes of a candidate.
    pub fn passes(&self, epsilon: f64) -> bool {
        self.future_bars.iter().all(|bar| bar.is_within(epsilon))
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
/// If there is no such generator, its link is too large to reduce, or `tau` is no finite number from zero up.
pub fn inspect(
    filtration: &Filtration,
    generator: Generator,
    homology: Homology,
    tau: f64,
) -> Result<Inspection, InspectError> {
    explain(filtration, &|_| true, generator, homology, tau).map(|explanation| explanation.inspection)
}

/// An inspection together with the link that it came from, which can be asked for witnesses and apexes.
pub(crate) struct Explanation {
    pub inspection: Inspection,
    pub link: FilteredLink,
    barcode: Barcode,
}

impl Explanation {
    /// The witness of `inspection.bars[index]`.
    pub(crate) fn witness(&mut self, index: usize) -> Option<Witness> {
        self.barcode.witness(&self.link, index)
    }

    /// The apexes over time, if the link is a cone at every time from x on.
    pub(crate) fn apexes(&self) -> Option<Vec<ApexInterval>> {
        apexes(&self.link, self.inspection.value)
    }
}

pub(super) fn check_scale(tau: f64) -> Result<(), InspectError> {
    if (0.0..f64::INFINITY).contains(&tau) { Ok(()) } else { Err(InspectError::Scale(tau)) }
}

/// [`inspect`] in the view of `filtration` that has only the `alive` candidates.
pub(crate) fn explain(
    filtration: &Filtration,
    alive: Alive<'_>,
    generator: Generator,
    homology: Homology,
    tau: f64,
) -> Result<Explanation, InspectError> {
    check_scale(tau)?;
    let (local, generator) = (filtration.local(), generator.sorted());
    let value = local.value(generator, alive).ok_or(InspectError::Missing(generator))?;
    let mut link = FilteredLink::default();
    local.link(generator, alive, &mut link);
    let barcode = Barcode::new(&link, homology.local(generator.dimension()))
        .map_err(|TooLarge| InspectError::Undecided(generator))?;
    let bars = barcode.bars();
    let mut future_bars: Vec<Bar> = bars.iter().filter_map(|bar| bar.future(value)).collect();
    future_bars.sort_by(Bar::order);
    let cost = future_bars.iter().map(Bar::length).fold(0.0, f64::max);
    let slack = local.candidate_index(generator).and_then(|_| Slack::new(&bars, value, tau));
    Ok(Explanation { inspection: Inspection { generator, value, bars, future_bars, cost, slack }, link, barcode })
}
