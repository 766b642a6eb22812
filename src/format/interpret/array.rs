//! An array of numbers as distances, as points or as a function on a grid.

use super::{points, square, triangle};
use crate::format::build::{Data, Domain, Graph, VertexData, VertexFunction};
use crate::format::shape::Array;
use crate::format::text::column_indices;
use crate::format::{Fault, Format, Place, ReadAttempt, ReadError};
use crate::number::Exact;
use crate::words::counted;

/// Reads an array as `format`.
pub(in crate::format) fn data<'a>(
    mut array: Array<'a>,
    format: Format,
    attempt: &mut ReadAttempt,
) -> Result<Data<'a>, ReadError> {
    let total = array.len();
    // A batch of one has an axis too many. Dropping an axis of length 1 moves no entry.
    let axes = if format == Format::Grid { 3 } else { 2 };
    while array.shape.len() > axes
        && let Some(single) = array.shape.iter().position(|&length| length == 1)
    {
        array.shape.remove(single);
    }
    let graph = match (format, &array.shape[..]) {
        (Format::Grid, _) => return function(&array, attempt).map(Data::Function),
        (Format::PointCloud, &[count] | &[count, _]) => {
            attempt.vertex_count(if attempt.options.transpose { total / count } else { count } as u64)?;
            let (values, width) = chosen_columns(&array, false, attempt)?;
            let cloud = points::of_rectangle(values, width, attempt);
            points::graph(cloud, array.labels, |point| format!("point {point}"), attempt)?
        }
        (Format::Distance, &[count, columns]) if count == columns => {
            let graph = square::graph(count, array.entry, array.place, |_, _| false, attempt)?;
            Graph { vertices: VertexData::labelled(array.labels), ..graph }
        }
        (Format::LowerDistance | Format::UpperDistance | Format::Binary, [_] | [1, _] | [_, 1]) => {
            // Ripser's binary triangle never has a diagonal.
            let may_have_diagonal = format != Format::Binary;
            let place = |at| Some((array.place)(at));
            triangle::graph(format, total, array.entry, place, may_have_diagonal, attempt)?
        }
        (_, shape) => {
            let entries = counted(total, "entry");
            let cause = format!("an array of shape {shape:?} ({entries}) cannot be {}", format.description());
            let error = ReadError::new(cause, "save the array as text").because(Fault::WrongFormat);
            return Err(error.or_format(Format::PointCloud, "").or_format(Format::Grid, ""));
        }
    };
    Ok(Data::Graph(graph))
}

fn function(array: &Array, attempt: &mut ReadAttempt) -> Result<VertexFunction, ReadError> {
    if let [height, _] = array.shape[..]
        && array.holds.is_none()
        && !attempt.options.columns.is_empty()
    {
        let (values, width) = chosen_columns(array, true, attempt)?;
        let (domain, _) = Domain::grid(&[height as u64, width as u64][..width.min(2)], attempt)?;
        return Ok(VertexFunction::new(values, domain));
    }
    let shape: Vec<u64> = array.shape.iter().map(|&length| length as u64).collect();
    let (domain, total) = Domain::grid(&shape, attempt)?;
    Ok(VertexFunction::new(numbers(array, 0..total, true, attempt)?, domain))
}

/// The entries in the chosen columns of an array of one or two axes, and the number of those columns.
fn chosen_columns(
    array: &Array,
    may_be_infinite: bool,
    attempt: &mut ReadAttempt,
) -> Result<(Vec<f64>, usize), ReadError> {
    let height = array.shape[0];
    let width = array.len() / height;
    let columns = column_indices(&attempt.options.columns, None, width)?;
    attempt.used.columns = true;
    if columns.is_empty() {
        return Ok((numbers(array, 0..array.len(), may_be_infinite, attempt)?, width));
    }
    let positions = (0..height).flat_map(|row| columns.iter().map(move |column| row * width + column));
    Ok((numbers(array, positions, may_be_infinite, attempt)?, columns.len()))
}

/// The entries at `positions`. Each must be finite, but may be NaN if incomplete data is skipped, and +∞ if
/// `may_be_infinite`.
fn numbers(
    array: &Array,
    positions: impl Iterator<Item = usize>,
    may_be_infinite: bool,
    attempt: &ReadAttempt,
) -> Result<Vec<f64>, ReadError> {
    let number = |at: usize| {
        let value = (array.entry)(at);
        let is_skipped = value.is_nan() && attempt.options.skip_incomplete;
        if value.is_finite() || is_skipped || may_be_infinite && value == f64::INFINITY {
            return Ok(value);
        }
        let place = (array.place)(at);
        let subject =
            if let Place::Entry(..) = place { "the entry".into() } else { format!("entry {at} of the array") };
        let error = ReadError::new(format!("{subject} is {}", Exact(value)), "write a finite number there");
        let error = error.because(Fault::NotANumber).at(place);
        Err(if value.is_nan() { error.or_skip() } else { error })
    };
    positions.map(number).collect()
}
