//! The number in a cell, or an error that says where it is and why it is none.

use super::number::NumberError;
use super::{Decimal, Row, is_missing};
use crate::format::{Fault, ReadError};
use crate::words::quoted;

impl Decimal {
    /// The value of an edge or a pixel: a number, or `inf` if it never enters.
    pub fn value(self, row: &Row, column: usize) -> Result<f64, ReadError> {
        self.value_of(row.cell(column)).map_err(|error| error.at(row.place(column)))
    }

    /// Like [`Decimal::value`], but for a bare cell, so the error has no place.
    pub fn value_of(self, cell: &str) -> Result<f64, ReadError> {
        let (cause, remedy) = match self.parse(cell) {
            Ok(value) if value > f64::NEG_INFINITY => return Ok(value),
            Ok(_) => ("is before every time", "write a finite number, or inf for no edge"),
            Err(NumberError::Missing) => ("is not a number (NaN)", "write the number, or inf if it never enters"),
            Err(NumberError::AmbiguousMark) => (
                "could have a decimal mark or a thousands separator",
                "use one decimal mark throughout the file, and no thousands separators",
            ),
            Err(NumberError::Overflow) => ("is too large for a 64-bit float", "scale the values down"),
            Err(NumberError::Word) => ("is not a number", "correct it, or start the line with # to skip it"),
        };
        let error = match cell {
            "" => ReadError::new("the cell is empty", "write a number there"),
            _ => ReadError::new(format!("{} {cause}", quoted(cell)), remedy),
        };
        let error = error.because(Fault::NotANumber);
        Err(if is_missing(cell) { error.or_skip() } else { error })
    }

    /// The finite number in a cell, such as a coordinate.
    pub fn finite(self, row: &Row, column: usize) -> Result<f64, ReadError> {
        self.finite_of(row.cell(column)).map_err(|error| error.at(row.place(column)))
    }

    /// Like [`Decimal::finite`], but for a bare cell, so the error has no place.
    pub fn finite_of(self, cell: &str) -> Result<f64, ReadError> {
        let remedy = "write a finite number there";
        match self.parse(cell) {
            Ok(value) if value.is_finite() => Ok(value),
            Ok(_) => Err(ReadError::new("the number is infinite", remedy).because(Fault::NotANumber)),
            Err(NumberError::Missing) => self.value_of(cell).map_err(|error| error.advising(remedy)),
            Err(_) => self.value_of(cell),
        }
    }

    /// A coordinate, or NaN if it is missing and `skips` allows that.
    pub fn coordinate(self, cell: &str, skips: bool) -> Result<f64, ReadError> {
        if skips && is_missing(cell) { Ok(f64::NAN) } else { self.finite_of(cell) }
    }

    /// A count or an index; `what` names it, with its article.
    pub fn index(self, row: &Row, column: usize, what: &str, remedy: &str) -> Result<u64, ReadError> {
        self.whole(row.cell(column)).ok_or_else(|| {
            let cause = format!("{} is not {what}, which is a whole number", quoted(row.cell(column)));
            ReadError::new(cause, remedy).because(Fault::NotANumber).at(row.place(column))
        })
    }
}
