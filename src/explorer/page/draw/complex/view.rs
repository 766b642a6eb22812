//! What the picture depends on, and where its vertices fall.

use std::rc::Rc;

use crate::explorer::address::ColourBy;
use crate::explorer::page::draw::builder::{DISC_RADIUS, has_room_for_labels};
use crate::explorer::page::draw::camera::{Camera, Projection};
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::page::draw::style::ColourScheme;
use crate::explorer::protocol::{CostTable, CycleReply, GeneratorReport, Reasons, Scene, Snapshot};
use crate::{Kind, Reason};

/// An image shows its triangulation once a pixel is this wide.
const MESH_CELL: f32 = 16.0;

/// All that the picture depends on.
#[derive(Clone)]
pub(crate) struct ComplexView {
    pub scene: Rc<Scene>,
    pub snapshot: Rc<Snapshot>,
    pub report: Option<Rc<GeneratorReport>>,
    pub cost_table: Option<Rc<CostTable>>,
    pub cycle: Option<Rc<CycleReply>>,
    pub reasons: Option<Rc<Reasons>>,
    pub reason: Option<Reason>,
    pub colour_by: ColourBy,
    pub in_rounds: bool,
    pub t: f64,
    pub palette: Palette,
    pub camera: Camera,
    pub size: Point,
    /// A vertex that is being dragged, and where it is.
    pub dragged_vertex: Option<(u32, Point)>,
    pub labelled: bool,
    pub highlights_conflicts: bool,
}

impl PartialEq for ComplexView {
    fn eq(&self, other: &ComplexView) -> bool {
        let shared = |it: &ComplexView| {
            (
                Rc::as_ptr(&it.scene),
                Rc::as_ptr(&it.snapshot),
                it.report.as_ref().map(Rc::as_ptr),
                it.cost_table.as_ref().map(Rc::as_ptr),
                it.cycle.as_ref().map(Rc::as_ptr),
                it.reasons.as_ref().map(Rc::as_ptr),
            )
        };
        let own = |it: &ComplexView| {
            (
                it.colour_by,
                it.reason,
                it.in_rounds,
                it.t,
                it.palette,
                it.camera,
                it.size,
                it.dragged_vertex,
                it.labelled,
                it.highlights_conflicts,
            )
        };
        shared(self) == shared(other) && own(self) == own(other)
    }
}

impl ComplexView {
    /// The complex alone, whole and unlabelled.
    pub(crate) fn thumbnail(scene: Rc<Scene>, size: Point, palette: Palette) -> ComplexView {
        let (snapshot, report, cost_table, cycle, reasons, reason, colour_by, in_rounds, dragged_vertex) =
            Default::default();
        let (t, camera) = (scene.last_time(), Camera::fitting(&scene));
        ComplexView {
            scene,
            snapshot,
            report,
            cost_table,
            cycle,
            reasons,
            reason,
            colour_by,
            in_rounds,
            t,
            palette,
            camera,
            size,
            dragged_vertex,
            labelled: false,
            highlights_conflicts: false,
        }
    }

    pub(crate) fn scheme(&self) -> ColourScheme<'_> {
        ColourScheme::new(
            self.colour_by,
            &self.scene,
            &self.snapshot,
            self.cost_table.as_deref(),
            self.in_rounds,
            (self.reasons.as_deref(), self.reason),
        )
    }

    pub(crate) fn point(&self, projection: &Projection, vertex: u32) -> Point {
        self.dragged_vertex
            .filter(|dragged_vertex| dragged_vertex.0 == vertex)
            .map_or_else(|| projection.point(self.scene.places[vertex as usize]), |dragged_vertex| dragged_vertex.1)
    }

    pub(super) fn points(&self, projection: &Projection) -> Vec<Point> {
        (0..self.scene.places.len() as u32).map(|vertex| self.point(projection, vertex)).collect()
    }

    pub(super) fn is_visible(&self, [a, b]: [Point; 2]) -> bool {
        (0..2).all(|axis| a[axis].max(b[axis]) >= -DISC_RADIUS && a[axis].min(b[axis]) <= self.size[axis] + DISC_RADIUS)
    }

    pub(super) fn shows_edges(&self, projection: &Projection) -> bool {
        self.scene.image.is_none() || projection.scale >= MESH_CELL
    }

    pub(super) fn vertex_radius(&self, visible: &[Point]) -> f32 {
        // The label of a barycentre goes beside it.
        let is_original = |&vertex: &u32| self.scene.corner_counts.get(vertex as usize).is_none_or(|&count| count == 1);
        let lengths = (0..self.scene.places.len() as u32)
            .filter(is_original)
            .map(|vertex| self.scene.vertex_name(vertex).chars().count());
        if self.labelled
            && self.scene.places.len() <= 24
            && self.scene.image.is_none()
            && has_room_for_labels(visible, lengths)
        {
            return DISC_RADIUS;
        }
        let spacing = (self.size[0] * self.size[1] / visible.len().max(1) as f32).sqrt();
        (spacing / if self.scene.kind == Kind::Flag { 16.0 } else { 10.0 }).clamp(0.7, 5.0)
    }
}
