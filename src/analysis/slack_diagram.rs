//! The regularity diagrams of a whole filtration, and their five summaries.

use serde::{Deserialize, Serialize};

use super::inspection::check_scale;
use super::{InspectError, Inspector};
use crate::persistence::matching_distance;
use crate::{Filtration, Generator};
use crate::{Homology, Slack};

/// A regular candidate. Its two slacks are its point in the RSD, and its window is its point in the RPD.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SlackPoint {
    /// The candidate.
    pub generator: Generator,
    /// Its window.
    #[serde(flatten)]
    pub slack: Slack,
}

/// The regularity slack diagram (RSD) and the regularity persistence diagram (RPD): Definition 7.3.
///
/// ```
/// use homtrim::{Filtration, Homology, SlackDiagram};
///
/// let edge = Filtration::lower_star(vec![0.0, 3.0], [[0, 1]])?;
/// let diagram = SlackDiagram::new(&edge, Homology::default(), 0.0)?;
/// assert_eq!(diagram.summary().regular_fraction, Some(0.5));
/// assert_eq!(diagram.points[0].slack.backward, 3.0);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SlackDiagram {
    /// One point for each regular candidate.
    pub points: Vec<SlackPoint>,
    /// The number of critical candidates.
    pub critical: usize,
    /// The number of candidates whose links were too large to reduce. The summaries leave them out.
    pub undecided: usize,
}

/// The five graph-level summaries. A summary is `None` if there are no candidates to compute it from.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct SlackSummary {
    /// The share of the candidates that are regular.
    pub regular_fraction: Option<f64>,
    /// The median margin of the regular candidates.
    pub median_margin: Option<f64>,
    /// The 90th percentile of those margins, interpolated linearly.
    pub margin_90: Option<f64>,
    /// The share of the regular candidates with finite forward slack.
    pub finite_forward_fraction: Option<f64>,
    /// The share of the regular candidates with a right blocker of degree one.
    pub degree_one_blocked_fraction: Option<f64>,
}

impl SlackDiagram {
    /// The diagrams of every candidate, ignoring bars no longer than `tau`.
    ///
    /// # Errors
    /// If `tau` is negative or not finite.
    pub fn new(filtration: &Filtration, homology: Homology, tau: f64) -> Result<SlackDiagram, InspectError> {
        check_scale(tau)?;
        let mut diagram = SlackDiagram::default();
        let mut inspector = Inspector::new(filtration, homology, tau);
        for (generator, candidate) in filtration.candidates().zip(0..) {
            match inspector.inspect(filtration, candidate) {
                Ok(inspection) => diagram.add(generator, inspection.slack),
                Err(InspectError::Undecided(_)) => diagram.undecided += 1,
                Err(other) => return Err(other),
            }
        }
        Ok(diagram)
    }

    /// Counts one more candidate: a regular one with its window, or a critical one.
    pub(crate) fn add(&mut self, generator: Generator, slack: Option<Slack>) {
        match slack {
            Some(slack) => self.points.push(SlackPoint { generator, slack }),
            None => self.critical += 1,
        }
    }

    /// The five summaries.
    pub fn summary(&self) -> SlackSummary {
        let slacks = || self.points.iter().map(|point| &point.slack);
        let share = |part: usize, whole: usize| (whole > 0).then(|| part as f64 / whole as f64);
        let of_regular = |holds: fn(&&Slack) -> bool| share(slacks().filter(holds).count(), self.points.len());
        let mut margins: Vec<f64> = slacks().map(|slack| slack.margin).collect();
        margins.sort_by(f64::total_cmp);
        SlackSummary {
            regular_fraction: share(self.points.len(), self.points.len() + self.critical),
            median_margin: quantile(&margins, 0.5),
            margin_90: quantile(&margins, 0.9),
            finite_forward_fraction: of_regular(|slack| slack.window[1].is_finite()),
            degree_one_blocked_fraction: of_regular(|slack| slack.right_blockers.iter().any(|bar| bar.degree == 1)),
        }
    }

    /// The exact bottleneck distance between two RSDs. A point may be matched to the boundary of the quadrant, at
    /// the cost of its margin.
    pub fn distance(&self, other: &SlackDiagram) -> f64 {
        let slacks = |point: &SlackPoint| [point.slack.backward, point.slack.forward];
        let points = |diagram: &SlackDiagram| diagram.points.iter().map(slacks).collect();
        matching_distance(points(self), points(other), |[backward, forward]| backward.min(forward))
    }
}

fn quantile(sorted: &[f64], level: f64) -> Option<f64> {
    let position = level * sorted.len().checked_sub(1)? as f64;
    let low = sorted[position.floor() as usize];
    let high = sorted[position.ceil() as usize];
    // Two infinite neighbours would interpolate to NaN.
    Some(if low == high { low } else { low + (high - low) * position.fract() })
}
