//! Ripser's binary format: the lower triangle as little-endian 32-bit floats, with no header.

use crate::format::shape::Array;
use crate::format::{Format, Place, ReadError};
use crate::words::counted;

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

pub(in crate::format) fn parse(bytes: &[u8]) -> Result<Array<'_>, ReadError> {
    let (floats, rest) = bytes.as_chunks::<4>();
    let end = Place::Byte(bytes.len());
    if !rest.is_empty() {
        let cause = "the file ends inside a 32-bit float";
        return Err(ReadError::new(cause, "check whether the file is truncated").at(end));
    }
    let entry = move |at: usize| f64::from(f32::from_le_bytes(floats[at]));
    let array = Array::new(vec![floats.len()], entry, |at| Place::Byte(4 * at));
    Ok(Array { holds: Some(Format::Binary), ..array })
}
