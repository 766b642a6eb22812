//! The messages between the page and its workers.
//!
//! A request says everything that its answer depends on, so a worker is only a cache: the page can end one at any
//! moment and ask a new one. A reply states the mathematics as data, which `explorer::words` turns into sentences.

mod analysis;
mod cloud;
mod diagrams;
mod findings;
mod history;
mod input;
mod messages;
mod packed;
mod preview;
mod report;
mod run;
mod scene;
mod verdict;

pub(crate) use analysis::*;
pub(crate) use cloud::*;
pub(crate) use diagrams::*;
pub(crate) use findings::Findings;
pub(crate) use history::*;
pub(crate) use input::*;
pub(crate) use messages::*;
pub(crate) use packed::Packed;
pub(crate) use preview::*;
pub(crate) use report::*;
pub(crate) use run::*;
pub(crate) use scene::Scene;
pub(crate) use verdict::*;
