//! The values of listed edges: what a table of edges, a network and a sparse matrix decide alike.

use super::names::{is_drawing, mentions_a_value};
use crate::filtration::Edge;
use crate::format::{ReadAttempt, ReadError, Setting};
use crate::words::{counted, quoted};

/// A column or an attribute of numbers whose name does not say that it holds the values.
pub(super) struct Candidate<'a> {
    pub index: usize,
    pub name: &'a str,
    /// The setting that takes the values from it.
    pub choice: Setting,
}

/// The index of the only candidate. Several are a question for the user, but among several, those that say how to draw
/// an edge do not count. `noun` says what the candidates are.
pub(super) fn only_candidate(
    mut candidates: Vec<Candidate>,
    noun: &str,
    attempt: &mut ReadAttempt,
) -> Result<Option<usize>, ReadError> {
    if candidates.len() > 1 {
        for drawing in candidates.extract_if(.., |candidate| is_drawing(candidate.name)) {
            let text = format!("The {noun} {} was taken to say how an edge is drawn.", quoted(drawing.name));
            attempt.guess(text, [drawing.choice], "if it holds the values");
        }
    }
    candidates.sort_by_key(|candidate| !mentions_a_value(candidate.name));
    match &candidates[..] {
        [] => Ok(None),
        [only] => {
            if !only.name.is_empty() {
                let text = format!("The {noun} {} was read as the values.", quoted(only.name));
                attempt.guess(text, [Setting::NoValues(true)], "if it holds something else");
            }
            Ok(Some(only.index))
        }
        [first, second, ..] => {
            let cause =
                format!("the {noun}s {} and {} could both be the values", quoted(first.name), quoted(second.name));
            let mut error = ReadError::new(cause, "name the right one \"weight\"");
            for candidate in candidates.into_iter().take(4) {
                error = error.or([candidate.choice], "");
            }
            Err(error.or([Setting::NoValues(true)], "if none is"))
        }
    }
}

/// Lets all edges enter at 1, and drops the loops, which without a value cannot be births.
pub(super) fn without_values(edges: &mut Vec<Edge>, attempt: &mut ReadAttempt) {
    attempt.used.no_values = true;
    attempt.note(match attempt.options.merge {
        Some(_) => "The edges have no values, so each counts as 1.",
        None => "The edges have no values, so all enter at 1.",
    });
    for edge in edges.iter_mut() {
        edge.value = 1.0;
    }
    without_loops(edges, attempt);
}

/// Drops the loops of a shape in which they are edges, and not births.
pub(super) fn without_loops(edges: &mut Vec<Edge>, attempt: &mut ReadAttempt) {
    let loops = edges.extract_if(.., |edge| edge.a == edge.b).count();
    if loops > 0 {
        attempt.note(format!("{} made no edge.", counted(loops, "loop")));
    }
}
