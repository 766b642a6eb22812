//! The rules that say what a table holds, going by its header and its first rows.

mod by_names;
mod by_numbers;
mod refusals;

pub(in crate::format) use by_names::{
    any_named_ends, ending, konect, named_ends, named_ends_and_value, names, options, places,
};
pub(in crate::format) use by_numbers::{
    matrix_among_columns, points, points_unless_contacts, square_matrix, triangle, whole_ends,
};
pub(in crate::format) use refusals::{adjacency_list, interactions};
