//! The questions that users ask, answered from the definitions, the fast paths, runs and whole diagrams.

#[cfg(feature = "protocol")]
pub(crate) mod changes;
#[cfg(all(feature = "diagrams", any(feature = "python", all(test, not(target_arch = "wasm32")))))]
pub(crate) mod cocycles;
#[cfg(feature = "diagrams")]
pub(crate) mod consequence;
#[cfg(feature = "diagrams")]
pub(crate) mod diagram;
#[cfg(feature = "engine")]
pub(crate) mod fewest;
mod inspection;
mod inspector;
mod reasons;
#[cfg(any(feature = "cli", feature = "python", all(feature = "js", target_arch = "wasm32")))]
pub(crate) mod report;
#[cfg(feature = "diagrams")]
pub(crate) mod rips;
#[cfg(feature = "engine")]
pub(crate) mod simplex_count;
mod slack_diagram;
#[cfg(any(feature = "cli", feature = "protocol"))]
#[cfg_attr(
    not(any(feature = "cli", feature = "engine")),
    expect(dead_code, reason = "only the name of a layout is used")
)]
pub(crate) mod table;
#[cfg(feature = "diagrams")]
pub(crate) mod watch;

#[cfg(feature = "diagrams")]
pub use consequence::{Consequence, ConsequenceError, consequence};
#[cfg(feature = "diagrams")]
pub use diagram::{bar_witnesses, diagram};
pub(crate) use inspection::explain_in_view;
pub use inspection::{Explanation, InspectError, Inspection, explain, inspect};
pub(crate) use inspector::Inspector;
pub use reasons::{Reason, count_reasons};
#[cfg(feature = "diagrams")]
pub use rips::rips_diagram;
pub use slack_diagram::{SlackDiagram, SlackPoint, SlackSummary};
