//! Sends a file to the reader of its chosen or detected format.

use super::detect::{self, Signature};
use super::read::array::Array;
use super::read::market::Market;
use super::read::{binary, dipha, document, edges, image, market, matrix, npy, off, rectangle, sparse, triangle};
use super::text::{self, Table};
use super::{Format, Problem, ReadAttempt, ReadError};
use crate::filtration::Filtration;

/// Reads a file in the chosen format, or in the detected one.
pub(super) fn read(bytes: &[u8], attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
    let chosen = attempt.format;
    let signature = detect::signature(bytes, attempt)?;
    let stored = match (signature, chosen) {
        (Signature::Text, Some(format @ (Format::Binary | Format::Dipha | Format::Npy))) => format,
        (Signature::Text, _) => return from_text(&text::decode(bytes, attempt)?, attempt),
        // Arrays can be read in several ways.
        (Signature::Binary(Format::Npy), _) => Format::Npy,
        (Signature::Binary(Format::Image), Some(Format::Grid)) => Format::Image,
        (Signature::Binary(found), Some(format)) if format != found => {
            return Err(ReadError::wrong_format(found, format));
        }
        (Signature::Binary(found), _) => found,
    };
    attempt.format = chosen.or(Some(stored));
    match stored {
        Format::Binary => binary::read(bytes, attempt)?.build(attempt),
        Format::Dipha => dipha::read(bytes, attempt),
        Format::Npy => from_array(npy::read(bytes, attempt)?, attempt),
        _ => image::read(bytes, attempt)?.build(attempt),
    }
}

fn from_array(array: Array, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
    if array.len() == 0 {
        return Err(ReadError::empty());
    }
    let format = match attempt.format {
        Some(Format::Npy | Format::MatrixMarket) | None => {
            let format = detect::array(&array.shape, &array.entry, attempt)?;
            attempt.detail += &format!(" that holds {}", format.description());
            format
        }
        Some(chosen) => chosen,
    };
    array.build(format, attempt)
}

fn from_text(text: &str, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
    let declared = detect::declared_format(text, attempt);
    match (declared, attempt.format) {
        // An array in Matrix Market can be read in several ways, and an OFF file without its faces.
        (Some(Format::MatrixMarket), _)
        | (Some(Format::Off), Some(Format::PointCloud))
        | (Some(Format::Image), Some(Format::Grid)) => {}
        (Some(found), Some(chosen)) if found != chosen => return Err(ReadError::wrong_format(found, chosen)),
        _ => {}
    }
    attempt.format = attempt.format.or(declared);
    match declared.or(attempt.format) {
        Some(Format::Json) => document::read(text, attempt),
        Some(Format::MatrixMarket) => match market::read(text, attempt)? {
            Market::Array(array) => from_array(array, attempt),
            Market::Coordinates(graph) => graph.build(attempt),
        },
        Some(Format::Off) => off::read(text, attempt),
        Some(Format::Image) => image::read(text.as_bytes(), attempt)?.build(attempt),
        _ => from_table(&Table::new(text, attempt)?, attempt),
    }
}

fn from_table(table: &Table, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
    let is_detected = attempt.format.is_none();
    let format = match attempt.format {
        Some(chosen) => chosen,
        None => detect::table(table, attempt)?,
    };
    attempt.format = Some(format);
    let graph = match format {
        Format::Sparse => {
            // Telling indices from names takes all rows, and not only the sample.
            let graph = sparse::read(table, attempt)?;
            if is_detected && detect::numbers_are_names(&graph, table, attempt)? {
                drop(graph);
                attempt.format = Some(Format::Edges);
                edges::read(table, attempt)?
            } else {
                sparse::note_isolated(&graph, attempt);
                return graph.build(attempt).map_err(|error| match error.problem {
                    Problem::Invalid if is_detected => error.or_format(Format::PointCloud, matrix::IF_POINTS),
                    _ => error,
                });
            }
        }
        Format::Edges => edges::read(table, attempt)?,
        Format::Distance => matrix::read(table, attempt)?,
        Format::LowerDistance | Format::UpperDistance => triangle::read(table, format, attempt)?,
        Format::Grid => return rectangle::grid(table, attempt)?.build(attempt),
        _ => rectangle::points(table, attempt)?,
    };
    graph.build(attempt)
}
