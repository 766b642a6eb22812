//! The marks of the picture, from the bottom layer to the top.

use super::scheme::ColourScheme;
use super::view::ComplexView;
use crate::explorer::page::draw::builder::{DISC_RADIUS, FigureBuilder};
use crate::explorer::page::draw::camera::Projection;
use crate::explorer::page::draw::figure::{Figure, Mark, Pen, Point, corners};
use crate::explorer::page::draw::layer::{CROWDED, EdgeLayer};
use crate::explorer::page::draw::palette::Colour;
use crate::explorer::page::draw::style::Style;
use crate::{Kind, Reason};

/// If more vertices than this are in view, only an even sample of them is drawn.
const MAX_VERTICES: usize = 60_000;
/// With more edges than this, all but the subject is faded.
const BUSY: usize = 100;
/// The edges that a subdivision adds are drawn as pale as in a picture that is this crowded.
const SUBDIVISION_COVERAGE: f32 = 0.2;
/// The size of a barycentre, as a share of that of a vertex.
const BARYCENTRE_SIZE: f32 = 0.5;

impl ComplexView {
    pub(crate) fn figure(&self) -> Figure {
        let projection = self.camera.projection(self.size);
        let points = self.points(&projection);
        let is_in_view = |&vertex: &u32| self.is_visible([points[vertex as usize]; 2]);
        let visible: Vec<u32> = (0..points.len() as u32).filter(is_in_view).collect();
        let visible_points: Vec<Point> = visible.iter().map(|&vertex| points[vertex as usize]).collect();
        let radius = self.vertex_radius(&visible_points);
        let builder = FigureBuilder::new(self.size, self.palette);
        let mut drawing = Drawing { view: self, scheme: self.scheme(), projection, points, visible, radius, builder };
        drawing.image();
        drawing.discs();
        drawing.triangles();
        let everything = drawing.visible.clone();
        if !self.shows_edges(&projection) {
            drawing.selection();
            drawing.cycle();
        } else if self.has_subject() && self.scene.edges.len() > BUSY && self.scene.image.is_none() {
            drawing.edges();
            drawing.vertices(&everything);
            drawing.veil();
            drawing.lens();
            drawing.highlight();
            drawing.subject_edges();
            drawing.join();
            drawing.selection();
            drawing.cycle();
            drawing.vertices(&self.subject());
        } else {
            drawing.lens();
            drawing.highlight();
            drawing.edges();
            drawing.join();
            drawing.selection();
            drawing.cycle();
            drawing.vertices(&everything);
        }
        drawing.crosses();
        if self.labelled {
            drawing.labels();
        }
        drawing.builder.figure
    }
}

pub(super) struct Drawing<'a> {
    pub view: &'a ComplexView,
    scheme: ColourScheme<'a>,
    pub projection: Projection,
    pub points: Vec<Point>,
    /// The vertices that are in view.
    pub visible: Vec<u32>,
    pub radius: f32,
    pub builder: FigureBuilder,
}

impl Drawing<'_> {
    pub(super) fn segment(&self, ends: [u32; 2]) -> [Point; 2] {
        ends.map(|end| self.points[end as usize])
    }

    /// The number of vertices of the simplex whose barycentre this is. An original vertex has 1.
    pub(super) fn corner_count(&self, vertex: u32) -> u8 {
        self.view.scene.corner_counts.get(vertex as usize).copied().unwrap_or(1)
    }

    pub(super) fn vertex_style(&self, vertex: u32) -> Style {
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

    /// Whether an edge has entered by t, and has not been deleted.
    fn is_present(&self, edge: usize) -> bool {
        let scene = &self.view.scene;
        match scene.kind {
            Kind::Flag => scene.edge_values[edge] <= self.view.t && !self.scheme.is_deleted(edge),
            Kind::LowerStar => self.edge_style(edge) == Style::Plain,
        }
    }

    /// Draws an image's pixels in their own greys, washed out where they are deleted or still to come.
    fn image(&mut self) {
        let ComplexView { scene, palette, .. } = self.view;
        let Some(size) = scene.image else { return };
        let Some(&first) = self.points.first() else { return };
        // The values are halved so that their differences cannot overflow.
        let low = scene.times[0] / 2.0;
        let high = scene.last_time() / 2.0;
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
                style if style.is_coloured() && !is_meshed => style.pen(palette).colour,
                _ => grey.mixed(palette.background, if is_meshed { 0.15 } else { 0.0 }),
            };
            [colour.0[0], colour.0[1], colour.0[2], 255]
        });
        let cell = self.projection.scale;
        let pixels = pixels.collect();
        self.builder.figure.marks.push(Mark::Image { corner: first.map(|at| at - cell / 2.0), cell, size, pixels });
    }

    fn triangles(&mut self) {
        let scene = &self.view.scene;
        let mut triangles = Vec::new();
        for &edges in scene.triangles.iter() {
            if !edges.iter().all(|&edge| self.is_present(edge as usize)) {
                continue;
            }
            let [a, b, c] = corners(&scene.edges, edges).map(|corner| self.points[corner as usize]);
            if [[a, b], [b, c], [a, c]].into_iter().any(|side| self.view.is_visible(side)) {
                triangles.push([a, b, c]);
            }
        }
        // The more triangles overlap, the fainter each is. Beyond five layers none is drawn.
        let area =
            |&[a, b, c]: &[Point; 3]| ((b[0] - a[0]) * (c[1] - a[1]) - (c[0] - a[0]) * (b[1] - a[1])).abs() / 2.0;
        let overlap = triangles.iter().map(area).sum::<f32>() / self.view.camera.area(self.view.size);
        if overlap < 5.0 {
            self.builder.faces(triangles, self.view.palette.accent, (0.085 / overlap).clamp(0.025, 0.07));
        }
    }

    fn edges(&mut self) {
        let ComplexView { scene, size, .. } = self.view;
        let early = scene.times.get(3 * self.points.len()).copied().unwrap_or(f64::NEG_INFINITY);
        let mut faint = EdgeLayer::new(*size);
        let mut later = EdgeLayer::new(*size);
        let mut earliest = EdgeLayer::new(*size);
        let mut subdividing = EdgeLayer::new(*size);
        for (index, &edge) in scene.edges.iter().enumerate() {
            let segment = self.segment(edge);
            if self.view.omits(index) || !self.view.is_visible(segment) {
                continue;
            }
            let style = self.edge_style(index);
            // In a subdivision, only the halves of the original edges are drawn at full strength.
            let is_subdividing = self.corner_count(edge[0]) + self.corner_count(edge[1]) > 3;
            let is_picked_out = self.view.reason.is_some_and(|reason| style == Style::Reason(reason));
            let layer = if is_subdividing {
                &mut subdividing
            } else if style.is_faint() && !is_picked_out {
                &mut faint
            } else if scene.edge_values[index] <= early {
                &mut earliest
            } else {
                &mut later
            };
            let is_behind =
                scene.spatial && edge.iter().all(|&end| self.projection.is_behind(scene.places[end as usize]));
            layer.add(style, segment, is_behind);
        }
        // In a dense picture the earliest edges, which show the shape, are drawn darker than the others.
        let [later_coverage, earliest_coverage] = if later.coverage > CROWDED {
            [later.coverage, earliest.coverage]
        } else {
            [later.coverage + earliest.coverage; 2]
        };
        if scene.image.is_none() {
            let coverage = faint.coverage;
            faint.draw(&mut self.builder, coverage, true);
        }
        subdividing.draw(&mut self.builder, SUBDIVISION_COVERAGE, true);
        later.draw(&mut self.builder, later_coverage, false);
        earliest.draw(&mut self.builder, earliest_coverage, false);
    }

    /// Draws the barycentres first, so that the original vertices lie on top of them.
    fn vertices(&mut self, vertices: &[u32]) {
        self.vertices_of_kind(vertices, true);
        self.vertices_of_kind(vertices, false);
    }

    fn vertices_of_kind(&mut self, vertices: &[u32], are_barycentres: bool) {
        let ComplexView { scene, palette, .. } = self.view;
        let mut batches: Vec<Vec<Point>> = Style::all().map(|_| Vec::new()).collect();
        let stride = vertices.len().div_ceil(MAX_VERTICES).max(1);
        for &vertex in vertices.iter().step_by(stride) {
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
                _ if style.is_coloured() && radius == DISC_RADIUS => {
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
                    let ring = Pen { width: pen.width.min(1.5), dash, ..pen };
                    self.builder.dots(centres, 0.85 * radius, Some(palette.background), Some(ring));
                }
                _ => {
                    let scale = if style > Style::Plain { 1.15 } else { 0.9 };
                    self.builder.dots(centres, radius * scale, Some(pen.colour), None);
                }
            }
        }
    }
}
