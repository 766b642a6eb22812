//! The fast ways to the answers of `obstruction`. [`Certificate::test`] is the one entry point of a run.
//!
//! Each part uses only those below it in this table.
//!
//! | Part | Job |
//! |---|---|
//! | `verdict` | Which tests a candidate gets, and in which order |
//! | `barcodes` | The barcodes of large links, and of all links of a filtration |
//! | `sweep` | Exact trimming with no record, before a diagram or a barcode |
//! | `exact` | The exact test, which decides cost zero without a barcode |
//! | `storage` | A filtered graph that can lose edges, stored as matrices, lists or bits |
//! | `vector` | Sets of vertices and rows of slots, on which vector instructions work |

mod barcodes;
mod exact;
mod storage;
mod sweep;
mod vector;
mod verdict;

pub(crate) use barcodes::{LinkBarcodes, thinned_barcode};
pub(crate) use storage::Graph;
#[cfg(feature = "diagrams")]
pub(crate) use sweep::{BandedSweep, Sweep};
pub(crate) use verdict::{Candidate, Certificate, Certified, Verdict, Workspace};
