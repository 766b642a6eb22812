//! Which vertex or edge is under the pointer.

use super::view::ComplexView;
use crate::explorer::page::draw::figure::{Point, distance, distance_to_segment, nearest};
use crate::{Generator, Kind};

impl ComplexView {
    pub(crate) fn vertex_near(&self, at: Point, reach: f32) -> Option<u32> {
        let points = self.points(&self.camera.projection(self.size));
        nearest((0..).zip(points).map(|(vertex, point)| (vertex, distance(at, point))), reach).map(|(vertex, _)| vertex)
    }

    /// The nearest vertex or edge. Deleted, future and far-side ones count as slightly further away.
    pub(crate) fn generator_at(&self, at: Point) -> Option<Generator> {
        let (scene, projection, scheme) = (&self.scene, self.camera.projection(self.size), self.scheme());
        let points = self.points(&projection);
        let visible: Vec<Point> = points.iter().copied().filter(|&point| self.is_visible([point; 2])).collect();
        let reach = match scene.kind {
            _ if !self.shows_edges(&projection) => projection.scale.max(2.0),
            Kind::Flag => self.vertex_radius(&visible) + 1.5,
            Kind::LowerStar => self.vertex_radius(&visible).max(7.0) + 2.0,
        };
        let behind = |vertex: usize| f32::from(u8::from(projection.is_behind(scene.places[vertex])));
        let vertices =
            || points.iter().enumerate().map(|(vertex, &point)| (vertex, distance(at, point) + behind(vertex)));
        let edges = scene
            .edges
            .iter()
            .enumerate()
            .filter(|&(index, _)| self.shows_edges(&projection) && !self.omits(index))
            .map(|(index, edge)| {
                let is_faint =
                    scene.edge_values[index] > self.t || scene.kind == Kind::Flag && scheme.is_deleted(index);
                let away = distance_to_segment(at, edge.map(|end| points[end as usize]));
                (edge, away + f32::from(u8::from(is_faint)) + behind(edge[0] as usize))
            });
        let vertex = |reach| nearest(vertices(), reach).map(|(vertex, _)| Generator::Vertex(vertex as u32));
        vertex(reach)
            .or_else(|| nearest(edges, 11.0).map(|(&[a, b], _)| Generator::Edge(a, b)))
            .or_else(|| vertex(12.0))
    }
}
