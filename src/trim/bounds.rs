//! The certified bounds on the bottleneck error, after each deletion of a run.

use super::chains::{Chains, PaidBar};
use crate::Bar;
use crate::obstruction::cost;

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
        let (mut bounds, cost) = (self.bounds_after(usize::MAX), cost(future_bars));
        bounds.additive += cost;
        bounds.rounds = bounds.rounds.max(self.earlier_rounds + cost);
        for &bar in future_bars {
            let paid = self.chains.extend(bar, deletion);
            // A chain can exceed the round bound, or a budget that allows it, only by rounding.
            let is_allowed = |&budget: &f64| Bar { birth: paid.start, ..bar }.is_within(budget);
            let length =
                paid.chain_length().min(bounds.rounds).min(self.budget.filter(is_allowed).unwrap_or(f64::INFINITY));
            if length > bounds.chained {
                (bounds.chained, bounds.longest_chain) = (length, Some(self.bars.len() as u32));
            }
            self.bars.push(paid);
        }
        self.deletions.push(PaidDeletion { deletion, cost, bounds });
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
