//! What the explorer asks about the past steps of a run.

use super::record::Record;
use super::schedule::State;
use super::{Outcome, Run};

impl Record {
    /// The candidate and outcome of every step, in order.
    pub(crate) fn outcomes(&self) -> impl ExactSizeIterator<Item = (u32, Outcome)> {
        self.slots(self.step_count()).map(|(slot, outcome)| (self.candidate_in(slot), outcome))
    }

    /// How many slots the first `deletions` deletions put back in the queue.
    fn requeued_count(&self, deletions: usize) -> usize {
        self.deletions[..deletions].last().map_or(0, |&(_, end)| end as usize)
    }

    /// The candidates that a deletion put back in the queue. Its other conflicts were still waiting there.
    pub(crate) fn requeued_by(&self, index: usize) -> impl ExactSizeIterator<Item = u32> {
        self.requeued[self.requeued_count(index)..self.requeued_count(index + 1)]
            .iter()
            .map(|&slot| self.candidate_in(slot))
    }
}

impl Run {
    /// The candidates that were waiting for a test at a step, next first. This reads the record up to that step.
    pub(crate) fn queue_at(&self, step: usize) -> Vec<u32> {
        let State { record, order, .. } = &self.state;
        let step = step.min(record.step_count());
        let mut test_counts = vec![0u32; record.candidate_count()];
        for (slot, outcome) in record.slots(step) {
            test_counts[slot as usize] =
                if outcome == Outcome::Deleted { u32::MAX } else { test_counts[slot as usize] + 1 };
        }
        let first = (0..test_counts.len() as u32).map(|position| order.slot(position));
        let requeued = record.requeued[..record.requeued_count(record.deleted_by(step))].iter().copied();
        let qualified = record.slots(step).filter(|&(_, outcome)| outcome == Outcome::Qualified).map(|(slot, _)| slot);
        // Each test used up the earliest time that its candidate joined the queue. The other times are still waiting.
        let mut waiting = Vec::new();
        for slot in first.chain(requeued).chain(qualified) {
            match &mut test_counts[slot as usize] {
                0 => waiting.push(slot),
                unmatched_tests => *unmatched_tests -= 1,
            }
        }
        self.scheduler.sort_queue(&self.state, step, &mut waiting);
        waiting.iter().map(|&slot| record.candidate_in(slot)).collect()
    }
}
