//! Finds a square matrix of distances in a table, among its labels and remarks.

use std::collections::HashMap;

use super::printed::Printed;
use super::square::{self, IF_POINTS};
use crate::format::build::{Graph, VertexData};
use crate::format::guard::unguarded;
use crate::format::text::{Row, Table, composed, is_missing, note_lookalikes};
use crate::format::{Format, ReadAttempt, ReadError, Role};
use crate::words::{counted, quoted};

/// Names of columns beside a matrix that may hold numbers.
const REMARK_NAMES: [&str; 12] =
    ["total", "sum", "mean", "average", "summe", "note", "notes", "remark", "remarks", "comment", "comments", "group"];

/// An entry of a matrix or triangle in a table. An empty cell is no edge, and with `skips` a missing number is NaN.
pub(super) fn cell_value(table: &Table, row: &Row, column: usize, skips: bool) -> Result<f64, ReadError> {
    match row.cell(column) {
        "" => Ok(f64::INFINITY),
        cell if skips && is_missing(cell) => Ok(f64::NAN),
        _ => table.decimal.value(row, column),
    }
}

/// Where a table has a matrix.
struct Block {
    /// The column of each vertex.
    columns: Vec<usize>,
    /// The column of the rows' labels.
    labels: Option<usize>,
    /// The most cells that a row may have.
    width: usize,
}

/// The column whose cells the header repeats, as far as the sample shows.
pub(in crate::format) fn label_column(table: &Table) -> Option<usize> {
    let header = table.header.as_ref().filter(|_| table.conventions.names_in_tables)?;
    let names: Vec<_> = header.filled().iter().map(|name| composed(name)).collect();
    let is_named =
        |row: &Row, column: usize| !row.cell(column).is_empty() && names.contains(&composed(row.cell(column)));
    let mut candidates = (0..table.full_width()).filter(|&column| {
        table.is_text_column(column) || column == 0 && (table.has_row_names() || table.sample.len() > 2)
    });
    candidates.find(|&column| table.sample.len() > 1 && table.sample.iter().all(|row| is_named(row, column)))
}

/// The columns that hold numbers and are not the names of the rows.
pub(in crate::format) fn numeric_columns(table: &Table) -> Vec<usize> {
    let is_filled = |column: usize| table.sample.iter().any(|row| !row.cell(column).is_empty());
    let columns = usize::from(table.has_row_names())..table.full_width();
    columns.filter(|&column| is_filled(column) && !table.is_text_column(column)).collect()
}

impl Block {
    fn find(table: &Table, height: usize) -> Result<Block, ReadError> {
        let first = usize::from(table.has_row_names());
        // Empty cells at the end of a row are missing edges, up to the width that makes the matrix square. Any further
        // ones come from trailing separators.
        let count = table.padded_width().min(table.width().max(first + height)).saturating_sub(first);
        let plain =
            Block { columns: (first..first + count).collect(), labels: (first > 0).then_some(0), width: first + count };
        if let Some(block) = Block::by_labels(table)?
            && (block.columns != plain.columns || table.full_width() > plain.width)
        {
            return Ok(block);
        }
        let columns = numeric_columns(table);
        let width = table.full_width();
        let has_remarks = (first..width).any(|column| table.is_text_column(column));
        if columns.len() == height && (count != height || has_remarks) {
            return Ok(Block { columns, width, ..plain });
        }
        Ok(plain)
    }

    /// The block found by matching each row's label to a name in the header, if every row has a match.
    fn by_labels(table: &Table) -> Result<Option<Block>, ReadError> {
        let Some(header) = &table.header else { return Ok(None) };
        let Some(labels) = label_column(table) else { return Ok(None) };
        // The column of each name, or `None` if the name repeats or a row has already claimed it.
        let mut named = HashMap::new();
        for (column, name) in header.filled().iter().enumerate().filter(|&(column, _)| column != labels) {
            named.entry(composed(name)).and_modify(|first| *first = None).or_insert(Some(column));
        }
        let mut columns = Vec::new();
        let mut rows = table.body;
        rows.for_each(|row| {
            columns.push(named.get_mut(&*composed(row.cell(labels))).and_then(Option::take));
            Ok(())
        })?;
        let Some(columns) = columns.into_iter().collect::<Option<Vec<usize>>>() else { return Ok(None) };
        // A column of numbers without a row means that the file was cut off, unless its name marks a sum or a remark.
        let is_remark = |column: usize| {
            !table.sample.iter().any(|row| table.decimal.get(row.cell(column)).is_some())
                || table.is_text_column(column)
                || table.is_named(column, &REMARK_NAMES)
        };
        let is_whole = named.into_values().flatten().all(is_remark);
        Ok(is_whole.then(|| Block { columns, labels: Some(labels), width: table.full_width() }))
    }
}

pub(in crate::format) fn graph<'a>(table: &Table<'a>, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let height = table.height()?;
    let Block { columns, labels: label_column, width } = Block::find(table, height)?;
    attempt.show_roles(columns.iter().map(|&column| (column, Role::Value)));
    attempt.show_roles(label_column.map(|column| (column, Role::Label)));
    let count = columns.len();
    let needed = columns.iter().max().map_or(0, |last| last + 1);
    let mut values = Vec::new();
    let mut lines = Vec::new();
    let mut labels = Vec::new();
    let mut rows = table.body;
    rows.for_each(|row| {
        if row.filled().len() > width || row.cells.len() < needed {
            let error = row.wrong_width(width, "give every row an entry for each vertex");
            return Err(error.or_format(Format::LowerDistance, "").or_format(Format::UpperDistance, ""));
        }
        for &column in &columns {
            values.push(cell_value(table, row, column, attempt.options.skip_incomplete)?);
        }
        lines.push(row.line);
        labels.extend(label_column.map(|column| unguarded(row.cell(column)).to_owned()));
        Ok(())
    })?;
    if height != count {
        let mut cause = format!("the matrix has {} and {}", counted(height, "row"), counted(count, "column"));
        let mut names = table.header.iter().flat_map(|header| columns.iter().map(|&column| header.cell(column)));
        let lacks_row = |name: &&str| !name.is_empty() && !labels.iter().any(|label| label == name);
        if !labels.is_empty()
            && let Some(name) = names.find(lacks_row)
        {
            cause += &format!(", and no row for the column {}", quoted(name));
        }
        let remedy = if height < count { "check whether the file is truncated" } else { "make it square" };
        let place = lines.get(count).or(lines.last()).map(|&line| table.body.place(line, None));
        return Err(ReadError::new(cause, remedy).or_format(Format::PointCloud, IF_POINTS).at(place));
    }
    if !columns.is_sorted() {
        attempt.note("The columns are in another order than the rows, and were matched to them by their labels.");
    }
    if count + usize::from(label_column.is_some()) < width {
        let unused = (0..width).filter(|column| Some(*column) != label_column && !columns.contains(column));
        let names: Vec<String> = unused.take(8).map(|column| table.column_name(column)).collect();
        attempt.note(format!("These columns are not part of the matrix, and were not used: {}.", names.join(", ")));
    }
    if let Some(header) = &table.header {
        labels = with_header(labels, table, header, &columns, width)?;
    }
    note_lookalikes(&labels, attempt);

    let mut printed = None;
    let own_columns = columns.clone();
    let is_rounded =
        |at, mirror| printed.get_or_insert_with(|| Printed::of(table, &own_columns)).differ_by_one(at, mirror);
    let place = move |at: usize| rows.place(lines[at / count], Some(columns[at % count]));
    let graph = square::graph(count, move |at| values[at], place, is_rounded, attempt)?;
    Ok(Graph { vertices: VertexData::labelled(labels), ..graph })
}

/// The labels of the rows, or else of the columns. If both have the same labels, they must be in the same order.
fn with_header(
    labels: Vec<String>,
    table: &Table,
    header: &Row,
    columns: &[usize],
    width: usize,
) -> Result<Vec<String>, ReadError> {
    let names = columns.iter().filter(|&&column| column < header.filled().len());
    let names: Vec<String> = names.map(|&column| unguarded(header.cell(column)).to_owned()).collect();
    let fits = names.len() == columns.len() && header.filled().len() <= width;
    if labels.is_empty() {
        return Ok(if fits { names } else { labels });
    }
    let sorted = |list: &[String]| {
        let mut list = list.to_vec();
        list.sort();
        list
    };
    match labels.iter().zip(&names).position(|(label, name)| label != name) {
        Some(at) if fits && sorted(&labels) == sorted(&names) => {
            let cause =
                format!("this column is {}, but the matching row is {}", quoted(&names[at]), quoted(&labels[at]));
            Err(ReadError::new(cause, "put rows and columns in the same order").at(header.place(columns[at])))
        }
        _ if fits && table.conventions.names_in_tables => {
            Ok(labels.into_iter().zip(names).map(|(label, name)| if label.is_empty() { name } else { label }).collect())
        }
        _ => Ok(labels),
    }
}
