//! Sends a file to the reader of its chosen or detected format.

use super::detect::{self, Signature};
use super::read::array::Array;
use super::read::market::Market;
use super::read::npz::Npz;
use super::read::{
    binary, dipha, document, edges, gexf, gml, graphml, image, market, matrix, npy, npz, obj, off, pajek, perseus, ply,
    rectangle, simplices, sparse, stl, triangle,
};
use super::text::{self, Table};
use super::{Format, Problem, ReadAttempt, ReadError, Setting};
use crate::filtration::Filtration;

/// Reads a file in the chosen format, or in the detected one.
pub(super) fn read(bytes: &[u8], attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
    from_bytes(bytes, attempt).map_err(|mut error| {
        error.format = attempt.format.filter(|_| !matches!(error.problem, Problem::Ambiguous(_)));
        (error.details.reading, error.details.preview) = (attempt.reading(), attempt.preview.take());
        error
    })
}

/// Checks that a file which is known to be `found` can be read as the user chose.
fn check_choice(found: Format, attempt: &mut ReadAttempt) -> Result<(), ReadError> {
    let chosen = *attempt.format.get_or_insert(found);
    let fits = match found {
        // Arrays can be read in several ways, and meshes without their faces.
        Format::Npy | Format::Npz | Format::MatrixMarket => true,
        Format::Off | Format::Obj | Format::Ply | Format::Stl => chosen == Format::PointCloud,
        Format::Image => chosen == Format::Grid,
        _ => false,
    };
    if fits || chosen == found { Ok(()) } else { Err(ReadError::wrong_format(found, chosen)) }
}

fn from_bytes(bytes: &[u8], attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
    let stored = match (detect::signature(bytes, attempt)?, attempt.format) {
        (Signature::Binary(found), _) => found,
        (Signature::Text, Some(format @ (Format::Binary | Format::Dipha | Format::Npy | Format::Npz))) => format,
        (Signature::Text, _) => return from_text(&text::decode(bytes, attempt)?, attempt),
    };
    check_choice(stored, attempt)?;
    match stored {
        Format::Binary => binary::read(bytes, attempt)?.build(attempt),
        Format::Dipha => dipha::read(bytes, attempt),
        Format::Npy => from_array(npy::read(bytes, attempt)?, attempt),
        Format::Npz => match npz::read(bytes, attempt)? {
            Npz::Dense(member) => from_array(npy::read(&member, attempt)?, attempt),
            Npz::Sparse(graph) => graph.build(attempt),
        },
        Format::Ply => ply::read(bytes, attempt)?.build(attempt),
        Format::Stl => stl::read_binary(bytes, attempt)?.build(attempt),
        _ => image::read(bytes, attempt)?.build(attempt),
    }
}

pub(super) fn from_array(array: Array, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
    if array.len() == 0 {
        return Err(ReadError::empty());
    }
    let format = match attempt.format {
        Some(Format::Npy | Format::Npz | Format::MatrixMarket) | None => {
            let format = detect::array(&array.shape, &array.entry, attempt)?;
            attempt.detail += &format!(" that holds {}", format.description());
            attempt.resolved.format = Some(format);
            format
        }
        Some(chosen) => chosen,
    };
    array.build(format, attempt)
}

fn from_text(text: &str, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
    let declared = detect::declared_format(text, attempt)?;
    declared.map_or(Ok(()), |found| check_choice(found, attempt))?;
    match declared.or(attempt.format) {
        Some(Format::Json) => document::read(text, attempt),
        Some(Format::MatrixMarket) => match market::read(&market::without_fortran_exponents(text), attempt)? {
            Market::Array(array) => from_array(array, attempt),
            Market::Coordinates(graph) => graph.build(attempt),
        },
        Some(Format::Off) => off::read(text, attempt),
        Some(Format::Obj) => obj::read(text, attempt)?.build(attempt),
        Some(Format::Ply) => ply::read(text.as_bytes(), attempt)?.build(attempt),
        Some(Format::Stl) => stl::read_text(text, attempt)?.build(attempt),
        Some(Format::Graphml) => graphml::read(text, attempt)?.build(attempt),
        Some(Format::Gexf) => gexf::read(text, attempt)?.build(attempt),
        Some(Format::Gml) => gml::read(text, attempt)?.build(attempt),
        Some(Format::Pajek) => pajek::read(text, attempt)?.build(attempt),
        Some(Format::Simplicial) => simplices::read(text, attempt)?.build(attempt),
        Some(Format::Perseus) => perseus::read(text, attempt)?.build(attempt),
        Some(Format::Image) => image::read(text.as_bytes(), attempt)?.build(attempt),
        _ => {
            if attempt.format.is_some() && perseus::matches(text) {
                let text = "The first numbers look like the header of a Perseus bitmap, but were read as data.";
                attempt.suggest(text, [Setting::Format(Format::Perseus)], "if they are one");
            }
            from_table(&Table::new(text, attempt)?, attempt)
        }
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
            if is_detected {
                detect::note_if_points(&graph, table, attempt);
            }
            // Until the question is settled, the file has only been read as a table.
            let are_names = is_detected
                && detect::numbers_are_names(&graph, table, attempt).inspect_err(|_| attempt.format = None)?;
            if are_names {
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
