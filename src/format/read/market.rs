//! Matrix Market: a banner, a size line, and entries that are numbered from 1 or run down the columns.

use std::borrow::Cow;

use super::array::Array;
use super::sparse;
use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs};
use crate::format::text::{Decimal, Row, Rows, Separator, is_missing};
use crate::format::{Format, Place, ReadAttempt, ReadError};
use crate::words::{counted, quoted};

/// The text with Fortran's exponents, as in `1.5D+00`, written with an E.
pub(in crate::format) fn without_fortran_exponents(text: &str) -> Cow<'_, str> {
    let is_exponent = |&at: &usize| {
        matches!(
            text.as_bytes().get(at.wrapping_sub(1)..at + 2),
            Some([b'0'..=b'9' | b'.', _, b'0'..=b'9' | b'+' | b'-'])
        )
    };
    let mut changed = Cow::Borrowed(text);
    for at in text.match_indices('D').chain(text.match_indices('d')).map(|found| found.0).filter(is_exponent) {
        changed.to_mut().replace_range(at..=at, "E");
    }
    changed
}

/// The two forms of the file.
pub(in crate::format) enum Market<'a> {
    Array(Array<'a>),
    Coordinates(Graph<'a>),
}

pub(in crate::format) fn read<'a>(text: &'a str, attempt: &mut ReadAttempt) -> Result<Market<'a>, ReadError> {
    let banner = text.trim_start().lines().next().unwrap_or_default().split('\r').next().unwrap_or_default();
    let lower = banner.to_ascii_lowercase();
    let words: Vec<&str> = lower.split_whitespace().take(6).collect();
    let (is_array, has_values, is_symmetric) = match words[..] {
        [
            "%%matrixmarket" | "%matrixmarket",
            "matrix",
            layout @ ("coordinate" | "array"),
            field @ ("real" | "double" | "integer" | "unsigned-integer" | "pattern"),
            symmetry @ ("general" | "symmetric"),
        ] => (layout == "array", field != "pattern", symmetry == "symmetric"),
        _ => {
            let cause = format!("{} is not the banner of a real matrix that is general or symmetric", quoted(banner));
            let remedy = "start the file with a line like `%%MatrixMarket matrix coordinate real symmetric`";
            return Err(ReadError::new(cause, remedy).at(Place::Line(1)));
        }
    };
    let (mut rows, mut size) = (Rows::new(text, Separator::Blanks), Row::default());
    if !rows.next(&mut size)? {
        return Err(ReadError::empty());
    }
    let remedy = "give the numbers of rows, of columns and, in coordinate form, of entries";
    if size.cells.len() != 3 - usize::from(is_array) {
        return Err(size.wrong_width(3 - usize::from(is_array), remedy));
    }
    let count = |column| Decimal::Point.index(&size, column, "a count", remedy);
    let (height, width) = (count(0)?, count(1)?);
    let place = Place::Line(size.line);
    if height != width && (is_symmetric || !is_array) {
        let cause = format!("the matrix has {} and {}", counted(height, "row"), counted(width, "column"));
        return Err(ReadError::new(cause, "give a square matrix of distances").at(place));
    }
    let height = attempt.vertex_count(height).map_err(|error| error.at(place))?;
    if is_array {
        let width = attempt.vertex_count(width).map_err(|error| error.at(place))?;
        return array(rows, height, width, is_symmetric).map(Market::Array);
    }
    if let Some(chosen) = attempt.format.filter(|&format| format != Format::MatrixMarket) {
        return Err(ReadError::wrong_format(Format::MatrixMarket, chosen));
    }
    coordinates(rows, height, count(2)?, has_values, attempt).map(Market::Coordinates)
}

/// Calls `visit` with each of exactly `total` rows of `width` cells.
fn entries<'a>(
    mut rows: Rows<'a>,
    total: u64,
    width: usize,
    mut visit: impl FnMut(&Row<'a>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let (mut found, mut end) = (0, None);
    rows.for_each(|row| {
        (found, end) = (found + 1, Some(Place::Line(row.line)));
        if found > total {
            let cause = format!("the size line announces {}, but there are more", counted(total, "entry"));
            return Err(ReadError::new(cause, "correct the size line").at(end));
        }
        if row.cells.len() == width {
            visit(row)
        } else {
            Err(row.wrong_width(width, "check whether the file is truncated"))
        }
    })?;
    if found < total { Err(ReadError::truncated(found, total, "entry").at(end)) } else { Ok(()) }
}

fn coordinates<'a>(
    rows: Rows<'a>,
    count: usize,
    total: u64,
    has_values: bool,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let (mut edges, mut skipped, skips) =
        (Vec::with_capacity(rows.capacity(4)), Vec::new(), attempt.options.skip_incomplete);
    entries(rows, total, 2 + usize::from(has_values), |row| {
        let index = |column| match Decimal::Point.index(row, column, "an index", "correct it")? {
            index if (1..=count as u64).contains(&index) => Ok(index as u32 - 1),
            index => {
                Err(ReadError::new(format!("the index {index} is not in 1 to {count}"), "number the vertices from 1")
                    .at(row.place(column)))
            }
        };
        if has_values && skips && is_missing(row.cell(2)) {
            skipped.push(Place::Line(row.line));
            return Ok(());
        }
        let edge =
            Edge { a: index(0)?, b: index(1)?, value: if has_values { Decimal::Point.value(row, 2)? } else { 1.0 } };
        edges.extend((has_values || edge.a != edge.b).then_some(edge));
        Ok(())
    })?;
    attempt.note_skipped(skipped.len(), "entry", skipped);
    if !has_values {
        attempt.note("A pattern has no values, so all edges enter at 1, and its diagonal was not used.");
    }
    attempt.note("The file numbers the vertices from 1; here they go by their index from 0.");
    let graph = Graph::new(count, Pairs::Listed(edges));
    Ok(Graph { locate: sparse::locate(rows, Decimal::Point, [0, 1, 2], 1), ..graph })
}

fn array(rows: Rows<'_>, height: usize, width: usize, is_symmetric: bool) -> Result<Array<'_>, ReadError> {
    let total = if is_symmetric { height as u64 * (height as u64 + 1) / 2 } else { height as u64 * width as u64 };
    let mut values = Vec::new();
    entries(rows, total, 1, |row| {
        values.push(if is_missing(row.cell(0)) { f64::NAN } else { Decimal::Point.value(row, 0)? });
        Ok(())
    })?;
    let position = move |at: usize| {
        let (row, column) = (at / width, at % width);
        let (row, column) = if is_symmetric { (row.max(column), row.min(column)) } else { (row, column) };
        // A symmetric matrix leaves out what is above the diagonal.
        column * height + row - if is_symmetric { column * (column + 1) / 2 } else { 0 }
    };
    let place = move |at: usize| {
        let mut passed = 0..position(at);
        rows.find(|_| passed.next().is_none()).unwrap_or(Place::Line(1))
    };
    Ok(Array {
        shape: vec![height, width],
        entry: Box::new(move |at| values[position(at)]),
        place: Box::new(place),
        labels: Vec::new(),
    })
}
