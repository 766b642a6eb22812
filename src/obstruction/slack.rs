//! The regularity interval of a generator: how far its value can move unseen.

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

fn lasting(bars: &[Bar], tau: f64) -> impl Iterator<Item = Bar> + Clone {
    bars.iter().copied().filter(move |bar| !bar.is_within(tau))
}

impl Slack {
    /// The window of `x` among the bars longer than `tau`, or `None` if one of them contains `x`.
    pub(crate) fn new(bars: &[Bar], x: f64, tau: f64) -> Option<Slack> {
        let (bad, bars) = (Slack::bad_set(bars, tau), lasting(bars, tau));
        let next = bad.partition_point(|&[_, end]| end <= x);
        let right = bad.get(next).map_or(f64::INFINITY, |&[start, _]| start);
        let left = bad[..next].last().filter(|_| right > x)?[1];
        Some(Slack {
            window: [left, right],
            backward: x - left,
            forward: right - x,
            margin: (x - left).min(right - x),
            left_blockers: bars.clone().filter(|bar| bar.death == left).collect(),
            right_blockers: bars.filter(|bar| bar.birth == right).collect(),
        })
    }

    /// The union of the bars longer than `tau`, as disjoint half-open intervals in increasing order.
    pub(crate) fn bad_set(bars: &[Bar], tau: f64) -> Vec<[f64; 2]> {
        let mut intervals: Vec<[f64; 2]> = lasting(bars, tau).map(|bar| [bar.birth, bar.death]).collect();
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

    /// The degrees of the left and the right blocker, if each end has exactly one.
    pub fn bigrade(&self) -> Option<(i32, i32)> {
        match (&self.left_blockers[..], &self.right_blockers[..]) {
            ([left], [right]) => Some((left.degree, right.degree)),
            _ => None,
        }
    }
}
