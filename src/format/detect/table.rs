//! What a table holds: the first of a list of named rules that fits.

use super::rules;
use crate::format::text::Table;
use crate::format::{Format, ReadAttempt, ReadError};

/// A rule gives the format, or a question for the user, or `None` if it does not fit the table.
pub(in crate::format) type Rule = fn(&Table, &mut ReadAttempt) -> Result<Option<Format>, ReadError>;

/// The rules for a table in a file, in the order in which docs/formats.md lists them.
pub(in crate::format) const RULES: &[Rule] = &[
    rules::konect,
    rules::ending,
    rules::options,
    rules::named_ends_and_value,
    rules::matrix_among_columns,
    rules::named_ends,
    rules::interactions,
    rules::adjacency_list,
    rules::names,
    rules::triangle,
    rules::square_matrix,
    rules::places,
    rules::whole_ends,
    rules::points_unless_contacts,
];

/// The rules for a table that a program holds. What its numbers stand for is never guessed.
#[cfg(feature = "python")]
pub(in crate::format) const RULES_BY_NAMES: &[Rule] = &[rules::named_ends_and_value, rules::named_ends, rules::names];

/// The format by the first rule that fits. Any other table is points.
pub(in crate::format) fn table(table: &Table, rules: &[Rule], attempt: &mut ReadAttempt) -> Result<Format, ReadError> {
    for rule in rules {
        if let Some(format) = rule(table, attempt)? {
            return Ok(format);
        }
    }
    Ok(Format::PointCloud)
}
