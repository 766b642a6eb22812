//! PNG and PGM images. The value of a pixel is its grey level as the file stores it.

use std::io::Cursor;

use png::{BitDepth, ColorType, Decoder, Transformations};

use crate::format::build::{Domain, VertexFunction};
use crate::format::{Place, ReadAttempt, ReadError};

pub(in crate::format) const PNG_MAGIC: &[u8] = b"\x89PNG";

pub(in crate::format) fn parse(bytes: &[u8], attempt: &mut ReadAttempt) -> Result<VertexFunction, ReadError> {
    match bytes {
        [b'P', kind @ (b'2' | b'5'), ..] => pgm(bytes, *kind == b'2', attempt),
        _ if bytes.starts_with(PNG_MAGIC) => png(bytes, attempt),
        _ => Err(ReadError::new("the file is neither PNG nor PGM", "save the image as PNG").at(Place::Byte(0))),
    }
}

fn png(bytes: &[u8], attempt: &mut ReadAttempt) -> Result<VertexFunction, ReadError> {
    let damaged = |error| ReadError::new(format!("the PNG is damaged or truncated ({error})"), "save it again");
    let mut decoder = Decoder::new(Cursor::new(bytes));
    decoder.set_transformations(Transformations::EXPAND);
    decoder.set_ignore_text_chunk(true);
    decoder.set_ignore_iccp_chunk(true);
    let info = decoder.read_header_info().map_err(damaged)?;
    let (domain, total) = Domain::grid(&[info.height.into(), info.width.into()], attempt)?;
    // The decoder stretches grey levels of 1, 2 or 4 bits to 8 bits by this factor, which is divided out again below.
    let stretch = match info.color_type {
        ColorType::Grayscale if (info.bit_depth as u8) < 8 => 255 / ((1 << info.bit_depth as u8) - 1),
        _ => 1,
    };
    let mut reader = decoder.read_info().map_err(damaged)?;
    let mut samples = vec![0; reader.output_buffer_size().unwrap_or(0)];
    let frame = reader.next_frame(&mut samples).map_err(damaged)?;
    let size = if frame.bit_depth == BitDepth::Sixteen { 2 } else { 1 };
    let channels = frame.color_type.samples();
    if frame.buffer_size() != total * size * channels || reader.info().is_animated() {
        return Err(ReadError::new("the PNG is an animation", "save one frame of it"));
    }
    let mut is_coloured = false;
    let mut is_transparent = false;
    let grey = |pixel: &[u8]| {
        let channel = |at: usize| big_endian(&pixel[at * size..][..size]);
        let has_alpha = channels % 2 == 0;
        let opaque = (1 << (8 * size)) - 1;
        is_transparent |= has_alpha && channel(channels - 1) < opaque;
        if channels < 3 {
            return f64::from(channel(0) / stretch);
        }
        is_coloured |= channel(0) != channel(1) || channel(1) != channel(2);
        f64::from(299 * channel(0) + 587 * channel(1) + 114 * channel(2)) / 1000.0
    };
    let values = samples.chunks_exact(size * channels).take(total).map(grey).collect();
    if is_coloured {
        attempt.note("Colours were turned to grey as 0.299 red + 0.587 green + 0.114 blue.");
    }
    if is_transparent {
        attempt.note("Transparency was not used.");
    }
    Ok(VertexFunction::new(values, domain))
}

fn big_endian(bytes: &[u8]) -> u32 {
    bytes.iter().fold(0, |value, &byte| value << 8 | u32::from(byte))
}

/// The whole numbers of a PGM, between blanks and comments.
struct Numbers<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Numbers<'_> {
    fn skip(&mut self, is_skipped: impl Fn(&u8) -> bool) {
        self.at += self.bytes[self.at..].iter().take_while(|byte| is_skipped(byte)).count();
    }

    fn place(&self) -> Place {
        Place::Line(1 + self.bytes[..self.at].iter().filter(|&&byte| byte == b'\n').count())
    }

    fn next(&mut self) -> Result<Option<u64>, ReadError> {
        self.skip(u8::is_ascii_whitespace);
        while self.bytes.get(self.at) == Some(&b'#') {
            self.skip(|byte| !matches!(byte, b'\n' | b'\r'));
            self.skip(u8::is_ascii_whitespace);
        }
        let start = self.at;
        self.skip(|byte| !byte.is_ascii_whitespace() && *byte != b'#');
        let word = String::from_utf8_lossy(&self.bytes[start..self.at]);
        if word.is_empty() {
            return Ok(None);
        }
        word.parse().map(Some).map_err(|_| {
            let cause = format!("{} is not a whole number", crate::words::quoted(&word));
            ReadError::new(cause, "save the image again").at(self.place())
        })
    }
}

fn pgm(bytes: &[u8], is_plain: bool, attempt: &mut ReadAttempt) -> Result<VertexFunction, ReadError> {
    let mut numbers = Numbers { bytes, at: 2 };
    let mut field = |found| numbers.next()?.ok_or_else(|| ReadError::truncated(found, 3, "header number"));
    let width = field(0)?;
    let height = field(1)?;
    let white = field(2)?;
    let (domain, total) = Domain::grid(&[height, width], attempt)?;
    let mut levels = Vec::new();
    if is_plain {
        while let Some(level) = numbers.next()? {
            levels.push(level as f64);
            if levels.len() > total {
                let cause = "there are more pixels than the header announces";
                return Err(ReadError::new(cause, "correct its width and height").at(numbers.place()));
            }
        }
        if levels.len() < total {
            return Err(ReadError::truncated(levels.len() as u64, total as u64, "pixel").at(numbers.place()));
        }
    } else {
        if bytes.get(numbers.at) == Some(&b'#') {
            numbers.skip(|byte| !matches!(byte, b'\n' | b'\r'));
        }
        // One blank ends the header.
        let start = numbers.at + 1;
        let size = if white < 256 { 1 } else { 2 };
        let has_final_newline = bytes.len() == start + total * size + 1 && bytes.ends_with(b"\n");
        let bytes = &bytes[..bytes.len() - usize::from(has_final_newline)];
        super::binary::check_length(bytes, start, total as u64, size)?;
        levels.extend(bytes[start..].chunks(size).map(|level| f64::from(big_endian(level))));
    }
    if let Some(at) = levels.iter().position(|&level| level > white as f64) {
        let cause = format!("pixel {at} has the level {}, but the header makes {white} white", levels[at]);
        return Err(ReadError::new(cause, "save the image again"));
    }
    Ok(VertexFunction::new(levels, domain))
}
