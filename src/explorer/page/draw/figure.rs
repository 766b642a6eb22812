//! A picture as a list of marks, each a batch of like shapes.

use super::palette::Colour;

pub(crate) type Point = [f32; 2];

/// The style sheet's serif, for pictures that must also stand alone.
pub(crate) const SERIF: &str = "Charter, 'Bitstream Charter', 'Sitka Text', Cambria, 'Noto Serif', Georgia, serif";

#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Pen {
    pub colour: Colour,
    /// Zero is the thinnest line that the screen has.
    pub width: f32,
    pub opacity: f32,
    /// The length of dashes and of the gaps between them: zero is a solid line.
    pub dash: f32,
}

impl Pen {
    pub(crate) fn new(colour: Colour, width: f32) -> Pen {
        Pen { colour, width, opacity: 1.0, dash: 0.0 }
    }

    pub(crate) fn faded(self, opacity: f32) -> Pen {
        Pen { opacity: self.opacity * opacity, ..self }
    }

    pub(crate) fn dashed(self, dash: f32) -> Pen {
        Pen { dash, ..self }
    }
}

pub(crate) struct Text {
    pub at: Point,
    pub words: String,
    pub size: f32,
    pub colour: Colour,
    pub italic: bool,
    /// Whether a rim of the background colour sets the text off from the lines behind it.
    pub halo: bool,
}

pub(crate) enum Mark {
    /// RGBA pixels, row by row, each a square of side `cell`.
    Image {
        corner: Point,
        cell: f32,
        size: [u32; 2],
        pixels: Vec<u8>,
    },
    Faces {
        triangles: Vec<[Point; 3]>,
        colour: Colour,
        opacity: f32,
    },
    Area {
        outline: Vec<Point>,
        colour: Colour,
        opacity: f32,
    },
    Lines {
        segments: Vec<[Point; 2]>,
        pen: Pen,
    },
    Dots {
        centres: Vec<Point>,
        radius: f32,
        fill: Option<Colour>,
        ring: Option<Pen>,
    },
    Text(Text),
}

pub(crate) struct Figure {
    pub size: Point,
    pub background: Colour,
    pub marks: Vec<Mark>,
}

pub(crate) fn distance(a: Point, b: Point) -> f32 {
    ((a[0] - b[0]).powi(2) + (a[1] - b[1]).powi(2)).sqrt()
}

pub(crate) fn between(a: Point, b: Point, share: f32) -> Point {
    [0, 1].map(|axis| a[axis] + share * (b[axis] - a[axis]))
}

pub(crate) fn distance_to_segment(point: Point, [a, b]: [Point; 2]) -> f32 {
    let along = [b[0] - a[0], b[1] - a[1]];
    let product = (point[0] - a[0]) * along[0] + (point[1] - a[1]) * along[1];
    let squared_length = along[0].powi(2) + along[1].powi(2);
    let share = product / squared_length.max(1e-9);
    distance(point, between(a, b, share.clamp(0.0, 1.0)))
}

/// Takes pairs of an item and its distance, and returns the nearest item that is within `reach`.
pub(crate) fn nearest<T>(items: impl Iterator<Item = (T, f32)>, reach: f32) -> Option<T> {
    let within_reach = items.filter(|&(_, distance)| distance <= reach);
    let (item, _) = within_reach.min_by(|(_, a), (_, b)| a.total_cmp(b))?;
    Some(item)
}

/// The three vertices of a triangle that is given by its edges.
pub(crate) fn corners(edges: &[[u32; 2]], triangle: [u32; 3]) -> [u32; 3] {
    let [a, b] = edges[triangle[0] as usize];
    let [c, d] = edges[triangle[1] as usize];
    [a, b, if c == a || c == b { d } else { c }]
}

/// A label cut to a length that a picture has room for.
pub(crate) fn clipped(label: &str) -> String {
    if label.chars().count() <= 18 {
        return label.into();
    }
    let start: String = label.chars().take(17).collect();
    format!("{start}…")
}
