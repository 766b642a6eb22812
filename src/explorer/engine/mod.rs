//! The requests that the page's workers serve. Nothing here knows a browser or a clock.

mod at_step;
mod cloud;
mod consequence;
mod cost_table;
mod cycle;
mod deadline;
mod diagrams;
mod dispatch;
mod document;
mod edit;
mod error;
mod export;
mod findings;
mod history;
mod input_link;
mod layout;
mod link;
mod link_layout;
mod normalisation;
mod paid_bars;
mod point_labels;
mod preview;
mod read_file;
mod reasons;
mod report;
mod resumable;
mod scene;
mod session;
mod subdivision;
#[cfg(test)]
mod tests;
mod triangles;
mod verdict;

pub(crate) use dispatch::Engine;
