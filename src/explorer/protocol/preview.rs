//! What an edit would give, for showing it while the pointer moves.

use serde::{Deserialize, Serialize};

use super::diagrams::Diagrams;
use super::input::Edit;
use super::report::InspectReply;
use super::run::Settings;
use super::scene::Scene;
use crate::Generator;

/// Asks about the input with one more edit, which is not kept.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct PreviewRequest {
    pub edit: Edit,
    pub settings: Settings,
    /// Whether to inspect the end of the run, and not its start.
    pub to_end: bool,
    /// The selection, in the vertex indices that hold after the edit.
    pub selection: Option<Generator>,
    pub tau: f64,
}

/// Nothing of a preview is kept, so repeating a request whose deadline passed starts the work again.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Preview {
    /// The scene after the edit. Its `link_data` is not computed.
    pub scene: Scene,
    pub inspection: InspectReply,
    /// The diagrams of the edited input and of the inspected step. `None` if the deadline passed first.
    pub diagrams: Option<Diagrams>,
}
