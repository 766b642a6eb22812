//! What joins the definitions, the fast paths, runs and whole diagrams.

mod inspection;
#[cfg(any(feature = "cli", all(feature = "js", target_arch = "wasm32")))]
pub(crate) mod report;
mod slack_diagram;
mod slack_distance;
#[cfg(any(feature = "cli", feature = "protocol"))]
#[cfg_attr(not(any(feature = "cli", feature = "engine")), expect(dead_code, reason = "the page only names a layout"))]
pub(crate) mod table;

#[cfg(any(test, feature = "cli", feature = "engine", all(feature = "js", target_arch = "wasm32")))]
pub(crate) use inspection::explain_in_view;
pub use inspection::{Explanation, InspectError, Inspection, explain, inspect};
pub use slack_diagram::{SlackDiagram, SlackPoint, SlackSummary};
