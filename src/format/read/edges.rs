//! Rows of `source target value`, with labels.

use std::collections::HashMap;

use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs, VertexData};
use crate::format::guard::unguarded;
use crate::format::text::{Decimal, Row, Table, end_columns, is_plain_integer, is_word};
use crate::format::{Place, ReadAttempt, ReadError};
use crate::words::{counted, quoted};

/// Names for the column of values, the likeliest first.
const VALUE_NAMES: [&str; 11] =
    ["value", "weight", "filtration", "distance", "dist", "length", "gewicht", "wert", "cost", "score", "strength"];
/// Columns that Gephi and others write beside the edge, and that are never its value.
const OTHER_NAMES: [&str; 7] = ["", "unnamed0", "id", "type", "label", "timeset", "key"];

#[derive(Clone, Copy)]
struct Columns {
    ends: [usize; 2],
    value: Option<usize>,
    width: usize,
    /// Whether a third cell has no heading, and so would be a value even if the first rows have none.
    may_have_unnamed_value: bool,
    decimal: Decimal,
}

impl Columns {
    fn of(table: &Table, attempt: &mut ReadAttempt) -> Result<Columns, ReadError> {
        let decimal = table.decimal;
        let has_values = |column| table.sample.iter().any(|row| !matches!(row.cell(column), "" | "{}"));
        let Some(header) = &table.header else {
            return Ok(Columns {
                ends: [0, 1],
                value: has_values(2).then_some(2),
                width: 3,
                may_have_unnamed_value: true,
                decimal,
            });
        };
        let (width, first) = (header.filled().len().max(3), usize::from(table.has_index()));
        let ends = end_columns(header).map_or([first, first + 1], <[usize; 2]>::from);
        let others = || (0..width).filter(|column| !ends.contains(column));
        let is_named = |column: usize, name: &str| table.key(column).is_some_and(|key| key == name);
        let mut value = VALUE_NAMES.iter().find_map(|name| others().find(|&column| is_named(column, name)));
        if value.is_none() {
            let is_other =
                |column| column < header.filled().len() && OTHER_NAMES.iter().any(|name| is_named(column, name));
            let is_dictionary = |column| table.sample.iter().any(|row| row.cell(column).starts_with('{'));
            let is_numeric = |column| has_values(column) && (!table.is_text_column(column) || is_dictionary(column));
            let mut numeric = others().filter(|&column| !is_other(column) && is_numeric(column));
            value = numeric.next();
            if let Some((first, second)) = value.zip(numeric.next()) {
                let [first, second] = [first, second].map(|column| quoted(header.cell(column)));
                let cause = format!("the columns {first} and {second} could both be the values");
                return Err(ReadError::new(cause, "name the right one \"value\"").at(Place::Line(header.line)));
            }
            if let Some(name) = value.map(|column| header.cell(column)).filter(|name| !name.is_empty()) {
                attempt.note(format!("The column {} was read as the values.", quoted(name)));
            }
        }
        let unused = others().filter(|&column| Some(column) != value && !header.cell(column).is_empty());
        let unused: Vec<String> = unused.take(8).map(|column| quoted(header.cell(column))).collect();
        if !unused.is_empty() {
            attempt.note(format!("These columns were not used: {}.", unused.join(", ")));
        }
        Ok(Columns { ends, value, width, may_have_unnamed_value: header.filled().len() < 3, decimal })
    }

    fn value(&self, row: &Row) -> Result<f64, ReadError> {
        let Some(column) = self.value else {
            let is_unexpected =
                self.may_have_unnamed_value && self.ends == [0, 1] && self.decimal.get(row.cell(2)).is_some();
            return if is_unexpected { Err(row.wrong_width(2, "give every edge a value, or none")) } else { Ok(1.0) };
        };
        match row.cell(column) {
            "" | "{}" => {
                Err(ReadError::new("the edge has no value", "give every edge a value, or none").at(row.place(column)))
            }
            cell if cell.starts_with('{') => {
                let weight = weight(cell).ok_or_else(|| {
                    ReadError::new(format!("{} has no 'weight'", quoted(cell)), "write the edges with their weights")
                });
                let weight = weight
                    .and_then(|weight| Decimal::Point.value(&Row { cells: vec![weight.into()], ..Row::default() }, 0));
                weight.map_err(|error| error.at(row.place(column)))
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

/// The labels in the order in which they come.
#[derive(Default)]
struct Labels(HashMap<String, u32>);

impl Labels {
    fn vertex(&mut self, label: &str) -> u32 {
        let next = self.0.len() as u32;
        self.0.get(label).copied().unwrap_or_else(|| *self.0.entry(label.to_owned()).or_insert(next))
    }

    /// The final labels, and the final index for each first one. Whole numbers go in their order, however spelt.
    fn numbered(&self) -> (Vec<String>, Vec<u32>) {
        let mut labels = vec![""; self.0.len()];
        self.0.iter().for_each(|(label, &vertex)| labels[vertex as usize] = label);
        let canonical = |label: &&str| {
            let number = label.parse::<f64>().ok().filter(|x| x.fract() == 0.0 && (0.0..9e15).contains(x))? as u64;
            Some((number, if is_plain_integer(label) { (*label).to_owned() } else { number.to_string() }))
        };
        let Some(numbers) = labels.iter().map(canonical).collect::<Option<Vec<_>>>() else {
            return (
                labels.iter().map(|label| unguarded(label).to_owned()).collect(),
                (0..labels.len() as u32).collect(),
            );
        };
        let mut sorted = numbers.clone();
        sorted.sort();
        sorted.dedup();
        let index = numbers.iter().map(|number| sorted.partition_point(|other| other < number) as u32).collect();
        (sorted.into_iter().map(|number| number.1).collect(), index)
    }
}

pub(in crate::format) fn read<'a>(table: &Table<'a>, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let columns = Columns::of(table, attempt)?;
    let (mut rows, mut labels, mut edges, mut lone) = (table.body, Labels::default(), Vec::new(), Vec::new());
    rows.for_each(|row| {
        let [source, target] = columns.ends.map(|column| row.cell(column));
        if row.filled().len() > columns.width {
            let remedy = "quote a label that holds a separator, or add a header that names source, target and value";
            return Err(row.wrong_width(columns.width, remedy));
        }
        if target.is_empty() && !source.is_empty() && columns.value.is_none_or(|column| row.cell(column).is_empty()) {
            lone.push((labels.vertex(source), row.line));
        } else if let Some(&column) = columns.ends.iter().find(|&&column| row.cell(column).is_empty()) {
            return Err(ReadError::new("the edge lacks an end", "write its label").at(row.place(column)));
        } else {
            edges.push(Edge { a: labels.vertex(source), b: labels.vertex(target), value: columns.value(row)? });
        }
        attempt.vertex_count(labels.0.len() as u64).map(drop)
    })?;
    check_isolated(&lone, &labels, attempt)?;

    let (names, index) = labels.numbered();
    note_lookalikes(&names, attempt);
    edges.iter_mut().for_each(|edge| (edge.a, edge.b) = (index[edge.a as usize], index[edge.b as usize]));
    if columns.value.is_none() && !edges.is_empty() {
        without_values(&mut edges, attempt);
    }
    if rows.comments > table.body.comments {
        attempt.note(format!(
            "Skipped {}; a label that starts with # or % needs quotes.",
            counted(rows.comments - table.body.comments, "comment line")
        ));
    }
    let body = table.body;
    let locate = move |edge: Edge| {
        body.find(|row| {
            let ends = columns.ends.map(|column| labels.0.get(row.cell(column)).map(|&vertex| index[vertex as usize]));
            [[edge.a, edge.b], [edge.b, edge.a]].iter().any(|pair| pair.map(Some) == ends)
                && columns.value(row) == Ok(edge.value)
        })
    };
    let graph = Graph::new(names.len(), Pairs::Listed(edges));
    Ok(Graph { vertices: VertexData::labelled(names), locate: Box::new(locate), ..graph })
}

/// Says if two labels may be one name typed in two ways. Only a small list can have been typed.
fn note_lookalikes(names: &[String], attempt: &mut ReadAttempt) {
    let mut spellings = Labels::default();
    for (name, index) in names.iter().zip(0..).take(10_000) {
        let folded = name.trim_end_matches('.').to_lowercase();
        // Single letters are often told apart by their case.
        let first = spellings.vertex(if name.chars().nth(1).is_some() { &folded } else { name });
        if first != index {
            let [first, second] = [&names[first as usize], name].map(|name| quoted(name));
            return attempt.note(format!("{first} and {second} look alike, but were read as two vertices."));
        }
    }
}

/// Says that the edges had no values. A loop among them is then no birth, and goes.
pub(super) fn without_values(edges: &mut Vec<Edge>, attempt: &mut ReadAttempt) {
    let listed = edges.len();
    edges.retain(|edge| edge.a != edge.b);
    attempt.note("The edges have no values, so all enter at 1.");
    if edges.len() < listed {
        attempt.note(format!("{} made no edge.", counted(listed - edges.len(), "loop")));
    }
}

/// A label alone on its line is a vertex, unless it is the only word among numbers.
fn check_isolated(lone: &[(u32, usize)], labels: &Labels, attempt: &mut ReadAttempt) -> Result<(), ReadError> {
    let Some(&(_, first)) = lone.first() else { return Ok(()) };
    let mut words = labels.0.iter().filter(|(label, _)| is_word(label));
    if let (Some((word, &vertex)), None, 3..) = (words.next(), words.next(), labels.0.len())
        && let Some(&(_, line)) = lone.iter().find(|lone| lone.0 == vertex)
    {
        let cause = format!("{} stands alone among edges between numbers", quoted(word));
        return Err(ReadError::new(cause, "remove it, or start the line with #").at(Place::Line(line)));
    }
    attempt
        .note(format!("A label alone on a line, as on line {first}, is a vertex ({}).", counted(lone.len(), "line")));
    Ok(())
}
