//! Sets of link vertices as bits.

use std::hint::select_unpredictable;
use std::ops::{BitAnd, BitOr, Sub};

/// A subset of `0..64 * W`. The width is a constant so that a small link lives in one register.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct Set<const W: usize>(pub [u64; W]);

/// As much of a long row as is read at a time.
pub(crate) type Part = Set<4>;

impl<const W: usize> Set<W> {
    pub(crate) const SIZE: usize = 64 * W;
    pub(crate) const EMPTY: Self = Set([0; W]);

    #[inline(always)]
    pub(crate) fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    pub(crate) fn len(&self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    #[inline(always)]
    pub(crate) fn first(&self) -> Option<usize> {
        if W == Part::SIZE / 64 {
            // Choosing among so few words is quicker than mispredicting a branch.
            let first = |found: u32, &word: &u64| select_unpredictable(word != 0, word.trailing_zeros(), found + 64);
            return (!self.is_empty()).then(|| self.0.iter().rev().fold(0, first) as usize);
        }
        let at = self.0.iter().position(|&word| word != 0)?;
        Some(64 * at + self.0[at].trailing_zeros() as usize)
    }

    #[inline(always)]
    pub(crate) fn contains(&self, item: usize) -> bool {
        self.0[item / 64 % W] >> (item % 64) & 1 == 1
    }

    #[inline(always)]
    pub(crate) fn insert_if(&mut self, condition: bool, item: usize) {
        self.0[item / 64 % W] |= u64::from(condition) << (item % 64);
    }

    /// The set of one item. If `W` is above 1, an item out of range gives the empty set. Every word is computed, because
    /// writing one word of a vector and then reading the whole vector stalls the processor.
    #[inline(always)]
    fn single(item: usize) -> Self {
        let mut single = Set::EMPTY;
        for (at, word) in single.0.iter_mut().enumerate() {
            *word = if W == 1 || at == item / 64 { 1 << (item % 64) } else { 0 };
        }
        single
    }

    #[inline(always)]
    pub(crate) fn with(self, item: usize) -> Self {
        self | Set::single(item)
    }

    #[inline(always)]
    pub(crate) fn without(self, item: usize) -> Self {
        self - Set::single(item)
    }

    #[inline(always)]
    fn combine(mut self, other: Self, operation: impl Fn(u64, u64) -> u64) -> Self {
        for (word, other) in self.0.iter_mut().zip(other.0) {
            *word = operation(*word, other);
        }
        self
    }

    /// Whether the set is nonempty and connected, given the closed neighbourhood of each vertex.
    #[inline(always)]
    pub(crate) fn is_connected(self, mut neighbours: impl FnMut(usize) -> Self) -> bool {
        let Some(start) = self.first() else { return false };
        let mut unreached = self - neighbours(start);
        // The neighbours of an unreached vertex cover most of the others, so a large dense set needs only a few rows.
        while W > 1
            && let Some(vertex) = unreached.first()
        {
            let near = neighbours(vertex) & self;
            if (near - unreached).is_empty() {
                break;
            }
            unreached = unreached - near;
        }
        let mut frontier = (self - unreached).without(start);
        while !unreached.is_empty() {
            let Some(vertex) = frontier.first() else { return false };
            let found = neighbours(vertex) & unreached;
            unreached = unreached - found;
            frontier = frontier.without(vertex) | found;
        }
        true
    }
}

/// The positions of the bits of one word.
#[inline(always)]
pub(crate) fn members(word: u64) -> Members<1> {
    Set([word]).into_iter()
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

pub(crate) struct Members<const W: usize> {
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
            if W == 1 {
                return None;
            }
            self.at += 1;
            self.word = *self.words.get(self.at)?;
        }
        let item = 64 * self.at + self.word.trailing_zeros() as usize;
        self.word &= self.word - 1;
        Some(item)
    }
}
