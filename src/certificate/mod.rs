//! The fast ways to the answers of `obstruction`. [`Certificate::test`] is the one entry point of a run.
//!
//! | File | Job |
//! |---|---|
//! | `test` | Which test a link gets, in which order |
//! | `graph`, `slots`, `components` | A filtered graph that can lose edges |
//! | `dense`, `sparse`, `bit_rows` | Its storages: matrices, lists, and bits while it is swept from its last edge |
//! | `link`, `link_matrix`, `sparse_link`, `bit_link` | One edge's link in each of those |
//! | `exact`, `events`, `cliques`, `condition` | The exact test: cones, then acyclicity event by event, with no barcode |
//! | `bit_shortcuts` | Its two commonest cases on bits |
//! | `sweep` | Exact trimming with no record, before a diagram or a barcode |
//! | `thinning`, `link_core`, `link_barcodes` | Barcodes of large links, and of many |
//! | `lanes`, `bits`, `prefetch` | Vector operations |

mod bit_link;
mod bit_rows;
mod bit_shortcuts;
mod bits;
mod cliques;
mod components;
mod condition;
mod dense;
mod events;
mod exact;
mod graph;
mod lanes;
mod link;
mod link_barcodes;
mod link_core;
mod link_matrix;
mod prefetch;
mod slots;
mod sparse;
mod sparse_link;
mod sweep;
mod test;
mod thinning;

pub(crate) use graph::Graph;
pub(crate) use link_barcodes::LinkBarcodes;
pub(crate) use prefetch::prefetch;
#[cfg(feature = "diagrams")]
pub(crate) use sweep::Sweep;
pub(crate) use test::{Candidate, Certificate, Certified, Verdict, Workspace};
pub(crate) use thinning::thinned_barcode;
