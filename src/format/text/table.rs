//! A text as a table: its dialect, its header, and a sample of its rows.

use std::borrow::Cow;
use std::cell::OnceCell;

use super::sample::{is_text_column, most_common, sample};
use super::{Decimal, Heading, Row, Rows, composed, dialect, heading, is_plain_integer, is_word, layout};
use crate::format::attempt::Conventions;
use crate::format::{Column, Fault, Preview, ReadAttempt, ReadError, Role, Setting};
use crate::words::{counted, quoted};

/// Names that programs give to a column of row numbers, as `heading::key` writes them.
const INDEX_NAMES: [&str; 10] =
    ["rownames", "rowname", "rowid", "rownumber", "rownum", "rowno", "rowindex", "idx", "level0", "obs"];
/// Names that stand for row numbers only if the column goes 0, 1, 2, … or 1, 2, 3, ….
const COUNTER_NAMES: [&str; 8] = ["index", "row", "no", "nr", "num", "number", "n", ""];
const PREVIEW_ROWS: usize = 6;
const PREVIEW_COLUMNS: usize = 24;

pub(in crate::format) struct Table<'a> {
    pub decimal: Decimal,
    /// The names of the columns. A column of row names may have an empty name.
    pub header: Option<Row<'a>>,
    /// The first rows of data.
    pub sample: Vec<Row<'a>>,
    /// All rows of data.
    pub body: Rows<'a>,
    /// Whether the first line is KONECT's own, and if so whether it says that the network is bipartite.
    pub konect: Option<bool>,
    /// The columns that hold the coordinates, if the format says which those are.
    pub coordinates: Vec<usize>,
    pub conventions: Conventions,
    height: OnceCell<Result<usize, ReadError>>,
}

/// KONECT's first line is `%`, the kind of network, and the kind of weights.
fn konect(text: &str) -> Option<bool> {
    let (_, first_line) = super::lines(text).next()?;
    let mut words = first_line.strip_prefix('%')?.split_whitespace();
    let kind = words.next().filter(|kind| ["sym", "asym", "bip"].contains(kind))?;
    (words.count() <= 2).then_some(kind == "bip")
}

/// Says what a row above the data was taken for.
fn note_row(row: &Row, role: &str, attempt: &mut ReadAttempt) {
    let words: Vec<&str> = row.filled().iter().take(20).map(|cell| cell.as_ref()).collect();
    attempt.note(format!("Line {} was {role}: {}.", row.line, quoted(words.join(" ").trim())));
}

impl<'a> Table<'a> {
    /// The table in a text, in the layout that the options give or else in the detected one.
    pub fn new(text: &'a str, heading: &Heading, attempt: &mut ReadAttempt) -> Result<Self, ReadError> {
        let given = attempt.options.layout;
        let mut layout = given.unwrap_or_else(|| layout::detect(text, heading, &attempt.options.columns));
        let mut body = layout::rows(text, layout);
        let mut header = if layout.commented { layout::last_comment(text, body.separator) } else { None };
        let mut next_row = || {
            let mut row = Row::default();
            if body.next(&mut row)? { Ok(row) } else { Err(ReadError::empty()) }
        };
        for _ in 0..layout.titles {
            note_row(&next_row()?, "skipped as a title", attempt);
        }
        if layout.header && !layout.commented {
            header = Some(next_row()?);
        }
        if let Some(header) = &header {
            note_row(header, "read as the header", attempt);
        }
        let mut table = Table::of_rows(header, body, attempt)?;
        table.decimal = match given.map(|layout| layout.decimal) {
            Some(Some('.')) => Decimal::Point,
            Some(Some(',')) => Decimal::Comma,
            Some(None) => Decimal::Mixed,
            _ => dialect::decimal(&table.sample, body.separator),
        };
        layout.decimal = match table.decimal {
            Decimal::Point => Some('.'),
            Decimal::Comma => Some(','),
            Decimal::Mixed => None,
        };
        attempt.resolved.layout = Some(layout);
        table.konect = konect(text);
        table.check_header()?;
        let width = table.width();
        // R leaves out the name of its column of row names.
        if let Some(header) = &mut table.header
            && header.cells.len() + 1 == width
            && !header.cell(0).is_empty()
        {
            header.cells.insert(0, "".into());
        }
        if table.decimal == Decimal::Comma && table.cells().any(|cell| cell.contains(',') && !is_word(cell)) {
            attempt.note("A comma in a number was read as the decimal mark.");
        }
        attempt.preview = Some(table.preview());
        Ok(table)
    }

    /// A table whose format leaves no doubt about its layout.
    pub fn with_header(names: Vec<String>, body: Rows<'a>, attempt: &mut ReadAttempt) -> Result<Self, ReadError> {
        let header = Row { cells: names.into_iter().map(Into::into).collect(), ..Row::default() };
        let table = Table::of_rows(Some(header), body, attempt)?;
        attempt.preview = Some(table.preview());
        Ok(table)
    }

    fn of_rows(header: Option<Row<'a>>, body: Rows<'a>, attempt: &ReadAttempt) -> Result<Self, ReadError> {
        let sample = sample(body);
        if sample.is_empty() {
            // Either nothing is there, or the first row has a fault.
            body.clone().next(&mut Row::default())?;
            if header.as_ref().and_then(heading::end_columns).is_none() {
                return Err(ReadError::empty());
            }
        }
        Ok(Table {
            decimal: Decimal::Point,
            header,
            sample,
            body,
            konect: None,
            coordinates: Vec::new(),
            conventions: attempt.conventions,
            height: OnceCell::new(),
        })
    }

    fn preview(&self) -> Preview {
        let shortened = |cell: &Cow<str>| cell.chars().take(40).collect();
        let cells = |row: &Row| row.filled().iter().take(PREVIEW_COLUMNS).map(shortened).collect();
        Preview {
            header: self.header.as_ref().map(cells).unwrap_or_default(),
            rows: self.sample.iter().take(PREVIEW_ROWS).map(cells).collect(),
            roles: vec![Role::Unused; self.full_width()],
        }
    }

    /// The indices of the columns that the options name.
    pub fn chosen_columns(&self, attempt: &ReadAttempt) -> Result<Vec<usize>, ReadError> {
        column_indices(&attempt.options.columns, self.header.as_ref(), self.full_width())
    }

    /// A column as a message names it.
    pub fn column_name(&self, column: usize) -> String {
        if self.name(column).is_empty() { (column + 1).to_string() } else { quoted(self.name(column)) }
    }

    /// The setting that chooses these columns. A column goes by its name if that is a unique plain word, and
    /// otherwise by its number.
    pub fn choosing(&self, columns: impl IntoIterator<Item = usize>) -> Setting {
        let column = |index: usize| {
            let name = self.name(index);
            let is_plain = name.starts_with(char::is_alphabetic)
                && name.chars().all(|it| it.is_alphanumeric() || "_-.".contains(it));
            let is_unique =
                || self.header.iter().flat_map(|header| &header.cells).filter(|other| *other == name).count() == 1;
            if is_plain && is_unique() { Column::Name(name.to_owned()) } else { Column::Number(index + 1) }
        };
        Setting::Columns(columns.into_iter().map(column).collect())
    }

    /// The numbers in a column of the sample, if it holds nothing else.
    pub fn numbers(&self, column: usize) -> Option<Vec<f64>> {
        self.sample.iter().map(|row| self.decimal.get(row.cell(column))).collect()
    }

    /// Whether some number in a column of the sample is not whole.
    pub fn has_fractions(&self, column: usize) -> bool {
        self.sample.iter().filter_map(|row| self.decimal.get(row.cell(column))).any(|number| number.fract() != 0.0)
    }

    /// Whether a column of the sample goes 1, 2, 3, … or 0, 1, 2, ….
    pub fn counts_rows(&self, column: usize) -> bool {
        let whole = |row: &Row| self.decimal.whole(row.cell(column));
        let counts_from = |start: u64| self.sample.iter().zip(start..).all(|(row, count)| whole(row) == Some(count));
        self.sample.len() > 1 && (counts_from(0) || counts_from(1))
    }

    /// The greatest number of cells in the header or a row of the sample.
    pub fn full_width(&self) -> usize {
        self.sample.iter().chain(&self.header).map(|row| row.filled().len()).max().unwrap_or(0)
    }

    /// Refuses a header that has fractions, since it may as well be the first row of a matrix with a faulty first cell.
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
        let count_rows = || {
            let mut rows = self.body;
            let mut row = Row::default();
            let mut count = 0;
            while rows.next(&mut row)? {
                count += 1;
            }
            Ok(count)
        };
        self.height.get_or_init(count_rows).clone()
    }

    /// The name of a column, which is empty if it has none.
    pub fn name(&self, column: usize) -> &str {
        self.header.as_ref().map_or("", |header| header.cell(column))
    }

    /// The columns that the header names as the two ends of an edge.
    pub fn named_ends(&self) -> Option<(usize, usize)> {
        self.header.as_ref().and_then(heading::end_columns)
    }

    /// Whether a short row is a row of the table with cells missing, and not a line of another kind, such as a count.
    pub fn lacks_only_cells(&self, row: &Row) -> bool {
        let has_count = is_plain_integer(row.cell(0)) && 2 * row.filled().len() < self.width();
        let fits = |(column, cell): (usize, &Cow<str>)| !is_word(cell) || self.is_text_column(column);
        !self.conventions.rows_of_another_shape || !has_count && row.filled().iter().enumerate().all(fits)
    }

    /// Whether most of what a column holds is words.
    pub fn is_text_column(&self, column: usize) -> bool {
        is_text_column(&self.sample, column)
    }

    /// Whether a column of the sample has a cell like networkx's `{'weight': 1}`.
    pub fn has_dictionaries(&self, column: usize) -> bool {
        self.sample.iter().any(|row| row.cell(column).starts_with('{'))
    }

    /// Whether a column has one of these names, as [`heading::key`] writes them.
    pub fn is_named(&self, column: usize, names: &[&str]) -> bool {
        self.header.is_some() && names.contains(&heading::key(self.name(column)).as_str())
    }

    /// Whether the first column is the row index that pandas and R write under an empty name, or under a name
    /// like `rownames`.
    pub fn has_index(&self) -> bool {
        self.holds_row_numbers(0)
    }

    /// Whether a column's name, and for a vague name its contents too, show that it only numbers the rows.
    pub fn holds_row_numbers(&self, column: usize) -> bool {
        let Some(header) = &self.header else { return false };
        let is_named_so = || {
            let key = heading::key(header.cell(column));
            let is_counter =
                (COUNTER_NAMES.contains(&key.as_str()) || key.starts_with("unnamed")) && self.counts_rows(column);
            let is_an_end = || heading::end_columns(header).is_some_and(|(a, b)| a == column || b == column);
            (INDEX_NAMES.contains(&key.as_str()) || is_counter && self.width() > 2) && !is_an_end()
        };
        column == 0 && matches!(header.cell(0), "" | "Unnamed: 0") || self.conventions.names_in_tables && is_named_so()
    }

    /// Whether the first column holds the names of the rows.
    pub fn has_row_names(&self) -> bool {
        let repeats_header = |header: &Row| {
            self.sample.len() > 1 && self.sample.iter().zip(1..).all(|(row, column)| row.cell(0) == header.cell(column))
        };
        self.has_index() || self.is_text_column(0) || self.header.as_ref().is_some_and(repeats_header)
    }
}

/// The indices from 0 of some columns of a table or array that has `width` of them.
pub(in crate::format) fn column_indices(
    columns: &[Column],
    header: Option<&Row>,
    width: usize,
) -> Result<Vec<usize>, ReadError> {
    let names = header.map_or(&[][..], Row::filled);
    let named = |name: &str| {
        let exact = names.iter().position(|own| composed(own) == composed(name));
        exact.or_else(|| names.iter().position(|own| own.to_lowercase() == name.to_lowercase()))
    };
    let error = |cause: String| {
        let error = ReadError::new(cause, "name other columns").because(Fault::UnsuitableOption);
        error.or([Setting::Columns(Vec::new())], "")
    };
    let mut is_chosen = vec![false; width.max(names.len())];
    let index = |column: &Column| {
        let found = match column {
            Column::Number(number) if (1..=width).contains(number) => Some(number - 1),
            _ => named(&column.to_string()),
        };
        let Some(index) = found else {
            let listed: Vec<String> = names.iter().take(12).map(|name| quoted(name)).collect();
            let known =
                if listed.is_empty() { "no header".to_owned() } else { format!("the header {}", listed.join(", ")) };
            let name = quoted(&column.to_string());
            let width = counted(width, "column");
            let cause = format!("there is no column {name}: the table has {width}, numbered from 1, and {known}");
            return Err(error(cause));
        };
        if is_chosen[index] {
            return Err(error(format!("column {} is chosen twice", index + 1)));
        }
        is_chosen[index] = true;
        Ok(index)
    };
    columns.iter().map(index).collect()
}
