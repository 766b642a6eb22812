//! Homological trimming of flag and lower-star filtrations.

// Some of the core serves only the command line or only the engine. A build with both finds what is really unused.
#![cfg_attr(not(all(feature = "cli", feature = "engine")), allow(dead_code, unused_imports))]

mod bar;
mod field;
mod filtration;
pub mod format;
mod number;
mod obstruction;
mod trim;

pub use bar::Bar;
pub use field::{Field, InvalidField};
pub use filtration::{Edge, Filtration, Generator, InvalidFiltration, Kind};
pub use obstruction::{Homology, InspectError, Inspection, Slack, SlackDiagram, SlackPoint, SlackSummary, inspect};
pub use trim::{Deletion, Method, Options, Order, Report, Run, Schedule, TrimError};
