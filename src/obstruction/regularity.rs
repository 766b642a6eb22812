//! The regularity interval of a generator: how far its value can move without changing a diagram.

use serde::{Deserialize, Serialize};

use crate::Bar;
use crate::number::{extended, extended_pair};

/// The window around a regular generator's value x that is free of obstruction bars longer than τ. At τ = 0, moving
/// this one value anywhere in the window changes no diagram in degrees `0..=p`.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Slack {
    /// The ends ℓ and r. Only r can be infinite.
    #[serde(with = "extended_pair")]
    pub window: [f64; 2],
    /// x − ℓ.
    #[serde(with = "extended")]
    pub backward: f64,
    /// r − x.
    #[serde(with = "extended")]
    pub forward: f64,
    /// The smaller of the two slacks.
    #[serde(with = "extended")]
    pub margin: f64,
    /// The bars that die at ℓ.
    pub left_blockers: Vec<Bar>,
    /// The bars that are born at r.
    pub right_blockers: Vec<Bar>,
}

fn longer_than(tau: f64, bars: &[Bar]) -> impl Iterator<Item = Bar> {
    bars.iter().copied().filter(move |bar| !bar.is_within(tau))
}

/// The bad set B (Section 7.1; for τ > 0, Section 7.3): the union of the bars longer than `tau`, as disjoint half-open
/// intervals in increasing order.
pub(crate) fn bad_set(bars: &[Bar], tau: f64) -> Vec<[f64; 2]> {
    let mut intervals: Vec<[f64; 2]> = longer_than(tau, bars).map(|bar| [bar.birth, bar.death]).collect();
    intervals.sort_by(|a, b| a[0].total_cmp(&b[0]));
    intervals.dedup_by(|next, merged| {
        let touches = next[0] <= merged[1];
        if touches {
            merged[1] = merged[1].max(next[1]);
        }
        touches
    });
    intervals
}

/// Whether the generator is homologically regular at `t` (Definitions 3.1 and 3.3).
fn is_regular(bad_set: &[[f64; 2]], t: f64) -> bool {
    !bad_set.iter().any(|&[start, end]| start <= t && t < end)
}

/// The ends ℓ and r of the regularity interval (Definition 7.1): the gap of the bad set that contains `x`.
fn regularity_interval(bad_set: &[[f64; 2]], x: f64) -> Option<[f64; 2]> {
    let (before, after) = bad_set.split_at(bad_set.partition_point(|&[_, end]| end <= x));
    let left = before.last().map_or(f64::NEG_INFINITY, |&[_, end]| end);
    let right = after.first().map_or(f64::INFINITY, |&[start, _]| start);
    is_regular(bad_set, x).then_some([left, right])
}

/// The slacks and the margin (Definition 7.1) among the bars longer than `tau`, unless the generator is critical.
pub(crate) fn slack(bars: &[Bar], x: f64, tau: f64) -> Option<Slack> {
    let [left, right] = regularity_interval(&bad_set(bars, tau), x)?;
    Some(Slack {
        window: [left, right],
        backward: x - left,
        forward: right - x,
        margin: (x - left).min(right - x),
        left_blockers: longer_than(tau, bars).filter(|bar| bar.death == left).collect(),
        right_blockers: longer_than(tau, bars).filter(|bar| bar.birth == right).collect(),
    })
}

impl Slack {
    /// The degrees of the left and the right blocker, if each end has exactly one (Appendix B).
    pub fn bigrade(&self) -> Option<(i32, i32)> {
        match (&self.left_blockers[..], &self.right_blockers[..]) {
            ([left], [right]) => Some((left.degree, right.degree)),
            _ => None,
        }
    }
}
