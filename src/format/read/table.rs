//! Rectangular tables of numbers: points, or a function on a grid.

use crate::format::build::{Cloud, Domain, Function, Graph, Vertices};
use crate::format::guard::unguarded;
use crate::format::text::Sheet;
use crate::format::{ReadError, Reading};
use crate::words::quoted;

/// Names of columns that are no coordinates, even if they hold numbers.
const LABEL_NAMES: [&str; 10] = ["label", "name", "id", "index", "point", "row", "class", "cluster", "group", "target"];

/// Labels that a spreadsheet gives to a row below the data.
const TOTAL_NAMES: [&str; 7] = ["total", "grand total", "sum", "mean", "average", "summe", "gesamt"];

/// The numbers in the `columns` of a table, row by row, and the cells of the column `label`.
fn numbers(sheet: &Sheet, columns: &[usize], label: Option<usize>) -> Result<(Vec<f64>, Vec<String>), ReadError> {
    let (width, mut rows) = (width(sheet), sheet.body);
    let (mut values, mut labels) = (Vec::new(), Vec::new());
    rows.each(|row| {
        if !(row.filled().len()..=row.cells.len()).contains(&width) {
            return Err(row.ragged(width, "give all rows the same length, and check whether the file is truncated"));
        }
        for &column in columns {
            values.push(sheet.decimal.finite(row, column)?);
        }
        labels.extend(label.map(|column| unguarded(row.cell(column)).to_owned()));
        Ok(())
    })?;
    if values.is_empty() {
        return Err(ReadError::new(
            "the table has no column of numbers",
            "choose the format edges for a list of names",
        ));
    }
    Ok((values, labels))
}

fn width(sheet: &Sheet) -> usize {
    let named = sheet.header.as_ref().map_or(0, |header| header.filled().len());
    sheet.width().max(named.min(sheet.padded_width()))
}

pub(super) fn points<'a>(sheet: &Sheet, reading: &mut Reading) -> Result<Graph<'a>, ReadError> {
    let is_named = |column| sheet.key(column).is_some_and(|key| LABEL_NAMES.contains(&key.as_str()));
    let is_label = |&column: &usize| sheet.is_worded(column) || is_named(column) || column == 0 && sheet.has_index();
    let (others, columns): (Vec<usize>, Vec<usize>) = (0..width(sheet)).partition(is_label);
    let label = others.iter().copied().min_by_key(|&column| (!sheet.is_worded(column), !is_named(column)));
    let (coordinates, labels) = numbers(sheet, &columns, label)?;
    for &column in others.iter().take(8) {
        let name = sheet.header.as_ref().map(|header| header.cell(column)).filter(|name| !name.is_empty());
        let role = if Some(column) == label { "labels the points" } else { "was not used" };
        reading.note(format!("Column {} {role}.", name.map_or((column + 1).to_string(), quoted)));
    }
    if let Some(last) = labels.last().filter(|last| TOTAL_NAMES.iter().any(|name| last.eq_ignore_ascii_case(name))) {
        reading
            .note(format!("The last row, {}, was read as a point; remove it if it sums up the others.", quoted(last)));
    }
    let graph = Graph::cloud(Cloud { dimension: columns.len(), coordinates }, reading)?;
    Ok(Graph { vertices: Vertices::labelled(labels), ..graph })
}

pub(super) fn grid(sheet: &Sheet, reading: &mut Reading) -> Result<Function, ReadError> {
    let columns: Vec<usize> = (usize::from(sheet.has_row_names())..width(sheet)).collect();
    if sheet.has_row_names() {
        reading.note("The names of the rows were not used.");
    }
    let shape = match (sheet.height()?, columns.len()) {
        (1, length) | (length, 1) => vec![length as u64],
        (height, width) => vec![height as u64, width as u64],
    };
    let (domain, _) = Domain::grid(&shape, reading)?;
    Ok(Function::new(numbers(sheet, &columns, None)?.0, domain))
}
