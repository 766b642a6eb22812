//! The resumable run. `schedule/sequential.rs` is the paper's Algorithm 1.

mod bounds;
mod chains;
mod current;
mod error;
#[cfg(any(test, feature = "engine"))]
mod history;
#[cfg(feature = "engine")]
mod input_tests;
mod options;
mod order;
mod record;
mod report;
mod run;
mod schedule;
mod threads;

pub(crate) use chains::Budget;
#[cfg(feature = "engine")]
pub(crate) use chains::PaidBar;
pub use error::TrimError;
#[cfg(feature = "engine")]
pub(crate) use input_tests::InputTests;
pub use options::{Method, Options, Order, Schedule};
pub use report::{Deletion, Outcome, Report, Step};
pub use run::Run;
