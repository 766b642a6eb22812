//! The view of the complex that a state calls for.

use std::rc::Rc;

use crate::Schedule;
use crate::explorer::address::ColourBy;
use crate::explorer::page::draw::camera::Camera;
use crate::explorer::page::draw::complex::{ComplexView, highlights_conflicts};
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::state::State;

pub(crate) fn complex_view(state: &State, camera: Camera, size: Point) -> Option<ComplexView> {
    Some(ComplexView {
        scene: Rc::clone(state.moved_scene.as_ref().map(|moved| &moved.1).or(state.scene())?),
        snapshot: Rc::clone(&state.snapshot),
        report: state.report.clone(),
        cost_table: state.cost_table.as_ref().map(|cost_table| Rc::clone(&cost_table.value)),
        cycle: state.current_cycle().cloned(),
        reasons: state.current_reasons().filter(|_| state.colour_by == ColourBy::Reason).cloned(),
        reason: state.reason,
        colour_by: state.colour_by,
        in_rounds: state.plan.settings.schedule != Schedule::Sequential,
        t: state.t(),
        palette: state.palette,
        camera,
        size,
        dragged_vertex: None,
        labelled: true,
        highlights_conflicts: state.report.as_deref().is_some_and(highlights_conflicts) && !state.hides_verdict(),
    })
}
