//! How the user has chosen to see the filtration.

use crate::explorer::address::{Address, ColourBy, Panel};

#[derive(Clone, Copy, Default)]
pub(crate) struct View {
    /// The time t, if the user has fixed it.
    pub time: Option<f64>,
    pub tau: f64,
    pub panel: Option<Panel>,
    pub colour_by: ColourBy,
    pub shows_conflicts: bool,
    pub shows_discs: bool,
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
            log_window: None,
        }
    }
}
