//! An array of numbers from NumPy or Matrix Market, which may be distances, points or a function.

use super::{matrix, points, triangle};
use crate::filtration::Filtration;
use crate::format::build::{Domain, Graph, VertexData, VertexFunction};
use crate::format::text::column_indices;
use crate::format::{Fault, Format, Place, ReadAttempt, ReadError};
use crate::number::Exact;
use crate::words::counted;

pub(in crate::format) struct Array<'a> {
    pub shape: Vec<usize>,
    /// An entry, by its position in row-major order.
    pub entry: Box<dyn Fn(usize) -> f64 + 'a>,
    /// Where the file has that entry.
    pub place: Box<dyn Fn(usize) -> Place + 'a>,
    /// Of the points, or of the rows of a distance matrix. No file has any.
    pub labels: Vec<String>,
}

impl Array<'_> {
    pub fn len(&self) -> usize {
        self.shape.iter().product()
    }

    /// The entries at `positions`. Each is finite, or NaN if that may be left out, or +∞ if `may_be_infinite`.
    fn numbers(
        &self,
        positions: impl Iterator<Item = usize>,
        may_be_infinite: bool,
        attempt: &ReadAttempt,
    ) -> Result<Vec<f64>, ReadError> {
        let number = |at: usize| match (self.entry)(at) {
            value if value.is_finite() || may_be_infinite && value == f64::INFINITY => Ok(value),
            value if value.is_nan() && attempt.options.skip_incomplete => Ok(value),
            value => {
                let error = ReadError::new(
                    match (self.place)(at) {
                        Place::Entry(..) => format!("the entry is {}", Exact(value)),
                        _ => format!("entry {at} of the array is {}", Exact(value)),
                    },
                    "write a finite number there",
                );
                Err(if value.is_nan() { error.or_skip() } else { error }
                    .because(Fault::NotANumber)
                    .at((self.place)(at)))
            }
        };
        positions.map(number).collect()
    }

    /// All entries as the values of a grid.
    pub fn pixels(&self, attempt: &ReadAttempt) -> Result<Vec<f64>, ReadError> {
        self.numbers(0..self.len(), true, attempt)
    }

    /// The entries in the chosen columns of an array of one or two axes, and how many columns those are.
    fn chosen_columns(&self, may_be_infinite: bool, attempt: &mut ReadAttempt) -> Result<(Vec<f64>, usize), ReadError> {
        let (height, width) = (self.shape[0], self.len() / self.shape[0]);
        let columns = column_indices(&attempt.options.columns, None, width)?;
        attempt.used.columns = true;
        if columns.is_empty() {
            return Ok((self.numbers(0..self.len(), may_be_infinite, attempt)?, width));
        }
        let positions = (0..height).flat_map(|row| columns.iter().map(move |column| row * width + column));
        Ok((self.numbers(positions, may_be_infinite, attempt)?, columns.len()))
    }

    /// Reads the array as `format`.
    pub fn build(self, format: Format, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
        let total = self.len();
        let graph = match (format, &self.shape[..]) {
            (Format::Grid, &[height, _]) if !attempt.options.columns.is_empty() => {
                let (values, width) = self.chosen_columns(true, attempt)?;
                let (domain, _) = Domain::grid(&[height as u64, width as u64][..width.min(2)], attempt)?;
                return VertexFunction::new(values, domain).build(attempt);
            }
            (Format::Grid, shape) => {
                let (domain, _) =
                    Domain::grid(&shape.iter().map(|&length| length as u64).collect::<Vec<_>>(), attempt)?;
                return VertexFunction::new(self.pixels(attempt)?, domain).build(attempt);
            }
            (Format::PointCloud, &[count] | &[count, _]) => {
                attempt.vertex_count(if attempt.options.transpose { total / count } else { count } as u64)?;
                let (values, width) = self.chosen_columns(false, attempt)?;
                points::graph(values, width, self.labels, |point| format!("point {point}"), attempt)?
            }
            (Format::Distance, &[count, columns]) if count == columns => {
                let graph = matrix::square(count, self.entry, self.place, |_, _| false, attempt)?;
                Graph { vertices: VertexData::labelled(self.labels), ..graph }
            }
            (Format::LowerDistance | Format::UpperDistance, [_] | [1, _] | [_, 1]) => {
                triangle::graph(format, total, self.entry, |at| Some((self.place)(at)), true, attempt)?
            }
            (_, shape) => {
                let entries = counted(total, "entry");
                let cause = format!("an array of shape {shape:?} ({entries}) cannot be {}", format.description());
                return Err(ReadError::new(cause, "save the array as text")
                    .because(Fault::WrongFormat)
                    .or_format(Format::PointCloud, "")
                    .or_format(Format::Grid, ""));
            }
        };
        graph.build(attempt)
    }
}
