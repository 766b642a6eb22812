//! Which format a file has: by its first bytes if it says so, and otherwise by its names and the shape of its numbers.

mod contacts;
mod extension;
mod numbering;
mod rectangle;
pub(super) mod rules;
mod signature;
mod table;
mod unsupported;

#[cfg(any(feature = "cli", feature = "python"))]
pub(super) use extension::format_of_extension;
pub(super) use numbering::confirmed_triplets;
pub(super) use rectangle::array;
pub(super) use signature::{Signature, declared_format, signature};
#[cfg(feature = "python")]
pub(super) use table::RULES_BY_NAMES;
pub(super) use table::{RULES, Rule, table};
pub(super) use unsupported::refuse_tsplib;
