//! A flag filtration that is given by points or by a matrix, and whose edges are not listed.

use super::error::check_size;
use super::{InvalidFiltration, Metric, PairValue, PointCloud, UnsuitablePoint};
use crate::number::Exact;

/// Where the values of the pairs come from.
pub(crate) enum PairSource<'a> {
    Cloud(PointCloud),
    Matrix(Box<PairValue<'a>>),
}

/// The Vietoris–Rips filtration of points or of a matrix. Unlike a [`Filtration`](super::Filtration) it stores no
/// edges, so [`rips_diagram`](crate::rips_diagram) can take far more points than [`diagram`](crate::diagram).
pub struct Rips<'a> {
    pub(crate) pairs: PairSource<'a>,
    /// The birth of each vertex, which comes after none of its edges.
    pub(crate) births: Vec<f64>,
    /// Pairs with a greater value are no edges. It may be infinite.
    pub(crate) threshold: f64,
}

/// A fault in the data given to a constructor of [`Rips`]. Points and rows are named by index.
#[derive(Clone, Debug, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum InvalidRips {
    /// A point has another number of coordinates than the first point has, or than the metric needs.
    #[error("point {point} has dimension {found}, but needs dimension {expected}")]
    Dimension {
        /// The index of the point.
        point: usize,
        /// The number of coordinates that it should have.
        expected: usize,
        /// The number that it has.
        found: usize,
    },
    /// A point has this coordinate, which is NaN, too large, or a latitude past a pole.
    #[error("point {0} has the coordinate {value}, which is out of range", value = Exact(*.1))]
    Coordinate(usize, f64),
    /// A point is zero under the cosine metric, or constant under correlation.
    #[error("point {0} has no direction, so it has no {1} distance from the others")]
    NoDirection(usize, Metric),
    /// The threshold is NaN.
    #[error("the threshold is not a number")]
    Threshold,
    /// The values and the births make no filtration.
    #[error(transparent)]
    Filtration(#[from] InvalidFiltration),
}

impl<'a> Rips<'a> {
    /// The filtration of points, which are all born at 0.
    ///
    /// # Errors
    /// If the points differ in dimension, a coordinate is NaN or beyond ±1e149, or a point does not suit the metric.
    pub fn of_points(points: impl IntoIterator<Item = impl AsRef<[f64]>>, metric: Metric) -> Result<Self, InvalidRips> {
        let mut dimension = (metric == Metric::GreatCircle).then_some(2);
        let mut coordinates = Vec::new();
        for (index, point) in points.into_iter().enumerate() {
            let point = point.as_ref();
            let expected = *dimension.get_or_insert(point.len().max(1));
            if point.len() != expected {
                return Err(InvalidRips::Dimension { point: index, expected, found: point.len() });
            }
            if let Some(&coordinate) = point.iter().find(|x| x.is_nan() || x.abs() > PointCloud::MAX_COORDINATE) {
                return Err(InvalidRips::Coordinate(index, coordinate));
            }
            coordinates.extend(point);
        }
        let unsuitable = |(index, fault)| match fault {
            UnsuitablePoint::Latitude(latitude) => InvalidRips::Coordinate(index, latitude),
            UnsuitablePoint::Zero | UnsuitablePoint::Constant => InvalidRips::NoDirection(index, metric),
        };
        let cloud = PointCloud::new(dimension.unwrap_or(1), coordinates);
        let cloud = cloud.with_metric(metric, Vec::new()).map_err(unsuitable)?;
        check_size(cloud.len())?;
        Ok(Rips { births: vec![0.0; cloud.len()], pairs: PairSource::Cloud(cloud), threshold: f64::INFINITY })
    }

    /// The filtration of a symmetric matrix with `count` rows. `entry(a, b)` is asked only for `a <= b`, and must give
    /// the same answer each time. The diagonal has the births of the vertices, and ∞ elsewhere means no edge.
    ///
    /// # Errors
    /// If a birth is not finite, or another entry is NaN or below the birth of one of its vertices.
    pub fn of_matrix(count: usize, entry: impl Fn(usize, usize) -> f64 + 'a) -> Result<Self, InvalidRips> {
        check_size(count)?;
        let mut births = Vec::from_iter((0..count).map(|vertex| entry(vertex, vertex)));
        super::error::check_values(&mut births)?;
        for a in 0..count {
            for b in a + 1..count {
                let value = entry(a, b);
                if value.is_nan() {
                    return Err(InvalidFiltration::EdgeNotFinite(a as u32, b as u32).into());
                }
                if value < births[a].max(births[b]) {
                    let [vertex, other] = if value < births[a] { [a as u32, b as u32] } else { [b as u32, a as u32] };
                    return Err(InvalidFiltration::EdgeBeforeVertex { vertex, other }.into());
                }
            }
        }
        Ok(Rips { pairs: PairSource::Matrix(Box::new(entry)), births, threshold: f64::INFINITY })
    }

    /// Leaves out the edges whose value is above `threshold`.
    ///
    /// # Errors
    /// If the threshold is NaN.
    pub fn with_threshold(self, threshold: f64) -> Result<Self, InvalidRips> {
        if threshold.is_nan() {
            return Err(InvalidRips::Threshold);
        }
        Ok(Rips { threshold, ..self })
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> usize {
        self.births.len()
    }
}

impl std::fmt::Debug for Rips<'_> {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let mut fields = out.debug_struct("Rips");
        fields.field("vertex_count", &self.vertex_count()).field("threshold", &self.threshold).finish_non_exhaustive()
    }
}
