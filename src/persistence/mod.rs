//! Whole persistence diagrams, their cycles and their distance.
//!
//! Nothing here uses `obstruction` or `certificate`, so comparing diagrams before and after trimming checks them. The
//! two sides share only the listing and ranking of simplices, and the arithmetic of the field.

#[cfg(feature = "diagrams")]
mod diagrams;
mod distance;
mod error;

#[cfg(all(feature = "diagrams", any(feature = "python", all(test, not(target_arch = "wasm32")))))]
pub(crate) use diagrams::Cochain;
#[cfg(feature = "diagrams")]
pub use diagrams::{BarWitness, plain_diagram};
#[cfg(feature = "diagrams")]
pub(crate) use diagrams::{Cycles, Pairing, ShouldStop, check_stop, relevant_degrees};
pub use distance::bottleneck;
pub(crate) use distance::matching_distance;
pub use error::{PersistenceError, PersistenceErrorKind};
