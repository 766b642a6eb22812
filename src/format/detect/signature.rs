//! Formats that are recognised by their first bytes.

use super::extension::by_extension;
use crate::format::read::{binary, dipha, image, npy, off};
use crate::format::text::{Row, Rows, Separator, has_control_bytes, is_comment, is_plain_integer};
use crate::format::{Fault, Format, ReadAttempt, ReadError};

const AS_EDGES: &str = "export the edges as CSV, with source, target and weight";
const AS_PNG: &str = "save it as PNG";

/// Files that users bring and that are not read: how they start, what they are, and what to do.
const UNSUPPORTED: [(&[u8], &str, &str); 19] = [
    (b"PK\x03\x04", "a ZIP archive, such as .xlsx or .npz", "save the sheet as CSV, or the array with numpy.save"),
    (b"\xd0\xcf\x11\xe0", "an Excel workbook", "save the sheet as CSV"),
    (b"\x1f\x8b\x08", "compressed with gzip", "unpack it first"),
    (b"MATLAB 5.0", "a MATLAB workspace", "save the matrix with writematrix"),
    (b"MATLAB 7.3", "a MATLAB workspace", "save the matrix with writematrix"),
    (b"\x89HDF", "an HDF5 file", "save the array as .npy or CSV"),
    (b"%PDF-", "a PDF", "give the data as a table"),
    (b"\xff\xd8\xff\xe0", "a JPEG image", AS_PNG),
    (b"\xff\xd8\xff\xe1", "a JPEG image", AS_PNG),
    (b"GIF8", "a GIF image", AS_PNG),
    (b"II*\0", "a TIFF image", AS_PNG),
    (b"MM\0*", "a TIFF image", AS_PNG),
    (b"P6\n", "a PPM image", AS_PNG),
    (b"ply\n", "a PLY mesh", "save it as OFF"),
    (b"ply\r", "a PLY mesh", "save it as OFF"),
    (b"<?xml", "XML, such as GraphML or GEXF", AS_EDGES),
    (b"<!DOCTYPE", "a web page", "download the raw file"),
    (b"graph [", "GML", AS_EDGES),
    (b"*Vertices", "a Pajek network", AS_EDGES),
];

#[derive(Clone, Copy)]
pub(in crate::format) enum Signature {
    Binary(Format),
    Text,
}

pub(in crate::format) fn signature(bytes: &[u8], attempt: &ReadAttempt) -> Result<Signature, ReadError> {
    let found = match bytes {
        [] => return Err(ReadError::empty()),
        _ if bytes.starts_with(npy::MAGIC) => Format::Npy,
        _ if bytes.starts_with(&dipha::MAGIC) => Format::Dipha,
        _ if bytes.starts_with(image::PNG_MAGIC) || is_pgm(bytes) => Format::Image,
        _ if attempt.format == Some(Format::Binary) => Format::Binary,
        _ => {
            let is_start = |start: &[u8]| bytes.get(..start.len()).is_some_and(|own| own.eq_ignore_ascii_case(start));
            if let Some((_, what, remedy)) = UNSUPPORTED.iter().find(|known| is_start(known.0)) {
                return Err(ReadError::new(format!("the file is {what}, which is not read"), *remedy)
                    .because(Fault::UnsupportedFormat));
            }
            let is_named = by_extension(attempt) == Some(Format::Binary);
            match (has_control_bytes(bytes), is_named || is_triangle_of_floats(bytes)) {
                (true, false) => {
                    let error = ReadError::new(
                        "the file is neither text nor in a known binary format",
                        "check that it is whole",
                    );
                    return Err(error
                        .because(Fault::UnsupportedFormat)
                        .or_format(Format::Binary, "if it is Ripser's triangle"));
                }
                (is_binary, true) if is_binary || str::from_utf8(bytes).is_err() => Format::Binary,
                _ => return Ok(Signature::Text),
            }
        }
    };
    Ok(Signature::Binary(found))
}

/// Whether the file starts like a PGM, and not like an edge list from a vertex called P2.
fn is_pgm(bytes: &[u8]) -> bool {
    let start = String::from_utf8_lossy(&bytes[..bytes.len().min(64)]);
    let mut words = start.split_ascii_whitespace();
    let is_header = |word: &str| is_plain_integer(word) || word.starts_with('#');
    matches!(words.next(), Some("P2" | "P5"))
        && bytes[0] == b'P'
        && words.next().is_some_and(|word| word.starts_with('#') || is_header(word) && words.take(2).all(is_header))
}

/// Ripser's binary format has no header. Other data, read as floats, almost always has a huge or tiny one.
fn is_triangle_of_floats(bytes: &[u8]) -> bool {
    let is_likely = |float: &[u8; 4]| {
        let size = f32::from_le_bytes(*float).abs();
        size == 0.0 || size.is_infinite() || (1e-9..1e12).contains(&size)
    };
    binary::count_points(bytes).is_some() && bytes.as_chunks().0.iter().take(1000).all(is_likely)
}

/// The format of a text that starts with a keyword or bracket of its own.
pub(in crate::format) fn declared_format(text: &str, attempt: &ReadAttempt) -> Option<Format> {
    let start = text.trim_start();
    let is_skipped = |line: &&str| line.trim().is_empty() || is_comment(line.trim_start());
    let content = text[text.split_inclusive('\n').take_while(is_skipped).map(str::len).sum()..].trim_start();
    let opens =
        |bracket: char, next: &[char]| content.strip_prefix(bracket).is_some_and(|s| s.trim_start().starts_with(next));
    if opens('{', &['"', '\'', '}', '{']) || start.trim_end() == "{" || opens('[', &['[', '{']) {
        return Some(Format::Json);
    }
    if start.trim_start_matches('%').get(..12).is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket")) {
        return Some(Format::MatrixMarket);
    }
    // A plain PGM that an editor has saved with a byte-order mark.
    if is_pgm(text.as_bytes()) {
        return Some(Format::Image);
    }
    let (mut rows, mut row) = (Rows::new(text, Separator::Blanks), Row::default());
    let is_off = rows.next(&mut row).is_ok_and(|found| found)
        && off::keyword(row.cell(0)).is_some()
        && row.cells[1..].iter().all(|cell| is_plain_integer(cell) || cell == "BINARY");
    if is_off {
        return Some(Format::Off);
    }
    by_extension(attempt)
        .filter(|format| attempt.format.is_none() && matches!(format, Format::Off | Format::MatrixMarket))
}
