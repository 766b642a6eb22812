//! From bytes to rows of cells, however the text was saved.

mod cell;
mod decode;
mod dialect;
mod heading;
mod number;
mod rows;
mod sample;
mod table;

pub(super) use decode::{decode, has_control_bytes};
pub(super) use heading::end_columns;
pub(super) use number::{Decimal, is_plain_integer, is_word};
pub(super) use rows::{Row, Rows, Separator, is_comment};
pub(super) use table::Table;
