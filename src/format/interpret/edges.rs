//! Rows of `source target value`, with labels.

use std::borrow::Cow;

use super::names::{self, VALUE_NAMES};
use super::values::{Candidate, only_candidate, without_loops, without_values};
use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs, VertexData};
use crate::format::text::{Decimal, Labels, Row, Table, is_missing, is_word};
use crate::format::{Fault, Place, ReadAttempt, ReadError, Role, Setting};
use crate::words::{counted, quoted};

/// A question about a column of a table.
type ColumnTest = fn(&Table, usize) -> bool;

/// Whether a column is named as an identifier. Fractions, as under `percent_id`, show that it is none.
pub(in crate::format) fn is_identifier(table: &Table, column: usize) -> bool {
    table.name(column).is_empty() || names::is_identifier(table.name(column)) && !table.has_fractions(column)
}

#[derive(Clone, Copy)]
struct Columns {
    ends: [usize; 2],
    value: Option<usize>,
    width: usize,
    /// Whether a third cell has no heading, and so would be a value even if the first rows have none.
    may_have_unnamed_value: bool,
    /// Whether the two ends are numbered apart, so that 1 and 1 are two vertices.
    is_bipartite: bool,
    decimal: Decimal,
}

impl Columns {
    fn of(table: &Table, is_identifier: ColumnTest, attempt: &mut ReadAttempt) -> Result<Columns, ReadError> {
        let has_values = |column| table.sample.iter().any(|row| !matches!(row.cell(column), "" | "{}"));
        let plain = Columns {
            ends: [0, 1],
            value: has_values(2).then_some(2),
            width: 3,
            may_have_unnamed_value: true,
            is_bipartite: table.konect == Some(true),
            decimal: table.decimal,
        };
        match table.chosen_columns(attempt)?[..] {
            [] => {}
            [source, target, ref value @ ..] if value.len() < 2 => {
                let value = value.first().copied();
                let width = table.full_width().max(3);
                return Ok(Columns { ends: [source, target], value, width, may_have_unnamed_value: false, ..plain });
            }
            _ => {
                let cause = "an edge has two or three columns";
                return Err(
                    ReadError::new(cause, "name its source, its target and any value").because(Fault::UnsuitableOption)
                );
            }
        }
        if table.konect.is_some() {
            attempt.note("The first line is KONECT's: each row has two ends, and may have a weight and a time.");
            if has_values(3) {
                attempt.suggest("The times were not used.", [Setting::columns([0, 1, 3])], "to filter by them");
            }
            return Ok(Columns { width: 4, ..plain });
        }
        let Some(header) = &table.header else { return Ok(plain) };
        let width = header.filled().len().max(3);
        let first = usize::from(table.has_index());
        let ends = table.named_ends().map_or([first, first + 1], <[usize; 2]>::from);
        let others = || (0..width).filter(|column| !ends.contains(column));
        let mut value = VALUE_NAMES.iter().find_map(|name| others().find(|&column| table.is_named(column, &[name])));
        if value.is_none() && !attempt.options.no_values {
            let is_numeric =
                |column| has_values(column) && (!table.is_text_column(column) || table.has_dictionaries(column));
            let is_other = |column| column < header.filled().len() && is_identifier(table, column);
            let candidate =
                |index| Candidate { index, name: table.name(index), choice: table.choosing([ends[0], ends[1], index]) };
            let candidates =
                others().filter(|&column| !is_other(column) && is_numeric(column)).map(candidate).collect();
            let place = (header.line > 0).then(|| header.start());
            value = only_candidate(candidates, "column", attempt).map_err(|error| error.at(place))?;
        }
        let unused = others().filter(|&column| Some(column) != value && !header.cell(column).is_empty());
        let unused: Vec<String> = unused.take(8).map(|column| quoted(header.cell(column))).collect();
        if !unused.is_empty() {
            attempt.note(format!("These columns were not used: {}.", unused.join(", ")));
        }
        Ok(Columns { ends, value, width, may_have_unnamed_value: header.filled().len() < 3, ..plain })
    }

    /// The labels of the two ends.
    fn labels<'r>(&self, row: &'r Row) -> [Cow<'r, str>; 2] {
        [(self.ends[0], 'L'), (self.ends[1], 'R')].map(|(column, side)| match row.cell(column) {
            cell if self.is_bipartite && !cell.is_empty() => format!("{side}{cell}").into(),
            cell => cell.into(),
        })
    }

    fn value(&self, row: &Row) -> Result<f64, ReadError> {
        let Some(column) = self.value else {
            let is_unexpected =
                self.may_have_unnamed_value && self.ends == [0, 1] && self.decimal.get(row.cell(2)).is_some();
            return if is_unexpected { Err(row.wrong_width(2, "give every edge a value, or none")) } else { Ok(1.0) };
        };
        match row.cell(column) {
            "" | "{}" => {
                let error = ReadError::new("the edge has no value", "give every edge a value, or none");
                Err(error.or_skip().at(row.place(column)))
            }
            cell if cell.starts_with('{') => {
                let Some(weight) = weight(cell) else {
                    let cause = format!("{} has no 'weight'", quoted(cell));
                    let error = ReadError::new(cause, "write the edges with their weights");
                    return Err(error.or([Setting::NoValues(true)], "if they have none").at(row.place(column)));
                };
                Decimal::Point.value_of(weight).map_err(|error| error.at(row.place(column)))
            }
            _ => self.decimal.value(row, column),
        }
    }
}

/// The weight in networkx's `{'weight': 0.5}`, which NumPy 2 makes `{'weight': np.float64(0.5)}`.
fn weight(dictionary: &str) -> Option<&str> {
    let (_, rest) = VALUE_NAMES.iter().find_map(|name| dictionary.split_once(&format!("'{name}':")))?;
    let number = &rest[..rest.find([',', '}', ')'])?];
    number.rsplit('(').next().map(str::trim)
}

/// The graph of an edge list. A column whose name passes `is_identifier` is taken for the values only if it is chosen.
pub(in crate::format) fn graph<'a>(
    table: &Table<'a>,
    is_identifier: ColumnTest,
    attempt: &mut ReadAttempt,
) -> Result<Graph<'a>, ReadError> {
    let mut columns = Columns::of(table, is_identifier, attempt)?;
    if attempt.options.no_values {
        columns = Columns { value: None, may_have_unnamed_value: false, ..columns };
    }
    attempt.use_columns(columns.ends.into_iter().chain(columns.value).zip([Role::Source, Role::Target, Role::Value]));
    let mut rows = table.body;
    let mut labels = Labels::default();
    let mut edges = Vec::new();
    let mut isolated = Vec::new();
    let mut skipped = Vec::new();
    rows.for_each(|row| {
        if row.filled().len() > columns.width {
            let remedy = "quote a label that holds a separator, or add a header that names source, target and value";
            let error = row.wrong_width(columns.width, remedy);
            let is_usual = table.width() > columns.width;
            return Err(if is_usual { error.or([Setting::columns(0..3)], "to leave the others out") } else { error });
        }
        let [source, target] = columns.labels(row);
        let lacks_value = columns.value.is_some_and(|column| is_missing(row.cell(column)));
        if target.is_empty() && !source.is_empty() && columns.value.is_none_or(|column| row.cell(column).is_empty()) {
            isolated.push((labels.vertex(&source), row.start()));
        } else if attempt.options.skip_incomplete && (lacks_value || source.is_empty() || target.is_empty()) {
            skipped.push(row.start());
        } else if let Some(&column) = columns.ends.iter().find(|&&column| row.cell(column).is_empty()) {
            return Err(ReadError::new("the edge lacks an end", "write its label").or_skip().at(row.place(column)));
        } else {
            let value = columns.value(row).map_err(|error| or_value_first(error, table))?;
            edges.push(Edge { a: labels.vertex(&source), b: labels.vertex(&target), value });
        }
        attempt.vertex_count(labels.0.len() as u64)?;
        Ok(())
    })?;
    attempt.note_skipped(skipped.len(), "row", skipped);
    check_isolated(&isolated, &labels, attempt)?;
    if may_start_with_header(table) {
        attempt.guess("The first row was read as an edge; if it names the columns, start it with #.", [], "");
    }

    let (names, index) = labels.numbered(attempt);
    for edge in &mut edges {
        edge.a = index[edge.a as usize];
        edge.b = index[edge.b as usize];
    }
    if columns.value.is_none() && !edges.is_empty() {
        without_values(&mut edges, attempt);
    } else if table.konect.is_some() {
        without_loops(&mut edges, attempt);
    }
    if columns.is_bipartite {
        attempt.note("The network is bipartite, so its two sides were labelled L1, L2, … and R1, R2, ….");
    }
    if rows.comments > table.body.comments && table.konect.is_none() {
        let count = counted(rows.comments - table.body.comments, "comment line");
        attempt.note(format!("Skipped {count}; a label that starts with # or % needs quotes."));
    }
    let body = table.body;
    let locate = move |edge: Edge| {
        body.find(|row| {
            let ends = columns.labels(row).map(|label| labels.0.get(&*label).map(|&vertex| index[vertex as usize]));
            [[edge.a, edge.b], [edge.b, edge.a]].iter().any(|pair| pair.map(Some) == ends)
                && columns.value(row).is_ok_and(|value| value == edge.value)
        })
    };
    let graph = Graph::new(names.len(), Pairs::Listed(edges));
    Ok(Graph { vertices: VertexData::labelled(names), locate: Box::new(locate), ..graph })
}

/// Whether the first row is like the names of columns, and its two labels are in no other row of the sample.
fn may_start_with_header(table: &Table) -> bool {
    let [first, others @ ..] = &table.sample[..] else { return false };
    let labels = [first.cell(0), first.cell(1)];
    let recurs = others.iter().any(|row| labels.contains(&row.cell(0)) || labels.contains(&row.cell(1)));
    let are_axes = others.is_empty() && (labels == ["x", "y"] || labels.into_iter().any(names::is_latitude));
    table.header.is_none() && !recurs && (are_axes || labels.into_iter().any(names::mentions_an_end))
}

/// Suggests the other common order for rows like `20 alice bob`.
fn or_value_first(error: ReadError, table: &Table) -> ReadError {
    if table.is_text_column(2) && !table.is_text_column(0) && !table.has_dictionaries(2) {
        return error.or([table.choosing([1, 2, 0])], "if the value comes first");
    }
    error
}

/// A label alone on its line is a vertex, unless it is the only word among numbers.
fn check_isolated(isolated: &[(u32, Place)], labels: &Labels, attempt: &mut ReadAttempt) -> Result<(), ReadError> {
    let Some(&(_, first)) = isolated.first() else { return Ok(()) };
    let mut words = labels.0.iter().filter(|(label, _)| is_word(label));
    if let Some((word, &vertex)) = words.next()
        && words.next().is_none()
        && labels.0.len() >= 3
        && let Some(&(_, place)) = isolated.iter().find(|isolated| isolated.0 == vertex)
    {
        let cause = format!("{} stands alone among edges between numbers", quoted(word));
        return Err(ReadError::new(cause, "remove it, or start the line with #").at(place));
    }
    attempt.note(format!("A label alone on a line, as on {first}, is a vertex ({}).", counted(isolated.len(), "line")));
    Ok(())
}
