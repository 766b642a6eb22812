//! Sets of link vertices as bits.

use std::ops::{BitAnd, BitOr, Sub};

/// A subset of `0..64 * W`. The width is a constant so that a small link lives in one register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Set<const W: usize>(pub [u64; W]);

impl<const W: usize> Set<W> {
    pub(super) const EMPTY: Self = Set([0; W]);

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    pub(super) fn len(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    #[inline(always)]
    pub(super) fn first(&self) -> Option<usize> {
        let at = self.0.iter().position(|&word| word != 0)?;
        Some(64 * at + self.0[at].trailing_zeros() as usize)
    }

    #[inline(always)]
    pub(super) fn with(mut self, item: usize) -> Self {
        self.0[item / 64 % W] |= 1 << (item % 64);
        self
    }

    #[inline(always)]
    pub(super) fn without(mut self, item: usize) -> Self {
        self.0[item / 64 % W] &= !(1 << (item % 64));
        self
    }

    #[inline(always)]
    fn combine(mut self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        self.0.iter_mut().zip(other.0).for_each(|(word, other)| *word = operation(*word, other));
        self
    }

    /// Whether the set is nonempty and connected, given each vertex's neighbours. Stops once all are reached.
    #[inline(always)]
    pub(super) fn is_connected(self, mut neighbours: impl FnMut(usize) -> Self) -> bool {
        let Some(mut vertex) = self.first() else { return false };
        let (mut unreached, mut frontier) = (self.without(vertex), Set::EMPTY);
        while !unreached.is_empty() {
            let found = neighbours(vertex) & unreached;
            (unreached, frontier) = (unreached - found, frontier | found);
            let Some(next) = frontier.first() else { return false };
            (vertex, frontier) = (next, frontier.without(next));
        }
        true
    }
}

impl<const W: usize> BitAnd for Set<W> {
    type Output = Self;

    #[inline(always)]
    fn bitand(self, other: Self) -> Self {
        self.combine(other, |a, b| a & b)
    }
}

impl<const W: usize> BitOr for Set<W> {
    type Output = Self;

    #[inline(always)]
    fn bitor(self, other: Self) -> Self {
        self.combine(other, |a, b| a | b)
    }
}

impl<const W: usize> Sub for Set<W> {
    type Output = Self;

    #[inline(always)]
    fn sub(self, other: Self) -> Self {
        self.combine(other, |a, b| a & !b)
    }
}

pub(super) struct Members<const W: usize> {
    words: [u64; W],
    at: usize,
    word: u64,
}

impl<const W: usize> IntoIterator for Set<W> {
    type Item = usize;
    type IntoIter = Members<W>;

    #[inline(always)]
    fn into_iter(self) -> Members<W> {
        Members { words: self.0, at: 0, word: self.0[0] }
    }
}

impl<const W: usize> Iterator for Members<W> {
    type Item = usize;

    #[inline(always)]
    fn next(&mut self) -> Option<usize> {
        while self.word == 0 {
            self.at += 1;
            self.word = *self.words.get(self.at).filter(|_| W > 1)?;
        }
        let item = 64 * self.at + self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some(item)
    }
}
