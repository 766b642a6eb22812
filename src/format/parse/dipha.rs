//! DIPHA's distance matrices and images: little-endian 64-bit words, after a magic number and a file type.

use super::binary::check_length;
use crate::format::build::Domain;
use crate::format::shape::Array;
use crate::format::{Format, Place, ReadAttempt, ReadError};

pub(in crate::format) const MAGIC: [u8; 8] = 8_067_171_840u64.to_le_bytes();
const IMAGE: u64 = 1;
const DISTANCE_MATRIX: u64 = 7;

pub(in crate::format) fn parse<'a>(bytes: &'a [u8], attempt: &ReadAttempt) -> Result<Array<'a>, ReadError> {
    if !bytes.starts_with(&MAGIC) {
        let cause = "the file does not start with DIPHA's magic number";
        return Err(ReadError::new(cause, "choose another format").at(Place::Byte(0)));
    }
    let words = bytes.as_chunks::<8>().0;
    let whole = |at: usize| match words.get(at) {
        Some(&word) => Ok(u64::from_le_bytes(word)),
        None => {
            Err(ReadError::truncated(words.len() as u64, at as u64 + 1, "header word").at(Place::Byte(bytes.len())))
        }
    };
    let (format, start, shape) = match whole(1)? {
        DISTANCE_MATRIX => {
            let count = attempt.vertex_count(whole(2)?).map_err(|error| error.at(Place::Byte(16)))?;
            (Format::Distance, 3, vec![count as u64; 2])
        }
        IMAGE => {
            // The file lists the fastest axis first.
            let start = 4 + whole(3)?.min(4) as usize;
            let shape: Vec<u64> = (4..start).rev().map(whole).collect::<Result<_, _>>()?;
            Domain::grid(&shape, &mut ReadAttempt::new(attempt.options))?;
            (Format::Grid, start, shape)
        }
        other => {
            let cause = format!("the DIPHA file has type {other}, not that of a distance matrix (7) or an image (1)");
            return Err(ReadError::new(cause, "give the full distance matrix, or triplets").at(Place::Byte(8)));
        }
    };
    check_length(bytes, 8 * start, shape.iter().product(), 8)?;
    let shape = shape.into_iter().map(|length| length as usize).collect();
    let entry = move |at: usize| f64::from_le_bytes(words[start + at]);
    let array = Array::new(shape, entry, move |at| Place::Byte(8 * (start + at)));
    Ok(Array { holds: Some(format), ..array })
}
