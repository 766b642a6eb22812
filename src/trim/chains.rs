//! The chained bound, which is our own addition to the paper: docs/mathematics.md has its proof.
//!
//! A round takes a time t to wait(t), the latest death of one of its future bars that contains t, or t if none does.
//! With φ the composition of these, first round first, no diagram has moved further than the largest φ(t) − t.
//! A *chain* is the sequence of bars that carries one t to φ(t).

use std::cmp::Ordering;
use std::collections::BTreeMap;

use crate::Bar;
use crate::rounding::length_up;

/// A future bar of a deleted candidate, with the chain that starts earliest among those that end in this bar.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct PaidBar {
    pub bar: Bar,
    /// The index of its deletion.
    pub deletion: u32,
    /// The least t that the earlier rounds take to the bar's birth or beyond.
    pub start: f64,
    /// The index of the bar before it in that chain.
    pub previous: Option<u32>,
}

impl PaidBar {
    /// The length of the chain, rounded upward.
    pub(crate) fn chain_length(&self) -> f64 {
        length_up(self.start, self.bar.death)
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
struct Time(f64);

impl Eq for Time {}

impl Ord for Time {
    fn cmp(&self, other: &Time) -> Ordering {
        self.0.total_cmp(&other.0)
    }
}

impl PartialOrd for Time {
    fn partial_cmp(&self, other: &Time) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// The maximal chains, which determine φ: φ(t) is the latest end of a chain that starts by t, or t if that is later.
#[derive(Clone, Debug, Default)]
pub(super) struct Chains {
    /// By its end: a chain's start, and the index of its last bar. The starts increase with the ends.
    by_end: BTreeMap<Time, (f64, u32)>,
}

impl Chains {
    /// The chains of these bars, which must be whole rounds.
    pub(super) fn of(bars: &[PaidBar]) -> Chains {
        let mut chains = Chains::default();
        bars.iter().zip(0..).for_each(|(bar, index)| chains.insert(bar, index));
        chains
    }

    /// The start and last bar of the chain that reaches `birth` from furthest before it, if any does.
    fn reaching(&self, birth: f64) -> Option<(f64, u32)> {
        self.by_end.range(Time(birth)..).next().map(|(_, &chain)| chain).filter(|&(start, _)| start < birth)
    }

    /// A bar of the round after those that are in here, with its chain.
    pub(super) fn extend(&self, bar: Bar, deletion: u32) -> PaidBar {
        let chain = self.reaching(bar.birth);
        PaidBar { bar, deletion, start: chain.map_or(bar.birth, |it| it.0), previous: chain.map(|it| it.1) }
    }

    /// Adds the chain of a bar whose round is over.
    pub(super) fn insert(&mut self, paid: &PaidBar, index: u32) {
        let end = Time(paid.bar.death);
        if self.by_end.range(end..).next().is_some_and(|(_, &(start, _))| start <= paid.start) {
            return;
        }
        while let Some((&within, _)) = self.by_end.range(..=end).next_back().filter(|(_, it)| it.0 >= paid.start) {
            self.by_end.remove(&within);
        }
        self.by_end.insert(end, (paid.start, index));
    }

    /// The longest chain that these future bars would make in the next round, if it is longer than `budget`.
    pub(super) fn overrun(&self, future_bars: &[Bar], budget: f64) -> Option<PaidBar> {
        let chains = future_bars.iter().map(|&bar| self.extend(bar, 0));
        let too_long = chains.filter(|paid| !Bar { birth: paid.start, ..paid.bar }.is_within(budget));
        too_long.max_by(|a, b| a.chain_length().total_cmp(&b.chain_length()))
    }
}

/// The budget, and what had been spent of it at one step of a run.
#[derive(Clone, Debug)]
pub(crate) struct Budget {
    pub(super) limit: f64,
    pub(super) chains: Chains,
}

impl Budget {
    /// Whether a deletion with these future bars keeps the chained bound within the budget.
    pub(crate) fn allows(&self, future_bars: &[Bar]) -> bool {
        self.overrun(future_bars).is_none()
    }

    /// If it does not, the one of them that would end the longest chain.
    pub(crate) fn overrun(&self, future_bars: &[Bar]) -> Option<PaidBar> {
        self.chains.overrun(future_bars, self.limit)
    }
}
