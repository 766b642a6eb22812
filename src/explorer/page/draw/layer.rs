//! Many edges at once, drawn so that they stay readable and quick however many there are.

use super::builder::FigureBuilder;
use super::figure::{Pen, Point, distance};
use super::style::Style;

/// If lines of width 1 would cover more of the panel than this, a pale sample of them is drawn.
pub(super) const CROWDED: f32 = 0.45;
/// Of a layer with more segments than this, only an even sample is drawn.
const MAX_SEGMENTS: usize = 40_000;
/// A layer with more segments than this is drawn in thin, solid lines, which are much quicker to paint.
const MAX_STYLED: usize = 1500;

pub(super) struct EdgeLayer {
    size: Point,
    /// For each style, the segments on the far side and on the near one.
    batches: Vec<[Vec<[Point; 2]>; 2]>,
    count: usize,
    /// How many times over the segments would cover the panel.
    pub coverage: f32,
}

impl EdgeLayer {
    pub(super) fn new(size: Point) -> EdgeLayer {
        EdgeLayer { size, batches: Style::all().map(|_| Default::default()).collect(), count: 0, coverage: 0.0 }
    }

    pub(super) fn add(&mut self, style: Style, segment @ [a, b]: [Point; 2], is_behind: bool) {
        self.batches[style.index()][usize::from(!is_behind)].push(segment);
        self.count += 1;
        self.coverage += distance(a, b).min(self.size[0]) / (self.size[0] * self.size[1]);
    }

    /// Draws the layer, the paler the larger `coverage` is. Layers that should look alike pass their total coverage.
    pub(super) fn draw(self, builder: &mut FigureBuilder, coverage: f32, is_faint: bool) {
        let stride_for_speed = self.count.div_ceil(MAX_SEGMENTS);
        let stride_for_clarity = (self.coverage / (3.0 * CROWDED)).ceil() as usize;
        let stride = stride_for_speed.max(stride_for_clarity).max(1);
        // Crowded lines get a paler colour and not a lower opacity, which a screen would round to the wrong hue.
        let uncrowded = if is_faint { 0.06 } else { 0.14 };
        let strength = f32::powf(uncrowded / coverage, 0.6).clamp(0.22, 1.0);
        for (style, sides) in Style::all().zip(self.batches) {
            let mut pen = style.pen(&builder.palette);
            pen.width *= (0.035 / coverage).sqrt().min(1.0);
            if pen.width < 1.0 || self.count > MAX_STYLED {
                let strength = if style.is_coloured() { strength.sqrt() } else { strength };
                let dash = if self.count > MAX_STYLED { 0.0 } else { pen.dash };
                pen = Pen { colour: builder.palette.background.mixed(pen.colour, strength), width: 0.0, dash, ..pen };
            }
            for (segments, opacity) in sides.into_iter().zip([0.35, 1.0]) {
                builder.strokes(segments.into_iter().step_by(stride).collect(), pen.faded(opacity));
            }
        }
    }
}
