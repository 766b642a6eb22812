//! One interval of a barcode.

use std::cmp::Ordering;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::number::Exact;
use crate::rounding::{is_excused, length_up};

/// A homology class that lives on `[birth, death)`. In JSON it is `[degree, birth, death]`.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(from = "(i32, Exact, Exact)", into = "(i32, Exact, Exact)")]
pub struct Bar {
    /// The homological degree. In a link it starts at −1, the class of the empty complex.
    pub degree: i32,
    /// When the class appears: −∞ in degree −1.
    pub birth: f64,
    /// When it dies: ∞ if it never does.
    pub death: f64,
}

impl Bar {
    /// `death − birth`.
    pub fn length(&self) -> f64 {
        self.death - self.birth
    }

    /// Whether the class is alive at `t`.
    pub fn contains(&self, t: f64) -> bool {
        self.birth <= t && t < self.death
    }

    /// Whether the bar is no longer than `tolerance`. Rounding excuses at most a billionth of the tolerance, so that
    /// `[0.6, 1.1)` is within 0.5, and no bar is within 0.
    pub(crate) fn is_within(&self, tolerance: f64) -> bool {
        let excess = length_up(self.birth, self.death) - tolerance;
        is_excused(excess, tolerance, [self.birth, self.death])
    }

    /// The part of the bar from `x` on, if there is one.
    pub fn future(&self, x: f64) -> Option<Bar> {
        (self.death > x).then(|| Bar { birth: self.birth.max(x), ..*self })
    }

    /// The order of every list of bars: by degree, birth, death.
    pub(crate) fn order(&self, other: &Bar) -> Ordering {
        self.degree.cmp(&other.degree).then(self.birth.total_cmp(&other.birth)).then(self.death.total_cmp(&other.death))
    }
}

impl fmt::Display for Bar {
    /// As in "H1 [0.6, 1.1)".
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let bracket = if self.birth.is_finite() { '[' } else { '(' };
        write!(out, "H{} {bracket}{}, {})", self.degree, Exact(self.birth), Exact(self.death))
    }
}

impl From<(i32, Exact, Exact)> for Bar {
    fn from((degree, birth, death): (i32, Exact, Exact)) -> Self {
        Bar { degree, birth: birth.0, death: death.0 }
    }
}

impl From<Bar> for (i32, Exact, Exact) {
    fn from(bar: Bar) -> Self {
        (bar.degree, Exact(bar.birth), Exact(bar.death))
    }
}
