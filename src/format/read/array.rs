//! An array of numbers from NumPy or Matrix Market, which may be distances, points or a function.

use super::{matrix, triangle};
use crate::filtration::{Filtration, PointCloud};
use crate::format::build::{Domain, Graph, VertexFunction};
use crate::format::{Fault, Format, Place, ReadAttempt, ReadError};
use crate::number::Exact;
use crate::words::counted;

pub(in crate::format) struct Array<'a> {
    pub shape: Vec<usize>,
    /// An entry, by its position in row-major order.
    pub entry: Box<dyn Fn(usize) -> f64 + 'a>,
    /// Where the file has that entry.
    pub place: Box<dyn Fn(usize) -> Place + 'a>,
}

impl Array<'_> {
    pub fn len(&self) -> usize {
        self.shape.iter().product()
    }

    pub fn finite_entries(&self) -> Result<Vec<f64>, ReadError> {
        let finite = |at: usize| match (self.entry)(at) {
            value if value.is_finite() => Ok(value),
            value => Err(ReadError::new(
                format!("entry {at} of the array is {}", Exact(value)),
                "write a finite number there",
            )
            .because(Fault::NotANumber)
            .at((self.place)(at))),
        };
        (0..self.len()).map(finite).collect()
    }

    /// Reads the array as `format`.
    pub fn build(self, format: Format, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
        let total = self.len();
        let graph = match (format, &self.shape[..]) {
            (Format::Grid, shape) => {
                let (domain, _) =
                    Domain::grid(&shape.iter().map(|&length| length as u64).collect::<Vec<_>>(), attempt)?;
                return VertexFunction::new(self.finite_entries()?, domain).build(attempt);
            }
            (Format::PointCloud, &[count] | &[count, _]) => {
                attempt.vertex_count(count as u64)?;
                Graph::cloud(PointCloud { dimension: total / count, coordinates: self.finite_entries()? }, attempt)?
            }
            (Format::Distance, &[count, columns]) if count == columns => {
                let entry = move |row, column| (self.entry)(row * count + column);
                matrix::square(count, entry, move |row, column| (self.place)(row * count + column), attempt)?
            }
            (Format::LowerDistance | Format::UpperDistance, [_] | [1, _] | [_, 1]) => {
                (0..total)
                    .try_for_each(|at| matrix::check_entry((self.entry)(at)).map_err(|e| e.at((self.place)(at))))?;
                triangle::graph(format, total, self.entry, true, attempt)?
            }
            (_, shape) => {
                let entries = counted(total, "entry");
                let cause = format!("an array of shape {shape:?} ({entries}) cannot be {}", format.description());
                return Err(ReadError::new(cause, "choose another format, or save the array as text"));
            }
        };
        graph.build(attempt)
    }
}
