//! The picture of a filtered link at one time.

use super::builder::{DISC_RADIUS, FigureBuilder, has_room_for_labels};
use super::figure::{Figure, Pen, Point, clipped, corners, distance, distance_to_segment, nearest};
use super::palette::Palette;
use crate::explorer::protocol::{DrawnLink, GeneratorReport, Scene};

/// If more edges than this have entered by t, only the earliest are drawn.
pub(crate) const MAX_EDGES: usize = 1500;
/// The edges that enter after t are left out if there are more than this.
/// In a link with more edges than this, edges cannot be picked, and labels do not avoid them.
const MAX_FAINT_EDGES: usize = 400;
/// A link with more vertices than this shows no names.
const MAX_NAMED: usize = 24;
/// Vertices, or edges, are labelled with their times of entry if there are no more of them than this.
const MAX_TIMED: usize = 12;

fn points(link: &DrawnLink, size: Point) -> Vec<Point> {
    let margin = if link.vertices.len() > 24 { [14.0, 12.0] } else { [40.0, 30.0] };
    let room = [0, 1].map(|axis| (size[axis] - 2.0 * margin[axis]).max(10.0));
    let room = [room[0].min(1.6 * room[1]), room[1].min(1.15 * room[0])];
    link.places
        .iter()
        .map(|[x, y]| [size[0] / 2.0 + (x - 0.5) * room[0], size[1] / 2.0 - (y - 0.5) * room[1]])
        .collect()
}

/// The vertex or edge at a point, as an index into the link's entries.
pub(crate) fn piece_at(link: &DrawnLink, size: Point, at: Point) -> Option<usize> {
    let points = points(link, size);
    let vertices = points.iter().map(|&point| distance(at, point)).enumerate();
    let edges = link.edges.iter().map(|edge| distance_to_segment(at, edge.map(|end| points[end as usize])));
    let edges = (points.len()..).zip(edges).filter(|_| link.edges.len() <= MAX_FAINT_EDGES);
    nearest(vertices, DISC_RADIUS).or_else(|| nearest(edges, 8.0))
}

pub(crate) fn figure(
    scene: &Scene,
    report: &GeneratorReport,
    t: f64,
    shows_apex: bool,
    size: Point,
    palette: Palette,
) -> Figure {
    let link = &report.link;
    let mut builder = FigureBuilder::new(size, palette);
    let points = points(link, size);
    if points.is_empty() {
        builder.text(size.map(|length| length / 2.0), "The link is empty at all times.".into(), 14.0, palette.muted);
    }
    let names: Vec<String> =
        link.vertices.iter().take(MAX_NAMED).map(|&vertex| clipped(&scene.vertex_name(vertex))).collect();
    let names_inside = has_room_for_labels(&points, names.iter().map(|name| name.chars().count()));
    let radius = if names_inside { DISC_RADIUS } else { (22.0 / (points.len() as f32).sqrt()).clamp(2.0, 5.0) };
    let apex_at_t = link.apexes.iter().find(|&&(_, from, until)| from <= t && t < until);
    let apex = apex_at_t.filter(|_| shows_apex).map(|&(apex, _, _)| apex);
    let mut drawing = LinkDrawing { report, t, points, names, names_inside, radius, apex, builder };
    drawing.triangles();
    drawing.edges();
    drawing.vertices();
    drawing.labels();
    drawing.builder.figure
}

struct LinkDrawing<'a> {
    report: &'a GeneratorReport,
    t: f64,
    /// The position of each vertex of the link.
    points: Vec<Point>,
    names: Vec<String>,
    names_inside: bool,
    radius: f32,
    apex: Option<u32>,
    builder: FigureBuilder,
}

impl LinkDrawing<'_> {
    fn segment(&self, edge: usize) -> [Point; 2] {
        self.report.link.edges[edge].map(|end| self.points[end as usize])
    }

    fn segments(&self, edges: impl IntoIterator<Item = usize>) -> Vec<[Point; 2]> {
        edges.into_iter().map(|edge| self.segment(edge)).collect()
    }

    fn edge_entry(&self, edge: usize) -> f64 {
        self.report.link.entries[self.points.len() + edge]
    }

    fn triangles(&mut self) {
        let link = &self.report.link;
        let mut filled = Vec::new();
        for &edges in link.triangles.iter() {
            if edges.iter().all(|&edge| self.edge_entry(edge as usize) <= self.t) {
                filled.push(corners(&link.edges, edges).map(|corner| self.points[corner as usize]));
            }
        }
        let vertices_per_triangle = self.points.len() as f32 / link.triangles.len().max(1) as f32;
        let opacity = 0.13 * vertices_per_triangle.clamp(0.1, 1.0);
        self.builder.faces(filled, self.builder.palette.accent, opacity);
    }

    fn edges(&mut self) {
        let palette = self.builder.palette;
        let edges = 0..self.report.link.edges.len();
        let (mut present, coming): (Vec<usize>, Vec<usize>) = edges.partition(|&edge| self.edge_entry(edge) <= self.t);
        if present.len() > MAX_EDGES {
            present.sort_by(|&a, &b| self.edge_entry(a).total_cmp(&self.edge_entry(b)));
            present.truncate(MAX_EDGES);
        }
        if coming.len() <= MAX_FAINT_EDGES {
            let colour = palette.faint(if coming.len() > 40 { 0.1 } else { 0.2 });
            self.builder.strokes(self.segments(coming), Pen::new(colour, 1.0));
        }
        let crowding = (present.len() as f32 / 25.0).sqrt().max(1.0);
        let colour = palette.tint((1.0 / crowding).clamp(0.28, 0.85));
        let width = (1.7 / crowding).max(0.6);
        self.builder.strokes(self.segments(present), Pen::new(colour, width));
    }

    /// Draws the vertices on top of the witness and of the apex's highlight.
    fn vertices(&mut self) {
        let palette = self.builder.palette;
        let link = &self.report.link;
        let point_of = |vertex: u32| link.vertices.binary_search(&vertex).map_or([0.0; 2], |index| self.points[index]);
        self.builder.witness(self.report, self.t, self.radius, point_of);
        if let Some(apex) = self.apex {
            self.builder.dots(vec![point_of(apex)], self.radius + 5.0, Some(palette.highlight), None);
        }
        for has_entered in [false, true] {
            let indices = (0..self.points.len()).filter(|&index| (link.entries[index] <= self.t) == has_entered);
            let centres = indices.map(|index| self.points[index]).collect();
            let colour = palette.tint(if has_entered { 1.0 } else { 0.25 });
            let fill = if self.names_inside || !has_entered { palette.background } else { colour };
            self.builder.dots(centres, self.radius, Some(fill), Some(Pen::new(colour, 1.3)));
        }
    }

    fn labels(&mut self) {
        let report = self.report;
        let link = &report.link;
        // A witness in degree 0 has two parts, of which the younger comes last.
        let younger_part = report.witness.as_ref().and_then(|witness| witness.parts.last());
        let is_ringed = self.apex.is_some() || younger_part.is_some();
        let clearance = self.radius + if is_ringed && self.names_inside { 6.0 } else { 2.0 };
        for &point in &self.points {
            self.builder.reserve(point, clearance);
        }
        if link.edges.len() <= MAX_FAINT_EDGES {
            self.builder.lines = self.segments(0..link.edges.len());
        }
        if self.points.len() <= MAX_NAMED {
            // Room may run out, so the vertices that the verdict names are labelled first.
            let is_in_verdict =
                |vertex: u32| self.apex == Some(vertex) || younger_part.is_some_and(|part| part.contains(&vertex));
            let (first, others): (Vec<usize>, Vec<usize>) =
                (0..self.points.len()).partition(|&index| is_in_verdict(link.vertices[index]));
            for index in first.into_iter().chain(others) {
                self.label_vertex(index, clearance);
            }
        }
        if link.edges.len() <= MAX_TIMED {
            for edge in 0..link.edges.len() {
                let time = report.digits.show(self.edge_entry(edge));
                self.builder.label_along(self.segment(edge), time, self.builder.palette.muted);
            }
        }
    }

    fn label_vertex(&mut self, index: usize, clearance: f32) {
        let palette = self.builder.palette;
        let point = self.points[index];
        let name = self.names[index].clone();
        let entry = self.report.link.entries[index];
        let colour = if entry <= self.t { palette.foreground } else { palette.muted };
        let mut words = Vec::new();
        if self.names_inside {
            self.builder.name_inside(point, name, colour);
        } else {
            words.push(name);
        }
        if self.points.len() <= MAX_TIMED {
            let time = self.report.digits.show(entry);
            words.push(if self.names_inside { time } else { format!("at {time}") });
        }
        if self.apex == Some(self.report.link.vertices[index]) {
            words.push("(apex)".into());
        }
        if !words.is_empty() {
            let colour = if self.names_inside { palette.muted } else { colour };
            self.builder.label_beside(point, clearance, words.join(" "), colour, false);
        }
    }
}
