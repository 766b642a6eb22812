//! Points with a metric.

use super::metric::wrapped;
use super::{Metric, UnsuitablePoint};

/// A list of points of one dimension.
#[derive(Clone)]
pub(crate) struct PointCloud {
    /// At least 1.
    pub dimension: usize,
    /// Point by point, each at most [`PointCloud::MAX_COORDINATE`] in size. Under an angular metric they are those of
    /// the points' directions.
    pub coordinates: Vec<f64>,
    metric: Metric,
    /// The length after which each coordinate wraps round, or empty if none does.
    periods: Vec<f64>,
}

impl PointCloud {
    /// Beyond this size, the square of a difference of coordinates could overflow.
    pub const MAX_COORDINATE: f64 = 1e149;

    /// Points in Euclidean space.
    pub fn new(dimension: usize, coordinates: Vec<f64>) -> PointCloud {
        PointCloud { dimension, coordinates, metric: Metric::Euclidean, periods: Vec::new() }
    }

    /// The same points under another metric, or the index of a point that has no distances under it.
    /// `periods` has one length for each coordinate or none, and the great circle needs two dimensions.
    pub fn with_metric(self, metric: Metric, periods: Vec<f64>) -> Result<PointCloud, (usize, UnsuitablePoint)> {
        if !metric.is_angular() {
            return Ok(PointCloud { metric, periods, ..self });
        }
        let mut directions = Vec::with_capacity(self.coordinates.len());
        for (index, point) in self.coordinates.chunks(self.dimension).enumerate() {
            metric.push_direction(point, &mut directions).map_err(|fault| (index, fault))?;
        }
        let dimension = if metric == Metric::GreatCircle { 3 } else { self.dimension };
        Ok(PointCloud { dimension, coordinates: directions, metric, periods: Vec::new() })
    }

    /// The points with these indices, in this order.
    pub fn selected(&self, indices: &[u32]) -> PointCloud {
        let coordinates = indices.iter().flat_map(|&index| self.point(index as usize)).copied().collect();
        PointCloud { coordinates, periods: self.periods.clone(), ..*self }
    }

    pub(super) fn metric(&self) -> Metric {
        self.metric
    }

    pub(super) fn periods(&self) -> &[f64] {
        &self.periods
    }

    pub fn len(&self) -> usize {
        self.coordinates.len() / self.dimension
    }

    #[inline]
    pub fn point(&self, index: usize) -> &[f64] {
        &self.coordinates[index * self.dimension..][..self.dimension]
    }

    pub fn distance(&self, a: usize, b: usize) -> f64 {
        self.between(self.point(a), self.point(b))
    }

    #[inline]
    fn between(&self, p: &[f64], q: &[f64]) -> f64 {
        let differences = p.iter().zip(q).map(|(x, y)| x - y);
        if self.periods.is_empty() {
            return self.metric.of_differences(differences);
        }
        self.metric
            .of_differences(differences.zip(&self.periods).map(|(difference, &period)| wrapped(difference, period)))
    }
}
