//! What a run has done, kept so that its state at any past step is a view and not a copy.
//!
//! Steps are numbered from 1, and "at step s" means after s steps. Candidates are numbered as in the filtration.

use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::Outcome;
use super::bounds::{Bounds, Costs};
use crate::certificate::Certified;

/// One step: a test, or a deletion by hand.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct StepEntry {
    pub candidate: u32,
    pub outcome: Outcome,
    /// If it is a deletion, its index among the deletions.
    pub deletion: Option<usize>,
}

/// One deletion.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct DeletionEntry {
    pub step: usize,
    pub candidate: u32,
    pub cost: f64,
    pub is_cone: bool,
    /// Counted from 0, over the rounds that delete something.
    pub round: usize,
    pub by_hand: bool,
}

/// A step is stored in one word: the outcome above the slot.
const SLOT_BITS: u32 = 30;
const OUTCOMES: [Outcome; 4] = [Outcome::Kept, Outcome::Undecided, Outcome::Qualified, Outcome::Deleted];

pub(crate) struct Record {
    /// The candidate in each slot.
    order: Vec<u32>,
    steps: Vec<u32>,
    /// By candidate: the step that deleted it, or 0.
    deleted_at: Vec<u32>,
    /// For each deletion: its step, and the length of `requeued` after it.
    pub(super) deletions: Vec<(u32, u32)>,
    /// Every slot that a deletion has put back in the queue, in order.
    pub(super) requeued: Vec<u32>,
    /// The deletions that are not the first of their round, as ranges of indices. Each range comes with the number of
    /// such deletions before it.
    joined: Vec<(Range<u32>, u32)>,
    /// By deletion: whether its link was a cone.
    cones: FixedBitSet,
    pub costs: Costs,
    /// Whether the current round has a deletion yet.
    is_in_round: bool,
    /// The steps that were deletions by hand.
    by_hand: Vec<u32>,
}

impl Record {
    pub(super) fn new(order: Vec<u32>, budget: Option<f64>) -> Record {
        Record {
            deleted_at: vec![0; order.len()],
            cones: FixedBitSet::with_capacity(order.len()),
            order,
            steps: Vec::new(),
            deletions: Vec::new(),
            requeued: Vec::new(),
            joined: Vec::new(),
            costs: Costs::new(budget),
            is_in_round: false,
            by_hand: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, slot: u32, outcome: Outcome) {
        self.steps.push((outcome as u32) << SLOT_BITS | slot);
    }

    /// Records what the deletion that is about to be pushed puts back in the queue.
    #[inline]
    pub(super) fn push_requeued(&mut self, slots: &[u32]) {
        self.requeued.extend_from_slice(slots);
    }

    /// Records a deletion in the current round.
    #[inline]
    pub(super) fn push_deletion(&mut self, slot: u32, certified: &Certified) {
        self.push(slot, Outcome::Deleted);
        let step = self.steps.len() as u32;
        let deletion = self.deletions.len() as u32;
        self.deleted_at[self.order[slot as usize] as usize] = step;
        self.deletions.push((step, self.requeued.len() as u32));
        match self.joined.last_mut() {
            _ if !self.is_in_round => {}
            Some((run, _)) if run.end == deletion => run.end += 1,
            _ => self.joined.push((deletion..deletion + 1, self.joined_before(deletion))),
        }
        self.is_in_round = true;
        self.cones.set(deletion as usize, certified.is_cone);
        if !certified.future_bars.is_empty() {
            self.costs.push(deletion, &certified.future_bars);
        }
    }

    /// Makes the next deletion the first of a new round.
    #[inline]
    pub(super) fn end_round(&mut self) {
        self.is_in_round = false;
        self.costs.end_round();
    }

    /// Marks the last step as the user's own.
    pub(super) fn mark_by_hand(&mut self) {
        self.by_hand.push(self.steps.len() as u32);
    }

    /// Whether a queued slot has meanwhile been deleted by hand.
    #[inline]
    pub(super) fn is_deleted_by_hand(&self, slot: u32) -> bool {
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
        for (slot, outcome) in self.slots(self.steps.len()) {
            is_undecided[slot as usize] = outcome == Outcome::Undecided;
        }
        is_undecided.into_iter().filter(|&undecided| undecided).count()
    }

    /// The step with this number, counted from 1.
    pub(crate) fn step(&self, number: usize) -> Option<StepEntry> {
        if number > self.steps.len() {
            return None;
        }
        let (slot, outcome) = self.slots(number).next_back()?;
        let deletion = (outcome == Outcome::Deleted).then(|| self.deleted_by(number) - 1);
        Some(StepEntry { candidate: self.candidate_in(slot), outcome, deletion })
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
    pub(crate) fn deletion(&self, index: usize) -> DeletionEntry {
        let step = self.deletions[index].0;
        DeletionEntry {
            step: step as usize,
            candidate: self.candidate_in(self.steps[step as usize - 1] & ((1 << SLOT_BITS) - 1)),
            cost: self.costs.cost(index as u32),
            is_cone: self.cones.contains(index),
            round: index - self.joined_before(index as u32 + 1) as usize,
            by_hand: self.by_hand.binary_search(&step).is_ok(),
        }
    }

    pub(crate) fn bounds_at(&self, step: usize) -> Bounds {
        self.costs.bounds_after(self.deleted_by(step))
    }

    /// The indices of the deletions, so far, in the round of the deletion with this index. They are an
    /// independent family.
    pub(crate) fn family(&self, index: usize) -> Range<usize> {
        let next = self.joined.partition_point(|(run, _)| run.end as usize <= index);
        let run = self.joined.get(next).map(|(run, _)| run.start as usize - 1..run.end as usize);
        run.filter(|family| family.contains(&index)).unwrap_or(index..index + 1)
    }

    /// The number of deletions in the rounds before the round to which a deletion after `step` would belong.
    pub(super) fn deleted_in_earlier_rounds(&self, step: usize) -> usize {
        match self.deleted_by(step) {
            next if next < self.deletions.len() => self.family(next).start,
            all if self.is_in_round => self.family(all - 1).start,
            all => all,
        }
    }

    pub(super) fn has_deletions_by_hand(&self) -> bool {
        !self.by_hand.is_empty()
    }
}
