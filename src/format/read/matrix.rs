//! Square distance matrices, from text or from an array.

use crate::format::build::{Graph, Pairs, VertexData};
use crate::format::guard::unguarded;
use crate::format::text::{Row, Table};
use crate::format::{Fault, Format, Place, ReadAttempt, ReadError};
use crate::number::Exact;
use crate::words::{counted, quoted};

pub(in crate::format) const IF_POINTS: &str = "if each row is a point";

/// Whether two entries differ by no more than rounding to 32 bits, or rounding at the matrix's `scale`, explains.
pub(in crate::format) fn nearly_equal(x: f64, y: f64, scale: f64) -> bool {
    let are_whole = x.fract() == 0.0 && y.fract() == 0.0;
    let allowance = 5e-7 * x.abs().min(y.abs()) + 4.0 * f64::EPSILON * scale;
    x == y || !are_whole && (x - y).abs() <= allowance && (x - y).is_finite()
}

/// The graph of a matrix, given its entry and the place of that entry for each row and column.
pub(super) fn square<'a>(
    count: usize,
    entry: impl Fn(usize, usize) -> f64 + 'a,
    place: impl Fn(usize, usize) -> Place + 'a,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let mut scale = 0f64;
    for (row, column) in (0..count).flat_map(|row| (0..count).map(move |column| (row, column))) {
        let value = entry(row, column);
        check_entry(value).map_err(|error| error.at(place(row, column)))?;
        scale = if value.is_finite() { scale.max(value.abs()) } else { scale };
    }
    let (mut rounded, mut zeros) = (0u64, 0u64);
    for (row, column) in (0..count).flat_map(|row| (0..row).map(move |column| (row, column))) {
        let (here, mirror) = (entry(row, column), entry(column, row));
        if !nearly_equal(here, mirror, scale) {
            let (here, mirror, there) = (Exact(here), Exact(mirror), place(column, row));
            let cause =
                format!("the matrix is not symmetric: this entry is {here}, but its mirror at {there} is {mirror}");
            return Err(ReadError::new(cause, "make it symmetric")
                .because(Fault::TwoValues)
                .or_format(Format::PointCloud, IF_POINTS)
                .at(place(row, column)));
        }
        rounded += u64::from(here != mirror);
        zeros += u64::from(here == 0.0);
    }
    if rounded > 0 {
        let pairs = counted(rounded, "pair");
        attempt.note(format!("The matrix is symmetric only up to rounding ({pairs}); the smaller entry was used."));
    }
    if zeros >= count as u64 / 2 && zeros > 0 {
        let pairs = counted(zeros, "pair");
        attempt.note(format!("An entry of 0 is an edge that enters at 0 ({pairs}); inf or an empty cell is no edge."));
    }
    let mut births: Vec<_> = (0..count).map(|v| (v as u32, entry(v, v))).filter(|birth| birth.1.is_finite()).collect();
    if births.iter().all(|birth| birth.1 == 0.0) {
        births.clear();
    } else {
        attempt.note("The diagonal is not zero, and gives the births of the vertices.");
    }
    let pairs = Pairs::Dense(match rounded {
        0 => Box::new(entry),
        _ => Box::new(move |a, b| entry(a, b).min(entry(b, a))),
    });
    let locate = Box::new(move |edge: crate::filtration::Edge| Some(place(edge.a as usize, edge.b as usize)));
    Ok(Graph { births, locate, ..Graph::new(count, pairs) })
}

/// Checks a distance from a binary file.
pub(super) fn check_entry(value: f64) -> Result<(), ReadError> {
    if value > f64::NEG_INFINITY {
        return Ok(());
    }
    Err(ReadError::new(format!("the entry is {value}"), "write a number there, or inf where it stands for no edge")
        .because(Fault::NotANumber))
}

pub(in crate::format) fn read<'a>(table: &Table<'a>, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let first = usize::from(table.has_row_names());
    // Empty cells at the end of a row are missing edges as far as the matrix is square, and then only separators.
    let height = table.height()?;
    let count = table.padded_width().min(table.width().max(first + height)).saturating_sub(first);
    let (mut values, mut lines, mut labels, mut rows) = (Vec::new(), Vec::new(), Vec::new(), table.body);
    rows.for_each(|row| {
        if !(row.filled().len()..=row.cells.len()).contains(&(first + count)) {
            return Err(row
                .wrong_width(first + count, "give every row an entry for each vertex")
                .or_format(Format::LowerDistance, "")
                .or_format(Format::UpperDistance, ""));
        }
        for column in first..first + count {
            values.push(if row.cell(column).is_empty() { f64::INFINITY } else { table.decimal.value(row, column)? });
        }
        lines.push(row.line);
        labels.extend((first > 0).then(|| unguarded(row.cell(0)).to_owned()));
        Ok(())
    })?;
    if height != count {
        let cause = format!("the matrix has {} and {}", counted(height, "row"), counted(count, "column"));
        let remedy = if height < count { "check whether the file is truncated" } else { "make it square" };
        let place = lines.get(count).or(lines.last()).map(|&line| Place::Line(line));
        return Err(ReadError::new(cause, remedy).or_format(Format::PointCloud, IF_POINTS).at(place));
    }
    if let Some(header) = &table.header {
        labels = with_header(labels, header, first, count)?;
    }
    let place = move |row: usize, column| Place::Column(lines[row], first + column + 1);
    let graph = square(count, move |row, column| values[row * count + column], place, attempt)?;
    Ok(Graph { vertices: VertexData::labelled(labels), ..graph })
}

/// The labels of the rows, or else of the columns. If both have the same labels, they must be in the same order.
fn with_header(labels: Vec<String>, header: &Row, first: usize, count: usize) -> Result<Vec<String>, ReadError> {
    let names: Vec<String> = header.filled().iter().skip(first).map(|name| unguarded(name).to_owned()).collect();
    if labels.is_empty() {
        return Ok(if names.len() == count { names } else { labels });
    }
    let sorted = |list: &[String]| {
        let mut list = list.to_vec();
        list.sort();
        list
    };
    match labels.iter().zip(&names).position(|(label, name)| label != name) {
        Some(at) if sorted(&labels) == sorted(&names) => {
            let cause =
                format!("this column is {}, but the matching row is {}", quoted(&names[at]), quoted(&labels[at]));
            Err(ReadError::new(cause, "put rows and columns in the same order").at(header.place(first + at)))
        }
        _ => Ok(labels),
    }
}
