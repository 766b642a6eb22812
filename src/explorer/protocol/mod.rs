//! The messages between the page and its workers.
//!
//! A request says everything that its answer depends on, so a worker is only a cache: the page can end one at any
//! moment and ask a new one.

mod analysis;
mod diagrams;
mod input;
mod messages;
mod packed;
mod report;
mod run;
mod scene;

pub(crate) use analysis::*;
pub(crate) use diagrams::*;
pub(crate) use input::*;
pub(crate) use messages::*;
pub(crate) use report::*;
pub(crate) use run::*;
pub(crate) use scene::Scene;
