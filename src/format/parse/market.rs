//! Matrix Market: a banner, a size line, and entries that are numbered from 1 or run down the columns.

use std::borrow::Cow;

use crate::filtration::Edge;
use crate::format::shape::{Array, Copies, Shape, SparseMatrix};
use crate::format::text::{Decimal, Row, Rows, Separator, is_missing};
use crate::format::{Format, Place, ReadAttempt, ReadError};
use crate::words::{counted, quoted};

/// The text with Fortran's exponents, as in `1.5D+00`, written with an E.
fn without_fortran_exponents(text: &str) -> Cow<'_, str> {
    let mut changed = Cow::Borrowed(text);
    for (at, _) in text.match_indices('D').chain(text.match_indices('d')) {
        let around = text.as_bytes().get(at.wrapping_sub(1)..at + 2);
        if matches!(around, Some([b'0'..=b'9' | b'.', _, b'0'..=b'9' | b'+' | b'-'])) {
            changed.to_mut().replace_range(at..=at, "E");
        }
    }
    changed
}

pub(in crate::format) fn parse<'a>(
    text: &'a str,
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Shape<'a>, ReadError> {
    let text = copies.keep(without_fortran_exponents(text));
    let banner = text.trim_start().split(['\n', '\r']).next().unwrap_or_default();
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
    let mut rows = Rows::new(text, Separator::Blanks);
    let mut size = Row::default();
    if !rows.next(&mut size)? {
        return Err(ReadError::empty());
    }
    let remedy = "give the numbers of rows, of columns and, in coordinate form, of entries";
    let size_count = if is_array { 2 } else { 3 };
    if size.cells.len() != size_count {
        return Err(size.wrong_width(size_count, remedy));
    }
    let count = |column| Decimal::Point.index(&size, column, "a count", remedy);
    let height = count(0)?;
    let width = count(1)?;
    let place = Place::Line(size.line);
    if height != width && (is_symmetric || !is_array) {
        let cause = format!("the matrix has {} and {}", counted(height, "row"), counted(width, "column"));
        return Err(ReadError::new(cause, "give a square matrix of distances").at(place));
    }
    let height = attempt.vertex_count(height).map_err(|error| error.at(place))?;
    if is_array {
        let width = attempt.vertex_count(width).map_err(|error| error.at(place))?;
        return array(rows, height, width, is_symmetric).map(Shape::Array);
    }
    attempt.check_sparse_choice(Format::MatrixMarket)?;
    attempt.note("The file numbers the vertices from 1; here they go by their index from 0.");
    coordinates(rows, height, count(2)?, has_values).map(Shape::Sparse)
}

fn value(row: &Row, column: usize) -> Result<f64, ReadError> {
    if is_missing(row.cell(column)) { Ok(f64::NAN) } else { Decimal::Point.value(row, column) }
}

/// Calls `visit` with each of exactly `total` rows of `width` cells.
fn entries<'a>(
    mut rows: Rows<'a>,
    total: u64,
    width: usize,
    mut visit: impl FnMut(&Row<'a>) -> Result<(), ReadError>,
) -> Result<(), ReadError> {
    let mut found = 0;
    let mut end = None;
    rows.for_each(|row| {
        found += 1;
        end = Some(Place::Line(row.line));
        if found > total {
            let cause = format!("the size line announces {}, but there are more", counted(total, "entry"));
            return Err(ReadError::new(cause, "correct the size line").at(end));
        }
        if row.cells.len() != width {
            return Err(row.wrong_width(width, "check whether the file is truncated"));
        }
        visit(row)
    })?;
    if found < total { Err(ReadError::truncated(found, total, "entry").at(end)) } else { Ok(()) }
}

fn coordinates(rows: Rows<'_>, count: usize, total: u64, has_values: bool) -> Result<SparseMatrix<'_>, ReadError> {
    let mut listed = Vec::with_capacity(rows.capacity(4));
    entries(rows, total, if has_values { 3 } else { 2 }, |row| {
        let index = |column| match Decimal::Point.index(row, column, "an index", "correct it")? {
            index if (1..=count as u64).contains(&index) => Ok(index as u32 - 1),
            index => {
                let cause = format!("the index {index} is not in 1 to {count}");
                Err(ReadError::new(cause, "number the vertices from 1").at(row.place(column)))
            }
        };
        listed.push(Edge { a: index(0)?, b: index(1)?, value: if has_values { value(row, 2)? } else { 1.0 } });
        Ok(())
    })?;
    let place = move |a: u32, b: u32| {
        let wanted = [a, b].map(|index| Some(u64::from(index) + 1));
        rows.find(|row| [0, 1].map(|column| Decimal::Point.whole(row.cell(column))) == wanted)
    };
    Ok(SparseMatrix { count, entries: listed, has_values, place: Box::new(place) })
}

fn array(rows: Rows<'_>, height: usize, width: usize, is_symmetric: bool) -> Result<Array<'_>, ReadError> {
    let total = if is_symmetric { height as u64 * (height as u64 + 1) / 2 } else { height as u64 * width as u64 };
    let mut values = Vec::new();
    entries(rows, total, 1, |row| {
        values.push(value(row, 0)?);
        Ok(())
    })?;
    let position = move |at: usize| {
        let row = at / width;
        let column = at % width;
        if !is_symmetric {
            return column * height + row;
        }
        // A symmetric matrix leaves out what is above the diagonal.
        let low = row.min(column);
        low * height + row.max(column) - low * (low + 1) / 2
    };
    let place = move |at: usize| rows.nth_place(position(at)).unwrap_or(Place::Line(1));
    Ok(Array::new(vec![height, width], move |at| values[position(at)], place))
}
