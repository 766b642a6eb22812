//! One reader for each format, and the choice among them.

mod array;
mod binary;
mod dipha;
mod document;
mod edges;
mod image;
mod json;
mod market;
pub(super) mod matrix;
mod node_link;
mod npy;
mod off;
pub(super) mod sparse;
mod table;
mod triangle;

pub(super) use {binary::count_points, triangle::side};

use super::detect::{self, Signature};
use super::text::{self, Sheet};
use super::{Format, Problem, ReadError, Reading};
use crate::Filtration;

/// Reads a file in the chosen format, or in the detected one.
pub(super) fn any(bytes: &[u8], reading: &mut Reading) -> Result<Filtration, ReadError> {
    let chosen = reading.format;
    let signature = detect::signature(bytes, reading)?;
    let stored = match (signature, chosen) {
        (Signature::Text, Some(format @ (Format::Binary | Format::Dipha | Format::Npy))) => format,
        (Signature::Text, _) => return from_text(&text::decode(bytes, reading)?, reading),
        // Arrays can be read in several ways.
        (Signature::Binary(Format::Npy), _) => Format::Npy,
        (Signature::Binary(Format::Image), Some(Format::Grid)) => Format::Image,
        (Signature::Binary(found), Some(format)) if format != found => return Err(mismatch(found, format)),
        (Signature::Binary(found), _) => found,
    };
    reading.format = chosen.or(Some(stored));
    match stored {
        Format::Binary => binary::read(bytes, reading)?.build(reading),
        Format::Dipha => dipha::read(bytes, reading),
        Format::Npy => npy::read(bytes, reading)?.build(reading),
        _ => image::read(bytes, reading)?.build(reading),
    }
}

fn mismatch(found: Format, chosen: Format) -> ReadError {
    let cause = format!("the file is {}, not {}", found.description(), chosen.description());
    ReadError::new(cause, format!("choose the format {found}"))
}

fn from_text(text: &str, reading: &mut Reading) -> Result<Filtration, ReadError> {
    let marked = detect::marked_text(text, reading);
    match (marked, reading.format) {
        // An array in Matrix Market can be read in several ways, and an OFF file without its faces.
        (Some(Format::MatrixMarket), _)
        | (Some(Format::Off), Some(Format::PointCloud))
        | (Some(Format::Image), Some(Format::Grid)) => {}
        (Some(found), Some(chosen)) if found != chosen => return Err(mismatch(found, chosen)),
        _ => {}
    }
    reading.format = reading.format.or(marked);
    match marked.or(reading.format) {
        Some(Format::Json) => document::read(text, reading),
        Some(Format::MatrixMarket) => market::read(text, reading),
        Some(Format::Off) => off::read(text, reading),
        Some(Format::Image) => image::read(text.as_bytes(), reading)?.build(reading),
        _ => from_sheet(&Sheet::new(text, reading)?, reading),
    }
}

fn from_sheet(sheet: &Sheet, reading: &mut Reading) -> Result<Filtration, ReadError> {
    let is_detected = reading.format.is_none();
    let format = match reading.format {
        Some(chosen) => chosen,
        None => detect::table(sheet, reading)?,
    };
    reading.format = Some(format);
    let graph = match format {
        Format::Sparse => {
            // Whether the numbers are indices or names shows only in all of them.
            let graph = sparse::read(sheet, reading)?;
            if is_detected && detect::numbers_are_names(&graph, sheet, reading)? {
                drop(graph);
                reading.format = Some(Format::Edges);
                edges::read(sheet, reading)?
            } else {
                sparse::note_isolated(&graph, reading);
                return graph.build(reading).map_err(|error| match error.problem {
                    Problem::Invalid if is_detected => {
                        ReadError { remedy: format!("{}, {}", error.remedy, matrix::IF_POINTS), ..error }
                    }
                    _ => error,
                });
            }
        }
        Format::Edges => edges::read(sheet, reading)?,
        Format::Distance => matrix::read(sheet, reading)?,
        Format::LowerDistance | Format::UpperDistance => triangle::read(sheet, format, reading)?,
        Format::Grid => return table::grid(sheet, reading)?.build(reading),
        _ => table::points(sheet, reading)?,
    };
    graph.build(reading)
}
