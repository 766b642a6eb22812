//! The choices that define a run.

use serde::{Deserialize, Serialize};
use strum::{Display, EnumString};

use super::TrimError;
use crate::Homology;
use crate::certificate::Certificate;

/// Which certificate a deletion needs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, Display, EnumString)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Method {
    /// No future bar of the link is longer than ε.
    #[default]
    Homology,
    /// The link is a cone at every time from the candidate's entry on. This is exact in all degrees, and ignores ε.
    Domination,
}

/// How deletions are grouped.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, Display, EnumString)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Schedule {
    /// One at a time from a queue, until no candidate passes. The costs add up.
    #[default]
    Sequential,
    /// One pass over a greedy colouring of the candidates that pass at the start, with a bound known in advance.
    /// Some survivors may still pass afterwards.
    Colouring,
    /// A maximal independent family at a time, until no candidate passes. Each round costs only as much as its costliest member.
    Rounds,
}

/// The order in which candidates are first tested.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, Display, EnumString)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Order {
    /// Latest first; among equal values, the largest vertex indices first.
    #[default]
    Reverse,
    /// The opposite of that.
    Forward,
    /// Shuffled by [`Options::seed`].
    Random,
}

/// How to trim. The default is exact sequential trimming up to degree 2 over F₂.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Options {
    /// The degrees and the field in which the result is promised.
    pub homology: Homology,
    /// The most that one deletion may cost. With a budget, 0 leaves that to the budget.
    pub epsilon: f64,
    /// The most that the diagrams may move in all: a deletion must keep the chained bound within it.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub budget: Option<f64>,
    /// The certificate.
    pub method: Method,
    /// The grouping of deletions.
    pub schedule: Schedule,
    /// The order of the candidates.
    pub order: Order,
    /// The seed of [`Order::Random`].
    pub seed: u64,
    /// How many threads test a round of [`Schedule::Rounds`], given the `parallel` feature; 0 is one for each core.
    /// The result does not depend on it.
    pub threads: usize,
}

impl Default for Options {
    fn default() -> Self {
        Options {
            homology: Homology::default(),
            epsilon: 0.0,
            budget: None,
            method: Method::default(),
            schedule: Schedule::default(),
            order: Order::default(),
            seed: 0,
            threads: 1,
        }
    }
}

impl Options {
    /// Checks the numbers, as [`Run::new`](crate::Run::new) does.
    ///
    /// # Errors
    /// If the tolerance or the budget is no finite number from zero up.
    pub fn check(&self) -> Result<(), TrimError> {
        let is_valid = |number: &f64| (0.0..f64::INFINITY).contains(number);
        if !is_valid(&self.epsilon) {
            return Err(TrimError::Tolerance(self.epsilon));
        }
        self.budget.filter(|budget| !is_valid(budget)).map_or(Ok(()), |budget| Err(TrimError::Budget(budget)))
    }

    /// The most that one deletion can cost, by ε, the budget and the method together. Rounding excuses at most a
    /// billionth more.
    pub fn tolerance(&self) -> f64 {
        match self.budget {
            _ if self.method == Method::Domination => 0.0,
            Some(budget) if self.epsilon == 0.0 => budget,
            Some(budget) => budget.min(self.epsilon),
            None => self.epsilon,
        }
    }

    /// What the deletion of a generator of this dimension needs.
    pub(crate) fn certificate(&self, dimension: usize) -> Certificate {
        match self.method {
            Method::Homology => {
                Certificate::Homology { homology: self.homology.local(dimension), epsilon: self.tolerance() }
            }
            Method::Domination => Certificate::Domination,
        }
    }
}
