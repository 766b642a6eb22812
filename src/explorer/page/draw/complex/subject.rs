//! The marks of what is being explained: the selection with its link, or the cycle of a point of the diagram.

use super::drawing::Drawing;
use super::view::{ComplexView, MAX_HIGHLIGHTED};
use crate::explorer::page::draw::builder::DISC_RADIUS;
use crate::explorer::page::draw::figure::{Pen, Point, distance};
use crate::explorer::page::draw::style::Style;

impl Drawing<'_> {
    /// Fades all that has been drawn so far, by covering it with a translucent sheet of the background.
    pub(super) fn veil(&mut self) {
        let [width, height] = self.view.size;
        let sheet = vec![[0.0, 0.0], [width, 0.0], [width, height], [0.0, height]];
        self.builder.area(sheet, self.view.palette.background, 0.55);
    }

    /// The edges among the subject's vertices that are present at t, as they were before the veil.
    pub(super) fn subject_edges(&mut self) {
        let ComplexView { scene, report: Some(report), palette, t, .. } = self.view else { return };
        if report.conflicts > MAX_HIGHLIGHTED {
            return;
        }
        let link = &report.link;
        let (vertex_entries, edge_entries) = link.entries.split_at(link.vertices.len());
        let mut edges = Vec::new();
        for (&vertex, _) in link.vertices.iter().zip(vertex_entries).filter(|(_, entry)| *entry <= t) {
            edges.extend(report.generator.vertices().map(|end| [end, vertex]));
        }
        for (edge, _) in link.edges.iter().zip(edge_entries).filter(|(_, entry)| *entry <= t) {
            edges.push(edge.map(|end| link.vertices[end as usize]));
        }
        edges.retain(|&[a, b]| scene.edge_index(a, b).is_some_and(|edge| scene.edge_values[edge] <= *t));
        let segments = edges.into_iter().map(|edge| self.segment(edge)).collect();
        self.builder.strokes(segments, Pen::new(palette.tint(0.6), 1.0));
    }

    /// Highlights the selection's link and the rest of its conflict neighbourhood.
    pub(super) fn highlight(&mut self) {
        let ComplexView { scene, report: Some(report), palette, t, .. } = self.view else { return };
        let (link, width) = (&report.link, (self.radius + 3.0).clamp(4.0, 9.0));
        if report.conflicts <= MAX_HIGHLIGHTED && self.view.shows_edges(&self.projection) {
            let ends = report.generator.vertices();
            let spokes = link
                .vertices
                .iter()
                .filter(|_| self.view.marks_conflicts())
                .flat_map(|&vertex| ends.clone().map(move |end| [end, vertex]));
            let crowding = (report.conflicts as f32 / 30.0).sqrt().max(1.0);
            let pen = |colour, share| Pen::new(palette.background.mixed(colour, share), width / crowding);
            let is_in = |&[a, b]: &[u32; 2]| scene.edge_index(a, b).is_some_and(|edge| scene.edge_values[edge] <= *t);
            let entered = link.edges.iter().zip(&link.entries[link.vertices.len()..]).filter(|(_, entry)| *entry <= t);
            let edges = entered.map(|(edge, _)| edge.map(|end| link.vertices[end as usize]));
            self.builder
                .strokes(spokes.filter(is_in).map(|edge| self.segment(edge)).collect(), pen(palette.accent, 0.24));
            self.builder.strokes(edges.map(|edge| self.segment(edge)).collect(), pen(palette.highlight, 0.85));
        }
    }

    pub(super) fn selection(&mut self) {
        let ComplexView { report: Some(report), scene, palette, t, snapshot, .. } = self.view else { return };
        let ends: Vec<Point> = report.generator.vertices().map(|vertex| self.points[vertex as usize]).collect();
        let entered = report.link.vertices.iter().zip(&*report.link.entries).filter(|(_, entry)| *entry <= t);
        let link: Vec<Point> = entered.map(|(&vertex, _)| self.points[vertex as usize]).collect();
        let (radius, is_gone) = (self.radius, report.inspected_at < snapshot.step);
        let extent = link.iter().chain(&ends).map(|&point| distance(point, ends[0])).fold(0.0, f32::max);
        if radius == DISC_RADIUS {
            self.builder.dots(link, radius + 4.0, Some(palette.highlight), None);
        } else if extent > 12.0 || self.visible.len() <= 400 {
            self.builder.dots(link, radius + 2.0, Some(palette.highlight), Some(Pen::new(palette.amber, 1.0)));
        }
        let points = &self.points;
        self.builder.witness(report, *t, radius, |vertex| points[vertex as usize]);
        let line = Pen::new(palette.foreground, if radius < DISC_RADIUS { 3.2 } else { 4.5 }).dashed(if is_gone {
            5.0
        } else {
            0.0
        });
        // Before it enters, the selection is thin and dashed.
        let has_entered = scene.value(report.generator).is_some_and(|value| value <= *t);
        let (casing, line) = match has_entered {
            true => (Pen::new(palette.background, 2.4 * line.width), line),
            false => (Pen::new(palette.background, line.width), Style::KeptFuture.pen(palette).dashed(6.0)),
        };
        if let [a, b] = ends[..] {
            self.builder.strokes(vec![[a, b]], casing);
            self.builder.strokes(vec![[a, b]], line);
        } else {
            self.builder.dots(ends.clone(), radius + 5.0, Some(palette.background), Some(Pen { width: 2.5, ..line }));
        }
        if extent < 25.0 && self.visible.len() > 400 {
            self.builder.dots(vec![ends[0]], 32.0, None, Some(Pen::new(palette.amber, 2.0)));
        }
    }

    /// The cycle of the chosen point of the diagram, while its bar is alive.
    pub(super) fn cycle(&mut self) {
        let t = self.view.t;
        let Some(cycle) = self.view.bar_cycle() else { return };
        // A component is shown at its death too, with the edge that ends it.
        if !(cycle.bar.contains(t) || cycle.bar.degree == 0 && t == cycle.bar.death) {
            return;
        }
        let (colour, points) = (self.view.palette.degree(cycle.bar.degree), &self.points);
        self.builder.cycle(cycle.simplices(), [&cycle.opens, &cycle.closes], colour, self.radius, &|vertex| {
            points[vertex as usize]
        });
        let (corners, ring) =
            (Vec::from_iter(cycle.vertices.iter().map(|&vertex| points[vertex as usize])), Pen::new(colour, 2.0));
        if cycle.bar.degree == 0 {
            self.builder.dots(corners, self.radius + 4.0, None, Some(ring));
            self.builder.dots(vec![points[cycle.opens[0] as usize]], self.radius + 4.0, Some(colour), None);
        } else if corners.iter().all(|&corner| distance(corner, corners[0]) < 25.0) {
            self.builder.dots(vec![corners[0]], 32.0, None, Some(ring));
        }
    }
}
