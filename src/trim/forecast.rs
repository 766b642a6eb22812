//! Testing the coming candidates of a round ahead of their turn, on several threads.

use std::sync::atomic::{AtomicUsize, Ordering};

use super::remainder::{Remainder, Scratch, Verdict};

/// The most candidates that are tested ahead, for each thread.
const LONGEST_SHARE: usize = 128;

/// The most that a thread claims at a time. Tests differ in length, so fixed shares would leave threads waiting.
const LONGEST_CLAIM: usize = 8;

/// The slots to test, and the place among them of the first that no thread has claimed.
struct Batch<'a, F> {
    remainder: &'a dyn Remainder,
    slots: &'a [u32],
    unclaimed: AtomicUsize,
    is_free: F,
}

/// One thread's share of the tests ahead.
#[derive(Default)]
#[repr(align(128))]
struct Share {
    scratch: Scratch,
    /// Each verdict with its place in the batch and its range of `conflicts`, the first place last.
    verdicts: Vec<(usize, Verdict, [usize; 2])>,
    conflicts: Vec<u32>,
}

impl Share {
    fn test(&mut self, batch: &Batch<impl Fn(u32) -> bool>) {
        self.verdicts.clear();
        self.conflicts.clear();
        let claim = batch.slots.len().div_ceil(16).min(LONGEST_CLAIM);
        let claims = std::iter::repeat_with(|| batch.unclaimed.fetch_add(claim, Ordering::Relaxed));
        for place in claims.flat_map(|first| first..first + claim).take_while(|&place| place < batch.slots.len()) {
            let (slot, start) = (batch.slots[place], self.conflicts.len());
            if let Some(&coming) = batch.slots[place + 1..].first_chunk() {
                batch.remainder.expect(coming);
            }
            let verdict = batch.remainder.test(slot, &mut self.scratch);
            if matches!(verdict, Verdict::Passes(_)) {
                batch.remainder.conflicts(slot, &self.scratch, &mut self.conflicts);
                self.keep_free_conflicts(start, &batch.is_free);
            }
            self.verdicts.push((place, verdict, [start, self.conflicts.len()]));
        }
        self.verdicts.reverse();
    }

    /// Most conflicts are blocked already. Dropping them here, without a branch, spares the one thread that deletes.
    fn keep_free_conflicts(&mut self, start: usize, is_free: impl Fn(u32) -> bool) {
        let (conflicts, mut kept) = (&mut self.conflicts[start..], 0);
        for index in 0..conflicts.len() {
            conflicts[kept] = conflicts[index];
            kept += usize::from(is_free(conflicts[kept]));
        }
        self.conflicts.truncate(start + kept);
    }

    /// The result at `place` if it is in this share. Those before it have lost their turn, and are dropped.
    fn take(&mut self, place: usize) -> Option<(Verdict, &[u32])> {
        while let Some((found, verdict, [start, end])) = self.verdicts.pop_if(|(next, ..)| *next <= place) {
            if found == place {
                return Some((verdict, &self.conflicts[start..end]));
            }
        }
        None
    }
}

pub(super) struct Forecast {
    shares: Vec<Share>,
    /// The slots tested ahead.
    slots: Vec<u32>,
    /// How many of them have had their turn or lost it, and how many have had it.
    passed: usize,
    used: usize,
}

impl Forecast {
    pub(super) fn new(threads: usize) -> Forecast {
        Forecast { shares: (0..threads).map(|_| Share::default()).collect(), slots: Vec::new(), passed: 0, used: 0 }
    }

    /// Forgets the tests ahead, which a new round makes stale.
    pub(super) fn clear(&mut self) {
        self.passed = self.slots.len();
    }

    /// The verdict on `slot` and, if it passes, its conflicts. Those that are no longer `is_free` may be left out.
    /// `following` are the slots that may be asked for next.
    pub(super) fn test(
        &mut self,
        remainder: &dyn Remainder,
        slot: u32,
        following: impl Iterator<Item = u32>,
        is_free: impl Fn(u32) -> bool + Sync,
    ) -> (Verdict, &[u32]) {
        let place = match self.slots[self.passed..].iter().position(|&ahead| ahead == slot) {
            Some(skipped) => self.passed + skipped,
            None => {
                self.choose_batch(slot, following);
                test_batch(&mut self.shares, &Batch { remainder, slots: &self.slots, unclaimed: 0.into(), is_free });
                0
            }
        };
        (self.passed, self.used) = (place + 1, self.used + 1);
        self.shares.iter_mut().find_map(|share| share.take(place)).expect("some thread has claimed each place")
    }

    /// A test ahead is wasted if an earlier deletion blocks its candidate, so look only as far as has been paying.
    fn choose_batch(&mut self, slot: u32, following: impl Iterator<Item = u32>) {
        let threads = self.shares.len();
        let paid = if 8 * self.used >= 7 * self.slots.len() { 2 * self.used } else { self.used };
        let reach = if threads == 1 { 1 } else { paid.min(LONGEST_SHARE * threads) };
        self.slots.clear();
        self.slots.push(slot);
        self.slots.extend(following.take(reach.saturating_sub(1)));
        self.used = 0;
    }
}

fn test_batch(shares: &mut [Share], batch: &Batch<impl Fn(u32) -> bool + Sync>) {
    #[cfg(feature = "parallel")]
    if batch.slots.len() > 1 {
        use rayon::prelude::*;
        return shares.par_iter_mut().for_each(|share| share.test(batch));
    }
    shares.iter_mut().for_each(|share| share.test(batch));
}
