//! NumPy's `.npy`, versions 1 to 3, with real numbers of any width and byte order.

use super::array::Array;
use crate::format::{Place, ReadAttempt, ReadError};
use crate::words::quoted;

pub(in crate::format) const MAGIC: &[u8] = b"\x93NUMPY";

#[derive(Clone, Copy)]
struct Number {
    kind: u8,
    size: usize,
    big_endian: bool,
}

impl Number {
    fn named(description: &str) -> Option<Number> {
        let &[order @ (b'<' | b'>' | b'|' | b'='), kind, size] = description.as_bytes() else { return None };
        let is_known = matches!(
            (kind, size),
            (b'f', b'2' | b'4' | b'8') | (b'i' | b'u', b'1' | b'2' | b'4' | b'8') | (b'b', b'1')
        );
        is_known.then(|| Number { kind, size: usize::from(size - b'0'), big_endian: order == b'>' })
    }

    fn value(self, bytes: &[u8]) -> f64 {
        let join = |bits: u64, &byte: &u8| bits << 8 | u64::from(byte);
        let bits = if self.big_endian { bytes.iter().fold(0, join) } else { bytes.iter().rfold(0, join) };
        let unused = 64 - 8 * self.size;
        match (self.kind, self.size) {
            (b'f', 8) => f64::from_bits(bits),
            (b'f', 4) => f32::from_bits(bits as u32).into(),
            (b'f', _) => half(bits),
            (b'i', _) => ((bits << unused) as i64 >> unused) as f64,
            _ => bits as f64,
        }
    }
}

/// A 16-bit float: a sign, 5 bits of exponent and 10 of fraction.
fn half(bits: u64) -> f64 {
    let size = match (bits >> 10 & 31, bits & 1023) {
        (0, fraction) => fraction as f64,
        (31, 0) => f64::INFINITY,
        (31, _) => f64::NAN,
        (exponent, fraction) => ((1024 + fraction) << (exponent - 1)) as f64,
    };
    size / if bits >> 15 == 0 { 16_777_216.0 } else { -16_777_216.0 }
}

/// The text of the header, and where the data starts.
fn header(bytes: &[u8]) -> Result<(&str, usize), ReadError> {
    let (length, start) = match bytes.strip_prefix(MAGIC) {
        Some(&[1, _, a, b, ..]) => (u32::from_le_bytes([a, b, 0, 0]), 10),
        Some(&[2 | 3, _, a, b, c, d, ..]) => (u32::from_le_bytes([a, b, c, d]), 12),
        Some(&[version @ (4..), ..]) => {
            let cause = format!("the file has version {version} of NumPy's format, and versions 1 to 3 are known");
            return Err(ReadError::new(cause, "save the array as text").at(Place::Byte(6)));
        }
        _ => return Err(damaged()),
    };
    let text = bytes[start..].get(..length as usize).and_then(|text| str::from_utf8(text).ok()).ok_or_else(damaged)?;
    Ok((text, start + text.len()))
}

fn damaged() -> ReadError {
    ReadError::new("the NumPy header is missing, damaged or truncated", "write the file with numpy.save")
        .at(Place::Byte(0))
}

/// What follows a key in the header's Python dictionary.
fn field<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    let (_, rest) = header.split_once(key)?;
    rest.trim_start_matches(['\'', '"', ' ']).strip_prefix(':').map(str::trim_start)
}

fn shape(header: &str) -> Option<Vec<u64>> {
    let (lengths, _) = field(header, "shape")?.strip_prefix('(')?.split_once(')')?;
    let lengths =
        lengths.split(',').map(|length| length.trim().trim_end_matches('L')).filter(|length| !length.is_empty());
    lengths.map(|length| length.parse().ok()).collect()
}

pub(in crate::format) fn read<'a>(bytes: &'a [u8], attempt: &mut ReadAttempt) -> Result<Array<'a>, ReadError> {
    let (header, start) = header(bytes)?;
    let description = field(header, "descr").ok_or_else(damaged)?;
    let name =
        description.strip_prefix(['\'', '"']).and_then(|rest| rest.split(['\'', '"']).next()).unwrap_or(description);
    let number = Number::named(name).ok_or_else(|| {
        ReadError::new(format!("the array's type {} is not a real number", quoted(name)), "save it after astype(float)")
    })?;
    let is_fortran = field(header, "fortran_order").ok_or_else(damaged)?.starts_with("True");
    let shape = shape(header).ok_or_else(damaged)?;
    if !(1..=3).contains(&shape.len()) {
        return Err(ReadError::new(format!("the array has {} axes", shape.len()), "save one with 1, 2 or 3"));
    }
    let total = shape.iter().fold(1u64, |total, &length| total.saturating_mul(length));
    if total == 0 {
        return Err(ReadError::empty());
    }
    super::binary::check_length(bytes, start, total, number.size)?;

    let shape: Vec<usize> = shape.into_iter().map(|length| length as usize).collect();
    let mut axes = [1; 3];
    axes[..shape.len()].copy_from_slice(&shape);
    let offset = move |at: usize| {
        let [rows, columns, layers] = axes;
        let transposed = || at / (columns * layers) + rows * (at / layers % columns + columns * (at % layers));
        start + number.size * if is_fortran { transposed() } else { at }
    };
    let entry = move |at: usize| number.value(&bytes[offset(at)..][..number.size]);
    if number.kind != b'f' && number.size == 8 && (0..total as usize).any(|at| entry(at).abs() >= (1u64 << 53) as f64) {
        attempt.note("Whole numbers beyond 2⁵³ were rounded to 64-bit floats.");
    }
    Ok(Array { shape, entry: Box::new(entry), place: Box::new(move |at| Place::Byte(offset(at))) })
}
