//! Rectangular tables of numbers: points, or a function on a grid.

use super::points;
use crate::format::build::{Domain, Graph, VertexFunction};
use crate::format::guard::unguarded;
use crate::format::text::{Row, Table, is_missing};
use crate::format::{Format, Place, ReadAttempt, ReadError, Role, Rules, Setting};
use crate::words::quoted;

/// Names of columns that are no coordinates, even if they hold numbers.
const LABEL_NAMES: [&str; 10] = ["label", "name", "id", "index", "point", "row", "class", "cluster", "group", "target"];

/// Labels that a spreadsheet gives to a row below the data.
const TOTAL_NAMES: [&str; 7] = ["total", "grand total", "sum", "mean", "average", "summe", "gesamt"];

/// Names of the first column of a series.
const TIME_NAMES: [&str; 12] =
    ["time", "t", "times", "timestamp", "date", "datetime", "day", "month", "year", "step", "zeit", "datum"];

/// Names of three columns that hold a colour or a normal, and of single ones that scanners write beside them.
const ATTRIBUTE_TRIPLES: [[&str; 3]; 4] =
    [["r", "g", "b"], ["red", "green", "blue"], ["nx", "ny", "nz"], ["normalx", "normaly", "normalz"]];
const ATTRIBUTE_NAMES: [&str; 3] = ["a", "alpha", "intensity"];

/// The numbers in the `columns` of a table, row by row. One that is missing and may be left out is NaN.
fn numbers<'a>(
    table: &Table<'a>,
    columns: &[usize],
    number: impl Fn(&Row, usize) -> Result<f64, ReadError>,
    attempt: &ReadAttempt,
    mut visit: impl FnMut(&Row<'a>),
) -> Result<Vec<f64>, ReadError> {
    let (skips, mut rows, mut values) = (attempt.options.skip_incomplete, table.body, Vec::new());
    // Columns that were not chosen may be ragged at the end.
    let (least, most) = match columns.iter().max() {
        Some(last) if !attempt.options.columns.is_empty() => {
            (if skips { width(table) } else { last + 1 }, table.full_width())
        }
        _ => (width(table), width(table)),
    };
    rows.for_each(|row| {
        let is_short = row.cells.len() < least;
        if row.filled().len() > most || is_short && !skips {
            let error = row.wrong_width(most, "give all rows the same length, and check whether the file is truncated");
            return Err(if is_short { error.or_skip() } else { error });
        }
        for &column in columns {
            // Between blanks, a short row does not show which of its cells is the missing one.
            values.push(if skips && (is_short || is_missing(row.cell(column))) {
                f64::NAN
            } else {
                number(row, column)?
            });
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

fn width(table: &Table) -> usize {
    let named = table.header.as_ref().map_or(0, |header| header.filled().len());
    table.width().max(named.min(table.padded_width()))
}

fn is_named(table: &Table, column: usize, names: &[&str]) -> bool {
    table.key(column).is_some_and(|key| names.contains(&key.as_str()))
}

pub(in crate::format) fn points<'a>(table: &Table, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let is_label = |&column: &usize| {
        table.is_text_column(column) || is_named(table, column, &LABEL_NAMES) || table.holds_row_numbers(column)
    };
    let (mut others, mut columns): (Vec<usize>, Vec<usize>) = (0..width(table)).partition(is_label);
    let chosen = table.chosen_columns(attempt)?;
    if !chosen.is_empty() {
        others.retain(|column| !chosen.contains(column));
        columns = chosen;
    } else if attempt.since(Rules::V2) && !attempt.options.transpose {
        drop_attributes(table, &mut columns, attempt);
        note_unlikely_coordinates(table, &columns, attempt);
    }
    let label = others
        .iter()
        .copied()
        .min_by_key(|&column| (!table.is_text_column(column), !is_named(table, column, &LABEL_NAMES)));
    attempt.use_columns(columns.iter().map(|&column| (column, Role::Coordinate)));
    attempt.show_roles(label.map(|column| (column, Role::Label)));

    let (mut labels, mut lines) = (Vec::new(), Vec::new());
    let values = numbers(
        table,
        &columns,
        |row, column| table.decimal.finite(row, column),
        attempt,
        |row| {
            labels.extend(label.map(|column| unguarded(row.cell(column)).to_owned()));
            lines.push(row.line);
        },
    )?;
    if attempt.options.transpose {
        let names = table
            .header
            .iter()
            .flat_map(|header| columns.iter().map(|&column| unguarded(header.cell(column)).to_owned()));
        return points::graph(
            values,
            columns.len(),
            names.collect(),
            |point| format!("column {}", columns[point] + 1),
            attempt,
        );
    }
    for &column in others.iter().take(8) {
        let role = if Some(column) == label { "labels the points" } else { "was not used" };
        attempt.note(format!("Column {} {role}.", table.column_name(column)));
    }
    if let Some(last) = labels.last().filter(|last| TOTAL_NAMES.iter().any(|name| last.eq_ignore_ascii_case(name))) {
        attempt
            .note(format!("The last row, {}, was read as a point; remove it if it sums up the others.", quoted(last)));
    }
    points::graph(values, columns.len(), labels, |point| Place::Line(lines[point]).to_string(), attempt)
}

/// Takes colours and normals out of `columns` if the header or the file's name says what they are. If only their
/// values do, they stay, with a note.
fn drop_attributes(table: &Table, columns: &mut Vec<usize>, attempt: &mut ReadAttempt) {
    let is_scan = matches!(attempt.extension().as_str(), "xyz" | "pts" | "xyzn" | "xyzrgb") && columns.len() > 3;
    let has = |name: &&str| columns.iter().any(|&column| is_named(table, column, &[name]));
    let mut names = ATTRIBUTE_TRIPLES
        .iter()
        .filter(|triple| ["x", "y"].iter().chain(*triple).all(has))
        .flatten()
        .copied()
        .collect::<Vec<_>>();
    let is_attribute = |triple: &[usize]| {
        let Some(numbers) = triple.iter().map(|&column| table.numbers(column)).collect::<Option<Vec<_>>>() else {
            return false;
        };
        let all = || numbers.iter().flatten();
        let is_colour = all().all(|x| x.fract() == 0.0 && (0.0..256.0).contains(x))
            || is_scan && all().all(|x| (0.0..=1.0).contains(x));
        is_colour
            || (0..table.sample.len())
                .all(|row| (numbers.iter().map(|axis| axis[row].powi(2)).sum::<f64>() - 1.0).abs() < 0.02)
    };
    let has_attributes =
        (6..=if is_scan { 10 } else { 7 }).contains(&columns.len()) && columns[3..].windows(3).any(is_attribute);
    let kept: Vec<usize> = if !names.is_empty() {
        names.extend(ATTRIBUTE_NAMES);
        columns.iter().copied().filter(|&column| !is_named(table, column, &names)).collect()
    } else if is_scan && has_attributes {
        columns[..3].to_vec()
    } else {
        if is_scan || has_attributes {
            let text = "What follows the first three numbers of each row was read as further coordinates.";
            attempt.suggest(
                text,
                [table.choosing(columns[..3].to_vec())],
                "if it is a colour, a normal or an intensity",
            );
        }
        return;
    };
    let dropped: Vec<String> =
        columns.iter().filter(|column| !kept.contains(column)).map(|&column| table.column_name(column)).collect();
    let text = format!("Columns {} were taken for a colour or a normal, and were not used.", dropped.join(", "));
    attempt.suggest(text, [table.choosing(columns.clone())], "if they are coordinates");
    *columns = kept;
}

/// Notes a coordinate that is more likely a row number, or the time of a series.
fn note_unlikely_coordinates(table: &Table, columns: &[usize], attempt: &mut ReadAttempt) {
    let counter = columns.iter().copied().find(|&column| table.counts_rows(column));
    if let Some(counter) = counter.filter(|_| columns.len() > 1 && table.sample.len() > 2) {
        let text = format!("Column {} counts the rows, but was read as a coordinate.", table.column_name(counter));
        attempt.suggest(
            text,
            [table.choosing(columns.iter().copied().filter(|&column| column != counter))],
            "to leave it out",
        );
    }
    if let Some(values) = series_column(table).filter(|values| columns.contains(values)) {
        let settings = [Setting::Format(Format::Grid), table.choosing([values])];
        attempt.suggest(
            "The rows look like a series in time, but were read as points.",
            settings,
            "for the sublevel sets of the series",
        );
    }
}

/// The first column of values, if the one before is named as a time, or is the only other and rises in even steps.
pub(in crate::format) fn series_column(table: &Table) -> Option<usize> {
    let time = usize::from(table.has_index() && table.width() > 2);
    let is_even = |times: Vec<f64>| {
        let steps: Vec<f64> = times.array_windows().map(|[before, after]| after - before).collect();
        steps.len() > 2 && steps.iter().all(|step| *step > 0.0 && (step / steps[0] - 1.0).abs() < 0.05)
    };
    let is_series =
        is_named(table, time, &TIME_NAMES) || table.width() == time + 2 && table.numbers(time).is_some_and(is_even);
    (time + 1..table.width()).find(|&column| is_series && !table.is_text_column(column))
}

pub(in crate::format) fn grid(table: &Table, attempt: &mut ReadAttempt) -> Result<VertexFunction, ReadError> {
    let mut columns = table.chosen_columns(attempt)?;
    if columns.is_empty() {
        columns = (usize::from(table.has_row_names())..width(table)).collect();
        if table.has_row_names() {
            attempt.note("The names of the rows were not used.");
        }
        if let Some(values) = series_column(table).filter(|_| columns.len() > 1) {
            attempt.suggest(
                "The rows look like a series in time, but were read as an image.",
                [table.choosing([values])],
                "for the series alone",
            );
        }
    }
    attempt.use_columns(columns.iter().map(|&column| (column, Role::Value)));
    let shape = match (table.height()?, columns.len()) {
        (1, length) | (length, 1) => vec![length as u64],
        (height, width) => vec![height as u64, width as u64],
    };
    let (domain, _) = Domain::grid(&shape, attempt)?;
    Ok(VertexFunction::new(
        numbers(table, &columns, |row, column| table.decimal.value(row, column), attempt, |_| {})?,
        domain,
    ))
}
