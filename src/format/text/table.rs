//! A text as a table: its dialect, its header, and a sample of its rows.

use super::sample::{is_text_column, most_common, sample};
use super::{Decimal, Row, Rows, Separator, composed, dialect, heading, is_word};
use crate::format::{Column, Fault, Layout, Preview, ReadAttempt, ReadError, Role, Rules, Setting};
use crate::words::{counted, quoted};

/// Names that programs give to a column of row numbers, as `heading::key` writes them.
const INDEX_NAMES: [&str; 10] =
    ["rownames", "rowname", "rowid", "rownumber", "rownum", "rowno", "rowindex", "idx", "level0", "obs"];
/// Names that stand for row numbers only if the column counts.
const COUNTER_NAMES: [&str; 8] = ["index", "row", "no", "nr", "num", "number", "n", ""];
/// The rows and the columns of a preview.
const PREVIEW_SIZE: (usize, usize) = (6, 24);

pub(in crate::format) struct Table<'a> {
    pub decimal: Decimal,
    /// The names of the columns. That of a column of row names may be empty.
    pub header: Option<Row<'a>>,
    /// The first rows of data.
    pub sample: Vec<Row<'a>>,
    /// All rows of data.
    pub body: Rows<'a>,
    /// Whether the first line is KONECT's own, and if so whether it says that the network is bipartite.
    pub konect: Option<bool>,
    pub rules: Rules,
}

/// KONECT's first line is `%`, the kind of network, and the kind of weights.
fn konect(text: &str) -> Option<bool> {
    let mut words = super::lines(text).next()?.1.strip_prefix('%')?.split_whitespace();
    let kind = words.next().filter(|kind| ["sym", "asym", "bip"].contains(kind))?;
    (words.count() <= 2).then_some(kind == "bip")
}

fn detect_layout(text: &str, rules: Rules) -> Layout {
    let mut rows = dialect::rows(text);
    let mut top = sample(rows);
    rows.margin = top.iter().filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty())).min().unwrap_or(0);
    if rows.margin > 0 {
        top = sample(rows);
    }
    let (skipped, header) = heading::heading(&top, rows.separator, rules);
    let separator = if let Separator::Byte(byte) = rows.separator { Some(byte.into()) } else { None };
    Layout { separator, decimal: None, margin: rows.margin, titles: skipped - usize::from(header), header }
}

impl<'a> Table<'a> {
    pub fn new(text: &'a str, attempt: &mut ReadAttempt) -> Result<Self, ReadError> {
        let rules = attempt.options.rules;
        let mut layout = attempt.options.layout.unwrap_or_else(|| detect_layout(text, rules));
        let mut body =
            dialect::rows_by(text, layout.separator.map_or(Separator::Blanks, |mark| Separator::Byte(mark as u8)));
        body.margin = layout.margin;
        let (skipped, has_header, mut header) =
            (layout.titles.saturating_add(layout.header.into()), layout.header, None);
        for index in 1..=skipped {
            let mut row = Row::default();
            if !body.next(&mut row)? {
                return Err(ReadError::empty());
            }
            let role = if has_header && index == skipped { "read as the header" } else { "skipped as a title" };
            let words: Vec<&str> = row.filled().iter().take(20).map(|cell| cell.as_ref()).collect();
            attempt.note(format!("Line {} was {role}: {}.", row.line, quoted(words.join(" ").trim())));
            header = has_header.then_some(row);
        }
        let sample = sample(body);
        if sample.is_empty() {
            // Either nothing is there, or the first row has a fault.
            body.next(&mut Row::default())?;
            if header.as_ref().and_then(heading::end_columns).is_none() {
                return Err(ReadError::empty());
            }
        }
        let marks = [(Decimal::Point, Some('.')), (Decimal::Comma, Some(',')), (Decimal::Mixed, None)];
        let given = attempt.options.layout.and_then(|layout| marks.into_iter().find(|mark| mark.1 == layout.decimal));
        let decimal = given.map_or_else(|| dialect::decimal(&sample, body.separator), |mark| mark.0);
        layout.decimal = marks.into_iter().find(|mark| mark.0 == decimal).and_then(|mark| mark.1);
        attempt.resolved.layout = Some(layout);
        let konect = konect(text).filter(|_| rules >= Rules::V2);
        let mut table = Table { decimal, header, sample, body, konect, rules };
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
        attempt.preview = Some(table.preview());
        Ok(table)
    }

    fn preview(&self) -> Preview {
        let cells =
            |row: &Row| row.filled().iter().take(PREVIEW_SIZE.1).map(|cell| cell.chars().take(40).collect()).collect();
        Preview {
            header: self.header.as_ref().map(cells).unwrap_or_default(),
            rows: self.sample.iter().take(PREVIEW_SIZE.0).map(cells).collect(),
            roles: vec![Role::Unused; self.full_width()],
        }
    }

    /// The indices of the columns that the options name.
    pub fn chosen_columns(&self, attempt: &ReadAttempt) -> Result<Vec<usize>, ReadError> {
        column_indices(&attempt.options.columns, self.header.as_ref(), self.full_width())
    }

    /// A column as a message names it.
    pub fn column_name(&self, column: usize) -> String {
        let name = self.header.as_ref().map(|header| header.cell(column)).filter(|name| !name.is_empty());
        name.map_or((column + 1).to_string(), quoted)
    }

    /// The setting that chooses these columns, by name where that is plain.
    pub fn choosing(&self, columns: impl IntoIterator<Item = usize>) -> Setting {
        let column = |index: usize| {
            let name = self.header.as_ref().map_or("", |header| header.cell(index));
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

    /// Whether a column of the sample goes 1, 2, 3, … or 0, 1, 2, ….
    pub fn counts_rows(&self, column: usize) -> bool {
        let whole = |row: &Row| self.decimal.whole(row.cell(column));
        self.sample.len() > 1
            && (0..2).any(|start| self.sample.iter().zip(start..).all(|(row, count)| whole(row) == Some(count)))
    }

    /// The greatest number of cells in the header or a row of the sample.
    pub fn full_width(&self) -> usize {
        self.sample.iter().chain(&self.header).map(|row| row.filled().len()).max().unwrap_or(0)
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

    /// Whether the first column is the row index that pandas and R write under an empty name, or under one like `rownames`.
    pub fn has_index(&self) -> bool {
        self.holds_row_numbers(0)
    }

    /// The same for any column.
    pub fn holds_row_numbers(&self, column: usize) -> bool {
        let Some(header) = &self.header else { return false };
        let is_named_so = || {
            let key = heading::key(header.cell(column));
            let is_counter =
                (COUNTER_NAMES.contains(&key.as_str()) || key.starts_with("unnamed")) && self.counts_rows(column);
            let is_an_end = || heading::end_columns(header).is_some_and(|(a, b)| a == column || b == column);
            (INDEX_NAMES.contains(&key.as_str()) || is_counter && self.width() > 2) && !is_an_end()
        };
        column == 0 && matches!(header.cell(0), "" | "Unnamed: 0") || self.rules >= Rules::V2 && is_named_so()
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
        ReadError::new(cause, "name other columns")
            .because(Fault::UnsuitableOption)
            .or([Setting::Columns(Vec::new())], "")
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
            let (name, width) = (quoted(&column.to_string()), counted(width, "column"));
            return Err(error(format!(
                "there is no column {name}: the table has {width}, numbered from 1, and {known}"
            )));
        };
        match std::mem::replace(&mut is_chosen[index], true) {
            true => Err(error(format!("column {} is chosen twice", index + 1))),
            false => Ok(index),
        }
    };
    columns.iter().map(index).collect()
}
