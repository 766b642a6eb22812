//! Point clouds: their filtrations, and editing them as points.

use super::error::{EditError, SourceError};
use super::normalisation::{DrawnPosition, Normalisation};
use super::point_labels::NewLabels;
use crate::Filtration;
use crate::explorer::protocol::{Cloud, CloudView, Edit};
use crate::explorer::saved_work::CloudRule;
use crate::filtration::PointCloud;
use crate::format::{Metric, ReadError, Threshold, stored};
use crate::number::range;

/// About how wide the drawing of a cloud without points is.
const BLANK_EXTENT: f64 = 10.0;
/// A new point has this many decimals more than the leading digit of the cloud's extent.
const GRAIN_DIGITS: i32 = 3;

/// The filtration of a stored cloud.
pub(super) fn filtration(cloud: &Cloud) -> Result<Filtration, SourceError> {
    let rule = CloudRule::of(cloud);
    let length = cloud.coordinates.len();
    // A file has at least one point, and drawing starts in the plane.
    let is_whole = if length == 0 { rule.dimension == 2 } else { length.is_multiple_of(rule.dimension) };
    if !is_whole {
        return Err(SourceError::Coordinates { count: length, dimension: rule.dimension });
    }
    build(&rule, cloud.coordinates.to_vec(), cloud.labels.clone()).map_err(|error| SourceError::Cloud(Box::new(error)))
}

fn build(rule: &CloudRule, coordinates: Vec<f64>, labels: Vec<Option<String>>) -> Result<Filtration, ReadError> {
    stored::points(PointCloud::new(rule.dimension, coordinates), labels, &rule.options())
}

/// Whether a point cloud is still a point cloud after this edit.
pub(super) fn is_point_edit(edit: &Edit) -> bool {
    match edit {
        Edit::AddPoints { .. } | Edit::MovePoint { .. } => true,
        Edit::Remove { vertices } => vertices.len() == 1,
        _ => false,
    }
}

/// How a planar cloud is drawn. It depends on the source alone, so that no edit moves the other points.
#[derive(Clone, Copy)]
pub(super) struct Plane {
    normalisation: Normalisation,
    grain: i32,
}

impl Plane {
    /// The plane of a cloud as it was read, if that has two dimensions and its values are the distances as drawn.
    pub(super) fn of(source: &Filtration, rule: &CloudRule) -> Option<Plane> {
        if rule.dimension != 2 || rule.metric != Metric::Euclidean || !rule.period.is_empty() {
            return None;
        }
        let positions = (0..source.vertex_count() as u32).filter_map(|vertex| source.position(vertex));
        let points: Vec<[f64; 3]> = positions.map(|point| [point[0], point[1], 0.0]).collect();
        let normalisation = Normalisation::of(&points);
        let spread = |axis: usize| {
            let (low, high) = range(points.iter().map(|point| point[axis]));
            high - low
        };
        let extent = match spread(0).max(spread(1)) {
            _ if points.is_empty() => BLANK_EXTENT,
            0.0 => normalisation.scale(),
            extent => extent,
        };
        Some(Plane { normalisation, grain: extent.log10().floor() as i32 - GRAIN_DIGITS })
    }

    /// The page's view of a cloud in this plane.
    pub(super) fn view(self, filtration: &Filtration, rule: &CloudRule) -> CloudView {
        let threshold = match rule.threshold {
            Some(Threshold::Value(value)) => Some(value).filter(|&value| value < f64::INFINITY),
            Some(Threshold::Enclosing) => enclosing_radius(filtration),
            None => None,
        };
        let normalisation = self.normalisation;
        CloudView {
            threshold,
            knn: rule.knn,
            origin: normalisation.origin(),
            scale: normalisation.scale(),
            grain: self.grain,
        }
    }

    fn place(self, point: [f64; 2]) -> Result<DrawnPosition, EditError> {
        let place = self.normalisation.place([point[0], point[1], 0.0]);
        let is_in_range = |axis: usize| point[axis].abs() <= PointCloud::MAX_COORDINATE && place[axis].is_finite();
        if is_in_range(0) && is_in_range(1) { Ok(place) } else { Err(EditError::PointOutOfRange(point)) }
    }
}

/// Where a filtration was cut at its enclosing radius: at its last edge, if some vertex is joined to all others.
fn enclosing_radius(filtration: &Filtration) -> Option<f64> {
    let edges = filtration.edges();
    let mut degrees = vec![0; filtration.vertex_count()];
    for edge in edges.iter() {
        degrees[edge.a as usize] += 1;
        degrees[edge.b as usize] += 1;
    }
    let has_apex = degrees.iter().any(|degree| degree + 1 == degrees.len());
    if !has_apex {
        return None;
    }
    edges.iter().map(|edge| edge.value).reduce(f64::max)
}

struct Point {
    label: String,
    /// False if the label is only the index that the point had, or was made up for it.
    is_label_given: bool,
    coordinates: Vec<f64>,
    place: DrawnPosition,
}

/// The points of a cloud, as a list that edits can change. The edges are found once, at the end.
pub(super) struct EditableCloud {
    rule: CloudRule,
    /// `None` if the cloud is not planar, so that points can only be removed.
    plane: Option<Plane>,
    points: Vec<Point>,
    new_labels: NewLabels,
}

impl EditableCloud {
    pub(super) fn new(
        source: &Filtration,
        places: &[DrawnPosition],
        rule: CloudRule,
        plane: Option<Plane>,
    ) -> EditableCloud {
        let point = |(&place, vertex): (&DrawnPosition, u32)| Point {
            label: source.label(vertex).into(),
            is_label_given: source.given_label(vertex).is_some(),
            coordinates: source.position(vertex).unwrap_or_default().to_vec(),
            place,
        };
        let points = places.iter().zip(0..).map(point).collect();
        EditableCloud { rule, plane, points, new_labels: NewLabels::after(source) }
    }

    /// Applies an edit for which `is_point_edit` is true.
    pub(super) fn apply(&mut self, edit: &Edit) -> Result<(), EditError> {
        match edit {
            Edit::AddPoints { points } => {
                let plane = self.plane.ok_or(EditError::NotPlanarCloud)?;
                for &point in points {
                    let place = plane.place(point)?;
                    let label = self.new_labels.take();
                    self.points.push(Point { label, is_label_given: false, coordinates: point.into(), place });
                }
            }
            Edit::MovePoint { vertex, point } => {
                let plane = self.plane.ok_or(EditError::NotPlanarCloud)?;
                let moved = self.points.get_mut(*vertex as usize).ok_or(EditError::UnknownVertex)?;
                moved.place = plane.place(*point)?;
                moved.coordinates = point.to_vec();
            }
            Edit::Remove { vertices } => match vertices[..] {
                [vertex] if (vertex as usize) < self.points.len() => {
                    self.points.remove(vertex as usize);
                }
                _ => return Err(EditError::UnknownVertex),
            },
            _ => unreachable!("any other edit makes a plain filtration of the cloud first"),
        }
        Ok(())
    }

    pub(super) fn finish(self) -> Result<(Filtration, Vec<DrawnPosition>), EditError> {
        let coordinates = self.points.iter().flat_map(|point| &point.coordinates).copied().collect();
        let places = self.points.iter().map(|point| point.place).collect();
        let own_label = |(point, index): (Point, u32)| {
            (point.is_label_given || point.label != index.to_string()).then_some(point.label)
        };
        let labels = self.points.into_iter().zip(0..).map(own_label).collect();
        let filtration =
            build(&self.rule, coordinates, labels).map_err(|error| EditError::TooManyPoints(Box::new(error)))?;
        Ok((filtration, places))
    }
}
