//! Rectangular tables of numbers: points, or a function on a grid.

use crate::filtration::PointCloud;
use crate::format::build::{Domain, Graph, VertexData, VertexFunction};
use crate::format::guard::unguarded;
use crate::format::text::Table;
use crate::format::{Format, ReadAttempt, ReadError};
use crate::words::quoted;

/// Names of columns that are no coordinates, even if they hold numbers.
const LABEL_NAMES: [&str; 10] = ["label", "name", "id", "index", "point", "row", "class", "cluster", "group", "target"];

/// Labels that a spreadsheet gives to a row below the data.
const TOTAL_NAMES: [&str; 7] = ["total", "grand total", "sum", "mean", "average", "summe", "gesamt"];

/// The numbers in the `columns` of a table, row by row, and the cells of the column `label`.
fn numbers(table: &Table, columns: &[usize], label: Option<usize>) -> Result<(Vec<f64>, Vec<String>), ReadError> {
    let (width, mut rows) = (width(table), table.body);
    let (mut values, mut labels) = (Vec::new(), Vec::new());
    rows.for_each(|row| {
        if !(row.filled().len()..=row.cells.len()).contains(&width) {
            return Err(
                row.wrong_width(width, "give all rows the same length, and check whether the file is truncated")
            );
        }
        for &column in columns {
            values.push(table.decimal.finite(row, column)?);
        }
        labels.extend(label.map(|column| unguarded(row.cell(column)).to_owned()));
        Ok(())
    })?;
    if values.is_empty() {
        return Err(
            ReadError::new("the table has no column of numbers", "").or_format(Format::Edges, "for a list of names")
        );
    }
    Ok((values, labels))
}

fn width(table: &Table) -> usize {
    let named = table.header.as_ref().map_or(0, |header| header.filled().len());
    table.width().max(named.min(table.padded_width()))
}

pub(in crate::format) fn points<'a>(table: &Table, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let is_named = |column| table.key(column).is_some_and(|key| LABEL_NAMES.contains(&key.as_str()));
    let is_label =
        |&column: &usize| table.is_text_column(column) || is_named(column) || column == 0 && table.has_index();
    let (others, columns): (Vec<usize>, Vec<usize>) = (0..width(table)).partition(is_label);
    let label = others.iter().copied().min_by_key(|&column| (!table.is_text_column(column), !is_named(column)));
    let (coordinates, labels) = numbers(table, &columns, label)?;
    for &column in others.iter().take(8) {
        let name = table.header.as_ref().map(|header| header.cell(column)).filter(|name| !name.is_empty());
        let role = if Some(column) == label { "labels the points" } else { "was not used" };
        attempt.note(format!("Column {} {role}.", name.map_or((column + 1).to_string(), quoted)));
    }
    if let Some(last) = labels.last().filter(|last| TOTAL_NAMES.iter().any(|name| last.eq_ignore_ascii_case(name))) {
        attempt
            .note(format!("The last row, {}, was read as a point; remove it if it sums up the others.", quoted(last)));
    }
    let graph = Graph::cloud(PointCloud { dimension: columns.len(), coordinates }, attempt)?;
    Ok(Graph { vertices: VertexData::labelled(labels), ..graph })
}

pub(in crate::format) fn grid(table: &Table, attempt: &mut ReadAttempt) -> Result<VertexFunction, ReadError> {
    let columns: Vec<usize> = (usize::from(table.has_row_names())..width(table)).collect();
    if table.has_row_names() {
        attempt.note("The names of the rows were not used.");
    }
    let shape = match (table.height()?, columns.len()) {
        (1, length) | (length, 1) => vec![length as u64],
        (height, width) => vec![height as u64, width as u64],
    };
    let (domain, _) = Domain::grid(&shape, attempt)?;
    Ok(VertexFunction::new(numbers(table, &columns, None)?.0, domain))
}
