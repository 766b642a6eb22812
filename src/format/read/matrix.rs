//! Square distance matrices, from text or from an array.

use std::collections::HashMap;

use super::printed::Printed;
use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs, VertexData};
use crate::format::guard::unguarded;
use crate::format::text::{Row, Table, composed, is_missing, note_lookalikes};
use crate::format::{Fault, Format, Merge, Place, ReadAttempt, ReadError, Role, Rules, Setting};
use crate::number::Exact;
use crate::words::{counted, quoted};

pub(in crate::format) const IF_POINTS: &str = "if each row is a point";

/// Names of columns beside a matrix that may hold numbers.
const REMARK_NAMES: [&str; 12] =
    ["total", "sum", "mean", "average", "summe", "note", "notes", "remark", "remarks", "comment", "comments", "group"];

/// A difference above this share of the spread of the values is large. The Python package has the same rule.
const LARGE_SHARE: f64 = 1e-3;

/// Whether two entries differ by no more than rounding to 32 bits, or rounding at the matrix's `scale`, explains.
pub(in crate::format) fn nearly_equal(x: f64, y: f64, scale: f64) -> bool {
    let are_whole = x.fract() == 0.0 && y.fract() == 0.0;
    let allowance = 5e-7 * x.abs().min(y.abs()) + 4.0 * f64::EPSILON * scale;
    x == y || !are_whole && (x - y).abs() <= allowance && (x - y).is_finite()
}

/// Checks the `total` entries of a matrix or triangle, and gives them with the absent and the missing as infinite.
pub(super) fn checked_entries<'a, E: Fn(usize) -> f64 + 'a>(
    total: usize,
    entry: E,
    place: &dyn Fn(usize) -> Option<Place>,
    attempt: &mut ReadAttempt,
) -> Result<impl Fn(usize) -> f64 + use<'a, E>, ReadError> {
    let (absent, skips) = (attempt.options.absent, attempt.options.skip_incomplete);
    let (mut missing, mut absences) = (Vec::new(), 0u64);
    for at in 0..total {
        match entry(at) {
            value if value.is_nan() && skips => missing.push(at),
            value if Some(value) == absent => absences += 1,
            value => check_entry(value).map_err(|error| error.at(place(at)))?,
        }
    }
    attempt.note_skipped(missing.len(), "entry", missing.into_iter().filter_map(place));
    if let Some(absent) = absent {
        attempt.note(format!("A value of {} is no edge ({}).", Exact(absent), counted(absences, "entry")));
    }
    Ok(move |at| Some(entry(at)).filter(|&value| !value.is_nan() && Some(value) != absent).unwrap_or(f64::INFINITY))
}

/// Checks one value of an edge.
pub(super) fn check_entry(value: f64) -> Result<(), ReadError> {
    if value > f64::NEG_INFINITY {
        return Ok(());
    }
    let error =
        ReadError::new(format!("the entry is {value}"), "write a number there, or inf where it stands for no edge");
    Err(if value.is_nan() { error.or_skip() } else { error }.because(Fault::NotANumber))
}

/// Says that zeros off the diagonal are edges, since in an adjacency matrix they are not.
pub(super) fn note_zeros(zeros: u64, attempt: &mut ReadAttempt) {
    if zeros > 0 {
        let text = format!("An entry of 0 is an edge that enters at 0 ({}).", counted(zeros, "pair"));
        attempt.suggest(text, [Setting::Absent(0.0)], "if it stands for no edge, as in an adjacency matrix");
    }
}

/// The pairs `(row, column)` below the diagonal.
fn below_diagonal(count: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..count).flat_map(|row| (0..row).map(move |column| (row, column)))
}

/// The graph of a matrix, given each entry and its place by the position in row-major order. `is_rounded` says
/// whether two entries that are not nearly equal differ only by how they were printed.
pub(super) fn square<'a>(
    count: usize,
    entry: impl Fn(usize) -> f64 + 'a,
    place: impl Fn(usize) -> Place + 'a,
    mut is_rounded: impl FnMut(usize, usize) -> bool,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let entry = checked_entries(count * count, entry, &|at| Some(place(at)), attempt)?;
    let scale = (0..count * count)
        .map(&entry)
        .filter(|value| value.is_finite())
        .fold(0.0, |scale, value| value.abs().max(scale));
    let (merge, mut unequal, mut zeros) = (attempt.options.merge, 0u64, 0u64);
    for (at, mirror) in below_diagonal(count).map(|(row, column)| (row * count + column, column * count + row)) {
        let (x, y) = (entry(at), entry(mirror));
        if let Some(merge) = merge {
            merge.of([x, y].into_iter()).map_err(|error| error.at(place(at)))?;
        } else if !nearly_equal(x, y, scale) && !is_rounded(at, mirror) {
            return Err(asymmetry(x, y, place(mirror)).at(place(at)));
        }
        unequal += u64::from(x != y);
        zeros += u64::from(x == 0.0 || y == 0.0);
    }
    if let Some(merge) = merge {
        let pairs = counted(unequal, "pair");
        attempt.note(format!("Each pair got the {merge} of its two entries, which differ for {pairs}."));
    } else if unequal > 0 {
        note_rounded_pairs(count, &entry, unequal, attempt);
    }
    note_zeros(zeros, attempt);
    let births = diagonal_births((0..count).map(|v| entry(v * count + v)), attempt);
    let both = move |a: usize, b: usize| [a * count + b, b * count + a];
    let pairs = Pairs::Dense(match (merge, unequal) {
        (Some(merge), _) => Box::new(move |a, b| merge.of(both(a, b).map(&entry).into_iter()).unwrap_or(f64::INFINITY)),
        (None, 0) => Box::new(move |a, b| entry(a * count + b)),
        (None, _) => Box::new(move |a, b| entry(a * count + b).min(entry(b * count + a))),
    });
    let locate = Box::new(move |edge: Edge| Some(place(edge.a as usize * count + edge.b as usize)));
    Ok(Graph { births, locate, ..Graph::new(count, pairs) })
}

/// Says that mirrored entries differ and by how much, and whether that is large beside the spread of the values.
fn note_rounded_pairs(count: usize, entry: impl Fn(usize) -> f64, unequal: u64, attempt: &mut ReadAttempt) {
    let mut largest_difference = 0.0f64;
    let mut least = f64::INFINITY;
    let mut greatest = f64::NEG_INFINITY;
    for (row, column) in below_diagonal(count) {
        let x = entry(row * count + column);
        let y = entry(column * count + row);
        if x.is_finite() && y.is_finite() {
            largest_difference = largest_difference.max((x - y).abs());
            least = least.min(x).min(y);
            greatest = greatest.max(x).max(y);
        }
    }
    let spread = greatest - least;
    let shown = |length: f64| Exact(format!("{length:.5e}").parse().unwrap_or(length));
    let text = format!(
        "The matrix is symmetric only up to rounding ({}); the smaller entry was used. The two differ by up to {}",
        counted(unequal, "pair"),
        shown(largest_difference),
    );
    if largest_difference > LARGE_SHARE * spread {
        let text = format!("{text}, which is large beside the spread of the values, {}.", shown(spread));
        attempt.suggest(text, [Setting::Merge(Merge::Max)], "to use the larger entry");
    } else {
        attempt.note(format!("{text}."));
    }
}

fn asymmetry(here: f64, mirror: f64, there: Place) -> ReadError {
    let cause = format!(
        "the matrix is not symmetric: this entry is {}, but its mirror at {there} is {}",
        Exact(here),
        Exact(mirror)
    );
    // A zero across from a weight is an arc that is not there.
    let before = if here == 0.0 || mirror == 0.0 { &[Setting::Absent(0.0)][..] } else { &[] };
    ReadError::new(cause, "make it symmetric").or_merge(before).or_format(Format::PointCloud, IF_POINTS)
}

/// The births that a diagonal gives: none if it is all zeros.
pub(super) fn diagonal_births(diagonal: impl Iterator<Item = f64>, attempt: &mut ReadAttempt) -> Vec<(u32, f64)> {
    let births: Vec<(u32, f64)> = (0..).zip(diagonal).filter(|birth| birth.1.is_finite()).collect();
    if births.iter().all(|birth| birth.1 == 0.0) {
        return Vec::new();
    }
    attempt.note("The diagonal is not zero, and was read as the births of the vertices.");
    births
}

/// An entry of a matrix or triangle in a table. An empty cell is no edge, and a missing number that may go is NaN.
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
    let names: Vec<_> = table.header.as_ref()?.filled().iter().map(|name| composed(name)).collect();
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
    (usize::from(table.has_row_names())..table.full_width())
        .filter(|&column| is_filled(column) && !table.is_text_column(column))
        .collect()
}

impl Block {
    fn find(table: &Table, height: usize) -> Result<Block, ReadError> {
        let first = usize::from(table.has_row_names());
        // Empty cells at the end of a row are missing edges as far as the matrix is square, and then only separators.
        let count = table.padded_width().min(table.width().max(first + height)).saturating_sub(first);
        let plain =
            Block { columns: (first..first + count).collect(), labels: (first > 0).then_some(0), width: first + count };
        if table.rules < Rules::V2 {
            return Ok(plain);
        }
        if let Some(block) =
            Block::by_labels(table)?.filter(|block| block.columns != plain.columns || table.full_width() > plain.width)
        {
            return Ok(block);
        }
        let (columns, width) = (numeric_columns(table), table.full_width());
        let has_remarks = (first..width).any(|column| table.is_text_column(column));
        if columns.len() == height && (count != height || has_remarks) {
            return Ok(Block { columns, width, ..plain });
        }
        Ok(plain)
    }

    /// The block in which each row has the column that the header names as it is labelled, if there is one.
    fn by_labels(table: &Table) -> Result<Option<Block>, ReadError> {
        let (Some(header), Some(labels)) = (&table.header, label_column(table)) else { return Ok(None) };
        let mut named = HashMap::new();
        for (column, name) in header.filled().iter().enumerate().filter(|&(column, _)| column != labels) {
            named.entry(composed(name)).and_modify(|first| *first = None).or_insert(Some(column));
        }
        let (mut columns, mut rows) = (Vec::new(), table.body);
        rows.for_each(|row| {
            columns.push(named.get_mut(&*composed(row.cell(labels))).and_then(Option::take));
            Ok(())
        })?;
        let Some(columns) = columns.into_iter().collect::<Option<Vec<usize>>>() else { return Ok(None) };
        // Further columns of numbers are those of rows that were cut off, unless they are named as sums.
        let is_remark = |column: usize| {
            !table.sample.iter().any(|row| table.decimal.get(row.cell(column)).is_some())
                || table.is_text_column(column)
                || table.key(column).is_some_and(|key| REMARK_NAMES.contains(&key.as_str()))
        };
        let is_whole = named.into_values().flatten().all(is_remark);
        Ok(is_whole.then(|| Block { columns, labels: Some(labels), width: table.full_width() }))
    }
}

pub(in crate::format) fn read<'a>(table: &Table<'a>, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let height = table.height()?;
    let Block { columns, labels: label_column, width } = Block::find(table, height)?;
    attempt.show_roles(
        columns.iter().map(|&column| (column, Role::Value)).chain(label_column.map(|column| (column, Role::Label))),
    );
    let (count, needed) = (columns.len(), columns.iter().max().map_or(0, |last| last + 1));
    let (mut values, mut lines, mut labels, mut rows) = (Vec::new(), Vec::new(), Vec::new(), table.body);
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
        if let Some(name) =
            names.find(|name| !labels.is_empty() && !name.is_empty() && !labels.iter().any(|label| label == name))
        {
            cause += &format!(", and no row for the column {}", quoted(name));
        }
        let remedy = if height < count { "check whether the file is truncated" } else { "make it square" };
        let place = lines.get(count).or(lines.last()).map(|&line| Place::Line(line));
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
        labels = with_header(labels, header, &columns, width, table.rules)?;
    }
    note_lookalikes(&labels, attempt);

    let (mut printed, own_columns) = (None, columns.clone());
    let is_rounded = |at, mirror| {
        table.rules >= Rules::V2
            && printed.get_or_insert_with(|| Printed::of(table, &own_columns)).differ_by_one(at, mirror)
    };
    let place = move |at: usize| Place::Column(lines[at / count], columns[at % count] + 1);
    let graph = square(count, move |at| values[at], place, is_rounded, attempt)?;
    Ok(Graph { vertices: VertexData::labelled(labels), ..graph })
}

/// The labels of the rows, or else of the columns. If both have the same labels, they must be in the same order.
fn with_header(
    labels: Vec<String>,
    header: &Row,
    columns: &[usize],
    width: usize,
    rules: Rules,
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
        _ if fits && rules >= Rules::V2 => {
            Ok(labels.into_iter().zip(names).map(|(label, name)| if label.is_empty() { name } else { label }).collect())
        }
        _ => Ok(labels),
    }
}
