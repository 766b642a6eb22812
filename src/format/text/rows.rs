//! Rows of cells, one at a time and borrowed from the text. Beyond CSV this knows runs of blanks as a separator,
//! comments, blanks before a quote and networkx's `{…}` cells, and it refuses a quote that never closes.

use std::borrow::Cow;

use crate::format::{Fault, Place, ReadError};

/// What stands between two cells.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::format) enum Separator {
    /// Any run of spaces and tabs, so that no cell is empty.
    Blanks,
    /// A single byte, such as a comma.
    Byte(u8),
}

#[derive(Clone, Debug, Default)]
pub(in crate::format) struct Row<'a> {
    /// Where the row starts, from 1.
    pub line: usize,
    /// Whether the row is a record of some other source than text. Its `line` is then its index, from 0.
    pub is_record: bool,
    pub starts_quoted: bool,
    pub cells: Vec<Cow<'a, str>>,
}

impl<'a> Row<'a> {
    /// The cells up to the last that is not empty.
    pub fn filled(&self) -> &[Cow<'a, str>] {
        let length = self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        &self.cells[..length]
    }

    /// A cell, which is empty past the end of the row.
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", |cell| cell)
    }

    pub fn place(&self, column: usize) -> Place {
        place(self.is_record, self.line, Some(column))
    }

    /// The place of the whole row.
    pub fn start(&self) -> Place {
        place(self.is_record, self.line, None)
    }

    /// The error for a row that should have `expected` cells.
    pub fn wrong_width(&self, expected: usize, remedy: &str) -> ReadError {
        let found = crate::words::counted(self.filled().len(), "cell");
        let cause = format!("the row has {found} where {expected} should be");
        ReadError::new(cause, remedy).because(Fault::WrongWidth).at(self.start())
    }
}

fn place(is_record: bool, line: usize, column: Option<usize>) -> Place {
    match column {
        _ if is_record => Place::Entry(line as u32, column.map(|column| column as u32), None),
        Some(column) => Place::Column(line, column + 1),
        None => Place::Line(line),
    }
}

/// A position in a text. A copy reads the same rows again.
#[derive(Clone, Copy, Debug)]
pub(in crate::format) struct Rows<'a> {
    rest: &'a str,
    line: usize,
    are_records: bool,
    pub separator: Separator,
    /// How many empty columns stand to the left of the table.
    pub margin: usize,
    /// How many comment lines have been passed.
    pub comments: usize,
    /// Whether `#` starts a comment anywhere, and not only before a blank.
    pub has_inline_comments: bool,
}

/// Whether a line is a comment, or the fence of a pasted block.
/// Excel's error values also start with `#`, but they stand where data should be.
pub(in crate::format) fn is_comment(line: &str) -> bool {
    line.starts_with(['#', '%']) && !super::number::EXCEL_ERRORS.iter().any(|error| line.starts_with(error))
        || line.starts_with("//")
        || line.starts_with("```")
}

/// The length of networkx's `{'weight': 1}` at the start of `text`, if that is there.
pub(super) fn dictionary_length(text: &str) -> Option<usize> {
    let is_dictionary = text.starts_with("{'") || text.starts_with("{}");
    is_dictionary.then(|| text[..line_length(text)].trim_end().len())
}

fn line_length(text: &str) -> usize {
    text.bytes().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(text.len())
}

impl<'a> Rows<'a> {
    pub fn new(text: &'a str, separator: Separator) -> Self {
        Rows { rest: text, line: 1, are_records: false, separator, margin: 0, comments: 0, has_inline_comments: false }
    }

    /// Records that have been written out as CSV, one to a row. Errors name them by their indices.
    pub fn of_records(text: &'a str) -> Self {
        Rows { line: 0, are_records: true, ..Rows::new(text, Separator::Byte(b',')) }
    }

    /// The place of the row with this `line`, or of one of its cells.
    pub fn place(&self, line: usize, column: Option<usize>) -> Place {
        place(self.are_records, line, column)
    }

    /// An upper bound on the rows that are left, if each takes `least` bytes and ends in a line feed.
    pub fn capacity(&self, least: usize) -> usize {
        let line_feeds = self.rest.bytes().filter(|&byte| byte == b'\n').count();
        1 + line_feeds.min(self.rest.len() / least)
    }

    /// Overwrites `row` with the next row that is neither empty nor a comment. False at the end.
    pub fn next(&mut self, row: &mut Row<'a>) -> Result<bool, ReadError> {
        while !self.rest.is_empty() {
            row.cells.clear();
            self.skip_blanks();
            row.line = self.line;
            row.is_record = self.are_records;
            row.starts_quoted = self.rest.starts_with('"');
            if is_comment(self.rest) {
                self.comments += 1;
            } else {
                while self.cell(&mut row.cells)? {}
            }
            self.skip_line();
            if !row.filled().is_empty() {
                if self.margin > 0 && row.cells.iter().take(self.margin).all(|cell| cell.is_empty()) {
                    row.cells.drain(..self.margin);
                }
                return Ok(true);
            }
        }
        Ok(false)
    }

    /// Calls `visit` with each row that is left.
    pub fn for_each(&mut self, mut visit: impl FnMut(&Row<'a>) -> Result<(), ReadError>) -> Result<(), ReadError> {
        let mut row = Row::default();
        while self.next(&mut row)? {
            visit(&row)?;
        }
        Ok(())
    }

    /// The line of the first row that is `wanted`. Errors use this, so that reading need not keep line numbers.
    pub fn find(mut self, mut wanted: impl FnMut(&Row<'a>) -> bool) -> Option<Place> {
        let mut row = Row::default();
        while self.next(&mut row).ok()? {
            if wanted(&row) {
                return Some(row.start());
            }
        }
        None
    }

    /// The place of the row with this index, from 0.
    pub fn nth_place(self, index: usize) -> Option<Place> {
        let mut passed = 0;
        self.find(|_| {
            passed += 1;
            passed > index
        })
    }

    /// Passes the rest of the line, which may end in LF, CR, CR LF, or the CR CR LF of Python's csv on Windows.
    pub fn skip_line(&mut self) {
        let rest = &self.rest[line_length(self.rest)..];
        let ending = ["\n", "\r\n", "\r\r\n", "\r"].into_iter().find(|ending| rest.starts_with(ending));
        self.rest = &rest[ending.map_or(0, str::len)..];
        self.line += 1;
    }

    fn skip_blanks(&mut self) {
        let is_blank = |byte: u8| matches!(byte, b' ' | b'\t') && self.separator != Separator::Byte(byte);
        let length = self.rest.bytes().take_while(|&byte| is_blank(byte)).count();
        self.rest = &self.rest[length..];
    }

    /// Reads one cell and what separates it from the next. False if the row has ended.
    fn cell(&mut self, cells: &mut Vec<Cow<'a, str>>) -> Result<bool, ReadError> {
        if self.rest.starts_with('"') {
            cells.push(self.quoted(cells.len())?);
        } else {
            let length = dictionary_length(self.rest).unwrap_or_else(|| self.bare_length());
            let (cell, rest) = self.rest.split_at(length);
            self.rest = rest;
            // Most cells have nothing to trim, and checking their end bytes is faster than calling `trim`.
            let is_bare = matches!(cell.as_bytes(), [b'!'..=b'~', .., b'!'..=b'~']);
            cells.push(Cow::Borrowed(if is_bare { cell } else { cell.trim() }));
        }
        let before = self.rest.len();
        self.skip_blanks();
        match (self.rest.as_bytes(), self.separator) {
            ([] | [b'\n' | b'\r', ..] | [b'#'] | [b'#', b' ' | b'\n' | b'\r', ..], _) => Ok(false),
            ([b'#', ..], _) if self.has_inline_comments => Ok(false),
            ([byte, ..], Separator::Byte(separator)) if *byte == separator => {
                self.rest = &self.rest[1..];
                self.skip_blanks();
                Ok(true)
            }
            (_, Separator::Blanks) if self.rest.len() < before => Ok(true),
            _ => {
                let place = Place::Column(self.line, cells.len());
                Err(ReadError::new("text follows a closing quote", "write a quote inside a cell twice").at(place))
            }
        }
    }

    /// The length of an unquoted cell. It also ends at ` # `, which starts a comment.
    fn bare_length(&self) -> usize {
        let bytes = self.rest.as_bytes();
        let end = match self.separator {
            Separator::Blanks if self.has_inline_comments => {
                bytes.iter().position(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r' | b'#'))
            }
            Separator::Blanks => bytes.iter().position(|byte| matches!(byte, b' ' | b'\t' | b'\n' | b'\r')),
            Separator::Byte(separator) => bytes.iter().enumerate().position(|(at, &byte)| {
                let opens_comment = byte == b' ' && bytes[at..].starts_with(b" # ") && self.is_number_before(at);
                byte == separator || byte == b'\n' || byte == b'\r' || opens_comment
            }),
        };
        end.unwrap_or(bytes.len())
    }

    /// Whether the cell so far is a number. Only then does ` # ` start a comment, so that `Room # 4` stays one label.
    fn is_number_before(&self, end: usize) -> bool {
        end < 64 && !super::is_word(self.rest[..end].trim())
    }

    fn quoted(&mut self, column: usize) -> Result<Cow<'a, str>, ReadError> {
        let inside = &self.rest[1..];
        let mut end = 0;
        loop {
            end += inside[end..].find('"').ok_or_else(|| {
                let cause = "a quote opens here and never closes";
                let place = Place::Column(self.line, column + 1);
                ReadError::new(cause, "close it, or check that the file is whole").at(place)
            })?;
            if !inside[end + 1..].starts_with('"') {
                break;
            }
            end += 2;
        }
        let cell = &inside[..end];
        self.rest = &inside[end + 1..];
        self.line += if self.are_records { 0 } else { cell.matches('\n').count() };
        Ok(if cell.contains('"') { Cow::Owned(cell.replace("\"\"", "\"")) } else { Cow::Borrowed(cell) })
    }
}
