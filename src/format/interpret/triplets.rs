//! Ripser's `i j value` triplets.

use super::values::without_values;
use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs};
use crate::format::text::{Row, Table, is_missing};
use crate::format::{Fault, Format, ReadAttempt, ReadError, Role, Setting};
use crate::words::counted;

pub(in crate::format) fn graph<'a>(table: &Table<'a>, attempt: &mut ReadAttempt) -> Result<Graph<'a>, ReadError> {
    let mut rows = table.body;
    let decimal = table.decimal;
    let first = usize::from(table.has_index());
    let is_swapped = table.named_ends().is_some_and(|(a, b)| a.max(b) > first + 1);
    let (columns, widths) = match table.chosen_columns(attempt)?[..] {
        [] if is_swapped => {
            return Err(ReadError::new("the header does not start with the two ends", "").or_format(Format::Edges, ""));
        }
        [] => ([first, first + 1, first + 2], first + 3..=first + 3),
        [a, b, value] => ([a, b, value], a.max(b).max(value) + 1..=table.full_width()),
        _ => {
            let error = ReadError::new("a triplet has three columns", "name those of i, j and the value");
            return Err(error.because(Fault::UnsuitableOption).or_format(Format::Edges, "for edges without values"));
        }
    };
    attempt.use_columns(columns.into_iter().zip([Role::Source, Role::Target, Role::Value]));
    let mut edges = Vec::with_capacity(rows.capacity(6));
    let mut count = 0;
    let mut skipped = Vec::new();
    let is_of_the_table = |row: &Row| row.cells.len() >= *widths.start() || table.lacks_only_cells(row);
    rows.for_each(|row| {
        let is_incomplete = || columns.iter().any(|&column| is_missing(row.cell(column))) && is_of_the_table(row);
        if attempt.options.skip_incomplete && is_incomplete() {
            skipped.push(row.start());
            return Ok(());
        }
        if !widths.contains(&row.filled().len()) {
            let error = row.wrong_width(*widths.end(), "write `i j value`").or_skip();
            return Err(error.or_format(Format::Edges, "for isolated vertices or rows without values"));
        }
        let index = |column| {
            let index = decimal.index(row, column, "an index", "correct it");
            index.map_err(|error| error.or_format(Format::Edges, "if vertices have names"))
        };
        let a = index(columns[0])?;
        let b = index(columns[1])?;
        if a.max(b) >= count as u64 {
            count = attempt.vertex_count(a.max(b).saturating_add(1)).map_err(|error| {
                let cause = format!("with the index {}, {}", a.max(b), error.cause);
                let place = row.place(if b > a { columns[1] } else { columns[0] });
                ReadError { cause, ..error }.or_format(Format::Edges, "if the numbers are names").at(place)
            })?;
        }
        edges.push(Edge { a: a as u32, b: b as u32, value: decimal.value(row, columns[2])? });
        Ok(())
    })?;
    attempt.note_skipped(skipped.len(), "row", skipped);
    if attempt.options.no_values {
        without_values(&mut edges, attempt);
    }
    let body = table.body;
    let locate = move |edge: Edge| {
        let [a, b] = [edge.a, edge.b].map(|end| Some(u64::from(end)));
        body.find(|row| {
            let ends = [columns[0], columns[1]].map(|column| decimal.whole(row.cell(column)));
            (ends == [a, b] || ends == [b, a]) && decimal.get(row.cell(columns[2])) == Some(edge.value)
        })
    };
    Ok(Graph { locate: Box::new(locate), ..Graph::new(count, Pairs::Listed(edges)) })
}

/// The indices that no row mentions.
pub(in crate::format) fn unmentioned(graph: &Graph) -> impl Iterator<Item = usize> + use<> {
    let mut is_mentioned = vec![false; graph.count];
    if let Pairs::Listed(edges) = &graph.pairs {
        for edge in edges {
            is_mentioned[edge.a as usize] = true;
            is_mentioned[edge.b as usize] = true;
        }
    }
    (0..graph.count).filter(move |&vertex| !is_mentioned[vertex])
}

pub(in crate::format) fn with_note_on_isolated<'a>(graph: Graph<'a>, attempt: &mut ReadAttempt) -> Graph<'a> {
    let mut isolated = unmentioned(&graph);
    if let Some(first) = isolated.next() {
        let count = counted(1 + isolated.count(), "isolated vertex");
        let text = format!("Indices that no row mentions, such as {first}, make {count}.");
        attempt.suggest(text, [Setting::Format(Format::Edges)], "to leave them out");
    }
    graph
}
