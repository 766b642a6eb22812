//! DIPHA's distance matrices and images: little-endian 64-bit words, after a magic number and a file type.

use super::array::Array;
use super::binary::check_length;
use super::matrix;
use crate::Filtration;
use crate::format::build::{Domain, Function};
use crate::format::{Place, ReadError, Reading, detect};

const IMAGE: u64 = 1;
const DISTANCE_MATRIX: u64 = 7;

pub(super) fn read(bytes: &[u8], reading: &mut Reading) -> Result<Filtration, ReadError> {
    if !bytes.starts_with(&detect::DIPHA) {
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
            let count = reading.vertex_count(whole(2)?).map_err(|error| error.at(Place::Byte(16)))?;
            check_length(bytes, 24, count as u64 * count as u64, 8)?;
            let at = move |row: usize, column: usize| 3 + row * count + column;
            let entry = move |row, column| float(at(row, column));
            matrix::square(count, entry, move |row, column| Place::Byte(8 * at(row, column)), reading)?.build(reading)
        }
        IMAGE => {
            // The file lists the fastest axis first.
            let start = 4 + whole(3)?.min(4) as usize;
            let (domain, total) = Domain::grid(&(4..start).rev().map(whole).collect::<Result<Vec<_>, _>>()?, reading)?;
            check_length(bytes, 8 * start, total as u64, 8)?;
            let entry = Box::new(move |at| float(start + at));
            let array = Array { shape: vec![total], entry, place: Box::new(move |at| Place::Byte(8 * (start + at))) };
            Function::new(array.finite_entries()?, domain).build(reading)
        }
        other => {
            let cause = format!("the DIPHA file has type {other}, not that of a distance matrix (7) or an image (1)");
            Err(ReadError::new(cause, "give the full distance matrix, or triplets").at(Place::Byte(8)))
        }
    }
}
