//! Many edges at once, drawn so that they stay readable and quick however many there are.

use super::colouring::Look;
use super::figure::{Pen, Point, distance};
use super::sketch::Sketch;

/// Lines of width 1 that would cover more of the panel than this are a crowd: a pale ground, of which a sample is drawn.
pub(super) const CROWDED: f32 = 0.45;
const MOST_SEGMENTS: usize = 40_000;
/// Wide and dashed lines take much longer to paint than the thinnest ones.
const MOST_STYLED: usize = 1500;

pub(super) struct Layer {
    size: Point,
    /// For each look, the segments on the far side and on the near one.
    batches: Vec<[Vec<[Point; 2]>; 2]>,
    count: usize,
    /// How many times over they would cover the panel.
    pub cover: f32,
}

impl Layer {
    pub(super) fn new(size: Point) -> Layer {
        Layer { size, batches: Look::all().map(|_| Default::default()).collect(), count: 0, cover: 0.0 }
    }

    pub(super) fn add(&mut self, look: Look, segment @ [a, b]: [Point; 2], is_behind: bool) {
        self.batches[look.index()][usize::from(!is_behind)].push(segment);
        self.count += 1;
        self.cover += distance(a, b).min(self.size[0]) / (self.size[0] * self.size[1]);
    }

    /// `cover` is that of all the lines that should look alike.
    pub(super) fn draw(self, sketch: &mut Sketch, cover: f32, is_faint: bool) {
        let stride = self.count.div_ceil(MOST_SEGMENTS).max((self.cover / (3.0 * CROWDED)).ceil() as usize).max(1);
        // Paler colours, because a screen rounds a very low opacity to the wrong hue.
        let strength = f32::powf(if is_faint { 0.06 } else { 0.14 } / cover, 0.6).clamp(0.22, 1.0);
        for (look, sides) in Look::all().zip(self.batches) {
            let mut pen = look.pen(&sketch.palette);
            pen.width *= (0.035 / cover).sqrt().min(1.0);
            if pen.width < 1.0 || self.count > MOST_STYLED {
                let strength = if matches!(look, Look::Shade(_)) { strength.sqrt() } else { strength };
                let dash = if self.count > MOST_STYLED { 0.0 } else { pen.dash };
                pen = Pen { colour: sketch.palette.paper.mixed(pen.colour, strength), width: 0.0, dash, ..pen };
            }
            for (segments, opacity) in sides.into_iter().zip([0.35, 1.0]) {
                sketch.strokes(segments.into_iter().step_by(stride).collect(), pen.faded(opacity));
            }
        }
    }
}
