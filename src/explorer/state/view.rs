//! How the user has chosen to see the filtration.

use crate::explorer::address::{Address, ColourBy, Panel};
use crate::explorer::protocol::Settings;

#[derive(Clone, Copy, Default)]
pub(crate) struct View {
    /// The time t, if the user has fixed it.
    pub time: Option<f64>,
    pub tau: f64,
    pub panel: Option<Panel>,
    pub colour_by: ColourBy,
    pub shows_conflicts: bool,
    pub shows_discs: bool,
    /// Whether the diagram also shows degree p + 1.
    pub shows_above: bool,
    /// Whether the chosen bar's cycle is shown joined to the selection.
    pub shows_join: bool,
    /// The settings of a finished run that is kept for comparison.
    pub versus: Option<Settings>,
    /// How many survivors have been picked for the user.
    pub(super) picks: u32,
    /// Whether τ, the blockers and the bi-grade are unfolded.
    pub shows_slack_details: bool,
    /// The first and the last step that the log has in view.
    pub(super) log_window: Option<[u32; 2]>,
}

impl From<&Address> for View {
    fn from(address: &Address) -> View {
        View {
            time: address.time,
            tau: address.tau,
            panel: address.panel,
            colour_by: address.colour_by,
            shows_conflicts: address.conflicts,
            shows_discs: address.discs,
            shows_slack_details: address.slack || address.tau > 0.0,
            shows_above: address.above,
            shows_join: address.join,
            versus: address.versus,
            picks: 0,
            log_window: None,
        }
    }
}
