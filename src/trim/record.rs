//! What a run has done, kept so that its state at any past step is a view and not a copy.
//!
//! Steps are numbered from 1, and "at step s" means after s steps. Candidates are numbered as in the filtration.

use std::ops::Range;
use std::sync::Arc;

use serde::{Deserialize, Serialize};

use crate::certificate::prefetch::prefetch;

/// What became of the candidate of one step.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Outcome {
    Kept,
    /// Kept, because its link is too large to reduce.
    Undecided,
    /// It passed the first test of a colouring pass, and waits for its colour's round.
    Qualified,
    Deleted,
}

/// One step: a test, or a deletion by hand.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Step {
    pub candidate: u32,
    pub outcome: Outcome,
    /// If it is a deletion, its index among the deletions.
    pub deletion: Option<usize>,
}

/// One deletion.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Removal {
    pub step: usize,
    pub candidate: u32,
    pub cost: f64,
    /// Counted from 0, over the rounds that delete something.
    pub round: usize,
    pub by_hand: bool,
}

/// The two certified bounds on the bottleneck error.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bounds {
    /// η, the sum of the costs.
    pub additive: f64,
    /// The sum over the rounds of each one's largest cost.
    pub rounds: f64,
}

/// A deletion of positive cost, with the bounds after it. Exact deletions take no room here.
struct Charge {
    deletion: u32,
    cost: f64,
    bounds: Bounds,
}

/// A step is stored in one word: the outcome above the slot.
const SLOT_BITS: u32 = 30;
const OUTCOMES: [Outcome; 4] = [Outcome::Kept, Outcome::Undecided, Outcome::Qualified, Outcome::Deleted];

pub(crate) struct Record {
    /// The candidate in each slot.
    order: Arc<[u32]>,
    steps: Vec<u32>,
    /// By candidate: the step that deleted it, or 0.
    deleted_at: Vec<u32>,
    /// For each deletion: its step, and the length of `requeued` after it.
    deletions: Vec<(u32, u32)>,
    /// Every slot that a deletion has put back in the queue, in order.
    pub(super) requeued: Vec<u32>,
    /// The deletions that joined the round of the one before, as runs, each with the number that had joined before it.
    joined: Vec<(Range<u32>, u32)>,
    charges: Vec<Charge>,
    /// The round bound before the current round.
    closed_rounds: f64,
    by_hand: Vec<u32>,
}

impl Record {
    pub(super) fn new(order: Arc<[u32]>) -> Record {
        Record {
            deleted_at: vec![0; order.len()],
            order,
            steps: Vec::new(),
            deletions: Vec::new(),
            requeued: Vec::new(),
            joined: Vec::new(),
            charges: Vec::new(),
            closed_rounds: 0.0,
            by_hand: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, slot: u32, outcome: Outcome) {
        self.steps.push((outcome as u32) << SLOT_BITS | slot);
    }

    /// Records a deletion, after what it re-queued has been added to `requeued`.
    #[inline]
    pub(super) fn push_deletion(&mut self, slot: u32, cost: f64, opens_round: bool) {
        self.push(slot, Outcome::Deleted);
        let (step, deletion) = (self.steps.len() as u32, self.deletions.len() as u32);
        self.deleted_at[self.order[slot as usize] as usize] = step;
        self.deletions.push((step, self.requeued.len() as u32));
        let before = self.charges.last().map_or_else(Bounds::default, |charge| charge.bounds);
        match self.joined.last_mut() {
            _ if opens_round => self.closed_rounds = before.rounds,
            Some((run, _)) if run.end == deletion => run.end += 1,
            _ => self.joined.push((deletion..deletion + 1, self.joined_before(deletion))),
        }
        if cost > 0.0 {
            let bounds =
                Bounds { additive: before.additive + cost, rounds: before.rounds.max(self.closed_rounds + cost) };
            self.charges.push(Charge { deletion, cost, bounds });
        }
    }

    /// Starts to load what the deletions of two coming slots would need.
    #[inline]
    pub(super) fn expect(&self, soon: u32, later: u32) {
        prefetch::<1, _>(&self.order, later as usize);
        prefetch::<1, _>(&self.deleted_at, self.order[soon as usize] as usize);
    }

    /// Marks the last step as the user's own.
    pub(super) fn mark_by_hand(&mut self) {
        self.by_hand.push(self.steps.len() as u32);
    }

    /// Whether a queued slot has meanwhile been deleted by hand.
    #[inline]
    pub(super) fn is_withdrawn(&self, slot: u32) -> bool {
        !self.by_hand.is_empty() && self.deleted_at[self.order[slot as usize] as usize] != 0
    }

    pub(super) fn slot_of(&self, candidate: u32) -> Option<u32> {
        self.order.iter().position(|&other| other == candidate).map(|slot| slot as u32)
    }

    pub(super) fn candidate_in(&self, slot: u32) -> u32 {
        self.order[slot as usize]
    }

    /// The slot and outcome of each of the first `count` steps.
    pub(super) fn slots(&self, count: usize) -> impl DoubleEndedIterator<Item = (u32, Outcome)> + ExactSizeIterator {
        self.steps[..count].iter().map(|&word| (word & ((1 << SLOT_BITS) - 1), OUTCOMES[(word >> SLOT_BITS) as usize]))
    }

    fn joined_before(&self, deletion: u32) -> u32 {
        let earlier = &self.joined[..self.joined.partition_point(|(run, _)| run.start < deletion)];
        earlier.last().map_or(0, |(run, before)| before + run.end.min(deletion) - run.start)
    }

    pub(crate) fn candidate_count(&self) -> usize {
        self.order.len()
    }

    pub(crate) fn step_count(&self) -> usize {
        self.steps.len()
    }

    /// The steps that were tests, and not deletions by hand.
    pub(crate) fn test_count(&self) -> usize {
        self.steps.len() - self.by_hand.len()
    }

    /// The candidates whose last test was undecided.
    pub(super) fn undecided_count(&self) -> usize {
        let mut is_undecided = vec![false; self.order.len()];
        self.slots(self.steps.len())
            .for_each(|(slot, outcome)| is_undecided[slot as usize] = outcome == Outcome::Undecided);
        is_undecided.into_iter().filter(|&undecided| undecided).count()
    }

    /// Step `number`, counted from 1.
    pub(crate) fn step(&self, number: usize) -> Option<Step> {
        let (slot, outcome) = self.slots(Some(number).filter(|&number| number <= self.steps.len())?).next_back()?;
        let deletion = (outcome == Outcome::Deleted).then(|| self.deleted_by(number) - 1);
        Some(Step { candidate: self.candidate_in(slot), outcome, deletion })
    }

    /// The candidate and outcome of every step, in order.
    pub(crate) fn outcomes(&self) -> impl ExactSizeIterator<Item = (u32, Outcome)> {
        self.slots(self.steps.len()).map(|(slot, outcome)| (self.candidate_in(slot), outcome))
    }

    /// The step that deleted a candidate, if any has.
    pub(crate) fn deleted_at(&self, candidate: u32) -> Option<usize> {
        Some(self.deleted_at[candidate as usize] as usize).filter(|&step| step != 0)
    }

    /// The filtration at a step, as an [`Alive`](crate::filtration::Alive) view.
    pub(crate) fn alive_at(&self, step: usize) -> impl Fn(u32) -> bool {
        move |candidate| self.deleted_at(candidate).is_none_or(|deleted| deleted > step)
    }

    /// The number of deletions in the first `step` steps.
    pub(crate) fn deleted_by(&self, step: usize) -> usize {
        self.deletions.partition_point(|&(deleted, _)| deleted as usize <= step)
    }

    /// The number of rounds that have deleted something in the first `step` steps.
    pub(crate) fn rounds_by(&self, step: usize) -> usize {
        let deleted = self.deleted_by(step);
        deleted - self.joined_before(deleted as u32) as usize
    }

    /// The deletion with this index, which must be below the number of deletions.
    pub(crate) fn deletion(&self, index: usize) -> Removal {
        let step = self.deletions[index].0;
        let charge = self.charges.binary_search_by_key(&(index as u32), |charge| charge.deletion);
        Removal {
            step: step as usize,
            candidate: self.candidate_in(self.steps[step as usize - 1] & ((1 << SLOT_BITS) - 1)),
            cost: charge.map_or(0.0, |at| self.charges[at].cost),
            round: index - self.joined_before(index as u32 + 1) as usize,
            by_hand: self.by_hand.binary_search(&step).is_ok(),
        }
    }

    /// The indices of the deletions, so far, in the round of this one: an independent family.
    pub(crate) fn family(&self, index: usize) -> Range<usize> {
        let next = self.joined.partition_point(|(run, _)| run.end as usize <= index);
        let run = self.joined.get(next).map(|(run, _)| run.start as usize - 1..run.end as usize);
        run.filter(|family| family.contains(&index)).unwrap_or(index..index + 1)
    }

    /// How many slots the first `deletions` deletions put back in the queue.
    pub(super) fn requeued_count(&self, deletions: usize) -> usize {
        self.deletions[..deletions].last().map_or(0, |&(_, end)| end as usize)
    }

    /// The candidates that a deletion put back in the queue. Its other conflicts were still waiting there.
    pub(crate) fn requeued_by(&self, index: usize) -> impl ExactSizeIterator<Item = u32> {
        self.requeued[self.requeued_count(index)..self.requeued_count(index + 1)]
            .iter()
            .map(|&slot| self.candidate_in(slot))
    }

    pub(crate) fn bounds_at(&self, step: usize) -> Bounds {
        let deleted = self.deleted_by(step);
        let charged = &self.charges[..self.charges.partition_point(|charge| (charge.deletion as usize) < deleted)];
        charged.last().map_or_else(Bounds::default, |charge| charge.bounds)
    }

    pub(super) fn has_deletions_by_hand(&self) -> bool {
        !self.by_hand.is_empty()
    }
}
