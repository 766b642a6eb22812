//! The certified bounds on the bottleneck error, after each deletion of a run.
//!
//! Every length and sum here is rounded upward, so no bound is below what exact arithmetic would give.

use super::chains::{Chains, PaidBar};
use crate::Bar;
use crate::obstruction::cost;
use crate::rounding::{length_up, sum_up, with_allowance};

/// No diagram in degrees `0..=p` has moved further than any of these. Each is at most the one before.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bounds {
    /// η, the sum of the costs (Theorem 5.2).
    pub additive: f64,
    /// The sum over the rounds of each one's largest cost (Corollary 6.4).
    pub rounds: f64,
    /// The length of the longest chain.
    pub chained: f64,
    /// The index of that chain's last bar.
    pub longest_chain: Option<u32>,
}

/// (Δc + 1)ε with the allowance for rounding, which bounds a colouring pass in advance (Proposition 6.5).
pub(super) fn a_priori_bound(conflict_degree: usize, tolerance: f64) -> f64 {
    // Adding round by round, as the round bound does, covers the rounding of that sum. A product would not.
    (0..=conflict_degree).fold(0.0, |bound, _| sum_up(bound, with_allowance(tolerance)))
}

/// A deletion of positive cost, with the bounds after it.
struct PaidDeletion {
    deletion: u32,
    cost: f64,
    bounds: Bounds,
}

/// What the deletions of a run have cost. Those of cost zero take no room here.
#[derive(Default)]
pub(crate) struct Costs {
    budget: Option<f64>,
    deletions: Vec<PaidDeletion>,
    bars: Vec<PaidBar>,
    /// Of the rounds that are over: their chains, their number of bars, and their round bound.
    chains: Chains,
    chained_bars: usize,
    earlier_rounds: f64,
}

impl Costs {
    pub(super) fn new(budget: Option<f64>) -> Costs {
        Costs { budget, ..Costs::default() }
    }

    /// Whether the budget, if there is one, allows a deletion with these future bars in the current round.
    #[inline]
    pub(super) fn allows(&self, future_bars: &[Bar]) -> bool {
        future_bars.is_empty() || self.budget.is_none_or(|budget| self.chains.overrun(future_bars, budget).is_none())
    }

    /// Adds a deletion of positive cost to the current round.
    pub(super) fn push(&mut self, deletion: u32, future_bars: &[Bar]) {
        let mut bounds = self.bounds_after(usize::MAX);
        let longest = future_bars.iter().map(|bar| length_up(bar.birth, bar.death)).fold(0.0, f64::max);
        bounds.additive = sum_up(bounds.additive, longest);
        bounds.rounds = bounds.rounds.max(sum_up(self.earlier_rounds, longest));
        for &bar in future_bars {
            let paid = self.chains.extend(bar, deletion);
            if paid.chain_length() > bounds.chained {
                bounds.chained = paid.chain_length();
                bounds.longest_chain = Some(self.bars.len() as u32);
            }
            self.bars.push(paid);
        }
        self.deletions.push(PaidDeletion { deletion, cost: cost(future_bars), bounds });
    }

    /// Ends the current round. Its members are independent, so their bars do not chain with each other (Theorem 6.3).
    #[inline]
    pub(super) fn end_round(&mut self) {
        while let Some(paid) = self.bars.get(self.chained_bars) {
            self.chains.insert(paid, self.chained_bars as u32);
            self.chained_bars += 1;
            self.earlier_rounds = self.deletions.last().map_or(0.0, |last| last.bounds.rounds);
        }
    }

    /// The cost of the deletion with this index.
    pub(super) fn cost(&self, deletion: u32) -> f64 {
        self.deletions.binary_search_by_key(&deletion, |paid| paid.deletion).map_or(0.0, |at| self.deletions[at].cost)
    }

    /// The bounds after the first `count` deletions.
    pub(super) fn bounds_after(&self, count: usize) -> Bounds {
        let paid = &self.deletions[..self.deletions.partition_point(|paid| (paid.deletion as usize) < count)];
        paid.last().map_or_else(Bounds::default, |paid| paid.bounds)
    }

    /// The future bars of the first `count` deletions, in order.
    pub(crate) fn bars(&self, count: usize) -> &[PaidBar] {
        &self.bars[..self.bars.partition_point(|paid| (paid.deletion as usize) < count)]
    }
}
