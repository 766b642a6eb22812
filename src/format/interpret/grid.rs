//! A table of numbers as a function on a grid, or one of its columns as a series.

use super::cells::{numbers, width};
use crate::format::build::{Domain, VertexFunction};
use crate::format::text::{Decimal, Table};
use crate::format::{ReadAttempt, ReadError, Role};

/// Names of the first column of a series.
const TIME_NAMES: [&str; 12] =
    ["time", "t", "times", "timestamp", "date", "datetime", "day", "month", "year", "step", "zeit", "datum"];

/// The column of values, if the table is a series in time: its first column is named as a time, or is one of only two
/// and rises in even steps.
pub(in crate::format) fn series_column(table: &Table) -> Option<usize> {
    let time = usize::from(table.has_index() && table.width() > 2);
    let is_even = |times: Vec<f64>| {
        let steps: Vec<f64> = times.array_windows().map(|[before, after]| after - before).collect();
        steps.len() > 2 && steps.iter().all(|step| *step > 0.0 && (step / steps[0] - 1.0).abs() < 0.05)
    };
    let is_series =
        table.is_named(time, &TIME_NAMES) || table.width() == time + 2 && table.numbers(time).is_some_and(is_even);
    (time + 1..table.width()).find(|&column| is_series && !table.is_text_column(column))
}

pub(in crate::format) fn function(table: &Table, attempt: &mut ReadAttempt) -> Result<VertexFunction, ReadError> {
    let mut columns = table.chosen_columns(attempt)?;
    if columns.is_empty() {
        columns = (usize::from(table.has_row_names())..width(table)).collect();
        if table.has_row_names() {
            attempt.note("The names of the rows were not used.");
        }
        if columns.len() > 1
            && let Some(values) = series_column(table)
        {
            let text = "The rows look like a series in time, but were read as an image.";
            attempt.guess(text, [table.choosing([values])], "for the series alone");
        }
    }
    attempt.use_columns(columns.iter().map(|&column| (column, Role::Value)));
    let shape = match (table.height()?, columns.len()) {
        (1, length) | (length, 1) => vec![length as u64],
        (height, width) => vec![height as u64, width as u64],
    };
    let (domain, _) = Domain::grid(&shape, attempt)?;
    let values = numbers(table, &columns, Decimal::value, attempt, |_| {})?;
    Ok(VertexFunction::new(values, domain))
}
