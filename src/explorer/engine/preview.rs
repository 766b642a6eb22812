//! The scene, the inspection and the diagrams after an edit that is not kept.

use super::deadline::Deadline;
use super::document::Document;
use super::error::RequestError;
use super::report::ReportCache;
use super::{diagrams, scene, session};
use crate::explorer::protocol::{Edit, Focus, Goal, InspectRequest, Plan, Preview, PreviewRequest};

/// Applies the input's `edits` to `source`, then the request's edit, and answers for the result.
pub(super) fn preview(
    source: &Document,
    edits: &[Edit],
    request: &PreviewRequest,
    has_time: Deadline<'_>,
) -> Result<Preview, RequestError> {
    let PreviewRequest { edit, settings, to_end, selection, tau } = request.clone();
    let document = source.edited(&[edits, &[edit]].concat())?;
    let inspect = InspectRequest {
        plan: Plan { settings, by_hand: Vec::new() },
        goal: if to_end { Goal::End } else { Goal::Step(0) },
        focus: selection.map_or(Focus::Nothing, Focus::On),
        tau,
        bar: None,
    };
    let mut cached = None;
    let session = session::for_plan(&mut cached, &document.filtration, &inspect.plan)?;
    let inspection = ReportCache::default().inspect(&document, session, &inspect, has_time)?;
    let diagrams = if inspection.reached {
        diagrams::for_preview(&document.filtration, settings.homology(), &inspection.snapshot, has_time)?
    } else {
        None
    };
    Ok(Preview { scene: scene::scene(&document, None), inspection, diagrams })
}
