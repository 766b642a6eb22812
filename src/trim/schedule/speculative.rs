//! Testing the next candidates of a round in advance, on several threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use crate::certificate::{Verdict, Workspace};
use crate::trim::current::CurrentFiltration;

/// The most candidates that are tested ahead, for each thread.
const MOST_TESTS_PER_THREAD: usize = 128;

/// The most that a thread claims at a time. Tests differ in length, so a fixed split would leave threads waiting.
const MOST_TESTS_PER_CLAIM: usize = 8;

/// The slots to test, and the place among them of the first that no thread has claimed.
struct Batch<'a, F> {
    current: &'a dyn CurrentFiltration,
    slots: &'a [u32],
    unclaimed: AtomicUsize,
    is_unblocked: F,
}

/// One thread's tests ahead.
#[derive(Default)]
#[repr(align(128))]
struct ThreadResults {
    workspace: Workspace,
    /// Each verdict with its place in the batch and its range of `conflicts`. They are stored in reverse, so that `pop`
    /// gives the earliest.
    verdicts: Vec<(usize, Verdict, [usize; 2])>,
    conflicts: Vec<u32>,
}

impl ThreadResults {
    fn test(&mut self, batch: &Batch<impl Fn(u32) -> bool>) {
        self.verdicts.clear();
        self.conflicts.clear();
        let claim = batch.slots.len().div_ceil(16).min(MOST_TESTS_PER_CLAIM);
        loop {
            let first = batch.unclaimed.fetch_add(claim, Ordering::Relaxed);
            if first >= batch.slots.len() {
                break;
            }
            for place in first..batch.slots.len().min(first + claim) {
                self.test_place(batch, place);
            }
        }
        self.verdicts.reverse();
    }

    fn test_place(&mut self, batch: &Batch<impl Fn(u32) -> bool>, place: usize) {
        let slot = batch.slots[place];
        let start = self.conflicts.len();
        let verdict = batch.current.test(slot, &mut self.workspace);
        if matches!(verdict, Verdict::Passes(_)) {
            batch.current.conflicts(slot, &self.workspace, &mut self.conflicts);
            self.keep_unblocked_conflicts(start, &batch.is_unblocked);
        }
        self.verdicts.push((place, verdict, [start, self.conflicts.len()]));
    }

    /// Most conflicts are blocked already.
    /// Dropping them here, without a branch, saves time on the one thread that deletes.
    fn keep_unblocked_conflicts(&mut self, start: usize, is_unblocked: impl Fn(u32) -> bool) {
        let conflicts = &mut self.conflicts[start..];
        let mut kept = 0;
        for index in 0..conflicts.len() {
            conflicts[kept] = conflicts[index];
            kept += usize::from(is_unblocked(conflicts[kept]));
        }
        self.conflicts.truncate(start + kept);
    }

    /// The result at `place` if this thread has it. Those before it were skipped, and are dropped.
    fn take(&mut self, place: usize) -> Option<(Verdict, &[u32])> {
        while let Some((found, verdict, [start, end])) = self.verdicts.pop_if(|(next, ..)| *next <= place) {
            if found == place {
                return Some((verdict, &self.conflicts[start..end]));
            }
        }
        None
    }
}

pub(super) struct SpeculativeTests {
    threads: Vec<ThreadResults>,
    /// The slots tested ahead.
    slots: Vec<u32>,
    /// The place in `slots` of the first test that has been neither used nor skipped.
    next: usize,
    /// The number of tests in `slots` that have been used.
    used: usize,
}

impl SpeculativeTests {
    pub(super) fn new(threads: usize) -> SpeculativeTests {
        SpeculativeTests {
            threads: (0..threads).map(|_| ThreadResults::default()).collect(),
            slots: Vec::new(),
            next: 0,
            used: 0,
        }
    }

    /// Forgets the tests ahead, which a new round makes stale.
    pub(super) fn clear(&mut self) {
        self.next = self.slots.len();
    }

    /// The verdict on `slot` and, if it passes, its conflicts. Those that are no longer `is_unblocked` may be left out.
    /// `following` are the slots that may be asked for next.
    pub(super) fn test(
        &mut self,
        current: &dyn CurrentFiltration,
        slot: u32,
        following: impl Iterator<Item = u32>,
        is_unblocked: impl Fn(u32) -> bool + Sync,
    ) -> (Verdict, &[u32]) {
        let place = match self.slots[self.next..].iter().position(|&ahead| ahead == slot) {
            Some(skipped) => self.next + skipped,
            None => {
                self.choose_batch(slot, following);
                test_batch(
                    &mut self.threads,
                    &Batch { current, slots: &self.slots, unclaimed: 0.into(), is_unblocked },
                );
                0
            }
        };
        self.next = place + 1;
        self.used += 1;
        self.threads.iter_mut().find_map(|thread| thread.take(place)).expect("some thread has claimed each place")
    }

    /// A test ahead is wasted if an earlier deletion blocks its candidate, so the length follows how many were used.
    fn choose_batch(&mut self, slot: u32, following: impl Iterator<Item = u32>) {
        let threads = self.threads.len();
        let were_nearly_all_used = 8 * self.used >= 7 * self.slots.len();
        let useful = if were_nearly_all_used { 2 * self.used } else { self.used };
        let length = if threads == 1 { 1 } else { useful.min(MOST_TESTS_PER_THREAD * threads) };
        self.slots.clear();
        self.slots.push(slot);
        self.slots.extend(following.take(length.saturating_sub(1)));
        self.used = 0;
    }
}

fn test_batch(threads: &mut [ThreadResults], batch: &Batch<impl Fn(u32) -> bool + Sync>) {
    #[cfg(feature = "parallel")]
    if batch.slots.len() > 1 {
        use rayon::prelude::*;
        return threads.par_iter_mut().for_each(|thread| thread.test(batch));
    }
    threads.iter_mut().for_each(|thread| thread.test(batch));
}
