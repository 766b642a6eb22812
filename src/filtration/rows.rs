//! A list of short lists in two allocations.

/// Rows of any length, stored end to end.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Rows<T> {
    ends: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Rows<T> {
    /// Sorts `(row, item)` pairs into `count` rows, keeping their order within a row.
    pub(crate) fn grouped(count: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) -> Self {
        let mut rows = Rows::default();
        rows.regroup(count, pairs);
        rows
    }

    /// [`Rows::grouped`] in place, reusing the memory.
    pub(crate) fn regroup(&mut self, count: usize, pairs: impl Iterator<Item = (u32, T)> + Clone) {
        self.clear();
        let Rows { ends, items } = self;
        ends.resize(count, 0);
        pairs.clone().for_each(|(row, _)| ends[row as usize] += 1);
        // Each end is set to the start of its row, and moves to the end as the row is filled.
        let mut total = 0;
        for end in ends.iter_mut() {
            let length = *end;
            *end = total;
            total += length;
        }
        items.resize(total as usize, T::default());
        pairs.for_each(|(row, item)| {
            let end = &mut ends[row as usize];
            items[*end as usize] = item;
            *end += 1;
        });
    }

    pub(crate) fn push(&mut self, row: impl IntoIterator<Item = T>) {
        self.items.extend(row);
        self.ends.push(self.items.len() as u32);
    }

    #[cfg(feature = "diagrams")]
    pub(crate) fn sort_each_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        let mut start = 0;
        for &end in &self.ends {
            self.items[start as usize..end as usize].sort_unstable_by_key(&key);
            start = end;
        }
    }

    pub(crate) fn clear(&mut self) {
        self.ends.clear();
        self.items.clear();
    }

    pub(crate) fn len(&self) -> usize {
        self.ends.len()
    }

    pub(crate) fn row(&self, index: usize) -> &[T] {
        let start = if index == 0 { 0 } else { self.ends[index - 1] };
        &self.items[start as usize..self.ends[index] as usize]
    }

    /// Each item with the index of its row.
    pub(crate) fn members(&self) -> impl Iterator<Item = (T, u32)> + Clone {
        self.iter().zip(0..).flat_map(|(row, index)| row.iter().map(move |&item| (item, index)))
    }

    pub(crate) fn iter(&self) -> impl ExactSizeIterator<Item = &[T]> + Clone {
        (0..self.len()).map(|index| self.row(index))
    }
}
