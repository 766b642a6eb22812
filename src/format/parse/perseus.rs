//! Perseus bitmaps, which GUDHI also reads: the number of axes, their lengths, and then the values, in which the
//! first axis changes fastest.

use crate::format::build::{Domain, VertexFunction};
use crate::format::text::{Decimal, Row, Rows, Separator, is_missing};
use crate::format::{Place, ReadAttempt, ReadError, Setting};

/// Whether a text starts with a few lines of one number each, which announce as many values as follow.
pub(in crate::format) fn matches(text: &str) -> bool {
    let mut lines = text.lines().map(str::trim).filter(|line| !line.is_empty());
    let Some(Ok(axes @ 1..=4)) = lines.next().map(str::parse::<usize>) else { return false };
    let mut lengths = lines.by_ref().take(axes).map(|line| line.parse::<i64>().ok().map(i64::unsigned_abs));
    let Some(total) = lengths.try_fold(1u64, |total, length| total.checked_mul(length?)) else { return false };
    total > 2 && total <= text.len() as u64 && lines.flat_map(str::split_whitespace).count() as u64 == total
}

pub(in crate::format) fn parse(text: &str, attempt: &mut ReadAttempt) -> Result<VertexFunction, ReadError> {
    let mut rows = Rows::new(text, Separator::Blanks);
    let mut row = Row::default();
    let mut count = |what| match rows.next(&mut row)? {
        true if row.cells.len() > 1 => Err(row.wrong_width(1, "write one number a line")),
        true => Decimal::Point.index(&row, 0, what, "correct it; a negative length, for a periodic axis, is not read"),
        false => Err(ReadError::empty()),
    };
    let axes = count("a number of axes")?.min(4);
    let mut shape = (0..axes).map(|_| count("a length")).collect::<Result<Vec<_>, _>>()?;
    shape.reverse();
    let (domain, total) = Domain::grid(&shape, attempt)?;
    let mut values = Vec::new();
    let mut end = None;
    rows.for_each(|row| {
        end = Some(Place::Line(row.line));
        for column in 0..row.cells.len() {
            let is_skipped = attempt.options.skip_incomplete && is_missing(row.cell(column));
            values.push(if is_skipped { f64::NAN } else { Decimal::Point.value(row, column)? });
        }
        if values.len() > total {
            let cause = "there are more values than the header announces";
            return Err(ReadError::new(cause, "correct the lengths").at(end));
        }
        Ok(())
    })?;
    if values.len() < total {
        return Err(ReadError::truncated(values.len() as u64, total as u64, "value").at(end));
    }
    attempt.note("Perseus gives its values to cubes; here they are those of vertices.");
    if values.contains(&-1.0) && attempt.options.absent.is_none() {
        let purpose = "if it marks a missing cube, as in Perseus";
        attempt.guess("A value of −1 was read as a value.", [Setting::Absent(-1.0)], purpose);
    }
    Ok(VertexFunction::new(values, domain))
}
