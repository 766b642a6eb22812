//! Builds a figure: the marks and labels that pictures of complexes and of links share.

use std::f32::consts::TAU;

use super::figure::{Figure, Mark, Pen, Point, Text, between, distance, distance_to_segment};
use super::palette::{Colour, Palette};
use crate::explorer::protocol::GeneratorReport;

/// The radius of a vertex that has its label inside.
pub(super) const DISC_RADIUS: f32 = 13.0;

pub(super) struct FigureBuilder {
    pub figure: Figure,
    pub palette: Palette,
    /// The boxes of the labels that have been placed. A new label never covers them.
    labels: Vec<Extent>,
    /// The boxes of the vertices. Only a label that must be shown may cover them.
    vertices: Vec<Extent>,
    /// The lines that a label avoids if it can.
    pub lines: Vec<[Point; 2]>,
}

/// An upright box in the picture.
#[derive(Clone, Copy)]
struct Extent {
    centre: Point,
    half_size: Point,
}

impl Extent {
    fn fits_in(self, size: Point) -> bool {
        let Extent { centre, half_size } = self;
        (0..2).all(|axis| centre[axis] >= half_size[axis] && centre[axis] + half_size[axis] <= size[axis])
    }

    fn is_clear_of(self, other: Extent) -> bool {
        (0..2).any(|axis| (self.centre[axis] - other.centre[axis]).abs() > self.half_size[axis] + other.half_size[axis])
    }

    /// Whether a line passes through the box, or close by.
    fn is_crossed_by(self, line: [Point; 2]) -> bool {
        // In these coordinates the box is the square from −1 to 1.
        let scaled = |point: Point| [0, 1].map(|axis| (point[axis] - self.centre[axis]) / self.half_size[axis]);
        distance_to_segment([0.0; 2], line.map(scaled)) < 1.3
    }
}

/// Whether vertices at `points` are few and far enough apart, and their labels short enough, to write
/// the labels inside.
pub(super) fn has_room_for_labels(points: &[Point], mut label_lengths: impl Iterator<Item = usize>) -> bool {
    let is_apart = |(index, &a): (usize, &Point)| points[..index].iter().all(|&b| distance(a, b) > 2.9 * DISC_RADIUS);
    points.len() <= 24 && label_lengths.all(|length| length <= 3) && points.iter().enumerate().all(is_apart)
}

/// The edges of a simplex.
fn sides(simplex: &[u32]) -> Vec<[u32; 2]> {
    let mut sides = Vec::new();
    for (index, &second) in simplex.iter().enumerate() {
        for &first in &simplex[..index] {
            sides.push([first, second]);
        }
    }
    sides
}

impl FigureBuilder {
    pub(super) fn new(size: Point, palette: Palette) -> FigureBuilder {
        FigureBuilder {
            figure: Figure { size, background: palette.background, marks: Vec::new() },
            palette,
            labels: Vec::new(),
            vertices: Vec::new(),
            lines: Vec::new(),
        }
    }

    pub(super) fn faces(&mut self, triangles: Vec<[Point; 3]>, colour: Colour, opacity: f32) {
        if !triangles.is_empty() {
            self.figure.marks.push(Mark::Faces { triangles, colour, opacity });
        }
    }

    pub(super) fn area(&mut self, outline: Vec<Point>, colour: Colour, opacity: f32) {
        self.figure.marks.push(Mark::Area { outline, colour, opacity });
    }

    pub(super) fn strokes(&mut self, segments: Vec<[Point; 2]>, pen: Pen) {
        if !segments.is_empty() {
            self.figure.marks.push(Mark::Lines { segments, pen });
        }
    }

    pub(super) fn dots(&mut self, centres: Vec<Point>, radius: f32, fill: Option<Colour>, ring: Option<Pen>) {
        if !centres.is_empty() {
            self.figure.marks.push(Mark::Dots { centres, radius, fill, ring });
        }
    }

    pub(super) fn text(&mut self, at: Point, words: String, size: f32, colour: Colour) {
        self.figure.marks.push(Mark::Text(Text { at, words, size, colour, italic: true, halo: false }));
    }

    /// Writes a vertex's name inside its disc.
    pub(super) fn name_inside(&mut self, at: Point, name: String, colour: Colour) {
        let size = if name.chars().count() > 2 { 11.5 } else { 14.0 };
        self.text(at, name, size, colour);
    }

    /// Keeps labels off a vertex.
    pub(super) fn reserve(&mut self, centre: Point, radius: f32) {
        self.vertices.push(Extent { centre, half_size: [radius; 2] });
    }

    /// Writes a label at the free spot that crosses the fewest lines. Returns false if no spot is free.
    /// `spots` lists the centres to try, given half the label's size.
    /// `own_line` is the line that the label is written on.
    fn place_label(&mut self, label: Text, spots: impl Fn(Point) -> Vec<Point>, own_line: Option<[Point; 2]>) -> bool {
        let half_size = [0.32 * label.size * label.words.chars().count() as f32 + 1.5, 0.6 * label.size];
        let is_free = |extent: &Extent| {
            let mut taken = self.labels.iter().chain(&self.vertices);
            extent.fits_in(self.figure.size) && taken.all(|&other| extent.is_clear_of(other))
        };
        let crossings = |extent: &Extent| {
            self.lines.iter().filter(|&&line| Some(line) != own_line && extent.is_crossed_by(line)).count()
        };
        let extents = spots(half_size).into_iter().map(|centre| Extent { centre, half_size });
        let Some(extent) = extents.filter(is_free).min_by_key(crossings) else { return false };
        self.labels.push(extent);
        let at = extent.centre;
        if own_line.is_some() {
            // A stroke of the background colour makes a gap in the line, for the label to stand in.
            let half_gap = (half_size[0] - 5.0).max(0.1);
            let gap = [[at[0] - half_gap, at[1]], [at[0] + half_gap, at[1]]];
            self.strokes(vec![gap], Pen::new(self.palette.background, 14.0));
        }
        self.figure.marks.push(Mark::Text(Text { at, ..label }));
        true
    }

    /// Writes a name or a number beside a vertex, by preference on the side away from the middle of the picture.
    /// Returns false if there is no room.
    pub(super) fn label_beside(
        &mut self,
        at: Point,
        radius: f32,
        words: String,
        colour: Colour,
        is_name: bool,
    ) -> bool {
        let [width, height] = self.figure.size;
        let outward = f32::atan2(at[1] - height / 2.0, at[0] - width / 2.0);
        let spots = |half: Point| {
            let spot = |twelfths: f32| {
                let (sin, cos) = f32::sin_cos(outward + twelfths * TAU / 12.0);
                let longer = sin.abs().max(cos.abs());
                let mut x = at[0] + cos / longer * (radius + half[0] + 0.5);
                let y = at[1] + sin / longer * (radius + half[1] + 0.5);
                // A long label above or below its vertex may slide sideways to stay in the picture.
                if sin.abs() == longer {
                    x = x.max(half[0]).min(width - half[0] - 0.5);
                }
                [x, y]
            };
            [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0, -4.0, 5.0, -5.0, 6.0].map(spot).into()
        };
        self.place_label(Text { at, words, size: 12.5, colour, italic: is_name, halo: true }, spots, None)
    }

    /// Writes a name that must be shown. If there is no free room, the name covers other vertices, but never a label.
    pub(super) fn label_over(&mut self, at: Point, radius: f32, words: String, colour: Colour) {
        if self.label_beside(at, radius, words.clone(), colour, true) {
            return;
        }
        let vertices = std::mem::take(&mut self.vertices);
        if !self.label_beside(at, radius, words.clone(), colour, true) {
            self.label_beside(at, radius + 16.0, words, colour, true);
        }
        self.vertices = vertices;
    }

    pub(super) fn label_along(&mut self, line @ [a, b]: [Point; 2], words: String, colour: Colour) {
        if distance(a, b) < 2.0 * DISC_RADIUS + 30.0 {
            return;
        }
        let spots = |_| [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74].map(|share| between(a, b, share)).into();
        self.place_label(Text { at: a, words, size: 12.5, colour, italic: false, halo: false }, spots, Some(line));
    }

    /// Draws a cycle above degree 0, with the simplex that opens its bar thicker and the one that closes it dashed.
    pub(super) fn cycle<'a>(
        &mut self,
        simplices: impl Iterator<Item = &'a [u32]> + Clone,
        [opener, closer]: [&[u32]; 2],
        colour: Colour,
        radius: f32,
        point: &impl Fn(u32) -> Point,
    ) {
        let segments = |edges: Vec<[u32; 2]>| edges.into_iter().map(|edge| edge.map(point)).collect();
        let triangle = |simplex: &[u32]| Some(<[u32; 3]>::try_from(simplex).ok()?.map(point));
        let mut edges: Vec<[u32; 2]> = simplices.clone().flat_map(sides).collect();
        edges.sort_unstable();
        edges.dedup();
        self.faces(simplices.filter_map(triangle).collect(), colour, 0.1);
        self.faces(triangle(opener).into_iter().collect(), colour, 0.35);
        let mut width = (0.3 * radius).clamp(2.4, 3.6);
        let is_large_surface = edges.len() > 30 && opener.len() > 2;
        if is_large_surface {
            width *= 0.6;
        }
        let closing = sides(closer).into_iter().filter(|edge| edges.binary_search(edge).is_err());
        self.strokes(segments(closing.collect()), Pen::new(colour, (0.55 * width).max(1.5)).dashed(5.0));
        self.strokes(segments(edges), Pen::new(colour, width));
        self.strokes(segments(sides(opener)), Pen::new(colour, 2.2 * width));
    }

    /// Draws the chosen bar's witness in its degree's colour, if the bar is alive at `t`. Call this before the
    /// vertices are drawn. `point` gives the position of a vertex from its number in the whole filtration.
    pub(super) fn witness(&mut self, report: &GeneratorReport, t: f64, radius: f32, point: impl Fn(u32) -> Point) {
        let Some(witness) = &report.witness else { return };
        let bar = report.bars[witness.bar as usize];
        if !bar.contains(t) {
            return;
        }
        let colour = self.palette.degree(bar.degree);
        let link = &report.link;
        self.cycle(witness.cycle.iter().map(Vec::as_slice), [&witness.opener, &witness.closer], colour, radius, &point);
        let has_entered =
            |vertex: &&u32| link.vertices.binary_search(vertex).is_ok_and(|index| link.entries[index] <= t);
        for (part, is_older) in witness.parts.iter().zip([true, false]) {
            let centres = part.iter().filter(has_entered).map(|&vertex| point(vertex)).collect();
            let fill = if is_older { None } else { Some(colour) };
            let ring = Pen::new(colour, if is_older { 1.6 } else { 1.0 });
            self.dots(centres, radius + (0.35 * radius).max(3.0), fill, Some(ring));
        }
    }
}
