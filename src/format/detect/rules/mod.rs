//! The rules that say what a table holds, going by its header and its first rows.

mod by_names;
mod by_numbers;
mod refusals;

pub(in crate::format) use by_names::{any_named_ends, ending, konect, named_ends, names, options, places};
pub(in crate::format) use by_numbers::{
    matrix_among_columns, points, points_unless_contacts, square_matrix, triangle, whole_ends,
};
pub(in crate::format) use refusals::{adjacency_list, interactions};

use crate::format::{Format, ReadError};

/// What a rule finds.
type Finding = Result<Option<Format>, ReadError>;

/// How many different items a short list has.
fn distinct<T: PartialEq>(items: impl Iterator<Item = T>) -> usize {
    let items: Vec<T> = items.collect();
    (0..items.len()).filter(|&at| !items[..at].contains(&items[at])).count()
}
