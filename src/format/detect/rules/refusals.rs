//! The rules for tables in formats that are not read, and that would pass for others.

use super::by_numbers::{Finding, distinct, triangle};
use crate::format::detect::unsupported::refusal;
use crate::format::text::{Row, Table, is_plain_integer, is_word};
use crate::format::{Format, ReadAttempt, Setting};

/// Cytoscape's SIF has the kind of interaction between the two ends.
pub(in crate::format) fn interactions(table: &Table, attempt: &mut ReadAttempt) -> Finding {
    if attempt.extension != "sif" && !has_ends_apart(table) {
        return Ok(None);
    }
    let error = refusal("a SIF network", "export it as GraphML");
    // A row may go on with more targets, which a choice of columns would lose.
    if table.body.find(|row| row.filled().len() > 3).is_some() {
        return Err(error);
    }
    let as_edges = |columns: Vec<usize>| [Setting::Format(Format::Edges), Setting::columns(columns)];
    if table.is_text_column(1) {
        return Err(error.or(as_edges(vec![0, 2]), ""));
    }
    let error = error.or(as_edges(vec![0, 2, 1]), "");
    if attempt.extension == "sif" || names_a_source(table, 2) {
        return Err(error);
    }
    Err(error.or_format(Format::PointCloud, "if the numbers are points on a line"))
}

/// Whether the names of the vertices are in the first and the third of three columns, and not in the second.
fn has_ends_apart(table: &Table) -> bool {
    let cells = |column: usize| table.sample.iter().map(move |row| row.cell(column));
    let has_names = table.is_text_column(0) && table.is_text_column(2) && !table.has_dictionaries(2);
    // networkx writes a vertex of a grid as `(0, 1)`, and a row of two names is an edge or lists a neighbour.
    let is_unlike = |row: &Row| row.cell(0).starts_with('(') || row.filled().len() == 2;
    if table.header.is_some() || table.width() != 3 || !has_names || table.sample.iter().any(is_unlike) {
        return false;
    }
    let sources_repeat = distinct(cells(0)) < table.sample.len();
    let has_few_kinds = !names_a_source(table, 1) && distinct(cells(1)) <= distinct(cells(2));
    names_a_source(table, 2) || sources_repeat && (has_few_kinds || !table.is_text_column(1))
}

/// Whether some cell of a column is also in the first column.
fn names_a_source(table: &Table, column: usize) -> bool {
    table.sample.iter().any(|row| table.sample.iter().any(|other| other.cell(0) == row.cell(column)))
}

/// An adjacency list has a row for each vertex, which goes on with any number of its neighbours.
pub(in crate::format) fn adjacency_list(table: &Table, attempt: &mut ReadAttempt) -> Finding {
    let rows = &table.sample;
    let all_cells = |test: fn(&str) -> bool| rows.iter().all(|row| row.filled().iter().all(|cell| test(cell)));
    let widths = || rows.iter().map(|row| row.filled().len());
    let is_ragged = distinct(widths()) > 2 && triangle(table, attempt)?.is_none();
    // The first row of names passes for a header, but its neighbours then start rows of their own.
    let lists_neighbours =
        |header: &Row| header.filled()[1..].iter().all(|name| rows.iter().any(|row| row.cell(0) == name));
    let starts_with_a_star =
        table.header.as_ref().is_some_and(|header| header.filled().len() > 2 && lists_neighbours(header))
            && all_cells(is_word);
    // networkx's multiline form gives each neighbour a row, with a dictionary.
    let is_multiline = table.header.is_none() && table.full_width() == 2 && table.has_dictionaries(1);
    let looks_like_one = table.header.is_none()
        && table.full_width() > 2
        && distinct(rows.iter().map(|row| row.cell(0))) == rows.len()
        && (all_cells(is_word) && distinct(widths()) > 1 || all_cells(is_plain_integer) && is_ragged);
    if !looks_like_one && !starts_with_a_star && !is_multiline && attempt.extension != "adjlist" {
        return Ok(None);
    }
    let remedy = "write one edge a row, as networkx's write_edgelist does, or export it as GraphML";
    Err(refusal("an adjacency list", remedy))
}
