//! A column of a matrix while it is being reduced.

use std::collections::BinaryHeap;

use crate::Field;

/// A row with a nonzero coefficient.
pub(super) type Entry = (u32, u8);

/// A lazy sum: the entries of a row are added up only when that row becomes the highest.
pub(super) struct Column {
    field: Field,
    entries: BinaryHeap<Entry>,
}

impl Column {
    pub(super) fn new(field: Field) -> Column {
        Column { field, entries: BinaryHeap::new() }
    }

    pub(super) fn add(&mut self, factor: u8, entries: impl IntoIterator<Item = Entry>) {
        for (row, coefficient) in entries {
            self.entries.push((row, self.field.add_multiple(0, factor, coefficient)));
        }
    }

    /// Removes the highest nonzero entry.
    pub(super) fn pop_pivot(&mut self) -> Option<Entry> {
        loop {
            let (row, mut sum) = self.entries.pop()?;
            while self.entries.peek().is_some_and(|next| next.0 == row) {
                sum = self.field.add_multiple(sum, 1, self.entries.pop()?.1);
            }
            if sum != 0 {
                return Some((row, sum));
            }
        }
    }

    /// The highest nonzero entry.
    pub(super) fn pivot(&mut self) -> Option<Entry> {
        let pivot = self.pop_pivot()?;
        self.entries.push(pivot);
        Some(pivot)
    }

    /// Cancels the pivot by adding a multiple of `other`, whose first entry must be in the pivot's row.
    /// Returns the factor.
    pub(super) fn cancel_pivot(&mut self, mut other: impl Iterator<Item = Entry>) -> u8 {
        let Some(own) = self.pop_pivot() else { return 0 };
        let Some(theirs) = other.next() else { return 0 };
        debug_assert_eq!(own.0, theirs.0);
        let factor = self.field.cancelling(own.1, theirs.1);
        self.add(factor, other);
        factor
    }

    /// Removes all entries, the highest first.
    pub(super) fn drain(&mut self) -> impl Iterator<Item = Entry> {
        std::iter::from_fn(|| self.pop_pivot())
    }
}
