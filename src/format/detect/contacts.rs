//! Edges among other columns, as in logs of contacts: `time i j …` and `i j weight time`.

use std::collections::HashSet;

use crate::format::text::Table;
use crate::format::{Format, ReadAttempt, ReadError, Setting, Suggestion};

/// Times since 1970, in seconds or finer, are at least this.
const EARLIEST_TIMESTAMP: f64 = 1e8;

/// The pairs in two neighbouring columns, if those are whole numbers and hardly any row joins a vertex to itself.
fn ends(table: &Table, first: usize) -> Option<Vec<[u64; 2]>> {
    let whole = |cell: &str| table.decimal.whole(cell);
    let pairs = table.sample.iter().map(|row| Some([whole(row.cell(first))?, whole(row.cell(first + 1))?]));
    let pairs: Vec<[u64; 2]> = pairs.collect::<Option<_>>()?;
    let loops = pairs.iter().filter(|[a, b]| a == b).count();
    (pairs.len() > 2 && loops <= pairs.len() / 32).then_some(pairs)
}

/// Whether two columns share numbers and repeat them often, as the ends of edges do.
fn are_vertices(pairs: &[[u64; 2]]) -> bool {
    let [sources, targets] = [0, 1].map(|end| pairs.iter().map(|pair| pair[end]).collect::<HashSet<_>>());
    !sources.is_disjoint(&targets) && 4 * sources.union(&targets).count() <= 5 * pairs.len()
}

/// Whether the first column is a time that never falls, and is followed by the two ends of an edge.
pub(super) fn has_time_first(table: &Table) -> bool {
    let Some(times) = table.numbers(0).filter(|times| times.is_sorted() && !table.counts_rows(0)) else { return false };
    // A log may go on with the class of each end.
    let has_classes = table.width() == 5 && table.is_text_column(3) && table.is_text_column(4);
    ends(table, 1).is_some_and(|pairs| are_vertices(&pairs) || has_classes || times[0] >= EARLIEST_TIMESTAMP)
}

pub(super) fn time_first(table: &Table) -> Suggestion {
    Suggestion::new([Setting::Format(Format::Edges), table.choosing([1, 2, 0])], "edges, each after its time")
}

/// For a table of four or more columns that would be points: asks if it is more likely edges, and notes if it may be.
pub(super) fn check(table: &Table, attempt: &mut ReadAttempt) -> Result<(), ReadError> {
    let numeric: Vec<usize> = (2..table.width()).filter(|&column| table.numbers(column).is_some()).collect();
    let is_timestamp = |&column: &usize| {
        table.numbers(column).is_some_and(|times| times.iter().all(|&time| time >= EARLIEST_TIMESTAMP))
    };
    let as_edges = |value: usize| [Setting::Format(Format::Edges), table.choosing([0, 1, value])];
    let looks_like_edges =
        |pairs: Vec<[u64; 2]>| are_vertices(&pairs) && numeric.len() < 2 || numeric.iter().any(is_timestamp);
    let mut choices = if has_time_first(table) && (numeric.len() == 1 || is_timestamp(&0)) {
        vec![time_first(table)]
    } else if ends(table, 0).is_some_and(looks_like_edges) && !table.counts_rows(0) {
        let choice = |&value: &usize| {
            Suggestion::new(as_edges(value), format!("edges with the values of column {}", table.column_name(value)))
        };
        numeric.iter().take(3).map(choice).collect()
    } else {
        Vec::new()
    };
    if !choices.is_empty() {
        choices.push(Suggestion::new([Setting::Format(Format::PointCloud)], Format::PointCloud.description()));
        let cause = "two columns of whole numbers look like the ends of edges, but the rows may also be points";
        return Err(ReadError::question(cause, "choose the reading", choices));
    }
    let mut guess = |ends_and_value: [usize; 3]| {
        let [source, target, _] = ends_and_value.map(|column| table.column_name(column));
        let text = format!("Each row was read as a point, though columns {source} and {target} are whole numbers.");
        let settings = [Setting::Format(Format::Edges), table.choosing(ends_and_value)];
        attempt.guess(text, settings, "if those are the ends of edges");
    };
    if has_time_first(table) {
        guess([1, 2, 0]);
        return Ok(());
    }
    // A first column that counts the rows may stand before the ends, or be one of them, as in a path or a tree.
    let starts: &[usize] = if table.counts_rows(0) { &[1, 0] } else { &[0] };
    for &first in starts {
        let are_whole =
            table.sample.iter().all(|row| (first..first + 2).all(|end| table.decimal.whole(row.cell(end)).is_some()));
        let may_be_ends = table.header.is_none() || ends(table, first).is_some_and(|pairs| are_vertices(&pairs));
        if let Some(&value) = numeric.iter().find(|&&column| column >= first + 2)
            && are_whole
            && may_be_ends
        {
            guess([first, first + 1, value]);
        }
    }
    Ok(())
}
