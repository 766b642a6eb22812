//! Whether rows that look like Ripser's triplets are those, or number their vertices in some other way.

use super::contacts;
use super::extension::by_extension;
use crate::filtration::Edge;
use crate::format::build::{Graph, Pairs};
use crate::format::interpret::triplets;
use crate::format::text::{Separator, Table};
use crate::format::{Format, ReadAttempt, ReadError, Setting};
use crate::words::counted;

/// The graph of the triplets, or `None` if their numbers are names and not indices. Only all the rows can show that,
/// so this reads beyond the sample.
pub(in crate::format) fn confirmed_triplets<'a>(
    table: &Table<'a>,
    attempt: &mut ReadAttempt,
) -> Result<Option<Graph<'a>>, ReadError> {
    let graph = triplets::graph(table, attempt).inspect_err(|_| attempt.read_as(Format::Sparse))?;
    if let Pairs::Listed(edges) = &graph.pairs
        && by_extension(attempt).is_none()
    {
        doubt_triplets(edges, table, attempt);
        if numbers_are_names(&graph, edges, table, attempt)? {
            return Ok(None);
        }
    }
    Ok(Some(triplets::with_note_on_isolated(graph, attempt)))
}

/// Says that triplets without a header of their own may be points, or a log that starts with a time.
fn doubt_triplets(edges: &[Edge], table: &Table, attempt: &mut ReadAttempt) {
    if table.named_ends().is_some() || attempt.options.no_values {
        return;
    }
    if edges.len() > 2 && edges.iter().all(|edge| edge.value.fract() == 0.0) {
        let text = "All the numbers are whole, and might be points.";
        attempt.guess(text, [Setting::Format(Format::PointCloud)], "if they are");
    }
    if contacts::has_time_first(table) && is_apart_from_ends(table) {
        let text = "The first column never falls, and might be a time.";
        attempt.guess(text, contacts::time_first(table).settings, "if it is");
    }
}

/// Whether the second column shares far more of its numbers with the third than with the first, which suggests that
/// the last two columns are the ends of the edges.
fn is_apart_from_ends(table: &Table) -> bool {
    let shared = |column: usize| {
        table.sample.iter().filter(|row| table.sample.iter().any(|other| other.cell(1) == row.cell(column))).count()
    };
    2 * shared(0) < shared(2)
}

/// Whether the numbers of what looked like triplets name the vertices, so that those left out do not exist.
fn numbers_are_names(
    graph: &Graph,
    edges: &[Edge],
    table: &Table,
    attempt: &mut ReadAttempt,
) -> Result<bool, ReadError> {
    let ends_with_last_birth = edges.last().is_some_and(|last| last.a == last.b && last.a as usize + 1 == graph.count);
    if ends_with_last_birth {
        return Ok(false);
    }
    if table.header.is_none()
        && table.sample[0].filled() == ["0", "1", "2"]
        && table.body.separator != Separator::Blanks
    {
        let text = "The first row was read as the edge 0–1; if it is the header that pandas adds, remove it.";
        attempt.guess(text, [], "");
    }
    let mut unmentioned = triplets::unmentioned(graph).peekable();
    let lacks_zero = unmentioned.peek() == Some(&0);
    let unmentioned = unmentioned.count();
    let are_whole = edges.len() > 2 && edges.iter().all(|edge| edge.value.fract() == 0.0);
    if lacks_zero && unmentioned == 1 {
        // Ripser's own files have blanks. Tables from R, MATLAB and spreadsheets count from 1.
        if table.body.separator == Separator::Blanks && table.header.is_none() {
            let cause = "the vertices are numbered from 1, and as Ripser triplets there would be an isolated vertex 0";
            return Err(ReadError::ambiguous(cause, &[Format::Edges, Format::Sparse]));
        }
        let text = "The vertices are numbered from 1.";
        attempt.suggest(text, [Setting::Format(Format::Sparse)], "to add an isolated vertex 0");
        return Ok(true);
    }
    if 2 * unmentioned > graph.count && (are_whole || unmentioned > 100) {
        let isolated = counted(unmentioned, "isolated vertex");
        let cause = format!("the rows skip most numbers, and as Ripser triplets there would be {isolated}");
        let formats = [Format::Edges, Format::Sparse, Format::PointCloud];
        let error = ReadError::ambiguous(cause, if are_whole { &formats } else { &formats[..2] });
        let time_first = contacts::has_time_first(table).then(|| contacts::time_first(table));
        let choices = time_first.into_iter().chain(error.suggestions().to_vec()).collect();
        return Err(error.with_suggestions(choices));
    }
    Ok(false)
}
