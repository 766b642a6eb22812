//! One triangle of a distance matrix, a row a line or all in a run.

use super::{entries, matrix};
use crate::format::build::{Graph, Pairs, VertexData};
use crate::format::guard::unguarded;
use crate::format::text::{Row, Table};
use crate::format::{Fault, Format, Place, ReadAttempt, ReadError, Role, Setting, Suggestion};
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

/// The graph of a triangle of `total` entries. `may_have_diagonal` lets outermost zeros count as the diagonal.
pub(super) fn graph<'a>(
    format: Format,
    total: usize,
    entry: impl Fn(usize) -> f64 + 'a,
    place: impl Fn(usize) -> Option<Place>,
    may_have_diagonal: bool,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let Some(side) = side(total) else {
        let side = (1..).find(|side| side * (side + 1) / 2 > total).unwrap_or(1);
        let more = side * (side + 1) / 2;
        let fewer = more - side;
        let found = counted(total, "distance");
        let cause = format!("the file has {found}, but {side} points have {fewer} and {} have {more}", side + 1);
        return Err(ReadError::new(cause, "check whether the file is truncated").at(place(total - 1)));
    };
    let outermost = move |v: usize| position(format, side, v, v);
    // Zeros all along the edge must be the diagonal: as distances between consecutive points, they would make every
    // distance 0.
    let has_zero_diagonal =
        may_have_diagonal && (0..side).all(|v| entry(outermost(v)) == 0.0) && (0..total).any(|at| entry(at) != 0.0);
    let has_diagonal = attempt.options.diagonal || has_zero_diagonal;
    if has_zero_diagonal {
        attempt.note("The zeros along the edge of the triangle were read as its diagonal, not as one more point.");
    }
    if !has_diagonal && side > 1 && (0..side).all(|v| entry(outermost(v)) == 1.0) {
        ask_about_correlations(format, side, (0..total).map(&entry), attempt)?;
    }
    attempt.used.diagonal = true;
    attempt.resolved.diagonal = has_diagonal;
    let entry = entries::checked_entries(total, entry, &place, attempt)?;
    let zeros_among =
        |positions: &mut dyn Iterator<Item = usize>| positions.filter(|&at| entry(at) == 0.0).count() as u64;
    let diagonal = || (0..if has_diagonal { side } else { 0 }).map(outermost);
    entries::note_zeros(zeros_among(&mut (0..total)) - zeros_among(&mut diagonal()), attempt);
    let births = entries::diagonal_births(diagonal().map(&entry));
    let shift = usize::from(!has_diagonal);
    let pairs = Pairs::Dense(Box::new(move |a, b| entry(position(format, side, a, b - shift))));
    Ok(Graph { births, births_are_optional: true, ..Graph::new(side + shift, pairs) })
}

/// Points out that a triangle whose outermost entries are all 1 may hold correlations: by a warning if its format was
/// chosen, and otherwise by a question.
fn ask_about_correlations(
    format: Format,
    side: usize,
    entries: impl Iterator<Item = f64> + Clone,
    attempt: &mut ReadAttempt,
) -> Result<(), ReadError> {
    if entries.clone().any(|value| value.is_finite() && value.abs() > 1.0)
        || entries.clone().all(|value| value.fract() == 0.0)
    {
        return Ok(());
    }
    let as_correlations = [Setting::Format(format), Setting::Diagonal(true), Setting::Negate(true)];
    if attempt.is_format_settled {
        let text = "All entries are from −1 to 1, and those along the edge of the triangle are 1.";
        attempt.guess(text, as_correlations[1..].to_vec(), "if they are correlations");
        return Ok(());
    }
    let end = if format == Format::UpperDistance { "starts" } else { "ends" };
    let cause = format!(
        "all entries are from −1 to 1 and every row {end} with 1, so they may be correlations with their diagonal"
    );
    let choices = vec![
        Suggestion::new(as_correlations, format!("correlations of {}", counted(side, "vertex"))),
        Suggestion::new([Setting::Format(format)], format!("distances of {}", counted(side + 1, "vertex"))),
    ];
    Err(ReadError::question(cause, "choose the reading", choices))
}

/// Whether the rows start as in GUDHI's documentation, where a lone 0 stands for the first row, which has no entries.
pub(in crate::format) fn starts_with_placeholder(table: &Table) -> bool {
    let is_growing = |rows: &[Row]| rows.iter().zip(1..).take(3).all(|(row, width)| row.filled().len() == width);
    let [first, rest @ ..] = &table.sample[..] else { return false };
    first.filled().len() == 1 && table.decimal.get(first.cell(0)) == Some(0.0) && rest.len() > 1 && is_growing(rest)
}

pub(in crate::format) fn of_table<'a>(
    table: &Table<'a>,
    format: Format,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let first = usize::from(table.has_row_names());
    let is_lower = format == Format::LowerDistance;
    let mut values = Vec::new();
    let mut widths = Vec::new();
    let mut labels = Vec::new();
    let mut rows = table.body;
    let role = |column: usize| if column < first { Role::Label } else { Role::Value };
    attempt.show_roles((0..table.full_width()).map(|column| (column, role(column))));
    let has_placeholder = is_lower && starts_with_placeholder(table);
    if has_placeholder {
        rows.next(&mut Row::default())?;
        attempt.note("The lone 0 at the top was read as the first row, which has no distances.");
    }
    rows.for_each(|row| {
        // A spreadsheet pads the other triangle with empty cells.
        let end = row.filled().len();
        let start = (first..end).find(|&column| is_lower || !row.cell(column).is_empty()).unwrap_or(end);
        for column in start..end {
            values.push(matrix::cell_value(table, row, column, attempt.options.skip_incomplete)?);
        }
        if start < end {
            widths.push((end - start, row.line));
        }
        if first > 0 {
            labels.push(unguarded(row.cell(0)).to_owned());
        }
        Ok(())
    })?;
    check_widths(&widths, is_lower)?;
    let place = |at: usize| {
        let mut passed = 0;
        for &(width, line) in &widths {
            passed += width;
            if passed > at {
                return Some(Place::Line(line));
            }
        }
        None
    };
    let may_have_diagonal = labels.len() <= widths.len() && !has_placeholder;
    let graph = graph(format, values.len(), move |at| values[at], place, may_have_diagonal, attempt)?;

    let names = table.header.iter().flat_map(|header| header.filled().iter().skip(first));
    let names: Vec<String> = names.map(|name| unguarded(name).to_owned()).collect();
    // R prints no row for the first point, and no column for the last.
    if !labels.is_empty() && labels.len() + 1 == graph.count && names.len() == labels.len() {
        labels = if is_lower { [&names[..1], &labels].concat() } else { [&labels[..1], &names].concat() };
    }
    if labels.len() != graph.count && !labels.is_empty() {
        attempt.note("The labels were not used, since there is not one for each point.");
    }
    let labels = [labels, names].into_iter().find(|list| list.len() == graph.count).unwrap_or_default();
    Ok(Graph { vertices: VertexData::labelled(labels), ..graph })
}

/// Checks that the rows, each given as its width and its line, grow or shrink by one, unless they are one run of
/// numbers that was wrapped.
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
