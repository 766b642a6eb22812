//! From bytes to rows of cells, however the text was saved.

mod cell;
mod decode;
mod dialect;
pub(super) mod heading;
mod labels;
mod layout;
mod lines;
mod number;
mod rows;
mod sample;
mod table;

pub(super) use decode::{decode, has_control_bytes};
pub(super) use heading::{Heading, key};
pub(super) use labels::{Labels, composed, note_lookalikes};
pub(super) use lines::{line_at, lines};
pub(super) use number::{Decimal, is_missing, is_plain_integer, is_word};
pub(super) use rows::{Row, Rows, Separator, is_comment};
pub(super) use table::{Table, column_indices};
