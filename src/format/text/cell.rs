//! The number in a cell, or an error that says where it is and why it is none.

use super::number::NumberError;
use super::{Decimal, Row};
use crate::format::{Fault, ReadError};
use crate::words::quoted;

impl Decimal {
    /// The value of an edge: a number, or `inf` for no edge.
    pub fn value(self, row: &Row, column: usize) -> Result<f64, ReadError> {
        let cell = row.cell(column);
        let (cause, remedy) = match self.parse(cell) {
            Ok(value) if value > f64::NEG_INFINITY => return Ok(value),
            Ok(_) => ("is before every time", "write a finite number, or inf for no edge"),
            Err(NumberError::Missing) => {
                ("is not a number (NaN)", "write the number, or inf where it stands for no edge")
            }
            Err(NumberError::AmbiguousMark) => (
                "could have a decimal mark or a thousands separator",
                "use one decimal mark throughout the file, and no thousands separators",
            ),
            Err(NumberError::Overflow) => ("is too large for a 64-bit float", "scale the values down"),
            Err(NumberError::Word) if cell.is_empty() => {
                return Err(ReadError::new("the cell is empty", "write a number there")
                    .because(Fault::NotANumber)
                    .at(row.place(column)));
            }
            Err(NumberError::Word) => ("is not a number", "correct it, or start the line with # to skip it"),
        };
        Err(ReadError::new(format!("{} {cause}", quoted(cell)), remedy)
            .because(Fault::NotANumber)
            .at(row.place(column)))
    }

    /// A coordinate, or a value of a function.
    pub fn finite(self, row: &Row, column: usize) -> Result<f64, ReadError> {
        let remedy = "write a finite number there";
        match self.parse(row.cell(column)) {
            Ok(value) if value.is_finite() => Ok(value),
            Ok(_) => {
                Err(ReadError::new("the number is infinite", remedy).because(Fault::NotANumber).at(row.place(column)))
            }
            Err(NumberError::Missing) => self.value(row, column).map_err(|error| error.advising(remedy)),
            Err(_) => self.value(row, column),
        }
    }

    /// A count or an index; `what` names it, with its article.
    pub fn index(self, row: &Row, column: usize, what: &str, remedy: &str) -> Result<u64, ReadError> {
        self.whole(row.cell(column)).ok_or_else(|| {
            let cause = format!("{} is not {what}, which is a whole number", quoted(row.cell(column)));
            ReadError::new(cause, remedy).because(Fault::NotANumber).at(row.place(column))
        })
    }
}
