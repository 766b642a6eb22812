//! The first rows of a text, which are all that detection looks at.

use super::{Row, Rows, is_word};

pub(super) const SAMPLE_ROWS: usize = 64;

/// The first rows of a text, as far as they can be read. The reader reports a fault when it gets there.
pub(super) fn sample(mut rows: Rows<'_>) -> Vec<Row<'_>> {
    let next = || {
        let mut row = Row::default();
        rows.next(&mut row).ok()?.then_some(row)
    };
    std::iter::from_fn(next).take(SAMPLE_ROWS).collect()
}

/// The most common of a few numbers. The largest wins a tie.
pub(super) fn most_common(numbers: impl Iterator<Item = usize>) -> usize {
    let numbers: Vec<usize> = numbers.collect();
    let frequency = |number: usize| numbers.iter().filter(|&&other| other == number).count();
    numbers.iter().copied().max_by_key(|&number| (frequency(number), number)).unwrap_or(0)
}

/// Whether most of what a column holds is words.
pub(super) fn is_text_column(rows: &[Row], column: usize) -> bool {
    let cells = rows.iter().map(|row| row.cell(column)).filter(|cell| !cell.is_empty());
    2 * cells.clone().filter(|cell| is_word(cell)).count() > cells.count()
}
