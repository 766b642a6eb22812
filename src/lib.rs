//! Homological trimming of flag and lower-star filtrations.

// Some of the core serves only the command line or only the engine. A build with both finds what is really unused.
#![cfg_attr(not(all(feature = "cli", feature = "engine")), allow(dead_code, unused_imports))]

mod bar;
#[cfg(feature = "cli")]
#[doc(hidden)]
pub mod cli;
#[cfg(feature = "engine")]
#[cfg_attr(all(feature = "web", target_arch = "wasm32"), warn(unused))]
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "natively only its tests call it"))]
mod engine;
mod families;
mod field;
mod filtration;
#[cfg(any(feature = "cli", feature = "js"))]
mod findings;
pub mod format;
#[cfg(all(feature = "js", target_arch = "wasm32"))]
#[doc(hidden)]
pub mod js;
mod number;
mod obstruction;
#[cfg(feature = "diagrams")]
mod persistence;
#[cfg(feature = "protocol")]
#[cfg_attr(all(feature = "web", target_arch = "wasm32"), warn(unused))]
#[cfg_attr(not(target_arch = "wasm32"), allow(dead_code, reason = "only the page reads every part of a reply"))]
mod protocol;
mod sort;
#[cfg(all(test, feature = "diagrams", not(target_arch = "wasm32")))]
mod tests;
mod trim;
#[cfg(all(feature = "page", target_arch = "wasm32"))]
#[doc(hidden)]
#[warn(unused)]
pub mod web;
#[cfg(all(feature = "worker", target_arch = "wasm32"))]
#[doc(hidden)]
pub mod worker;

pub use bar::Bar;
pub use families::{Family, FamilyError, Parameter, Parameters};
pub use field::{Field, InvalidField};
pub use filtration::{Edge, Filtration, Generator, InvalidFiltration, Kind};
pub use obstruction::{Homology, InspectError, Inspection, Slack, SlackDiagram, SlackPoint, SlackSummary, inspect};
#[cfg(feature = "diagrams")]
pub use persistence::{PersistenceError, bottleneck, diagram};
pub use trim::{Deletion, Method, Options, Order, Report, Run, Schedule, TrimError};
