//! DIPHA's distance matrices and images: little-endian 64-bit words, after a magic number and a file type.

use super::array::Array;
use super::binary::check_length;
use super::matrix;
use crate::filtration::Filtration;
use crate::format::build::{Domain, VertexFunction};
use crate::format::{Place, ReadAttempt, ReadError};

pub(in crate::format) const MAGIC: [u8; 8] = 8_067_171_840u64.to_le_bytes();
const IMAGE: u64 = 1;
const DISTANCE_MATRIX: u64 = 7;

pub(in crate::format) fn read(bytes: &[u8], attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
    if !bytes.starts_with(&MAGIC) {
        let cause = "the file does not start with DIPHA's magic number";
        return Err(ReadError::new(cause, "choose another format").at(Place::Byte(0)));
    }
    let words = bytes.as_chunks::<8>().0;
    let whole = |at: usize| {
        let truncated =
            || ReadError::truncated(words.len() as u64, at as u64 + 1, "header word").at(Place::Byte(bytes.len()));
        words.get(at).map(|&word| u64::from_le_bytes(word)).ok_or_else(truncated)
    };
    let float = move |at: usize| f64::from_le_bytes(words[at]);
    match whole(1)? {
        DISTANCE_MATRIX => {
            let count = attempt.vertex_count(whole(2)?).map_err(|error| error.at(Place::Byte(16)))?;
            check_length(bytes, 24, count as u64 * count as u64, 8)?;
            matrix::square(count, move |at| float(3 + at), |at| Place::Byte(8 * (3 + at)), |_, _| false, attempt)?
                .build(attempt)
        }
        IMAGE => {
            // The file lists the fastest axis first.
            let start = 4 + whole(3)?.min(4) as usize;
            let (domain, total) = Domain::grid(&(4..start).rev().map(whole).collect::<Result<Vec<_>, _>>()?, attempt)?;
            check_length(bytes, 8 * start, total as u64, 8)?;
            let entry = Box::new(move |at| float(start + at));
            let array = Array {
                shape: vec![total],
                entry,
                place: Box::new(move |at| Place::Byte(8 * (start + at))),
                labels: Vec::new(),
            };
            VertexFunction::new(array.pixels(attempt)?, domain).build(attempt)
        }
        other => {
            let cause = format!("the DIPHA file has type {other}, not that of a distance matrix (7) or an image (1)");
            Err(ReadError::new(cause, "give the full distance matrix, or triplets").at(Place::Byte(8)))
        }
    }
}
