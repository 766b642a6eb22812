//! Gives a point cloud the metric and the periods of the options.

use super::VertexData;
use crate::filtration::{Edge, PointCloud, UnsuitablePoint};
use crate::format::{Fault, Metric, Place, ReadAttempt, ReadError, Setting};
use crate::number::Exact;
use crate::words::counted;

pub(super) fn measured(
    cloud: PointCloud,
    vertices: &VertexData,
    locate: impl Fn(Edge) -> Option<Place>,
    attempt: &mut ReadAttempt,
) -> Result<PointCloud, ReadError> {
    let metric = attempt.options.metric.unwrap_or_default();
    let coordinates = counted(cloud.dimension, "coordinate");
    let unsuitable = |cause: String, remedy| Err(ReadError::new(cause, remedy).because(Fault::UnsuitableOption));
    if metric == Metric::GreatCircle && cloud.dimension != 2 {
        let cause = format!("the great-circle metric takes a latitude and a longitude, but a point has {coordinates}");
        return unsuitable(cause, "choose those two columns, in that order");
    }
    let periods = match attempt.options.period[..] {
        [period] => vec![period; cloud.dimension],
        ref periods if periods.is_empty() || periods.len() == cloud.dimension => periods.to_vec(),
        ref periods => {
            let cause = format!("there are {} periods, but a point has {coordinates}", periods.len());
            return unsuitable(cause, "give one period for all coordinates, or one for each");
        }
    };
    if metric != Metric::Euclidean {
        attempt.detail += &format!(", with the {metric} metric");
    }
    if !periods.is_empty() {
        attempt.detail += &format!(", with {}", Setting::Period(attempt.options.period.clone()));
    }
    cloud.with_metric(metric, periods).map_err(|(point, fault)| {
        let (problem, remedy) = match fault {
            UnsuitablePoint::Zero => ("is the zero vector, which has no direction".into(), "remove it"),
            UnsuitablePoint::Constant => ("has equal coordinates, which correlate with nothing".into(), "remove it"),
            UnsuitablePoint::Latitude(degrees) => (
                format!("has the latitude {}, which is past 90 degrees", Exact(degrees)),
                "give the latitude first and then the longitude, in degrees",
            ),
        };
        let point = point as u32;
        let row = attempt.rows.as_ref().map_or(point, |rows| rows[point as usize]);
        let error = ReadError::new(format!("point {} {problem}", vertices.name(point)), remedy);
        error.because(Fault::UnsuitableOption).at(locate(Edge { a: row, b: row, value: 0.0 }))
    })
}
