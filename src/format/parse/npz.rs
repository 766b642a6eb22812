//! NumPy's archives: a sparse matrix from SciPy's `save_npz`, or a single array.

use std::collections::BTreeMap;
use std::io::Read;

use flate2::bufread::DeflateDecoder;
use rawzip::{CompressionMethod, ZipArchive, ZipFileHeaderRecord, ZipSliceArchive};

use super::npy;
use crate::filtration::Edge;
use crate::format::shape::{Array, Copies, Shape, SparseMatrix};
use crate::format::{Fault, Format, ReadAttempt, ReadError, inflate};
use crate::words::{counted, quoted};

pub(in crate::format) const MAGIC: &[u8] = b"PK\x03\x04";

/// Whether a ZIP archive starts with a NumPy array.
pub(in crate::format) fn matches(bytes: &[u8]) -> bool {
    // The header of the first member has the length of its name at byte 26, and the name from byte 30.
    let Some(&[low, high]) = bytes.get(26..28) else { return false };
    let length = usize::from(u16::from_le_bytes([low, high]));
    bytes.starts_with(MAGIC) && bytes.get(30..30 + length).is_some_and(|name| name.ends_with(b".npy"))
}

struct Archive<'a> {
    zip: &'a ZipSliceArchive<&'a [u8]>,
    /// The members by their names, without the ending `.npy`.
    members: BTreeMap<String, ZipFileHeaderRecord<'a>>,
}

fn damaged(cause: impl std::fmt::Display) -> ReadError {
    inflate::damaged("archive", cause)
}

impl Archive<'_> {
    fn member(&self, name: &str) -> Result<Vec<u8>, ReadError> {
        let record = self.members.get(name).ok_or_else(|| damaged(format!("it has no array {name}")))?;
        let entry = self.zip.get_entry(record.wayfinder()).map_err(damaged)?;
        let data: Box<dyn Read> = match record.compression_method() {
            CompressionMethod::STORE => Box::new(entry.data()),
            CompressionMethod::DEFLATE => Box::new(DeflateDecoder::new(entry.data())),
            other => return Err(damaged(format!("it is compressed by the method {other}"))),
        };
        // Only the stated size was checked against the limit, so no more than that may be inflated.
        let data = data.take(record.uncompressed_size_hint());
        let mut bytes = Vec::new();
        entry.verifying_reader(data).read_to_end(&mut bytes).map_err(damaged)?;
        Ok(bytes)
    }

    /// The entries of an array that holds indices or sizes.
    fn whole_numbers(&self, name: &str, attempt: &mut ReadAttempt) -> Result<Vec<i64>, ReadError> {
        let bytes = self.member(name)?;
        let array = array(&bytes, name, attempt)?;
        let whole = |at| match (array.entry)(at) {
            x if x.fract() == 0.0 && x.abs() < 9e15 => Ok(x as i64),
            _ => Err(damaged(format!("its array {name} has fractions"))),
        };
        (0..array.len()).map(whole).collect()
    }
}

/// A member as an array, which may be empty. Errors name the member and no byte, since its bytes are not the file's.
fn array<'a>(bytes: &'a [u8], name: &str, attempt: &mut ReadAttempt) -> Result<Array<'a>, ReadError> {
    npy::array(bytes, attempt)
        .map_err(|error| ReadError { cause: format!("in the array {name}, {}", error.cause), ..error }.at(None))
}

pub(in crate::format) fn parse<'a>(
    bytes: &[u8],
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Shape<'a>, ReadError> {
    let zip = ZipArchive::from_slice(bytes).map_err(damaged)?;
    let mut members = BTreeMap::new();
    let mut size = 0u64;
    for record in zip.entries() {
        let record = record.map_err(damaged)?;
        size = size.saturating_add(record.uncompressed_size_hint());
        let path = record.file_path();
        let name = String::from_utf8_lossy(path.as_ref()).trim_end_matches(".npy").to_owned();
        members.insert(name, record);
    }
    let limit = inflate::limit(bytes.len(), attempt.options.limits);
    if size > limit {
        return Err(inflate::too_large(limit));
    }
    let archive = &Archive { zip: &zip, members };
    match Vec::from_iter(archive.members.keys())[..] {
        [only] => npy::parse(copies.bytes.alloc(archive.member(only)?), copies, attempt),
        _ if archive.members.contains_key("format") => sparse(archive, attempt).map(Shape::Sparse),
        ref names => {
            let listed: Vec<String> = names.iter().take(8).map(|name| quoted(name)).collect();
            let cause = format!("the archive holds {}: {}", counted(names.len(), "array"), listed.join(", "));
            Err(ReadError::new(cause, "save the one to read with numpy.save").because(Fault::UnsupportedFormat))
        }
    }
}

fn sparse(archive: &Archive, attempt: &mut ReadAttempt) -> Result<SparseMatrix<'static>, ReadError> {
    attempt.check_sparse_choice(Format::Npz)?;
    attempt.detail += " of a sparse matrix";
    let count = match archive.whole_numbers("shape", attempt)?[..] {
        [height, width] if height == width && height >= 0 => attempt.vertex_count(height as u64)?,
        ref shape => return Err(ReadError::new(format!("the matrix has the shape {shape:?}"), "give a square matrix")),
    };
    let layout = npy::text_of(&archive.member("format")?)?;
    let data = archive.member("data")?;
    let data = array(&data, "data", attempt)?;
    let position = positions(archive, &layout, &data.shape, attempt)?;
    // These two layouts pad their diagonals and blocks with zeros.
    let is_padded = matches!(layout.as_str(), "dia" | "bsr");
    let mut entries = Vec::new();
    for at in 0..data.len() {
        let [row, column] = position(at);
        let value = (data.entry)(at);
        let is_inside = [row, column].iter().all(|index| (0..count as i64).contains(index));
        if is_padded && value == 0.0 || layout == "dia" && !is_inside {
            continue;
        }
        if !is_inside {
            return Err(damaged(format!("it has an entry at ({row}, {column})")));
        }
        entries.push(Edge { a: row as u32, b: column as u32, value });
    }
    Ok(SparseMatrix::new(count, entries))
}

/// The row and column of each entry of the array `data`, which has this shape.
fn positions(
    archive: &Archive,
    layout: &str,
    shape: &[usize],
    attempt: &mut ReadAttempt,
) -> Result<Box<dyn Fn(usize) -> [i64; 2]>, ReadError> {
    let mut list = |name: &str| archive.whole_numbers(name, attempt);
    let mismatch = || damaged("the sizes of its arrays do not match");
    match (layout, shape) {
        ("coo", &[total]) => {
            let coordinates = if archive.members.contains_key("coords") {
                list("coords")?
            } else {
                [list("row")?, list("col")?].concat()
            };
            if coordinates.len() != 2 * total {
                return Err(mismatch());
            }
            Ok(Box::new(move |at| [coordinates[at], coordinates[total + at]]))
        }
        ("csr" | "csc", &[total]) | ("bsr", &[total, _, _]) => {
            let indices = list("indices")?;
            let starts = list("indptr")?;
            let is_by_column = layout == "csc";
            let are_starts_valid =
                starts.is_sorted() && starts.first() == Some(&0) && starts.last() == Some(&(total as i64));
            if indices.len() != total || !are_starts_valid {
                return Err(mismatch());
            }
            let [height, width] = [1, 2].map(|axis| shape.get(axis).copied().unwrap_or(1));
            Ok(Box::new(move |at| {
                let block = at / (height * width);
                let within = at % (height * width);
                let block_row = starts.partition_point(|&start| start <= block as i64) - 1;
                let major = block_row as i64 * height as i64 + (within / width) as i64;
                let minor = indices[block].saturating_mul(width as i64).saturating_add((within % width) as i64);
                if is_by_column { [minor, major] } else { [major, minor] }
            }))
        }
        ("dia", &[diagonals, length]) => {
            let offsets = list("offsets")?;
            if offsets.len() != diagonals {
                return Err(mismatch());
            }
            Ok(Box::new(move |at| [(at % length) as i64 - offsets[at / length], (at % length) as i64]))
        }
        _ => {
            let cause = format!("the sparse layout {} with data of shape {shape:?} is not known", quoted(layout));
            Err(ReadError::new(cause, "save it after tocsr()"))
        }
    }
}
