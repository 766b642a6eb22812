//! How a text is laid out as a table: its separator, its margin, and what stands above the data.

use super::heading::{has_a_word_for_each_column, is_commented_header};
use super::sample::sample;
use super::{Heading, Row, Rows, Separator, dialect, is_comment, lines};
use crate::format::{Column, Layout};

/// The layout, except for the decimal mark. `columns` are those that the user chose.
pub(super) fn detect(text: &str, heading: &Heading, columns: &[Column]) -> Layout {
    let mut rows = dialect::rows(text);
    let mut top = sample(rows);
    let indents = top.iter().filter_map(|row| row.cells.iter().position(|cell| !cell.is_empty()));
    rows.margin = indents.min().unwrap_or(0);
    if rows.margin > 0 {
        top = sample(rows);
    }
    let (titles, header) = heading.find(&top, rows.separator);
    let has_named_columns = columns.iter().any(|column| matches!(column, Column::Name(_)));
    let is_header = |comment: Row| {
        has_a_word_for_each_column(&comment, &top)
            && (has_named_columns || is_commented_header(&comment, &top, rows.separator))
    };
    let commented =
        heading.may_be_commented && !header && titles == 0 && last_comment(text, rows.separator).is_some_and(is_header);
    let separator = if let Separator::Byte(byte) = rows.separator { Some(byte.into()) } else { None };
    Layout { separator, decimal: None, margin: rows.margin, titles, header: header || commented, commented }
}

/// The cells of the last comment line at the top of a text.
pub(super) fn last_comment(text: &str, separator: Separator) -> Option<Row<'_>> {
    let filled = lines(text).map(|(number, line)| (number, line.trim_start())).filter(|(_, line)| !line.is_empty());
    let (line, comment) = filled.take_while(|(_, line)| is_comment(line)).last()?;
    let cells = comment.trim_start_matches(['#', '%', '/']).trim_start();
    let row = sample(Rows::new(cells, separator)).pop()?;
    Some(Row { line, ..row })
}

/// The rows of a text in a layout, from its very top.
pub(super) fn rows(text: &str, layout: Layout) -> Rows<'_> {
    let separator = layout.separator.map_or(Separator::Blanks, |mark| Separator::Byte(mark as u8));
    let mut rows = dialect::rows_by(text, separator);
    rows.margin = layout.margin;
    rows
}
