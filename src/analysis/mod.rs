//! What joins the definitions, the fast paths and whole diagrams.

mod findings;
mod inspection;
mod slack_diagram;
mod slack_distance;
pub(crate) mod table;

pub(crate) use findings::{Findings, Outcome, Question, Reasons};
pub(crate) use inspection::{Explanation, explain};
pub use inspection::{InspectError, Inspection, inspect};
pub use slack_diagram::{SlackDiagram, SlackPoint, SlackSummary};
