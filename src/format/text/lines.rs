//! Lines and their numbers, for formats that are not tables.

use crate::format::Place;

/// Each line with its number from 1. A line ends in LF, CR, CR LF or CR CR LF.
pub(in crate::format) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    (1..).zip(text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r')))
}

/// The line that a byte of the text is on.
pub(in crate::format) fn line_at(text: &str, offset: usize) -> Place {
    Place::Line(lines(&text[..text.ceil_char_boundary(offset)]).count())
}
