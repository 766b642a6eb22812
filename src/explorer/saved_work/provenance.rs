//! What a filtration stands for, where its vertices and values alone do not show that.

use std::mem;

use crate::Filtration;
use crate::explorer::protocol::{Cloud, LIMITS};
use crate::format::{Loaded, Metric, ReadOptions, Threshold};

#[derive(Clone, Default)]
pub(crate) struct Provenance {
    /// `Some` if the edge values are the distances between the positions of the vertices.
    pub cloud: Option<CloudRule>,
    /// Whether the values are minus the strengths that were given.
    pub is_negated: bool,
    /// The simplex of each vertex if the filtration is a subdivision, and otherwise empty.
    pub barycentres: Vec<Vec<u32>>,
}

/// How the edges of a cloud follow from its points.
#[derive(Clone)]
pub(crate) struct CloudRule {
    pub dimension: usize,
    pub metric: Metric,
    pub period: Vec<f64>,
    pub threshold: Option<Threshold>,
    pub knn: Option<u32>,
}

impl Provenance {
    /// Takes the barycentres out of `loaded`.
    pub(crate) fn take_from(loaded: &mut Loaded) -> Provenance {
        let options = &loaded.options;
        let rule = |dimension| CloudRule {
            dimension,
            metric: options.metric.unwrap_or_default(),
            period: options.period.clone(),
            threshold: options.threshold,
            knn: options.knn,
        };
        Provenance {
            cloud: loaded.cloud_dimension.map(rule),
            is_negated: options.negate,
            barycentres: mem::take(&mut loaded.barycentres),
        }
    }
}

impl CloudRule {
    pub(crate) fn of(cloud: &Cloud) -> CloudRule {
        let Cloud { dimension, metric, threshold, knn, .. } = *cloud;
        CloudRule { dimension: dimension as usize, metric, period: cloud.period.clone(), threshold, knn }
    }

    /// The options that make the filtration from the points.
    #[cfg(feature = "engine")]
    pub(crate) fn options(&self) -> ReadOptions {
        let CloudRule { metric, threshold, knn, .. } = *self;
        let period = self.period.clone();
        ReadOptions { metric: Some(metric), period, threshold, knn, limits: LIMITS, ..ReadOptions::default() }
    }

    /// The cloud of a filtration that follows this rule.
    pub(super) fn cloud(&self, name: &str, filtration: &Filtration) -> Cloud {
        let count = filtration.vertex_count();
        let positions = (0..count as u32).filter_map(|vertex| filtration.position(vertex));
        Cloud {
            name: name.into(),
            labels: labels(filtration, count),
            dimension: self.dimension as u32,
            coordinates: positions.flatten().copied().collect(),
            metric: self.metric,
            period: self.period.clone(),
            threshold: self.threshold,
            knn: self.knn,
        }
    }
}

/// The labels of the first `count` vertices, or an empty list if none has one.
pub(super) fn labels(filtration: &Filtration, count: usize) -> Vec<Option<String>> {
    let given = (0..count as u32).map(|vertex| filtration.given_label(vertex));
    if given.clone().all(|label| label.is_none()) {
        return Vec::new();
    }
    given.map(|label| label.map(str::to_owned)).collect()
}
