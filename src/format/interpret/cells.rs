//! The numbers in some columns of a rectangular table.

use crate::format::text::{Decimal, Row, Table, is_missing};
use crate::format::{Format, ReadAttempt, ReadError};

/// The number of columns, including those that the header names but that are mostly empty.
pub(super) fn width(table: &Table) -> usize {
    let named = table.header.as_ref().map_or(0, |header| header.filled().len());
    table.width().max(named.min(table.padded_width()))
}

/// The numbers in the `columns` of a table, row by row. If incomplete data is skipped, a missing number is NaN.
pub(super) fn numbers<'a>(
    table: &Table<'a>,
    columns: &[usize],
    number: impl Fn(Decimal, &Row, usize) -> Result<f64, ReadError>,
    attempt: &ReadAttempt,
    mut visit: impl FnMut(&Row<'a>),
) -> Result<Vec<f64>, ReadError> {
    let skips = attempt.options.skip_incomplete;
    let are_given = !attempt.options.columns.is_empty() || !table.coordinates.is_empty();
    // Columns that were not chosen may be ragged at the end.
    let most = if are_given { table.full_width() } else { width(table) };
    let least = match columns.iter().max() {
        Some(last) if are_given && !skips => last + 1,
        _ => width(table),
    };
    let mut values = Vec::new();
    table.body.clone().for_each(|row| {
        let is_short = row.cells.len() < least;
        let lacks_cells = is_short && table.lacks_only_cells(row);
        if row.filled().len() > most || is_short && !(skips && lacks_cells) {
            let error = row.wrong_width(most, "give all rows the same length, and check whether the file is truncated");
            return Err(if lacks_cells { error.or_skip() } else { error });
        }
        for &column in columns {
            // A short row is skipped whole, since with blanks as separators it does not show which cell is missing.
            let is_skipped = skips && (is_short || is_missing(row.cell(column)));
            values.push(if is_skipped { f64::NAN } else { number(table.decimal, row, column)? });
        }
        visit(row);
        Ok(())
    })?;
    if values.is_empty() {
        let error = ReadError::new("the table has no column of numbers", "check that it is the right file");
        return Err(error.or_format(Format::Edges, "for a list of names"));
    }
    Ok(values)
}
