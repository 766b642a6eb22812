//! NumPy's `.npy`, versions 1 to 3, with real numbers of any width and byte order, or with records.

use super::binary_number::{Kind, Number};
use super::structured;
use crate::format::shape::{Array, Copies, Shape};
use crate::format::text::Table;
use crate::format::{Place, ReadAttempt, ReadError};
use crate::words::quoted;

pub(in crate::format) const MAGIC: &[u8] = b"\x93NUMPY";

/// Whether 16-byte `longdouble`s are the 128-bit floats of Linux on ARM, and not x86's padded 80-bit floats. The header
/// does not say which, so the bits have to show it.
fn is_quadruple(number: Number, data: &[u8]) -> bool {
    let all = || data.chunks_exact(16).map(|bytes| number.bits(bytes));
    let is_in_range = |exponent: u128| (16383 - 1074..16383 + 1024).contains(&(exponent & 0x7fff));
    // On x86 the leading bit of the significand is set exactly if the exponent is not 0.
    let is_valid_on_x86 = all().all(|bits| (bits >> 63 & 1 == 1) == (bits >> 64 & 0x7fff != 0));
    let is_valid_on_arm =
        all().all(|bits| bits << 1 == 0 || is_in_range(bits >> 112) || bits >> 112 & 0x7fff == 0x7fff);
    is_valid_on_arm && !(is_valid_on_x86 && all().any(|bits| is_in_range(bits >> 64)))
}

/// The bytes of an array that holds one string.
pub(super) fn text_of(bytes: &[u8]) -> Result<String, ReadError> {
    let (_, start) = header(bytes)?;
    // Dropping the zeros turns ASCII into plain bytes, whether NumPy stored it as bytes or as UTF-32.
    let characters = bytes[start..].iter().filter(|&&byte| byte != 0);
    Ok(characters.take(40).map(|&byte| char::from(byte)).collect())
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
    let text = bytes[start..].get(..length as usize).ok_or_else(damaged)?;
    let text = str::from_utf8(text).map_err(|_| damaged())?;
    Ok((text, start + text.len()))
}

fn damaged() -> ReadError {
    let cause = "the NumPy header is missing, damaged or truncated";
    ReadError::new(cause, "write the file with numpy.save").at(Place::Byte(0))
}

/// What follows a key in the header's Python dictionary.
fn field<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    let (_, rest) = header.split_once(key)?;
    rest.trim_start_matches(['\'', '"', ' ']).strip_prefix(':').map(str::trim_start)
}

fn shape(header: &str) -> Option<Vec<u64>> {
    let (lengths, _) = field(header, "shape")?.strip_prefix('(')?.split_once(')')?;
    let lengths = lengths.split(',').map(|length| length.trim().trim_end_matches('L'));
    lengths.filter(|length| !length.is_empty()).map(|length| length.parse().ok()).collect()
}

pub(in crate::format) fn parse<'a>(
    bytes: &'a [u8],
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Shape<'a>, ReadError> {
    let has_fields = field(header(bytes)?.0, "descr").is_some_and(|description| description.starts_with('['));
    if has_fields {
        table(bytes, Vec::new(), copies, attempt).map(Shape::Table)
    } else {
        array(bytes, attempt).map(Shape::Array)
    }
}

/// A structured array. If `names` is not empty, it replaces the names of the fields.
pub(in crate::format) fn table<'a>(
    bytes: &[u8],
    names: Vec<String>,
    copies: &'a Copies,
    attempt: &mut ReadAttempt,
) -> Result<Table<'a>, ReadError> {
    let (header, start) = header(bytes)?;
    let description = field(header, "descr").ok_or_else(damaged)?;
    // A field may be called "shape" too, so the header's own key is found as the last occurrence of that word.
    let key = header.rfind("shape").unwrap_or(0);
    match shape(&header[key..]).ok_or_else(damaged)?[..] {
        [count] => structured::table(description, (bytes, start, count), names, copies, attempt),
        _ => Err(ReadError::new("the array of records has more than one axis", "save it after ravel()")),
    }
}

pub(in crate::format) fn array<'a>(bytes: &'a [u8], attempt: &mut ReadAttempt) -> Result<Array<'a>, ReadError> {
    let (header, start) = header(bytes)?;
    let description = field(header, "descr").ok_or_else(damaged)?;
    let name =
        description.strip_prefix(['\'', '"']).and_then(|rest| rest.split(['\'', '"']).next()).unwrap_or(description);
    let mut number = Number::of_numpy(name).ok_or_else(|| {
        ReadError::new(format!("the array's type {} is not a real number", quoted(name)), "save it after astype(float)")
    })?;
    let is_fortran = field(header, "fortran_order").ok_or_else(damaged)?.starts_with("True");
    let mut shape = shape(header).ok_or_else(damaged)?;
    if shape.len() > 3 && attempt.chosen_reading().is_some() {
        shape.retain(|&length| length != 1);
    }
    if !(1..=3).contains(&shape.len()) {
        return Err(ReadError::new(format!("the array has {} axes", shape.len()), "save one with 1, 2 or 3"));
    }
    let total = shape.iter().fold(1u64, |total, &length| total.saturating_mul(length));
    super::binary::check_length(bytes, start, total, number.size)?;

    if number.kind == Kind::Extended {
        if number.size == 16 && is_quadruple(number, &bytes[start..]) {
            number.kind = Kind::Float;
        }
        attempt.note("Values of the type longdouble were rounded to 64-bit floats.");
    }
    // An array with an empty axis may claim any length for its other axes, so the lengths are capped.
    let shape: Vec<usize> = shape.into_iter().map(|length| length.min(total) as usize).collect();
    let mut axes = [1; 3];
    axes[..shape.len()].copy_from_slice(&shape);
    let offset = move |at: usize| {
        let [rows, columns, layers] = axes;
        let transposed = || {
            let row = at / (columns * layers);
            let column = at / layers % columns;
            let layer = at % layers;
            row + rows * (column + columns * layer)
        };
        start + number.size * if is_fortran { transposed() } else { at }
    };
    let entry = move |at: usize| number.value(&bytes[offset(at)..][..number.size]);
    let is_64_bit_integer = number.kind != Kind::Float && number.size == 8;
    if is_64_bit_integer && (0..total as usize).any(|at| entry(at).abs() >= (1u64 << 53) as f64) {
        attempt.note("Whole numbers beyond 2⁵³ were rounded to 64-bit floats.");
    }
    Ok(Array::new(shape, entry, move |at| Place::Byte(offset(at))))
}
