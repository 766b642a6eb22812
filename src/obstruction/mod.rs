//! The paper's definitions, each as one function, computed the plain way. Numbers refer to the paper.
//!
//! | Notion | Function | Paper |
//! |---|---|---|
//! | Obstruction barcode, with witnesses | [`obstruction_barcode`] | Definitions 3.1 and 3.3 |
//! | Future obstruction barcode | [`future_barcode`] | Definition 4.1 |
//! | Cost ρ, and the certificate ρ ≤ ε | [`cost`], [`is_within_tolerance`] | Section 4.1, Corollary 4.3 |
//! | Domination | [`apexes`] | Section 4.2 |
//! | Bad set, regularity, its interval, slack | [`bad_set`], `is_regular`, `regularity_interval`, [`slack`] | Definition 7.1 |

mod barcode;
mod cost;
mod domination;
mod reduction;
mod regularity;

pub use barcode::Witness;
pub(crate) use barcode::{Barcode, obstruction_barcode};
pub(crate) use cost::{cost, future_barcode, is_within_tolerance};
pub use domination::ApexInterval;
pub(crate) use domination::apexes;
pub(crate) use reduction::{Reducer, SIMPLEX_LIMIT, Term, add_multiple};
pub use regularity::Slack;
pub(crate) use regularity::{bad_set, slack};
