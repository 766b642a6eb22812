//! One triangle of a distance matrix, a row a line or all in a run.

use crate::format::build::{Graph, Pairs, VertexData};
use crate::format::guard::unguarded;
use crate::format::text::Table;
use crate::format::{Fault, Format, Place, ReadAttempt, ReadError};
use crate::words::counted;

/// The n with 1 + 2 + … + n = `total`, if there is one.
pub(in crate::format) fn side(total: usize) -> Option<usize> {
    let side = (2 * total as u64).isqrt();
    (side * (side + 1) == 2 * total as u64).then_some(side as usize)
}

/// Where a triangle of `side` rows keeps the entry for `a ≤ b`, counting its outermost entries as the diagonal.
fn position(format: Format, side: usize, a: usize, b: usize) -> usize {
    match format {
        Format::UpperDistance => a * side - a * (a + 1) / 2 + b,
        _ => b * (b + 1) / 2 + a,
    }
}

/// The graph of a triangle of `total` entries. `may_have_diagonal` lets an edge of zeros count as the diagonal.
pub(super) fn graph<'a>(
    format: Format,
    total: usize,
    entry: impl Fn(usize) -> f64 + 'a,
    may_have_diagonal: bool,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let Some(side) = side(total) else {
        let side = (1..).find(|side| side * (side + 1) / 2 > total).unwrap_or(1);
        let (found, full) = (counted(total, "distance"), side * (side + 1) / 2);
        let cause =
            format!("the file has {found}, but {side} points have {} and {} have {full}", full - side, side + 1);
        return Err(ReadError::new(cause, "check whether the file is truncated"));
    };
    // If each point were at distance 0 from the next, all distances would be 0.
    let has_diagonal = may_have_diagonal
        && (0..side).all(|v| entry(position(format, side, v, v)) == 0.0)
        && (0..total).any(|at| entry(at) != 0.0);
    if has_diagonal {
        attempt.note("The zeros along the edge of the triangle were read as its diagonal, not as one more point.");
    }
    let shift = usize::from(!has_diagonal);
    Ok(Graph::new(side + shift, Pairs::Dense(Box::new(move |a, b| entry(position(format, side, a, b - shift))))))
}

pub(in crate::format) fn read<'a>(
    table: &Table<'a>,
    format: Format,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let (first, is_lower) = (usize::from(table.has_row_names()), format == Format::LowerDistance);
    let (mut values, mut widths, mut labels, mut rows) = (Vec::new(), Vec::new(), Vec::new(), table.body);
    rows.for_each(|row| {
        // A spreadsheet pads the other triangle with empty cells.
        let end = row.filled().len();
        let start = (first..end).find(|&column| is_lower || !row.cell(column).is_empty()).unwrap_or(end);
        for column in start..end {
            values.push(if row.cell(column).is_empty() { f64::INFINITY } else { table.decimal.value(row, column)? });
        }
        widths.extend((start < end).then_some((end - start, row.line)));
        labels.extend((first > 0).then(|| unguarded(row.cell(0)).to_owned()));
        Ok(())
    })?;
    check_widths(&widths, is_lower)?;
    let (total, end) = (values.len(), widths.last().map(|row| Place::Line(row.1)));
    let may_have_diagonal = labels.len() <= widths.len();
    let graph =
        graph(format, total, move |at| values[at], may_have_diagonal, attempt).map_err(|error| error.at(end))?;

    let names = table.header.iter().flat_map(|header| header.filled().iter().skip(first));
    let names: Vec<String> = names.map(|name| unguarded(name).to_owned()).collect();
    // R prints no row for the first point, and no column for the last.
    if labels.len() + 1 == graph.count && names.len() == labels.len() {
        labels = if is_lower { [&names[..1], &labels].concat() } else { [&labels[..1], &names].concat() };
    }
    if labels.len() != graph.count && !labels.is_empty() {
        attempt.note("The labels were not used, since there is not one for each point.");
    }
    let labels = [labels, names].into_iter().find(|list| list.len() == graph.count).unwrap_or_default();
    Ok(Graph { vertices: VertexData::labelled(labels), ..graph })
}

/// Rows must grow or shrink by one, unless they are one run of numbers that was wrapped.
fn check_widths(widths: &[(usize, usize)], is_lower: bool) -> Result<(), ReadError> {
    let [(top, _), .., (bottom, last_line)] = *widths else { return Ok(()) };
    let is_even = widths[..widths.len() - 1].iter().all(|row| row.0 == top);
    let is_square = is_even && bottom == top && top == widths.len();
    if is_even && bottom <= top && !is_square && widths.len() + usize::from(bottom + 1 != top) > 2 {
        return Ok(());
    }
    let expected = |index: usize| if is_lower { index + 1 } else { top.saturating_sub(index) };
    match widths.iter().enumerate().find(|&(index, row)| row.0 != expected(index)) {
        Some((index, &(width, line))) => {
            let cause = format!("the row has {} where {} should be", counted(width, "distance"), expected(index));
            let error = ReadError::new(cause, "correct the row, writing inf for a missing edge");
            let other = if is_lower { Format::UpperDistance } else { Format::LowerDistance };
            let error = match (is_square, line == last_line) {
                (true, _) => error.or_format(Format::Distance, "for a square matrix"),
                (false, true) if width < expected(index) => error.advising("check whether the file is truncated"),
                _ => error.or_format(other, "for the other triangle"),
            };
            Err(error.because(Fault::WrongWidth).at(Place::Line(line)))
        }
        None if !is_lower && bottom > 1 => {
            Err(ReadError::truncated(widths.len() as u64, top as u64, "row").at(Place::Line(last_line)))
        }
        None => Ok(()),
    }
}
