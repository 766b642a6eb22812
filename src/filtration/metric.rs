//! The ways to measure the distance between two points.

use serde::{Deserialize, Serialize};
use strum::{Display, EnumString};

/// How the distance between two points is measured.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize, Display, EnumString)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Metric {
    /// The length of the straight line between the points.
    #[default]
    Euclidean,
    /// The sum of the differences of the coordinates.
    Manhattan,
    /// The largest difference of a coordinate.
    Chebyshev,
    /// One minus the cosine of the angle between the points as vectors.
    Cosine,
    /// One minus Pearson's correlation of the two lists of coordinates.
    Correlation,
    /// Degrees of arc on a sphere, between points given as latitude and longitude in degrees.
    GreatCircle,
}

/// Why a point has no distance from the others.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum UnsuitablePoint {
    /// The zero vector has no angle with another vector.
    Zero,
    /// Equal coordinates have no correlation with anything.
    Constant,
    /// This latitude is past a pole.
    Latitude(f64),
}

impl Metric {
    /// A Euclidean length below this is computed again at a larger scale, because its squares may have underflowed.
    pub(super) const LEAST_UNSCALED_LENGTH: f64 = 1e-140;

    /// Whether the distance depends only on a direction, which [`Metric::push_direction`] finds for each point.
    pub(crate) fn is_angular(self) -> bool {
        matches!(self, Metric::Cosine | Metric::Correlation | Metric::GreatCircle)
    }

    pub(crate) fn obeys_triangle_inequality(self) -> bool {
        !matches!(self, Metric::Cosine | Metric::Correlation)
    }

    /// Appends the unit vector that stands for a point under an angular metric.
    pub(super) fn push_direction(self, point: &[f64], directions: &mut Vec<f64>) -> Result<(), UnsuitablePoint> {
        if self == Metric::GreatCircle {
            directions.extend(on_sphere(point[0], point[1])?);
            return Ok(());
        }
        let start = directions.len();
        directions.extend(point);
        let vector = &mut directions[start..];
        if self == Metric::Correlation {
            centre(vector)?;
        }
        normalise(vector)
    }

    /// For unit vectors 1 − u·v is half of |u − v|², which stays accurate for small angles.
    #[inline]
    pub(super) fn cosine_distance(sum_of_squares: f64) -> f64 {
        (sum_of_squares / 2.0).min(2.0)
    }

    /// The distance between two points, given the differences of their coordinates. Under an angular metric those are
    /// the differences of their directions.
    #[inline]
    pub(super) fn of_differences(self, differences: impl Iterator<Item = f64> + Clone) -> f64 {
        match self {
            Metric::Euclidean => length(differences),
            Metric::Manhattan => differences.map(f64::abs).sum(),
            Metric::Chebyshev => differences.map(f64::abs).fold(0.0, f64::max),
            Metric::Cosine | Metric::Correlation => Metric::cosine_distance(differences.map(|x| x * x).sum()),
            Metric::GreatCircle => {
                let half_chord = (length(differences) / 2.0).min(1.0);
                (2.0 * libm::asin(half_chord)).to_degrees()
            }
        }
    }
}

/// The distance between two coordinates on a circle whose length is `period`.
#[inline]
pub(super) fn wrapped(difference: f64, period: f64) -> f64 {
    let one_way = if difference.abs() > period { difference.abs() % period } else { difference.abs() };
    one_way.min(period - one_way)
}

#[inline]
fn length(vector: impl Iterator<Item = f64> + Clone) -> f64 {
    let scaled = |scale: f64| vector.clone().map(|x| x * scale).map(|x| x * x).sum::<f64>().sqrt() / scale;
    let length = scaled(1.0);
    // The squares of tiny numbers underflow. Scaling by a power of two, here 2⁶⁰⁰, avoids that and is exact.
    if length < Metric::LEAST_UNSCALED_LENGTH { scaled(f64::from_bits((1023 + 600) << 52)) } else { length }
}

fn centre(vector: &mut [f64]) -> Result<(), UnsuitablePoint> {
    if vector.iter().all(|&x| x == vector[0]) {
        return Err(UnsuitablePoint::Constant);
    }
    let mean = vector.iter().sum::<f64>() / vector.len() as f64;
    vector.iter_mut().for_each(|x| *x -= mean);
    Ok(())
}

fn normalise(vector: &mut [f64]) -> Result<(), UnsuitablePoint> {
    let largest = Metric::Chebyshev.of_differences(vector.iter().copied());
    if largest == 0.0 {
        return Err(UnsuitablePoint::Zero);
    }
    // Dividing by the largest coordinate first gives exact multiples of a vector the same direction, bit for bit.
    vector.iter_mut().for_each(|x| *x /= largest);
    let length = length(vector.iter().copied());
    vector.iter_mut().for_each(|x| *x /= length);
    Ok(())
}

fn on_sphere(latitude: f64, longitude: f64) -> Result<[f64; 3], UnsuitablePoint> {
    if latitude.abs() > 90.0 {
        return Err(UnsuitablePoint::Latitude(latitude));
    }
    let (z, radius) = sine_and_cosine(latitude);
    let (y, x) = sine_and_cosine(longitude);
    Ok([radius * x, radius * y, z])
}

/// Whole right angles are taken off exactly, so that a pole is one point and the longitudes 180 and −180 are one line.
/// The functions of `libm` give the same bits natively and in a browser, which those of the platform do not.
fn sine_and_cosine(degrees: f64) -> (f64, f64) {
    let (rest, right_angles) = libm::remquo(degrees, 90.0);
    let (sine, cosine) = libm::sincos(rest.to_radians());
    match right_angles.rem_euclid(4) {
        0 => (sine, cosine),
        1 => (cosine, -sine),
        2 => (-sine, -cosine),
        _ => (-cosine, sine),
    }
}
