//! Point clouds: as they were read, and as the page sees one that can be edited.

use serde::{Deserialize, Serialize};

use super::packed::Packed;
use crate::format::{Metric, Threshold};
use crate::number::extended_list;

/// A point cloud, with all that decides its edges and their values. It is stored, so its serde names must not change.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Cloud {
    pub name: String,
    /// One for each point, or empty. A point without a label goes by its index.
    pub labels: Vec<Option<String>>,
    pub dimension: u32,
    /// The coordinates of the first point, then those of the second, and so on.
    pub coordinates: Packed<f64>,
    pub metric: Metric,
    #[serde(default, with = "extended_list")]
    pub period: Vec<f64>,
    pub threshold: Option<Threshold>,
    pub knn: Option<u32>,
}

/// What the page needs to edit a planar cloud whose edge values are its Euclidean distances.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct CloudView {
    /// The value at which the edges are cut. For a cut at the enclosing radius it is that of the current points.
    pub threshold: Option<f64>,
    pub knn: Option<u32>,
    /// The point that is drawn at the origin.
    pub origin: [f64; 2],
    /// The distance that is drawn with length 1.
    pub scale: f64,
    /// The coordinates of a new point are multiples of ten to this power.
    pub grain: i32,
}

impl CloudView {
    /// The point of the data that is drawn at a place, in short decimals.
    pub(crate) fn point(&self, place: [f32; 2]) -> [f64; 2] {
        [0, 1].map(|axis| self.rounded(self.origin[axis] + self.scale * f64::from(place[axis])))
    }

    /// The length with which a distance between points is drawn.
    pub(crate) fn length(&self, distance: f64) -> f32 {
        (distance / self.scale) as f32
    }

    fn rounded(&self, coordinate: f64) -> f64 {
        // Adding zero turns −0 into 0.
        let multiple = (coordinate / 10f64.powi(self.grain)).round() + 0.0;
        // Parsing gives the number nearest to the decimal, which a product with the grain would miss.
        format!("{multiple}e{}", self.grain).parse().unwrap_or(coordinate)
    }
}
