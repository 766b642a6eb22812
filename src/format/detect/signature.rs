//! Formats that are recognised by their first bytes.

use super::extension::by_extension;
use super::unsupported;
use crate::format::interpret::triangle::side;
use crate::format::parse::{dipha, gml, image, npy, npz, obj, off, pajek, perseus, ply, simplices, stl};
use crate::format::text::{Row, Rows, Separator, has_control_bytes, is_comment, is_plain_integer};
use crate::format::{Fault, Format, ReadAttempt, ReadError};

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
        _ if npz::matches(bytes) => Format::Npz,
        _ if ply::is_binary(bytes) => Format::Ply,
        _ if stl::matches_binary(bytes) => Format::Stl,
        _ => {
            unsupported::check_bytes(bytes)?;
            if has_control_bytes(bytes) && attempt.format.or(by_extension(attempt)) == Some(Format::Stl) {
                return Ok(Signature::Binary(Format::Stl));
            }
            let may_be_triangle = by_extension(attempt) == Some(Format::Binary) || is_triangle_of_floats(bytes);
            if !has_control_bytes(bytes) && (!may_be_triangle || str::from_utf8(bytes).is_ok()) {
                return Ok(Signature::Text);
            }
            if !may_be_triangle {
                let cause = "the file is neither text nor in a known binary format";
                let error = ReadError::new(cause, "check that it is whole").because(Fault::UnsupportedFormat);
                return Err(error.or_format(Format::Binary, "if it is Ripser's triangle"));
            }
            Format::Binary
        }
    };
    Ok(Signature::Binary(found))
}

/// Whether the file starts like a PGM, and not like an edge list from a vertex called P2.
fn is_pgm(bytes: &[u8]) -> bool {
    let mut start = String::from_utf8_lossy(&bytes[..bytes.len().min(64)]);
    if let Some((before, _)) = start.split_once('#') {
        start = format!("{before} # # #").into();
    }
    let mut words = start.split_ascii_whitespace();
    let is_header = |word: &str| is_plain_integer(word) || word.starts_with('#');
    matches!(words.next(), Some("P2" | "P5"))
        && bytes[0] == b'P'
        && words.next().is_some_and(|word| word.starts_with('#') || is_header(word) && words.take(2).all(is_header))
}

/// Whether the bytes look like Ripser's binary triangle, which has no header. Other data, read as floats, almost always
/// gives some huge or tiny number.
fn is_triangle_of_floats(bytes: &[u8]) -> bool {
    let is_likely = |float: &[u8; 4]| {
        let size = f32::from_le_bytes(*float).abs();
        size == 0.0 || size.is_infinite() || (1e-9..1e12).contains(&size)
    };
    let is_triangle = bytes.len().is_multiple_of(4) && side(bytes.len() / 4).is_some();
    is_triangle && bytes.as_chunks().0.iter().take(1000).all(is_likely)
}

/// The format of a text that starts with a keyword or bracket of its own.
pub(in crate::format) fn declared_format(text: &str, attempt: &ReadAttempt) -> Result<Option<Format>, ReadError> {
    let start = text.trim_start();
    let is_skipped = |line: &&str| line.trim().is_empty() || is_comment(line.trim_start());
    let skipped: usize = text.split_inclusive('\n').take_while(is_skipped).map(str::len).sum();
    let content = text[skipped..].trim_start();
    let opens =
        |bracket: char, next: &[char]| content.strip_prefix(bracket).is_some_and(|s| s.trim_start().starts_with(next));
    let is_off = || {
        let mut rows = Rows::new(text, Separator::Blanks);
        let mut row = Row::default();
        rows.has_inline_comments = true;
        // The keyword is searched for first, since splitting a first line of many megabytes takes a lot of memory.
        text.contains("OFF")
            && rows.next(&mut row).is_ok_and(|found| found)
            && off::keyword(row.cell(0)).is_some()
            && row.cells[1..].iter().all(|cell| is_plain_integer(cell) || cell == "BINARY")
    };
    let format = if opens('{', &['"', '\'', '}', '{']) || start.trim_end() == "{" || opens('[', &['[', '{']) {
        Format::Json
    } else if start.trim_start_matches('%').get(..12).is_some_and(|word| word.eq_ignore_ascii_case("MatrixMarket")) {
        Format::MatrixMarket
    } else if is_pgm(text.as_bytes()) {
        // A plain PGM that an editor has saved with a byte-order mark.
        Format::Image
    } else if is_off() {
        Format::Off
    } else if let Some(format) = by_keywords(text, attempt)? {
        format
    } else {
        let has_a_header = |format: &Format| {
            matches!(format, Format::Off | Format::MatrixMarket | Format::Obj | Format::Stl | Format::Ply | Format::Gml)
        };
        return Ok(by_extension(attempt).filter(|format| attempt.format.is_none() && has_a_header(format)));
    };
    Ok(Some(format))
}

fn by_keywords(text: &str, attempt: &ReadAttempt) -> Result<Option<Format>, ReadError> {
    type Test = fn(&str) -> bool;
    const TESTS: [(Test, Format); 5] = [
        (|text| ply::matches(text.as_bytes()), Format::Ply),
        (stl::matches_text, Format::Stl),
        (obj::matches, Format::Obj),
        (gml::matches, Format::Gml),
        (pajek::matches, Format::Pajek),
    ];
    match root_element(text).map(str::to_ascii_lowercase).as_deref() {
        Some("graphml") => return Ok(Some(Format::Graphml)),
        Some("gexf") => return Ok(Some(Format::Gexf)),
        Some(other) => return Err(unsupported::markup(other)),
        None => {}
    }
    if let Some((_, format)) = TESTS.iter().find(|(matches, _)| matches(text)) {
        return Ok(Some(*format));
    }
    unsupported::check_text(text)?;
    // Perseus bitmaps and lists of simplices have no keyword, so they are detected only if no format was chosen.
    if attempt.format.is_none() && perseus::matches(text) {
        let cause = "the file is a Perseus bitmap: its first numbers are its axes and their lengths, and its values are those of cubes";
        let error = ReadError::new(cause, "").because(Fault::UnsupportedFormat);
        return Err(error.or_format(Format::Perseus, "to give the values to the vertices of a grid"));
    }
    Ok((attempt.format.is_none() && simplices::matches(text)).then_some(Format::Simplicial))
}

/// The name of the outermost element, if the text is markup and not a table whose first label starts with `<`.
fn root_element(text: &str) -> Option<&str> {
    let mut rest = text.trim_start();
    let mut has_prolog = false;
    while rest.starts_with("<?") || rest.starts_with("<!") {
        let has_subset = || rest.find('[').is_some_and(|open| !rest[..open].contains('>'));
        let end = if rest.starts_with("<!--") {
            "-->"
        } else if has_subset() {
            "]"
        } else {
            ">"
        };
        let after = rest.split_once(end).map_or("", |parts| parts.1);
        rest = after.trim_start_matches(|next: char| next == '>' || next.is_whitespace());
        has_prolog = true;
    }
    let tag = rest.strip_prefix('<').or(has_prolog.then_some(""))?;
    let qualified_name = tag.split(|next: char| next.is_whitespace() || "/>".contains(next)).next()?;
    let name = qualified_name.rsplit(':').next()?;
    let is_closed = || text.trim_end().strip_suffix('>').is_some_and(|body| body.ends_with(&format!("</{name}")));
    (has_prolog || ["graphml", "gexf", "html"].contains(&name) || is_closed()).then_some(name)
}
