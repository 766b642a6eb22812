//! Whole persistence diagrams, their cycles and their distance.
//!
//! This shares no algebra with `obstruction`, so comparing diagrams before and after trimming is a real check.

#[cfg(feature = "diagrams")]
mod diagrams;
mod distance;
mod error;

#[cfg(feature = "diagrams")]
pub use diagrams::{BarWitness, plain_diagram};
#[cfg(feature = "diagrams")]
pub(crate) use diagrams::{Cycles, Pairing, ShouldStop, check_stop, relevant_degrees};
pub use distance::bottleneck;
pub(crate) use distance::matching_distance;
pub use error::{PersistenceError, PersistenceErrorKind};
