//! The marks of what is being explained: the selection with its link, or the cycle of a point of the diagram.

use super::drawing::Drawing;
use super::view::{ComplexView, MAX_HIGHLIGHTED};
use crate::explorer::page::draw::builder::DISC_RADIUS;
use crate::explorer::page::draw::figure::{Pen, Point, distance};
use crate::explorer::page::draw::style::Style;
use crate::explorer::protocol::DrawnLink;

/// The vertices that have entered the link by `t`.
fn link_vertices_at(link: &DrawnLink, t: f64) -> impl Iterator<Item = u32> {
    let entered = (0..link.vertices.len()).filter(move |&index| link.entries[index] <= t);
    entered.map(|index| link.vertices[index])
}

/// The edges that have entered the link by `t`, with their ends numbered as in the whole filtration.
fn link_edges_at(link: &DrawnLink, t: f64) -> impl Iterator<Item = [u32; 2]> {
    let entries = &link.entries[link.vertices.len()..];
    let entered = (0..link.edges.len()).filter(move |&index| entries[index] <= t);
    entered.map(|index| link.edges[index].map(|end| link.vertices[end as usize]))
}

impl Drawing<'_> {
    fn has_entered(&self, [a, b]: [u32; 2]) -> bool {
        let scene = &self.view.scene;
        scene.edge_index(a, b).is_some_and(|edge| scene.edge_values[edge] <= self.view.t)
    }

    /// Fades all that has been drawn so far, by covering it with a translucent sheet of the background.
    pub(super) fn veil(&mut self) {
        let [width, height] = self.view.size;
        let sheet = vec![[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]];
        self.builder.area(sheet, self.view.palette.background, 0.55);
    }

    /// Draws the edges among the subject's vertices that are present at t again, on top of the veil.
    pub(super) fn subject_edges(&mut self) {
        let ComplexView { report: Some(report), palette, t, .. } = self.view else { return };
        if report.conflicts > MAX_HIGHLIGHTED {
            return;
        }
        let link = &report.link;
        let mut edges = Vec::new();
        for vertex in link_vertices_at(link, *t) {
            edges.extend(report.generator.vertices().map(|end| [end, vertex]));
        }
        edges.extend(link_edges_at(link, *t));
        edges.retain(|&edge| self.has_entered(edge));
        let segments = edges.into_iter().map(|edge| self.segment(edge)).collect();
        self.builder.strokes(segments, Pen::new(palette.tint(0.6), 1.0));
    }

    /// Highlights the selection's link and the rest of its conflict neighbourhood.
    pub(super) fn highlight(&mut self) {
        let ComplexView { report: Some(report), palette, t, .. } = self.view else { return };
        if report.conflicts > MAX_HIGHLIGHTED || !self.view.shows_edges(&self.projection) {
            return;
        }
        let crowding = (report.conflicts as f32 / 30.0).sqrt().max(1.0);
        let width = (self.radius + 3.0).clamp(4.0, 9.0) / crowding;
        let pen = |colour, share| Pen::new(palette.background.mixed(colour, share), width);
        if self.view.marks_conflicts() {
            let mut spokes = Vec::new();
            for &vertex in report.link.vertices.iter() {
                spokes.extend(report.generator.vertices().map(|end| [end, vertex]));
            }
            spokes.retain(|&spoke| self.has_entered(spoke));
            let segments = spokes.into_iter().map(|spoke| self.segment(spoke)).collect();
            self.builder.strokes(segments, pen(palette.accent, 0.24));
        }
        let segments = link_edges_at(&report.link, *t).map(|edge| self.segment(edge)).collect();
        self.builder.strokes(segments, pen(palette.highlight, 0.85));
    }

    pub(super) fn selection(&mut self) {
        let ComplexView { report: Some(report), scene, palette, t, snapshot, .. } = self.view else { return };
        let ends: Vec<Point> = report.generator.vertices().map(|vertex| self.points[vertex as usize]).collect();
        let link: Vec<Point> = link_vertices_at(&report.link, *t).map(|vertex| self.points[vertex as usize]).collect();
        let radius = self.radius;
        let is_gone = report.inspected_at < snapshot.step;
        let extent = link.iter().chain(&ends).map(|&point| distance(point, ends[0])).fold(0.0, f32::max);
        if radius == DISC_RADIUS {
            self.builder.dots(link, radius + 4.0, Some(palette.highlight), None);
        } else if extent > 12.0 || self.visible.len() <= 400 {
            self.builder.dots(link, radius + 2.0, Some(palette.highlight), Some(Pen::new(palette.amber, 1.0)));
        }
        let points = &self.points;
        self.builder.witness(report, *t, radius, |vertex| points[vertex as usize]);
        let width = if radius < DISC_RADIUS { 3.2 } else { 4.5 };
        let dash = if is_gone { 5.0 } else { 0.0 };
        let mut line = Pen::new(palette.foreground, width).dashed(dash);
        let mut casing = Pen::new(palette.background, 2.4 * width);
        let has_entered = scene.value(report.generator).is_some_and(|value| value <= *t);
        if !has_entered {
            line = Style::KeptFuture.pen(palette).dashed(6.0);
            casing.width = width;
        }
        if let [a, b] = ends[..] {
            self.builder.strokes(vec![[a, b]], casing);
            self.builder.strokes(vec![[a, b]], line);
        } else {
            self.builder.dots(ends.clone(), radius + 5.0, Some(palette.background), Some(Pen { width: 2.5, ..line }));
        }
        // A ring shows where a tiny subject is in a crowded picture.
        if extent < 25.0 && self.visible.len() > 400 {
            self.builder.dots(vec![ends[0]], 32.0, None, Some(Pen::new(palette.amber, 2.0)));
        }
    }

    /// Draws the cycle of the chosen point of the diagram, while its bar is alive.
    pub(super) fn cycle(&mut self) {
        let t = self.view.t;
        let Some(cycle) = self.view.bar_cycle() else { return };
        // A component is shown at its death too, with the edge that ends it.
        if !(cycle.bar.contains(t) || cycle.bar.degree == 0 && t == cycle.bar.death) {
            return;
        }
        let colour = self.view.palette.degree(cycle.bar.degree);
        let points = &self.points;
        let point = |vertex: u32| points[vertex as usize];
        self.builder.cycle(cycle.simplices(), [&cycle.opens, &cycle.closes], colour, self.radius, &point);
        let corners: Vec<Point> = cycle.vertices.iter().copied().map(point).collect();
        let ring = Pen::new(colour, 2.0);
        if cycle.bar.degree == 0 {
            self.builder.dots(corners, self.radius + 4.0, None, Some(ring));
            self.builder.dots(vec![point(cycle.opens[0])], self.radius + 4.0, Some(colour), None);
        } else if corners.iter().all(|&corner| distance(corner, corners[0]) < 25.0) {
            self.builder.dots(vec![corners[0]], 32.0, None, Some(ring));
        }
    }
}
