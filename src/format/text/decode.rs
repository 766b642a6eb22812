//! UTF-8, UTF-16, UTF-32 and Windows-1252.

use std::borrow::Cow;

use yore::code_pages::CP1252;

use crate::format::{Fault, Place, ReadAttempt, ReadError};

/// An encoding of two or four bytes a unit.
#[derive(Clone, Copy)]
struct WideEncoding {
    size: usize,
    big_endian: bool,
}

impl WideEncoding {
    /// Detects the encoding by the byte-order mark, or by the zero byte that UTF-16 has in each ASCII character.
    fn of(bytes: &[u8]) -> Option<WideEncoding> {
        let units = bytes[..bytes.len().min(512)].as_chunks::<2>().0;
        let is_ascii = |low: usize| {
            let ascii = units.iter().filter(|unit| unit[1 - low] == 0 && (9..127).contains(&unit[low]));
            units.len() > 2 && 4 * ascii.count() > 3 * units.len()
        };
        let (size, big_endian) = match bytes {
            [0xff, 0xfe, 0, 0, ..] => (4, false),
            [0, 0, 0xfe, 0xff, ..] => (4, true),
            [0xff, 0xfe, ..] => (2, false),
            [0xfe, 0xff, ..] => (2, true),
            _ if is_ascii(0) => (2, false),
            _ if is_ascii(1) => (2, true),
            _ => return None,
        };
        Some(WideEncoding { size, big_endian })
    }

    fn decode(self, bytes: &[u8]) -> Result<String, ReadError> {
        let text: Option<String> = if self.size == 2 {
            let unit = if self.big_endian { u16::from_be_bytes } else { u16::from_le_bytes };
            char::decode_utf16(bytes.as_chunks().0.iter().map(|&pair| unit(pair))).map(Result::ok).collect()
        } else {
            let code = if self.big_endian { u32::from_be_bytes } else { u32::from_le_bytes };
            bytes.as_chunks().0.iter().map(|&unit| char::from_u32(code(unit))).collect()
        };
        text.filter(|_| bytes.len().is_multiple_of(self.size)).ok_or_else(|| {
            let cause = format!("the file starts as UTF-{} text, but is damaged or truncated", 8 * self.size);
            ReadError::new(cause, "save it again as UTF-8").because(Fault::Encoding)
        })
    }
}

/// Whether the file starts with bytes that no text has. One stray control character in a label does not count.
pub(in crate::format) fn has_control_bytes(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(256)];
    let control = start.iter().position(|byte| matches!(byte, 0..=8 | 14..=25 | 27..=31));
    let is_binary = |at: usize| at < 4 || !start[..at].contains(&b'\n') || str::from_utf8(bytes).is_err();
    WideEncoding::of(bytes).is_none() && control.is_some_and(is_binary)
}

/// The text of a file, without its byte-order mark or the end-of-file mark of DOS.
pub(in crate::format) fn decode<'a>(bytes: &'a [u8], attempt: &mut ReadAttempt) -> Result<Cow<'a, str>, ReadError> {
    if let Some(wide) = WideEncoding::of(bytes) {
        return Ok(Cow::Owned(wide.decode(bytes)?.trim_start_matches('\u{feff}').to_owned()));
    }
    let fault = match str::from_utf8(bytes) {
        Ok(text) => return Ok(Cow::Borrowed(text.trim_start_matches('\u{feff}').trim_end_matches('\u{1a}'))),
        Err(fault) => fault,
    };
    let line = 1 + bytes[..fault.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
    if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        let cause = "this line is not UTF-8, though other parts of the file are";
        return Err(ReadError::new(cause, "save it again as UTF-8").because(Fault::Encoding).at(Place::Line(line)));
    }
    attempt.note(format!(
        "Line {line} is not UTF-8, so the file was read as Windows-1252; if labels look wrong, save it as UTF-8."
    ));
    Ok(CP1252.decode(bytes))
}
