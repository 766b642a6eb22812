//! Takes a file through parsing and interpreting, by the rules that the options name.

use super::build::Data;
use super::detect::{self, Signature};
use super::interpret::square::IF_POINTS;
use super::shape::Copies;
use super::{Format, Problem, ReadAttempt, ReadError, Rules, earlier, stages, text};
use crate::filtration::Filtration;

/// Reads a file in the chosen format, or in the detected one.
pub(super) fn read(bytes: &[u8], attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
    let copies = Copies::default();
    let data = data(bytes, &copies, attempt).map_err(|error| with_reading(error, attempt))?;
    data.build(attempt).map_err(|mut error| {
        // Three columns that were only taken for triplets, and make no filtration, are more likely points.
        if attempt.format == Some(Format::Sparse) && !attempt.is_format_settled && error.problem == Problem::Invalid {
            error = error.or_format(Format::PointCloud, IF_POINTS);
        }
        with_reading(error, attempt)
    })
}

/// What a file holds, before any pair of vertices is cut or stored.
fn data<'a>(bytes: &'a [u8], copies: &'a Copies, attempt: &mut ReadAttempt) -> Result<Data<'a>, ReadError> {
    let is_current = attempt.options.rules == Rules::default();
    if !is_current {
        earlier::prepare(attempt);
    }
    let shape = match (detect::signature(bytes, attempt)?, attempt.format) {
        (Signature::Binary(format), _)
        | (Signature::Text, Some(format @ (Format::Binary | Format::Dipha | Format::Npy | Format::Npz))) => {
            stages::parse_binary(bytes, format, copies, attempt)?
        }
        (Signature::Text, _) => {
            let text = copies.keep(text::decode(bytes, attempt)?);
            let parse = if is_current { stages::parse_text } else { earlier::parse_text };
            parse(text, copies, attempt)?
        }
    };
    if is_current { stages::interpret(shape, attempt) } else { earlier::interpret(shape, attempt) }
}

/// Adds to an error how far reading got.
fn with_reading(mut error: ReadError, attempt: &mut ReadAttempt) -> ReadError {
    error.format = attempt.format.filter(|_| !matches!(error.problem, Problem::Ambiguous(_)));
    error.details.reading = attempt.reading();
    error.details.preview = attempt.preview.take();
    error
}
