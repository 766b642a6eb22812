//! Between positions, which are data, and the 32-bit places at which they are drawn.

use super::layout::Place;
use crate::number::range;

/// Points are drawn as they are if 32 bits keep the picture, and otherwise moved and scaled first.
#[derive(Clone, Copy)]
pub(super) struct Chart {
    /// Both are halved, so that no difference overflows.
    origin: [f64; 3],
    unit: f64,
}

impl Chart {
    pub(super) const PLAIN: Chart = Chart { origin: [0.0; 3], unit: 0.5 };

    pub(super) fn of(points: &[[f64; 3]]) -> Chart {
        let ranges = [0, 1, 2].map(|axis| range(points.iter().map(|point| point[axis] / 2.0)));
        let extent = ranges.iter().map(|(low, high)| high - low).fold(0.0, f64::max);
        let reach = ranges.iter().map(|(low, high)| low.abs().max(high.abs())).fold(0.0, f64::max);
        if points.is_empty() || (1e-6..1e9).contains(&extent) && reach < 100.0 * extent {
            return Chart::PLAIN;
        }
        Chart { origin: ranges.map(|range| range.0), unit: if extent > 0.0 { extent } else { reach.max(0.5) } }
    }

    pub(super) fn place(self, point: [f64; 3]) -> Place {
        [0, 1, 2].map(|axis| ((point[axis] / 2.0 - self.origin[axis]) / self.unit) as f32)
    }

    /// The point of the plane that is drawn at a place.
    pub(super) fn position(self, place: Place) -> Vec<f64> {
        // By way of its digits, a place such as 0.1 gains no noise.
        let widened = |axis: usize| place[axis].to_string().parse().unwrap_or(0.0);
        (0..2).map(|axis| 2.0 * (self.origin[axis] + self.unit * widened(axis))).collect()
    }
}
