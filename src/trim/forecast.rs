//! Testing the coming candidates of a round ahead of their turn, on several threads.

use super::remainder::{Remainder, Scratch, Verdict};

/// The most candidates that each thread tests ahead.
const LONGEST_SHARE: usize = 64;

/// One thread's share of the tests ahead.
#[derive(Default)]
#[repr(align(128))]
struct Share {
    scratch: Scratch,
    /// Each verdict, and where its conflicts end.
    verdicts: Vec<(Verdict, usize)>,
    conflicts: Vec<u32>,
}

impl Share {
    fn test<'a>(&mut self, remainder: &dyn Remainder, slots: impl Iterator<Item = &'a u32>) {
        self.verdicts.clear();
        self.conflicts.clear();
        for &slot in slots {
            let verdict = remainder.test(slot, &mut self.scratch);
            if matches!(verdict, Verdict::Passes(_)) {
                remainder.conflicts(slot, &self.scratch, &mut self.conflicts);
            }
            self.verdicts.push((verdict, self.conflicts.len()));
        }
    }
}

pub(super) struct Forecast {
    shares: Vec<Share>,
    /// The slots tested ahead, dealt to the shares in rotation.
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

    /// The verdict on `slot`, and its conflicts if it passes. `following` are the slots that may be asked for next.
    pub(super) fn test(
        &mut self,
        remainder: &dyn Remainder,
        slot: u32,
        following: impl Iterator<Item = u32>,
    ) -> (Verdict, &[u32]) {
        let index = match self.slots[self.passed..].iter().position(|&ahead| ahead == slot) {
            Some(skipped) => self.passed + skipped,
            None => {
                self.test_ahead(remainder, slot, following);
                0
            }
        };
        (self.passed, self.used) = (index + 1, self.used + 1);
        let (share, at) = (&self.shares[index % self.shares.len()], index / self.shares.len());
        let start = at.checked_sub(1).map_or(0, |before| share.verdicts[before].1);
        (share.verdicts[at].0, &share.conflicts[start..share.verdicts[at].1])
    }

    /// A test ahead is wasted if an earlier deletion blocks its candidate, so look only as far as has been paying.
    fn test_ahead(&mut self, remainder: &dyn Remainder, slot: u32, following: impl Iterator<Item = u32>) {
        let threads = self.shares.len();
        let paid = if 8 * self.used >= 7 * self.slots.len() { 2 * self.used } else { self.used };
        let reach = if threads == 1 { 1 } else { paid.min(LONGEST_SHARE * threads) };
        self.slots.clear();
        self.slots.push(slot);
        self.slots.extend(following.take(reach.saturating_sub(1)));
        self.used = 0;
        let slots = &self.slots;
        let test =
            |(first, share): (usize, &mut Share)| share.test(remainder, slots.iter().skip(first).step_by(threads));
        #[cfg(feature = "parallel")]
        if slots.len() > 1 {
            use rayon::prelude::*;
            return self.shares.par_iter_mut().enumerate().for_each(test);
        }
        self.shares.iter_mut().enumerate().for_each(test);
    }
}
