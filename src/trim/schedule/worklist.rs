//! The worklist Q of Algorithm 1.

use std::collections::VecDeque;
use std::ops::Range;

use crate::trim::order::ProcessingOrder;

/// First in, first out.
pub(super) struct Worklist {
    /// The positions in π of the candidates that have not been tested yet. A range saves listing them all.
    untested: Range<u32>,
    /// The slots that wait behind those.
    requeued: VecDeque<u32>,
}

impl Worklist {
    /// All `count` candidates, ordered by π.
    pub(super) fn new(count: u32) -> Worklist {
        Worklist { untested: 0..count, requeued: VecDeque::new() }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.untested.is_empty() && self.requeued.is_empty()
    }

    #[inline]
    pub(super) fn iter(&self, order: &ProcessingOrder) -> impl Iterator<Item = u32> {
        self.untested.clone().map(|position| order.slot(position)).chain(self.requeued.iter().copied())
    }

    #[inline]
    pub(super) fn pop(&mut self, order: &ProcessingOrder) -> Option<u32> {
        self.untested.next().map(|position| order.slot(position)).or_else(|| self.requeued.pop_front())
    }

    #[inline]
    pub(super) fn extend(&mut self, slots: &[u32]) {
        self.requeued.extend(slots);
    }
}
