//! Ripser's binary format: the lower triangle as little-endian 32-bit floats, with no header.

use super::triangle;
use crate::format::build::Graph;
use crate::format::{Format, Place, ReadAttempt, ReadError};
use crate::words::counted;

/// The number of points, if the length of a file fits the format.
pub(in crate::format) fn count_points(bytes: &[u8]) -> Option<usize> {
    triangle::side(bytes.len() / 4).filter(|_| bytes.len().is_multiple_of(4)).map(|side| side + 1)
}

/// Checks that exactly `count` numbers of `size` bytes follow `start`.
pub(super) fn check_length(bytes: &[u8], start: usize, count: u64, size: usize) -> Result<(), ReadError> {
    let found = (bytes.len().saturating_sub(start) / size) as u64;
    if found < count {
        return Err(ReadError::truncated(found, count, "number").at(Place::Byte(bytes.len())));
    }
    let end = start + count as usize * size;
    if end < bytes.len() {
        let cause = format!("the data ends here, but the file goes on for {}", counted(bytes.len() - end, "byte"));
        return Err(ReadError::new(cause, "write one array to a file").at(Place::Byte(end)));
    }
    Ok(())
}

pub(in crate::format) fn read<'a>(bytes: &'a [u8], attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let (floats, rest) = bytes.as_chunks::<4>();
    let end = Place::Byte(bytes.len());
    if !rest.is_empty() {
        let cause = "the file ends inside a 32-bit float";
        return Err(ReadError::new(cause, "check whether the file is truncated").at(end));
    }
    let entry = move |at: usize| f64::from(f32::from_le_bytes(floats[at]));
    let place = |at: usize| Some(Place::Byte(4 * at));
    triangle::graph(Format::LowerDistance, floats.len(), entry, place, false, attempt)
}
