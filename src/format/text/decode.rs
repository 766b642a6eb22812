//! UTF-8, UTF-16, UTF-32 and Windows-1252. A general decoder would bring its East Asian tables into the page.

use std::borrow::Cow;

use crate::format::{Place, ReadError, Reading};

/// The characters of bytes 0x80 to 0x9F in Windows-1252. Every other byte is its own code point.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}', '\u{90}', '‘', '’',
    '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];

/// An encoding of two or four bytes a unit.
#[derive(Clone, Copy)]
struct Wide {
    size: usize,
    big_endian: bool,
}

impl Wide {
    /// By the byte-order mark, or by the zero that is the other half of each ASCII character.
    fn of(bytes: &[u8]) -> Option<Wide> {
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
            _ => (2, [false, true].into_iter().find(|&big_endian| is_ascii(big_endian.into()))?),
        };
        Some(Wide { size, big_endian })
    }

    fn decode(self, bytes: &[u8]) -> Result<String, ReadError> {
        let join = |code: u32, &byte: &u8| code << 8 | u32::from(byte);
        let units = bytes
            .chunks_exact(self.size)
            .map(|unit| if self.big_endian { unit.iter().fold(0, join) } else { unit.iter().rfold(0, join) });
        let text: Option<String> = match self.size {
            2 => char::decode_utf16(units.map(|unit| unit as u16)).map(Result::ok).collect(),
            _ => units.map(char::from_u32).collect(),
        };
        text.filter(|_| bytes.len().is_multiple_of(self.size)).ok_or_else(|| {
            let cause = format!("the file starts as UTF-{} text, but is damaged or truncated", 8 * self.size);
            ReadError::new(cause, "save it again as UTF-8")
        })
    }
}

/// Whether the file starts with bytes that no text has. One stray control character in a label does not count.
pub(in crate::format) fn has_control_bytes(bytes: &[u8]) -> bool {
    let start = &bytes[..bytes.len().min(256)];
    let control = start.iter().position(|byte| matches!(byte, 0..=8 | 14..=25 | 27..=31));
    let is_binary = |at: usize| at < 4 || !start[..at].contains(&b'\n') || str::from_utf8(bytes).is_err();
    Wide::of(bytes).is_none() && control.is_some_and(is_binary)
}

/// The text of a file, without its byte-order mark or the end-of-file mark of DOS.
pub(in crate::format) fn decode<'a>(bytes: &'a [u8], reading: &mut Reading) -> Result<Cow<'a, str>, ReadError> {
    let trim = |text| str::trim_start_matches(text, '\u{feff}').trim_end_matches('\u{1a}');
    if let Some(wide) = Wide::of(bytes) {
        return Ok(Cow::Owned(wide.decode(bytes)?.trim_start_matches('\u{feff}').to_owned()));
    }
    let fault = match str::from_utf8(bytes) {
        Ok(text) => return Ok(Cow::Borrowed(trim(text))),
        Err(fault) => fault,
    };
    let line = 1 + bytes[..fault.valid_up_to()].iter().filter(|&&byte| byte == b'\n').count();
    if bytes.utf8_chunks().any(|chunk| !chunk.valid().is_ascii()) {
        let cause = "this line is not UTF-8, though other parts of the file are";
        return Err(ReadError::new(cause, "save it again as UTF-8").at(Place::Line(line)));
    }
    reading.note(format!(
        "Line {line} is not UTF-8, so the file was read as Windows-1252; if labels look wrong, save it as UTF-8."
    ));
    let character = |&byte: &u8| WINDOWS_1252.get(usize::from(byte).wrapping_sub(0x80)).copied().unwrap_or(byte.into());
    Ok(Cow::Owned(bytes.iter().map(character).collect()))
}
