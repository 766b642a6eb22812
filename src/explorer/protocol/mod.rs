//! The messages between the page and its workers.
//!
//! A request says everything that its answer depends on, so a worker is only a cache: the page can end one at any
//! moment and ask a new one.

pub(crate) mod address;
mod analysis;
pub(crate) mod course;
mod diagrams;
pub(crate) mod facts;
mod input;
mod messages;
mod packed;
mod report;
mod run;
mod scene;
pub(crate) mod wording;

pub(crate) use analysis::*;
pub(crate) use diagrams::*;
pub(crate) use input::*;
pub(crate) use messages::*;
pub(crate) use report::*;
pub(crate) use run::*;
pub(crate) use scene::Scene;
