//! Which format a file has: by its first bytes if it says so, and otherwise by the shape of its numbers.

mod contacts;
mod extension;
mod shape;
mod signature;
mod table;
mod unsupported;

#[cfg(any(feature = "cli", feature = "python"))]
pub(super) use extension::format_of_extension;
pub(super) use shape::array;
pub(super) use signature::{Signature, declared_format, signature};
pub(super) use table::{note_if_points, numbers_are_names, table};
