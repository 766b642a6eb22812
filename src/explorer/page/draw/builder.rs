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
    /// The boxes of the labels, which no label covers; each as its centre and half size.
    labels: Vec<[Point; 2]>,
    /// The boxes of the vertices, which only a label that must be shown covers.
    vertices: Vec<[Point; 2]>,
    /// The lines that a label avoids if it can.
    pub lines: Vec<[Point; 2]>,
}

/// Whether these vertices have room for their labels inside them.
pub(super) fn has_room_for_labels(points: &[Point], mut labels: impl Iterator<Item = usize>) -> bool {
    let apart = |(at, &a): (usize, &Point)| points[..at].iter().all(|&b| distance(a, b) > 2.9 * DISC_RADIUS);
    points.len() <= 24 && labels.all(|length| length <= 3) && points.iter().enumerate().all(apart)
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
        self.figure.marks.extend((!triangles.is_empty()).then_some(Mark::Faces { triangles, colour, opacity }));
    }

    pub(super) fn area(&mut self, outline: Vec<Point>, colour: Colour, opacity: f32) {
        self.figure.marks.push(Mark::Area { outline, colour, opacity });
    }

    pub(super) fn strokes(&mut self, segments: Vec<[Point; 2]>, pen: Pen) {
        self.figure.marks.extend((!segments.is_empty()).then_some(Mark::Lines { segments, pen }));
    }

    pub(super) fn dots(&mut self, centres: Vec<Point>, radius: f32, fill: Option<Colour>, ring: Option<Pen>) {
        self.figure.marks.extend((!centres.is_empty()).then_some(Mark::Dots { centres, radius, fill, ring }));
    }

    pub(super) fn text(&mut self, at: Point, words: String, size: f32, colour: Colour) {
        self.figure.marks.push(Mark::Text(Text { at, words, size, colour, italic: true, halo: false }));
    }

    /// A vertex's name inside its disc.
    pub(super) fn name_inside(&mut self, at: Point, name: String, colour: Colour) {
        let size = if name.chars().count() > 2 { 11.5 } else { 14.0 };
        self.text(at, name, size, colour);
    }

    /// Keeps labels off a vertex.
    pub(super) fn reserve(&mut self, centre: Point, radius: f32) {
        self.vertices.push([centre, [radius; 2]]);
    }

    /// Writes a label at the free spot that crosses the fewest lines, and returns whether there is one.
    fn place(&mut self, label: Text, spots: impl Fn(Point) -> Vec<Point>, own: Option<[Point; 2]>) -> bool {
        let half = [0.32 * label.size * label.words.chars().count() as f32 + 1.5, 0.6 * label.size];
        let is_free = |spot: &Point| {
            (0..2).all(|axis| spot[axis] >= half[axis] && spot[axis] + half[axis] <= self.figure.size[axis])
                && self.labels.iter().chain(&self.vertices).all(|[centre, reach]| {
                    (0..2).any(|axis| (spot[axis] - centre[axis]).abs() > half[axis] + reach[axis])
                })
        };
        let crossings = |spot: &Point| {
            let squashed = |point: Point| [0, 1].map(|axis| (point[axis] - spot[axis]) / half[axis]);
            self.lines
                .iter()
                .filter(|&&line| Some(line) != own && distance_to_segment([0.0; 2], line.map(squashed)) < 1.3)
                .count()
        };
        let found = spots(half).into_iter().filter(is_free).min_by_key(crossings);
        if let Some(at) = found {
            self.labels.push([at, half]);
            // A label on a line interrupts it.
            let across = [-1.0, 1.0].map(|side| [at[0] + side * (half[0] - 5.0).max(0.1), at[1]]);
            self.strokes(own.map(|_| across).into_iter().collect(), Pen::new(self.palette.background, 14.0));
            self.figure.marks.push(Mark::Text(Text { at, ..label }));
        }
        found.is_some()
    }

    /// A name or a number beside a vertex, by preference on the side away from the middle.
    pub(super) fn label_beside(
        &mut self,
        at: Point,
        radius: f32,
        words: String,
        colour: Colour,
        is_name: bool,
    ) -> bool {
        let outward = f32::atan2(at[1] - self.figure.size[1] / 2.0, at[0] - self.figure.size[0] / 2.0);
        let width = self.figure.size[0];
        let spots = |half: Point| {
            let turns = [0.0, 1.0, -1.0, 2.0, -2.0, 3.0, -3.0, 4.0, -4.0, 5.0, -5.0, 6.0]
                .map(|turn: f32| f32::sin_cos(outward + turn * TAU / 12.0));
            let spot = |(sin, cos): (f32, f32)| {
                let longer = sin.abs().max(cos.abs());
                let x = at[0] + cos / longer * (radius + half[0] + 0.5);
                // Above or below its vertex, a long label can slide in from the side of the picture.
                let x = if sin.abs() == longer { x.max(half[0]).min(width - half[0] - 0.5) } else { x };
                [x, at[1] + sin / longer * (radius + half[1] + 0.5)]
            };
            turns.map(spot).into()
        };
        self.place(Text { at, words, size: 12.5, colour, italic: is_name, halo: true }, spots, None)
    }

    /// A name that must be shown. Where there is no room beside its vertex, it covers other vertices, but never a label.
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
        self.place(Text { at: a, words, size: 12.5, colour, italic: false, halo: false }, spots, Some(line));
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
        let sides = |simplex: &[u32]| -> Vec<[u32; 2]> {
            (0..simplex.len()).flat_map(|j| (0..j).map(move |i| [simplex[i], simplex[j]])).collect()
        };
        let segments = |edges: Vec<[u32; 2]>| edges.into_iter().map(|edge| edge.map(point)).collect();
        let triangle = |simplex: &[u32]| Some(<[u32; 3]>::try_from(simplex).ok()?.map(point));
        let mut edges: Vec<[u32; 2]> = simplices.clone().flat_map(sides).collect();
        edges.sort_unstable();
        edges.dedup();
        self.faces(simplices.filter_map(triangle).collect(), colour, 0.1);
        self.faces(triangle(opener).into_iter().collect(), colour, 0.35);
        let width = (0.3 * radius).clamp(2.4, 3.6) * if edges.len() > 30 && opener.len() > 2 { 0.6 } else { 1.0 };
        let closing = sides(closer).into_iter().filter(|edge| edges.binary_search(edge).is_err());
        self.strokes(segments(closing.collect()), Pen::new(colour, (0.55 * width).max(1.5)).dashed(5.0));
        self.strokes(segments(edges), Pen::new(colour, width));
        self.strokes(segments(sides(opener)), Pen::new(colour, 2.2 * width));
    }

    /// Draws the chosen bar's witness in its degree's colour, if the bar is alive at `t`. Call this before the
    /// vertices are drawn. `point` finds a vertex of the whole filtration.
    pub(super) fn witness(&mut self, report: &GeneratorReport, t: f64, radius: f32, point: impl Fn(u32) -> Point) {
        let Some((witness, bar)) = report.witness.as_ref().map(|it| (it, report.bars[it.bar as usize])) else { return };
        if !bar.contains(t) {
            return;
        }
        let (colour, link) = (self.palette.degree(bar.degree), &report.link);
        self.cycle(witness.cycle.iter().map(Vec::as_slice), [&witness.opener, &witness.closer], colour, radius, &point);
        let has_entered =
            |vertex: &&u32| link.vertices.binary_search(vertex).is_ok_and(|place| link.entries[place] <= t);
        for (part, is_older) in witness.parts.iter().zip([true, false]) {
            let centres = part.iter().filter(has_entered).map(|&vertex| point(vertex)).collect();
            let (fill, ring) =
                if is_older { (None, Pen::new(colour, 1.6)) } else { (Some(colour), Pen::new(colour, 1.0)) };
            self.dots(centres, radius + (0.35 * radius).max(3.0), fill, Some(ring));
        }
    }
}
