//! Which vertex or edge is under the pointer.

use super::view::ComplexView;
use crate::explorer::page::draw::figure::{Point, distance, distance_to_segment, nearest};
use crate::{Generator, Kind};

impl ComplexView {
    pub(crate) fn vertex_near(&self, at: Point, reach: f32) -> Option<u32> {
        let points = self.points(&self.camera.projection(self.size));
        let distances = points.into_iter().map(|point| distance(at, point));
        nearest((0..).zip(distances), reach)
    }

    /// The vertex or edge nearest to `at`.
    /// What is deleted, still to come or on the far side counts as a little further away.
    pub(crate) fn generator_at(&self, at: Point) -> Option<Generator> {
        let scene = &self.scene;
        let projection = self.camera.projection(self.size);
        let scheme = self.scheme();
        let points = self.points(&projection);
        let visible: Vec<Point> = points.iter().copied().filter(|&point| self.is_visible([point; 2])).collect();
        let reach = match scene.kind {
            _ if !self.shows_edges(&projection) => projection.scale.max(2.0),
            Kind::Flag => self.vertex_radius(&visible) + 1.5,
            Kind::LowerStar => self.vertex_radius(&visible).max(7.0) + 2.0,
        };
        let penalty = |applies: bool| if applies { 1.0 } else { 0.0 };
        let far_side = |vertex: usize| penalty(projection.is_behind(scene.places[vertex]));
        let nearest_vertex = |reach| {
            let distances =
                (0..points.len()).map(|vertex| (vertex as u32, distance(at, points[vertex]) + far_side(vertex)));
            nearest(distances, reach).map(Generator::Vertex)
        };
        let nearest_edge = || {
            let drawn = (0..scene.edges.len()).filter(|&edge| self.shows_edges(&projection) && !self.omits(edge));
            let distances = drawn.map(|edge| {
                let [a, b] = scene.edges[edge];
                let is_faint = scene.edge_values[edge] > self.t || scene.kind == Kind::Flag && scheme.is_deleted(edge);
                let away = distance_to_segment(at, [points[a as usize], points[b as usize]]);
                (Generator::Edge(a, b), away + penalty(is_faint) + far_side(a as usize))
            });
            nearest(distances, 11.0)
        };
        nearest_vertex(reach).or_else(nearest_edge).or_else(|| nearest_vertex(12.0))
    }
}
