//! The fast ways to the answers of `obstruction`. [`Certificate::test`] is the one entry point of a run.
//!
//! | File | Job |
//! |---|---|
//! | `test` | Which test a link gets, in which order |
//! | `graph`, `dense`, `sparse` | A filtered graph that can lose edges, as matrices or as lists |
//! | `link_matrix`, `sparse_link` | One edge's link in that graph |
//! | `events`, `cliques`, `condition` | The exact test: cones, then acyclicity event by event, with no barcode |
//! | `thinning` | Barcodes of large links |
//! | `lanes`, `bits`, `prefetch` | Vector operations |

mod bits;
mod cliques;
mod condition;
mod dense;
mod events;
mod graph;
mod lanes;
mod link_matrix;
mod prefetch;
mod sparse;
mod sparse_link;
mod test;
mod thinning;

pub(crate) use graph::Graph;
pub(crate) use prefetch::prefetch;
pub(crate) use test::{Candidate, Certificate, Certified, Verdict, Workspace};
pub(crate) use thinning::thinned_barcode;
