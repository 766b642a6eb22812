//! Homological trimming of flag and lower-star filtrations.

// Some of the core serves only the command line or only the engine. A build with both finds what is really unused.
#![cfg_attr(not(all(feature = "cli", feature = "engine")), allow(dead_code, unused_imports))]

mod bar;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
mod families;
mod field;
mod filtration;
#[cfg(feature = "cli")]
mod findings;
pub mod format;
mod number;
mod obstruction;
#[cfg(feature = "diagrams")]
mod persistence;
#[cfg(all(test, feature = "diagrams", not(target_arch = "wasm32")))]
mod tests;
mod trim;

pub use bar::Bar;
pub use families::{Family, FamilyError, Parameter, Parameters};
pub use field::{Field, InvalidField};
pub use filtration::{Edge, Filtration, Generator, InvalidFiltration, Kind};
pub use obstruction::{Homology, InspectError, Inspection, Slack, SlackDiagram, SlackPoint, SlackSummary, inspect};
#[cfg(feature = "diagrams")]
pub use persistence::{PersistenceError, bottleneck, diagram};
pub use trim::{Deletion, Method, Options, Order, Report, Run, Schedule, TrimError};
