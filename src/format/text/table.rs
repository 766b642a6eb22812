//! A text as a table: its dialect, its header, and a sample of its rows.

use super::sample::{is_text_column, most_common, sample};
use super::{Decimal, Row, Rows, dialect, heading, is_word};
use crate::format::{ReadAttempt, ReadError};
use crate::words::quoted;

pub(in crate::format) struct Table<'a> {
    pub decimal: Decimal,
    /// The names of the columns. That of a column of row names may be empty.
    pub header: Option<Row<'a>>,
    /// The first rows of data.
    pub sample: Vec<Row<'a>>,
    /// All rows of data.
    pub body: Rows<'a>,
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, attempt: &mut ReadAttempt) -> Result<Self, ReadError> {
        let mut body = dialect::rows(text);
        let mut top = sample(body);
        body.margin =
            top.iter().filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0);
        if body.margin > 0 {
            top = sample(body);
        }
        let (skipped, has_header) = heading::heading(&top, body.separator);
        let mut header = None;
        for index in 1..=skipped {
            let mut row = Row::default();
            body.next(&mut row)?;
            let role = if has_header && index == skipped { "read as the header" } else { "skipped as a title" };
            let words: Vec<&str> = row.filled().iter().take(20).map(|cell| cell.as_ref()).collect();
            attempt.note(format!("Line {} was {role}: {}.", row.line, quoted(words.join(" ").trim())));
            header = has_header.then_some(row);
        }
        let sample = if skipped == 0 { top } else { sample(body) };
        if sample.is_empty() {
            // Either nothing is there, or the first row has a fault.
            body.next(&mut Row::default())?;
            if header.as_ref().and_then(heading::end_columns).is_none() {
                return Err(ReadError::empty());
            }
        }
        let mut table = Table { decimal: dialect::decimal(&sample, body.separator), header, sample, body };
        table.check_header()?;
        let width = table.width();
        if let Some(header) = &mut table.header
            && header.cells.len() + 1 == width
            && !header.cell(0).is_empty()
        {
            header.cells.insert(0, "".into());
        }
        if table.decimal == Decimal::Comma && table.cells().any(|cell| cell.contains(',') && !is_word(cell)) {
            attempt.note("A comma in a number was read as the decimal mark.");
        }
        Ok(table)
    }

    /// Labels that are fractions may as well be the first row of a symmetric matrix with a fault in its corner.
    fn check_header(&self) -> Result<(), ReadError> {
        let is_fraction = |cell: &str| self.decimal.get(cell).is_some_and(|number| number.fract() != 0.0);
        match &self.header {
            Some(header) if !header.starts_quoted && header.cells.iter().any(|cell| is_fraction(cell)) => {
                let cause =
                    format!("{} is not a number, so the row could be distances or labels", quoted(header.cell(0)));
                let remedy = "write the diagonal's entry there, or put this cell in quotes if the row is labels";
                Err(ReadError::new(cause, remedy).at(header.place(0)))
            }
            _ => Ok(()),
        }
    }

    fn cells(&self) -> impl Iterator<Item = &str> {
        self.sample.iter().flat_map(|row| row.cells.iter().map(|cell| cell.as_ref()))
    }

    /// The usual number of cells in a row, without the empty ones at its end.
    pub fn width(&self) -> usize {
        most_common(self.sample.iter().map(|row| row.filled().len()))
    }

    /// The usual number of cells in a row, with the empty ones.
    pub fn padded_width(&self) -> usize {
        most_common(self.sample.iter().map(|row| row.cells.len()))
    }

    /// The number of rows, by reading them all.
    pub fn height(&self) -> Result<usize, ReadError> {
        let (mut count, mut rows) = (0, self.body);
        rows.for_each(|_| {
            count += 1;
            Ok(())
        })?;
        Ok(count)
    }

    /// Whether most of what a column holds is words.
    pub fn is_text_column(&self, column: usize) -> bool {
        is_text_column(&self.sample, column)
    }

    /// The name of a column in lower case, with only its letters and digits.
    pub fn key(&self, column: usize) -> Option<String> {
        self.header.as_ref().map(|header| heading::key(header.cell(column)))
    }

    /// Whether the first column is the row index that pandas and R write under an empty name.
    pub fn has_index(&self) -> bool {
        self.header.as_ref().is_some_and(|header| matches!(header.cell(0), "" | "Unnamed: 0"))
    }

    /// Whether the first column holds the names of the rows.
    pub fn has_row_names(&self) -> bool {
        let repeats_header = |header: &Row| {
            self.sample.len() > 1 && self.sample.iter().zip(1..).all(|(row, column)| row.cell(0) == header.cell(column))
        };
        self.has_index() || self.is_text_column(0) || self.header.as_ref().is_some_and(repeats_header)
    }
}
