//! The resumable run, its schedules and its record.

mod forecast;
mod options;
mod record;
mod remainder;
mod report;
mod run;
mod schedule;
mod threads;
mod turns;

pub use options::{Method, Options, Order, Schedule};
pub(crate) use record::Outcome;
pub use report::{Deletion, Report};
#[cfg(all(feature = "js", target_arch = "wasm32"))]
pub(crate) use run::check_tolerance;
pub use run::{Run, TrimError};
