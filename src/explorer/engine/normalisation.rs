//! Converts between the input's 64-bit positions and the 32-bit coordinates of the drawing.

use crate::number::range;

/// The coordinates at which a vertex is drawn.
pub(super) type DrawnPosition = [f32; 3];

/// A translation and a scale. It is the identity unless 32 bits would lose the picture's detail.
#[derive(Clone, Copy)]
pub(super) struct Normalisation {
    /// Half the point that is drawn at the origin. Coordinates are halved so that their differences cannot overflow.
    origin: [f64; 3],
    /// Half the distance that is drawn with length 1.
    unit: f64,
}

impl Normalisation {
    pub(super) const IDENTITY: Normalisation = Normalisation { origin: [0.0; 3], unit: 0.5 };

    pub(super) fn of(points: &[[f64; 3]]) -> Normalisation {
        let ranges = [0, 1, 2].map(|axis| range(points.iter().map(|point| point[axis] / 2.0)));
        let extent = ranges.iter().map(|(low, high)| high - low).fold(0.0, f64::max);
        let reach = ranges.iter().map(|(low, high)| low.abs().max(high.abs())).fold(0.0, f64::max);
        if points.is_empty() || (1e-6..1e9).contains(&extent) && reach < 100.0 * extent {
            return Normalisation::IDENTITY;
        }
        let origin = ranges.map(|(low, _)| low);
        let unit = if extent > 0.0 { extent } else { reach.max(0.5) };
        Normalisation { origin, unit }
    }

    /// The point of the plane that is drawn at the origin.
    pub(super) fn origin(self) -> [f64; 2] {
        [2.0 * self.origin[0], 2.0 * self.origin[1]]
    }

    /// The distance that is drawn with length 1.
    pub(super) fn scale(self) -> f64 {
        2.0 * self.unit
    }

    pub(super) fn place(self, point: [f64; 3]) -> DrawnPosition {
        [0, 1, 2].map(|axis| ((point[axis] / 2.0 - self.origin[axis]) / self.unit) as f32)
    }

    /// The point of the plane that is drawn at a place.
    pub(super) fn position(self, place: DrawnPosition) -> Vec<f64> {
        // Widening through the decimal digits keeps 0.1 from becoming 0.10000000149.
        let widened = |axis: usize| place[axis].to_string().parse().unwrap_or(0.0);
        (0..2).map(|axis| 2.0 * (self.origin[axis] + self.unit * widened(axis))).collect()
    }
}
