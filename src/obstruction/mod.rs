//! From a filtered link to its barcode, cost, witnesses and slack.

mod apex;
mod barcode;
mod reduction;
mod skeleton;
mod slack;

pub(crate) use crate::homology::LocalHomology;
pub(crate) use apex::{ApexInterval, apexes};
pub(crate) use barcode::{Barcode, Witness, cost_within};
pub(crate) use reduction::Reducer;
pub(crate) use skeleton::SIMPLEX_LIMIT;
pub use slack::Slack;

/// A link has too many simplices to reduce.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct TooLarge;
