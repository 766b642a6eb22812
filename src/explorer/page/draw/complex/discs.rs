//! What the distances of a planar point cloud look like: discs round the points, and the lens of the selected edge.

use std::f32::consts::PI;

use super::drawing::Drawing;
use super::view::ComplexView;
use crate::Generator;
use crate::explorer::page::draw::figure::{Pen, Point, distance};

/// How many segments stand for each of the lens's two arcs.
const ARC_SEGMENTS: usize = 32;
/// With more points than this, the discs' outlines would hide the picture.
const MOST_OUTLINED: usize = 80;

impl ComplexView {
    /// The distance up to which points are joined at t, in the units of the drawing. It is at most the threshold.
    fn reach(&self) -> Option<f32> {
        let cloud = self.scene.cloud?;
        Some(cloud.length(self.t.min(cloud.threshold.unwrap_or(f64::INFINITY)).max(0.0)))
    }

    fn drawn_distance(&self, a: u32, b: u32) -> f32 {
        let [a, b] = [a, b].map(|vertex| self.scene.places[vertex as usize]);
        distance([a[0], a[1]], [b[0], b[1]])
    }

    /// The ends of the selected edge, if the discs of radius t round them overlap.
    pub(crate) fn lens(&self) -> Option<[u32; 2]> {
        let Generator::Edge(a, b) = self.report.as_ref()?.generator else { return None };
        (2.0 * self.reach()? > self.drawn_distance(a, b)).then_some([a, b])
    }

    /// The points in the lens that are not in the link, because an edge to an end was deleted or never there.
    pub(crate) fn cut_off_in_lens(&self) -> Vec<u32> {
        let Some(ends) = self.lens() else { return Vec::new() };
        let Some(reach) = self.reach() else { return Vec::new() };
        let Some(report) = &self.report else { return Vec::new() };
        // Where there is an edge its value decides, because the drawing's coordinates are rounded.
        let is_near = |vertex: u32, end: u32| match self.scene.edge_index(vertex, end) {
            Some(edge) => self.scene.edge_values[edge] <= self.t,
            None => self.drawn_distance(vertex, end) < reach,
        };
        let is_in_lens = |vertex: &u32| ends.iter().all(|&end| *vertex != end && is_near(*vertex, end));
        let vertices = (0..self.scene.places.len() as u32).filter(is_in_lens);
        vertices.filter(|vertex| report.link.vertices.binary_search(vertex).is_err()).collect()
    }
}

impl Drawing<'_> {
    /// Draws a disc of radius t/2 round each point. Two discs touch when their edge enters.
    pub(super) fn discs(&mut self) {
        if !self.view.shows_discs {
            return;
        }
        let Some(reach) = self.view.reach() else { return };
        let palette = self.view.palette;
        let radius = reach / 2.0 * self.projection.scale;
        let tint = |share| palette.background.mixed(palette.degree(0), share);
        self.builder.dots(self.points.clone(), radius, Some(tint(0.1)), None);
        if self.points.len() <= MOST_OUTLINED {
            self.builder.dots(self.points.clone(), radius, None, Some(Pen::new(tint(0.35), 1.0)));
        }
    }

    pub(super) fn lens(&mut self) {
        let Some(ends) = self.view.lens() else { return };
        let Some(reach) = self.view.reach() else { return };
        let [a, b] = self.segment(ends);
        let radius = reach * self.projection.scale;
        let half_angle = (distance(a, b) / 2.0 / radius).min(1.0).acos();
        let direction = f32::atan2(b[1] - a[1], b[0] - a[0]);
        let mut outline: Vec<Point> = Vec::new();
        for (centre, middle) in [(a, direction), (b, direction + PI)] {
            for step in 0..=ARC_SEGMENTS {
                let angle = middle + half_angle * (2.0 * step as f32 / ARC_SEGMENTS as f32 - 1.0);
                outline.push([centre[0] + radius * angle.cos(), centre[1] + radius * angle.sin()]);
            }
        }
        let palette = self.view.palette;
        let sides = outline.windows(2).map(|pair| [pair[0], pair[1]]).collect();
        self.builder.area(outline, palette.highlight, 0.2);
        self.builder.strokes(sides, Pen::new(palette.amber, 1.2));
    }

    /// Crosses out the points that are in the lens and not in the link.
    pub(super) fn crosses(&mut self) {
        let arm = 0.75 * self.radius + 4.0;
        let mut strokes = Vec::new();
        for vertex in self.view.cut_off_in_lens() {
            let [x, y] = self.points[vertex as usize];
            strokes.push([[x - arm, y - arm], [x + arm, y + arm]]);
            strokes.push([[x - arm, y + arm], [x + arm, y - arm]]);
        }
        self.builder.strokes(strokes, Pen::new(self.view.palette.amber, 2.0));
    }
}
