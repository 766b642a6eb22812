//! Homological trimming of flag and lower-star filtrations.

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
