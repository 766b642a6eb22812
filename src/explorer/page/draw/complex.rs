//! The picture of the whole complex at one time.

use std::rc::Rc;

use super::camera::{Camera, Lens};
use super::colouring::{Look, Scheme};
use super::figure::{Figure, Mark, Pen, Point, clipped, corners, distance, distance_to_segment, nearest};
use super::layer::{CROWDED, Layer};
use super::palette::{Colour, Palette};
use super::sketch::{DISC, Sketch, is_roomy};
use crate::explorer::protocol::address::Colouring;
use crate::explorer::protocol::wording::short;
use crate::explorer::protocol::{Frame, Report, Scene, Survey};
use crate::{Generator, Kind};

/// Of more vertices than this in view, an even sample is drawn.
const MOST_VERTICES: usize = 60_000;
/// A larger conflict neighbourhood would bury the picture, so only the link's vertices are lit.
const MOST_LIT: u32 = 400;
/// An image shows its triangulation once a pixel is this wide.
const MESH_CELL: f32 = 16.0;

/// Whether the edges from the selection to its link are few enough to light.
pub(in crate::explorer::page) fn lights_conflicts(report: &Report) -> bool {
    report.conflicts <= MOST_LIT && report.link.vertices.len() <= 24
}

/// All that the picture depends on.
#[derive(Clone)]
pub(in crate::explorer::page) struct Subject {
    pub scene: Rc<Scene>,
    pub frame: Rc<Frame>,
    pub report: Option<Rc<Report>>,
    pub survey: Option<Rc<Survey>>,
    pub colouring: Colouring,
    pub in_rounds: bool,
    pub t: f64,
    pub palette: Palette,
    pub camera: Camera,
    pub size: Point,
    /// A vertex that is being dragged, and where it is.
    pub held: Option<(u32, Point)>,
    pub labelled: bool,
}

impl PartialEq for Subject {
    fn eq(&self, other: &Subject) -> bool {
        let shared = |it: &Subject| {
            (
                Rc::as_ptr(&it.scene),
                Rc::as_ptr(&it.frame),
                it.report.as_ref().map(Rc::as_ptr),
                it.survey.as_ref().map(Rc::as_ptr),
            )
        };
        let own =
            |it: &Subject| (it.colouring, it.in_rounds, it.t, it.palette, it.camera, it.size, it.held, it.labelled);
        shared(self) == shared(other) && own(self) == own(other)
    }
}

impl Subject {
    /// The complex alone, whole and unlabelled.
    pub(in crate::explorer::page) fn bare(scene: Rc<Scene>, size: Point, palette: Palette) -> Subject {
        let (frame, report, survey, colouring, in_rounds, held) = Default::default();
        let (t, camera) = (scene.last_time(), Camera::showing(&scene));
        Subject { scene, frame, report, survey, colouring, in_rounds, t, palette, camera, size, held, labelled: false }
    }

    pub(in crate::explorer::page) fn scheme(&self) -> Scheme<'_> {
        Scheme::new(self.colouring, &self.scene, &self.frame, self.survey.as_deref(), self.in_rounds)
    }

    pub(in crate::explorer::page) fn point(&self, lens: &Lens, vertex: u32) -> Point {
        self.held
            .filter(|held| held.0 == vertex)
            .map_or_else(|| lens.point(self.scene.places[vertex as usize]), |held| held.1)
    }

    fn points(&self, lens: &Lens) -> Vec<Point> {
        (0..self.scene.places.len() as u32).map(|vertex| self.point(lens, vertex)).collect()
    }

    fn sees(&self, [a, b]: [Point; 2]) -> bool {
        (0..2).all(|axis| a[axis].max(b[axis]) >= -DISC && a[axis].min(b[axis]) <= self.size[axis] + DISC)
    }

    fn shows_edges(&self, lens: &Lens) -> bool {
        self.scene.image.is_none() || lens.scale >= MESH_CELL
    }

    fn vertex_radius(&self, visible: &[Point]) -> f32 {
        let lengths = (0..self.scene.places.len() as u32).map(|vertex| self.scene.label(vertex).chars().count());
        if self.labelled && self.scene.places.len() <= 24 && self.scene.image.is_none() && is_roomy(visible, lengths) {
            return DISC;
        }
        let spacing = (self.size[0] * self.size[1] / visible.len().max(1) as f32).sqrt();
        (spacing / if self.scene.kind == Kind::Flag { 16.0 } else { 10.0 }).clamp(0.7, 5.0)
    }

    /// The vertex or edge that a pointer means: the nearest, preferring what is there to ghosts and to the far side.
    pub(in crate::explorer::page) fn generator_at(&self, at: Point) -> Option<Generator> {
        let (scene, lens, scheme) = (&self.scene, self.camera.lens(self.size), self.scheme());
        let points = self.points(&lens);
        let visible: Vec<Point> = points.iter().copied().filter(|&point| self.sees([point; 2])).collect();
        let reach = match scene.kind {
            _ if !self.shows_edges(&lens) => lens.scale.max(2.0),
            Kind::Flag => self.vertex_radius(&visible) + 1.5,
            Kind::LowerStar => self.vertex_radius(&visible).max(7.0) + 2.0,
        };
        let behind = |vertex: usize| f32::from(u8::from(lens.is_behind(scene.places[vertex])));
        let vertices =
            || points.iter().enumerate().map(|(vertex, &point)| (vertex, distance(at, point) + behind(vertex)));
        let edges = scene.edges.iter().enumerate().filter(|_| self.shows_edges(&lens)).map(|(index, edge)| {
            let is_faint = scene.edge_values[index] > self.t || scene.kind == Kind::Flag && scheme.is_deleted(index);
            let away = distance_to_segment(at, edge.map(|end| points[end as usize]));
            (edge, away + f32::from(u8::from(is_faint)) + behind(edge[0] as usize))
        });
        let vertex = |reach| nearest(vertices(), reach).map(|(vertex, _)| Generator::Vertex(vertex as u32));
        vertex(reach)
            .or_else(|| nearest(edges, 11.0).map(|(&[a, b], _)| Generator::Edge(a, b)))
            .or_else(|| vertex(12.0))
    }

    pub(in crate::explorer::page) fn figure(&self) -> Figure {
        let lens = self.camera.lens(self.size);
        let points = self.points(&lens);
        let visible: Vec<u32> = (0..points.len() as u32).filter(|&it| self.sees([points[it as usize]; 2])).collect();
        let radius = self.vertex_radius(&visible.iter().map(|&vertex| points[vertex as usize]).collect::<Vec<_>>());
        let sketch = Sketch::new(self.size, self.palette);
        let mut drawing = Drawing { subject: self, scheme: self.scheme(), lens, points, visible, radius, sketch };
        drawing.image();
        drawing.triangles();
        drawing.highlight();
        if self.shows_edges(&lens) {
            drawing.edges();
        }
        drawing.selection();
        if self.shows_edges(&lens) {
            drawing.vertices();
        }
        if self.labelled {
            drawing.labels();
        }
        drawing.sketch.figure
    }
}

struct Drawing<'a> {
    subject: &'a Subject,
    scheme: Scheme<'a>,
    lens: Lens,
    points: Vec<Point>,
    visible: Vec<u32>,
    radius: f32,
    sketch: Sketch,
}

impl Drawing<'_> {
    fn segment(&self, ends: [u32; 2]) -> [Point; 2] {
        ends.map(|end| self.points[end as usize])
    }

    fn vertex_look(&self, vertex: u32) -> Look {
        let has_entered = self.subject.scene.vertex_values[vertex as usize] <= self.subject.t;
        match self.subject.scene.kind {
            Kind::LowerStar => self.scheme.look(vertex as usize, has_entered),
            Kind::Flag if has_entered => Look::Plain,
            Kind::Flag => Look::Coming,
        }
    }

    fn edge_look(&self, edge: usize) -> Look {
        let scene = &self.subject.scene;
        let has_entered = scene.edge_values[edge] <= self.subject.t;
        match scene.kind {
            Kind::Flag => self.scheme.look(edge, has_entered),
            _ if scene.edges[edge].iter().any(|&end| self.scheme.is_deleted(end as usize)) => Look::Deleted,
            _ if has_entered => Look::Plain,
            _ => Look::Coming,
        }
    }

    fn is_present(&self, edge: usize) -> bool {
        let scene = &self.subject.scene;
        scene.edge_values[edge] <= self.subject.t
            && if scene.kind == Kind::Flag {
                !self.scheme.is_deleted(edge)
            } else {
                self.edge_look(edge) == Look::Plain
            }
    }

    /// Pixels in their own greys, washed out where they are deleted or still to come.
    fn image(&mut self) {
        let Subject { scene, palette, .. } = self.subject;
        let (Some(size), Some(&first)) = (scene.image, self.points.first()) else { return };
        let (low, high) = (scene.times[0] / 2.0, scene.last_time() / 2.0);
        let is_meshed = self.subject.shows_edges(&self.lens) && self.subject.labelled;
        let pixels = (0..self.points.len() as u32).flat_map(|vertex| {
            let share = (scene.vertex_values[vertex as usize] / 2.0 - low) / (high - low).max(f64::MIN_POSITIVE);
            let grey = Colour([(25.0 + 215.0 * share) as u8; 3]);
            let colour = match self.vertex_look(vertex) {
                Look::Coming => grey.mixed(palette.paper, 0.55),
                Look::Deleted => palette.deleted_pixel().mixed(grey, 0.12),
                look @ (Look::Shade(_) | Look::Family) if !is_meshed => look.pen(palette).colour,
                _ => grey.mixed(palette.paper, if is_meshed { 0.15 } else { 0.0 }),
            };
            [colour.0[0], colour.0[1], colour.0[2], 255]
        });
        let (cell, pixels) = (self.lens.scale, pixels.collect());
        self.sketch.figure.marks.push(Mark::Image { corner: first.map(|at| at - cell / 2.0), cell, size, pixels });
    }

    fn triangles(&mut self) {
        let scene = &self.subject.scene;
        let present =
            scene.triangles.iter().filter(|triangle| triangle.iter().all(|&edge| self.is_present(edge as usize)));
        let placed =
            present.map(|&triangle| corners(&scene.edges, triangle).map(|corner| self.points[corner as usize]));
        let triangles: Vec<_> =
            placed.filter(|&[a, b, c]| [[a, b], [b, c], [a, c]].iter().any(|&side| self.subject.sees(side))).collect();
        // Where many overlap each must be the fainter, and past a point shading says nothing.
        let area =
            |&[a, b, c]: &[Point; 3]| ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])).abs() / 2.0;
        let overlap = triangles.iter().map(area).sum::<f32>() / self.subject.camera.area(self.subject.size);
        if overlap < 5.0 {
            self.sketch.faces(triangles, self.subject.palette.accent, (0.085 / overlap).clamp(0.025, 0.07));
        }
    }

    /// A highlighter under the selection, its link and the rest of its conflict neighbourhood.
    fn highlight(&mut self) {
        let Subject { scene, report: Some(report), palette, t, .. } = self.subject else { return };
        let (link, width) = (&report.link, (self.radius + 3.0).clamp(4.0, 9.0));
        if report.conflicts <= MOST_LIT && self.subject.shows_edges(&self.lens) {
            let ends = report.generator.vertices();
            let spokes = link
                .vertices
                .iter()
                .filter(|_| lights_conflicts(report))
                .flat_map(|&vertex| ends.clone().map(move |end| [end, vertex]));
            let crowding = (report.conflicts as f32 / 30.0).sqrt().max(1.0);
            let pen = |share| Pen::new(palette.paper.mixed(palette.glow, share), width / crowding);
            let is_in = |&[a, b]: &[u32; 2]| scene.edge_index(a, b).is_some_and(|edge| scene.edge_values[edge] <= *t);
            let edges = link.edges.iter().map(|edge| edge.map(|end| link.vertices[end as usize]));
            self.sketch.strokes(spokes.filter(is_in).map(|edge| self.segment(edge)).collect(), pen(0.28));
            self.sketch.strokes(edges.filter(is_in).map(|edge| self.segment(edge)).collect(), pen(0.6));
        }
    }

    fn edges(&mut self) {
        let Subject { scene, size, .. } = self.subject;
        let early = scene.times.get(3 * self.points.len()).copied().unwrap_or(f64::NEG_INFINITY);
        let [mut faint, mut later, mut earliest] = [(); 3].map(|()| Layer::new(*size));
        for (index, &edge) in scene.edges.iter().enumerate() {
            let segment = self.segment(edge);
            if self.subject.sees(segment) {
                let look = self.edge_look(index);
                let layer = match look {
                    Look::Coming | Look::Deleted => &mut faint,
                    _ if scene.edge_values[index] <= early => &mut earliest,
                    _ => &mut later,
                };
                let is_behind =
                    scene.spatial && edge.iter().all(|&end| self.lens.is_behind(scene.places[end as usize]));
                layer.add(look, segment, is_behind);
            }
        }
        // In a crowd the earliest edges, which carry the shape, stand out from the others.
        let (cover, own) = (later.cover + earliest.cover, [later.cover, earliest.cover]);
        let covers = if later.cover > CROWDED { own } else { [cover; 2] };
        if scene.image.is_none() {
            let cover = faint.cover;
            faint.draw(&mut self.sketch, cover, true);
        }
        later.draw(&mut self.sketch, covers[0], false);
        earliest.draw(&mut self.sketch, covers[1], false);
    }

    fn selection(&mut self) {
        let Subject { report: Some(report), palette, t, frame, .. } = self.subject else { return };
        let ends: Vec<Point> = report.generator.vertices().map(|vertex| self.points[vertex as usize]).collect();
        let entered = report.link.vertices.iter().zip(&*report.link.entries).filter(|(_, entry)| *entry <= t);
        let link: Vec<Point> = entered.map(|(&vertex, _)| self.points[vertex as usize]).collect();
        let (radius, is_gone) = (self.radius, report.seen_at < frame.step);
        let extent = link.iter().chain(&ends).map(|&point| distance(point, ends[0])).fold(0.0, f32::max);
        if radius < DISC && (extent > 12.0 || self.visible.len() <= 400) {
            self.sketch.dots(link, radius + 2.0, Some(palette.glow), Some(Pen::new(palette.amber, 1.0)));
        }
        let points = &self.points;
        self.sketch.witness(report, *t, radius, |vertex| points[vertex as usize]);
        let line = Pen::new(palette.ink, if radius < DISC { 2.4 } else { 3.0 }).dashed(if is_gone { 5.0 } else { 0.0 });
        if let [a, b] = ends[..] {
            self.sketch.strokes(vec![[a, b]], Pen::new(palette.glow, 3.6 * line.width));
            self.sketch.strokes(vec![[a, b]], line);
        } else {
            self.sketch.dots(ends.clone(), radius + 6.0, Some(palette.glow), Some(Pen { width: 1.5, ..line }));
        }
        if extent < 25.0 && self.visible.len() > 400 {
            self.sketch.dots(vec![ends[0]], 32.0, None, Some(Pen::new(palette.amber, 2.0)));
        }
    }

    fn vertices(&mut self) {
        let Subject { scene, palette, .. } = self.subject;
        let mut batches: Vec<Vec<Point>> = Look::all().map(|_| Vec::new()).collect();
        for &vertex in self.visible.iter().step_by(self.visible.len().div_ceil(MOST_VERTICES).max(1)) {
            batches[self.vertex_look(vertex).index()].push(self.points[vertex as usize]);
        }
        for (look, centres) in Look::all().zip(batches) {
            let pen = if scene.kind == Kind::Flag && look == Look::Plain {
                Pen::new(palette.ink, 1.3)
            } else {
                look.pen(palette)
            };
            let (radius, pen) = (self.radius, Pen { dash: pen.dash.min(3.0), ..pen });
            match look {
                // The pixel itself says as much.
                Look::Coming | Look::Deleted | Look::Plain if scene.image.is_some() => {}
                Look::Shade(_) if radius == DISC => {
                    self.sketch.dots(centres, radius, Some(palette.paper.mixed(pen.colour, 0.3)), Some(pen))
                }
                _ if radius == DISC => self.sketch.dots(centres, radius, Some(palette.paper), Some(pen)),
                Look::Coming | Look::Deleted | Look::Family | Look::Requeued if radius > 2.0 => {
                    let dash = if look == Look::Requeued { 0.0 } else { pen.dash / 2.0 };
                    self.sketch.dots(
                        centres,
                        0.85 * radius,
                        Some(palette.paper),
                        Some(Pen { width: pen.width.min(1.5), dash, ..pen }),
                    );
                }
                _ => self.sketch.dots(
                    centres,
                    radius * if look > Look::Plain { 1.15 } else { 0.9 },
                    Some(pen.colour),
                    None,
                ),
            }
        }
    }

    /// As many as there is room for: the selection first, then its link, then the rest.
    fn labels(&mut self) {
        let Subject { scene, report, palette, .. } = self.subject;
        let edges: Vec<usize> = (0..scene.edges.len())
            .filter(|&edge| self.subject.sees(self.segment(scene.edges[edge])))
            .take(401)
            .collect();
        let most = if scene.label_ends.is_empty() { 30 } else { 90 };
        let link =
            report.iter().flat_map(|report| report.link.vertices.iter().filter(|_| report.link.vertices.len() <= 24));
        let first: Vec<u32> =
            report.iter().flat_map(|report| report.generator.vertices()).chain(link.copied()).collect();
        let rest = self.visible.iter().filter(|vertex| self.visible.len() <= most && !first.contains(vertex));
        let order: Vec<u32> = first.iter().chain(rest).copied().collect();
        let radius = self.radius + 1.5;
        for &vertex in if self.visible.len() <= 400 { &self.visible } else { &order } {
            self.sketch.reserve(self.points[vertex as usize], radius);
        }
        if edges.len() <= 400 {
            self.sketch.lines = edges.iter().map(|&edge| self.segment(scene.edges[edge])).collect();
        }
        let selected = report.as_ref().map_or(0, |report| report.generator.vertices().len());
        for (rank, vertex) in order.into_iter().enumerate() {
            let (point, name) = (self.points[vertex as usize], clipped(&scene.label(vertex)));
            let colour = if self.vertex_look(vertex) < Look::Plain
                || rank >= first.len() && selected > 0 && self.radius < DISC
            {
                palette.muted
            } else {
                palette.ink
            };
            if self.radius == DISC {
                self.sketch.name_inside(point, name, colour);
                if scene.kind == Kind::LowerStar {
                    self.sketch.label_beside(
                        point,
                        radius + if rank < selected { 7.0 } else { 4.0 },
                        short(scene.vertex_values[vertex as usize]),
                        palette.muted,
                        false,
                    );
                }
            } else if rank < selected || self.radius > 3.0 && scene.image.is_none() {
                self.sketch.label_beside(
                    point,
                    radius + if selected == 1 && rank == 0 { 7.0 } else { 1.0 },
                    name,
                    colour,
                    true,
                );
            }
        }
        let most_valued = (self.subject.camera.area(self.subject.size) / 5000.0).min(26.0) as usize;
        for &edge in edges.iter().filter(|_| scene.kind == Kind::Flag && edges.len() <= most_valued) {
            self.sketch.label_along(self.segment(scene.edges[edge]), short(scene.edge_values[edge]), palette.muted);
        }
    }
}
