//! What the picture depends on, and where its vertices fall.

use crate::explorer::address::ColourBy;
use crate::explorer::page::draw::builder::{DISC_RADIUS, has_room_for_labels};
use crate::explorer::page::draw::camera::{Camera, Projection};
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::{
    BarCycle, CostTable, CycleReply, GeneratorReport, Packed, Reasons, Scene, Snapshot, Status,
};
use crate::explorer::state::{Comparison, Shared};
use crate::{Kind, Reason};

/// An image shows its triangulation once a pixel is this wide.
const MESH_CELL: f32 = 16.0;
/// Highlighting more conflicts than this would hide the picture, so then only the link's vertices are marked.
pub(super) const MAX_HIGHLIGHTED: u32 = 400;
/// With more edges than this, those that enter after t would hide a subject, or the shape of a dense graph.
const MANY_EDGES: usize = 2000;

#[derive(Clone, PartialEq)]
pub(crate) struct ComplexView {
    pub scene: Shared<Scene>,
    pub snapshot: Shared<Snapshot>,
    pub report: Option<Shared<GeneratorReport>>,
    pub cost_table: Option<Shared<CostTable>>,
    pub cycle: Option<Shared<CycleReply>>,
    pub reasons: Option<Shared<Reasons>>,
    pub reason: Option<Reason>,
    /// The freed or the blocked candidates, if one of those groups is picked out.
    pub fate_members: Option<Packed<u32>>,
    pub comparison: Option<Comparison>,
    pub colour_by: ColourBy,
    pub in_rounds: bool,
    pub t: f64,
    pub palette: Palette,
    pub camera: Camera,
    pub size: Point,
    /// A vertex that is being dragged, and where it is.
    pub dragged_vertex: Option<(u32, Point)>,
    pub labelled: bool,
    pub shows_conflicts: bool,
    pub shows_discs: bool,
    pub shows_join: bool,
}

impl ComplexView {
    /// A view of the whole complex with no labels and no selection. The caller sets the camera and the size.
    pub(crate) fn plain(scene: Shared<Scene>, palette: Palette) -> ComplexView {
        ComplexView {
            t: scene.last_time(),
            scene,
            snapshot: Shared::default(),
            report: None,
            cost_table: None,
            cycle: None,
            reasons: None,
            reason: None,
            colour_by: ColourBy::default(),
            in_rounds: false,
            palette,
            camera: Camera::default(),
            size: [0.0; 2],
            dragged_vertex: None,
            labelled: false,
            shows_conflicts: false,
            shows_discs: false,
            shows_join: false,
            fate_members: None,
            comparison: None,
        }
    }

    pub(super) fn bar_cycle(&self) -> Option<&BarCycle> {
        self.cycle.as_ref()?.cycle.as_ref()
    }

    pub(crate) fn has_subject(&self) -> bool {
        self.report.is_some() || self.bar_cycle().is_some()
    }

    /// The vertices of what is being explained: the selection with its link at its key time, or the chosen cycle.
    pub(crate) fn subject(&self) -> Vec<u32> {
        let mut vertices = Vec::new();
        if let Some(report) = &self.report {
            vertices.extend(report.generator.vertices());
            let link = report.link.vertices.iter().zip(&*report.link.entries);
            vertices.extend(link.filter(|(_, entry)| **entry <= report.key_time).map(|(vertex, _)| vertex));
            vertices.extend(report.witness.iter().flat_map(|witness| &witness.closer));
        } else if let Some(cycle) = self.bar_cycle() {
            // A component is shown by its first vertex and the edge that ends it. The older component may be far away.
            let is_joined = cycle.bar.degree == 0 && !cycle.closes.is_empty();
            vertices.extend(if is_joined { &cycle.opens } else { &cycle.vertices[..] });
            vertices.extend(&cycle.closes);
        }
        vertices.sort_unstable();
        vertices.dedup();
        vertices
    }

    /// Whether the edges from the selection to its link are marked: the user asked for them, and they are few.
    pub(crate) fn marks_conflicts(&self) -> bool {
        let is_small =
            |report: &Shared<GeneratorReport>| report.conflicts <= MAX_HIGHLIGHTED && report.link.vertices.len() <= 24;
        self.shows_conflicts && self.report.as_ref().is_some_and(is_small)
    }

    /// Whether the edges that enter after t are left out, other than the survivors of a run.
    pub(crate) fn omits_later_edges(&self) -> bool {
        let edges = self.scene.edges.len();
        let is_dense = edges > 12 * self.scene.places.len();
        self.scene.kind == Kind::Flag && !self.is_timeless() && edges > MANY_EDGES && (is_dense || self.has_subject())
    }

    /// Whether an edge is left out of the picture, and so cannot be clicked.
    pub(super) fn omits(&self, edge: usize) -> bool {
        self.scene.edge_values[edge] > self.t && self.snapshot.status(edge) != Status::Kept && self.omits_later_edges()
    }

    pub(crate) fn point(&self, projection: &Projection, vertex: u32) -> Point {
        match self.dragged_vertex {
            Some((dragged, at)) if dragged == vertex => at,
            _ => projection.point(self.scene.places[vertex as usize]),
        }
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
        // Only the names of original vertices must fit inside their discs. A barycentre has its label beside it.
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
        let radii_apart = if self.scene.kind == Kind::Flag { 16.0 } else { 10.0 };
        (spacing / radii_apart).clamp(0.7, 5.0)
    }
}
