//! The marks of the picture, from the bottom layer to the top.

use super::view::ComplexView;
use crate::explorer::page::draw::builder::{DISC_RADIUS, FigureBuilder};
use crate::explorer::page::draw::camera::Projection;
use crate::explorer::page::draw::figure::{Figure, Mark, Pen, Point, clipped, corners, distance};
use crate::explorer::page::draw::layer::{CROWDED, EdgeLayer};
use crate::explorer::page::draw::palette::Colour;
use crate::explorer::page::draw::style::{ColourScheme, Style};
use crate::explorer::protocol::GeneratorReport;
use crate::explorer::words::short;
use crate::{Kind, Reason};

/// Of more vertices than this in view, an even sample is drawn.
const MAX_VERTICES: usize = 60_000;
/// A larger conflict neighbourhood would hide the picture, so only the link's vertices are highlighted.
const MAX_HIGHLIGHTED: u32 = 400;
/// The edges that a subdivision adds are drawn as pale as in a picture that is this crowded.
const SUBDIVISION_COVERAGE: f32 = 0.2;
/// The size of a barycentre, as a share of that of a vertex.
const BARYCENTRE_SIZE: f32 = 0.5;
/// Whether the edges from the selection to its link are few enough to highlight.
pub(crate) fn highlights_conflicts(report: &GeneratorReport) -> bool {
    report.conflicts <= MAX_HIGHLIGHTED && report.link.vertices.len() <= 24
}

impl ComplexView {
    pub(crate) fn figure(&self) -> Figure {
        let projection = self.camera.projection(self.size);
        let points = self.points(&projection);
        let visible: Vec<u32> =
            (0..points.len() as u32).filter(|&it| self.is_visible([points[it as usize]; 2])).collect();
        let radius = self.vertex_radius(&visible.iter().map(|&vertex| points[vertex as usize]).collect::<Vec<_>>());
        let builder = FigureBuilder::new(self.size, self.palette);
        let mut drawing = Drawing { view: self, scheme: self.scheme(), projection, points, visible, radius, builder };
        drawing.image();
        drawing.triangles();
        drawing.highlight();
        if self.shows_edges(&projection) {
            drawing.edges();
        }
        drawing.selection();
        drawing.cycle();
        if self.shows_edges(&projection) {
            drawing.vertices(true);
            drawing.vertices(false);
        }
        if self.labelled {
            drawing.labels();
        }
        drawing.builder.figure
    }
}

struct Drawing<'a> {
    view: &'a ComplexView,
    scheme: ColourScheme<'a>,
    projection: Projection,
    points: Vec<Point>,
    visible: Vec<u32>,
    radius: f32,
    builder: FigureBuilder,
}

impl Drawing<'_> {
    fn segment(&self, ends: [u32; 2]) -> [Point; 2] {
        ends.map(|end| self.points[end as usize])
    }

    fn corner_count(&self, vertex: u32) -> u8 {
        self.view.scene.corner_counts.get(vertex as usize).copied().unwrap_or(1)
    }

    fn vertex_style(&self, vertex: u32) -> Style {
        let has_entered = self.view.scene.vertex_values[vertex as usize] <= self.view.t;
        match self.view.scene.kind {
            Kind::LowerStar => self.scheme.style(vertex as usize, has_entered),
            Kind::Flag if has_entered => Style::Plain,
            Kind::Flag => Style::Future,
        }
    }

    fn edge_style(&self, edge: usize) -> Style {
        let scene = &self.view.scene;
        let has_entered = scene.edge_values[edge] <= self.view.t;
        match scene.kind {
            Kind::Flag => self.scheme.style(edge, has_entered),
            _ if scene.edges[edge].iter().any(|&end| self.scheme.is_deleted(end as usize)) => {
                if has_entered {
                    Style::Deleted
                } else {
                    Style::DeletedFuture
                }
            }
            _ if has_entered => Style::Plain,
            _ if self.view.snapshot.deleted > 0 => Style::KeptFuture,
            _ => Style::Future,
        }
    }

    fn is_present(&self, edge: usize) -> bool {
        let scene = &self.view.scene;
        scene.edge_values[edge] <= self.view.t
            && if scene.kind == Kind::Flag {
                !self.scheme.is_deleted(edge)
            } else {
                self.edge_style(edge) == Style::Plain
            }
    }

    /// Pixels in their own greys, washed out where they are deleted or still to come.
    fn image(&mut self) {
        let ComplexView { scene, palette, .. } = self.view;
        let (Some(size), Some(&first)) = (scene.image, self.points.first()) else { return };
        let (low, high) = (scene.times[0] / 2.0, scene.last_time() / 2.0);
        let is_meshed = self.view.shows_edges(&self.projection) && self.view.labelled;
        let pixels = (0..self.points.len() as u32).flat_map(|vertex| {
            let share = (scene.vertex_values[vertex as usize] / 2.0 - low) / (high - low).max(f64::MIN_POSITIVE);
            let grey = Colour([(25.0 + 215.0 * share) as u8; 3]);
            let colour = match self.vertex_style(vertex) {
                Style::Future => grey.mixed(palette.background, 0.55),
                Style::KeptFuture => grey.mixed(palette.background, 0.3),
                Style::Deleted | Style::DeletedFuture | Style::Reason(Reason::Cone) => {
                    palette.deleted_pixel().mixed(grey, 0.12)
                }
                style @ (Style::Shade(_) | Style::Family | Style::Reason(_)) if !is_meshed => style.pen(palette).colour,
                _ => grey.mixed(palette.background, if is_meshed { 0.15 } else { 0.0 }),
            };
            [colour.0[0], colour.0[1], colour.0[2], 255]
        });
        let (cell, pixels) = (self.projection.scale, pixels.collect());
        self.builder.figure.marks.push(Mark::Image { corner: first.map(|at| at - cell / 2.0), cell, size, pixels });
    }

    fn triangles(&mut self) {
        let scene = &self.view.scene;
        let present =
            scene.triangles.iter().filter(|triangle| triangle.iter().all(|&edge| self.is_present(edge as usize)));
        let placed =
            present.map(|&triangle| corners(&scene.edges, triangle).map(|corner| self.points[corner as usize]));
        let triangles: Vec<_> = placed
            .filter(|&[a, b, c]| [[a, b], [b, c], [a, c]].iter().any(|&side| self.view.is_visible(side)))
            .collect();
        // The more triangles overlap, the fainter each is. Beyond five layers none is drawn.
        let area =
            |&[a, b, c]: &[Point; 3]| ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])).abs() / 2.0;
        let overlap = triangles.iter().map(area).sum::<f32>() / self.view.camera.area(self.view.size);
        if overlap < 5.0 {
            self.builder.faces(triangles, self.view.palette.accent, (0.085 / overlap).clamp(0.025, 0.07));
        }
    }

    /// Highlights the selection's link and the rest of its conflict neighbourhood.
    fn highlight(&mut self) {
        let ComplexView { scene, report: Some(report), palette, t, .. } = self.view else { return };
        let (link, width) = (&report.link, (self.radius + 3.0).clamp(4.0, 9.0));
        if report.conflicts <= MAX_HIGHLIGHTED && self.view.shows_edges(&self.projection) {
            let ends = report.generator.vertices();
            let spokes = link
                .vertices
                .iter()
                .filter(|_| self.view.highlights_conflicts)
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

    fn edges(&mut self) {
        let ComplexView { scene, size, .. } = self.view;
        let early = scene.times.get(3 * self.points.len()).copied().unwrap_or(f64::NEG_INFINITY);
        let [mut faint, mut later, mut earliest, mut subdividing] = [(); 4].map(|()| EdgeLayer::new(*size));
        for (index, &edge) in scene.edges.iter().enumerate() {
            let segment = self.segment(edge);
            if self.view.is_visible(segment) {
                let style = self.edge_style(index);
                let layer = match style {
                    // Only the halves of the original edges are drawn in full.
                    _ if edge.iter().map(|&end| self.corner_count(end)).sum::<u8>() > 3 => &mut subdividing,
                    _ if style.is_faint() && self.view.reason.is_none_or(|it| style != Style::Reason(it)) => &mut faint,
                    _ if scene.edge_values[index] <= early => &mut earliest,
                    _ => &mut later,
                };
                let is_behind =
                    scene.spatial && edge.iter().all(|&end| self.projection.is_behind(scene.places[end as usize]));
                layer.add(style, segment, is_behind);
            }
        }
        // In a dense picture the earliest edges, which show the shape, are drawn darker than the others.
        let (coverage, own) = (later.coverage + earliest.coverage, [later.coverage, earliest.coverage]);
        let coverages = if later.coverage > CROWDED { own } else { [coverage; 2] };
        if scene.image.is_none() {
            let coverage = faint.coverage;
            faint.draw(&mut self.builder, coverage, true);
        }
        subdividing.draw(&mut self.builder, SUBDIVISION_COVERAGE, true);
        later.draw(&mut self.builder, coverages[0], false);
        earliest.draw(&mut self.builder, coverages[1], false);
    }

    fn selection(&mut self) {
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
        let line = Pen::new(palette.foreground, if radius < DISC_RADIUS { 2.4 } else { 3.0 }).dashed(if is_gone {
            5.0
        } else {
            0.0
        });
        // Before it enters, the selection is as faint as all else that is still to come.
        let has_entered = scene.value(report.generator).is_some_and(|value| value <= *t);
        let (glow, line) = match has_entered {
            true => (Pen::new(palette.highlight, 3.6 * line.width), line),
            false => (Pen::new(palette.highlight, 2.0 * line.width).dashed(4.0), Style::Future.pen(palette)),
        };
        if let [a, b] = ends[..] {
            self.builder.strokes(vec![[a, b]], glow);
            self.builder.strokes(vec![[a, b]], line);
        } else {
            self.builder.dots(ends.clone(), radius + 6.0, Some(palette.highlight), Some(Pen { width: 1.5, ..line }));
        }
        if extent < 25.0 && self.visible.len() > 400 {
            self.builder.dots(vec![ends[0]], 32.0, None, Some(Pen::new(palette.amber, 2.0)));
        }
    }

    /// The cycle of the chosen point of the diagram, while its bar is alive.
    fn cycle(&mut self) {
        let cycle = self.view.cycle.as_ref().and_then(|reply| reply.cycle.as_ref());
        let Some(cycle) = cycle.filter(|cycle| cycle.bar.contains(self.view.t)) else { return };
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

    /// The original vertices, or the barycentres.
    fn vertices(&mut self, are_barycentres: bool) {
        let ComplexView { scene, palette, .. } = self.view;
        let mut batches: Vec<Vec<Point>> = Style::all().map(|_| Vec::new()).collect();
        for &vertex in self.visible.iter().step_by(self.visible.len().div_ceil(MAX_VERTICES).max(1)) {
            if (self.corner_count(vertex) > 1) == are_barycentres {
                batches[self.vertex_style(vertex).index()].push(self.points[vertex as usize]);
            }
        }
        for (style, centres) in Style::all().zip(batches) {
            let pen = if scene.kind == Kind::Flag && style == Style::Plain {
                Pen::new(palette.foreground, 1.3)
            } else {
                style.pen(palette)
            };
            let radius = if are_barycentres { (BARYCENTRE_SIZE * self.radius).min(4.5) } else { self.radius };
            let pen = Pen { dash: pen.dash.min(3.0), ..pen };
            match style {
                // The image's pixel already shows this status.
                Style::DeletedFuture | Style::Future | Style::Deleted | Style::Plain | Style::Reason(Reason::Cone)
                    if scene.image.is_some() => {}
                Style::Shade(_) | Style::Reason(_) if radius == DISC_RADIUS => {
                    self.builder.dots(centres, radius, Some(palette.background.mixed(pen.colour, 0.3)), Some(pen))
                }
                _ if radius == DISC_RADIUS => self.builder.dots(centres, radius, Some(palette.background), Some(pen)),
                Style::DeletedFuture
                | Style::Future
                | Style::Deleted
                | Style::KeptFuture
                | Style::Family
                | Style::Requeued
                    if radius > 2.0 =>
                {
                    let dash = if style == Style::Requeued { 0.0 } else { pen.dash / 2.0 };
                    self.builder.dots(
                        centres,
                        0.85 * radius,
                        Some(palette.background),
                        Some(Pen { width: pen.width.min(1.5), dash, ..pen }),
                    );
                }
                _ => self.builder.dots(
                    centres,
                    radius * if style > Style::Plain { 1.15 } else { 0.9 },
                    Some(pen.colour),
                    None,
                ),
            }
        }
    }

    /// As many as there is room for: the selection first, then its link, then the rest.
    fn labels(&mut self) {
        let ComplexView { scene, report, palette, .. } = self.view;
        let edges: Vec<usize> = (0..scene.edges.len())
            .filter(|&edge| self.view.is_visible(self.segment(scene.edges[edge])))
            .take(401)
            .collect();
        let most = if scene.label_ends.is_empty() { 30 } else { 90 };
        let link =
            report.iter().flat_map(|report| report.link.vertices.iter().filter(|_| report.link.vertices.len() <= 24));
        let cycle = self.view.cycle.as_ref().and_then(|reply| reply.cycle.as_ref());
        let chosen = report.as_ref().map(|report| report.generator).or(cycle.map(|cycle| cycle.born_with));
        let first: Vec<u32> = chosen.iter().flat_map(|generator| generator.vertices()).chain(link.copied()).collect();
        let rest = self.visible.iter().filter(|vertex| self.visible.len() <= most && !first.contains(vertex));
        let order: Vec<u32> = first.iter().chain(rest).copied().collect();
        let radius = self.radius + 1.5;
        for &vertex in if self.visible.len() <= 400 { &self.visible } else { &order } {
            self.builder.reserve(
                self.points[vertex as usize],
                if self.corner_count(vertex) > 1 { radius.min(5.5) } else { radius },
            );
        }
        if edges.len() <= 400 {
            self.builder.lines = edges.iter().map(|&edge| self.segment(scene.edges[edge])).collect();
        }
        let selected = chosen.map_or(0, |generator| generator.vertices().len());
        for (rank, vertex) in order.into_iter().enumerate() {
            let (point, name) = (self.points[vertex as usize], clipped(&scene.vertex_name(vertex)));
            let colour = if rank >= selected && self.vertex_style(vertex) < Style::Plain
                || rank >= first.len() && selected > 0 && self.radius < DISC_RADIUS
            {
                palette.muted
            } else {
                palette.foreground
            };
            if self.corner_count(vertex) > 1 && (rank < selected || self.radius > 3.0) {
                let text = format!("{name}: {}", short(scene.vertex_values[vertex as usize]));
                self.builder.label_beside(
                    point,
                    if rank < selected { radius + 7.0 } else { 7.0 },
                    text,
                    palette.muted,
                    false,
                );
            } else if self.radius == DISC_RADIUS {
                self.builder.name_inside(point, name, colour);
                if scene.kind == Kind::LowerStar {
                    self.builder.label_beside(
                        point,
                        radius + if rank < selected { 7.0 } else { 4.0 },
                        short(scene.vertex_values[vertex as usize]),
                        palette.muted,
                        false,
                    );
                }
            } else if rank < selected || self.radius > 3.0 && scene.image.is_none() {
                let radius = radius + if selected == 1 && rank == 0 { 7.0 } else { 1.0 };
                if !self.builder.label_beside(point, radius, name.clone(), colour, true) && rank < selected {
                    let is_higher = first[..selected].iter().all(|&end| point[1] <= self.points[end as usize][1]);
                    self.builder.label_over(point, radius, name, colour, is_higher);
                }
            }
        }
        let max_value_labels = (self.view.camera.area(self.view.size) / 4000.0).clamp(14.0, 26.0) as usize;
        for &edge in edges.iter().filter(|_| scene.kind == Kind::Flag && edges.len() <= max_value_labels) {
            self.builder.label_along(self.segment(scene.edges[edge]), short(scene.edge_values[edge]), palette.muted);
        }
    }
}
