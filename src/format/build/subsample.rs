//! Keeps a greedy subsample of the points, or of the rows of a distance matrix.

use super::Pairs;
use super::graph::CheckedGraph;
use crate::filtration::Subsample;
use crate::format::{ReadAttempt, Threshold};
use crate::number::Exact;
use crate::words::{counted, grouped};

impl CheckedGraph<'_> {
    /// The graph on `size` of its vertices, in the order in which they were chosen.
    pub(super) fn subsampled(self, size: usize, attempt: &mut ReadAttempt) -> Self {
        let count = self.births.len();
        let Subsample { indices, radius } = Subsample::greedy(count, size, |a, b| self.pairs.value(a, b));
        attempt.note(format!(
            "The subsample has {} of {}, each the farthest from those before it. Its covering radius is {}{}.",
            grouped(size as u64),
            counted(count, "point"),
            Exact(radius),
            self.promise(radius, attempt)
        ));
        let chosen = || indices.iter().map(|&index| index as usize);
        attempt.rows = Some(attempt.rows.take().map_or(indices.clone(), |rows| chosen().map(|at| rows[at]).collect()));
        CheckedGraph {
            births: chosen().map(|vertex| self.births[vertex]).collect(),
            positions: self.positions.map(|positions| positions.selected(&indices)),
            vertices: self.vertices.selected(&indices),
            pairs: match self.pairs {
                Pairs::Cloud(cloud) => Pairs::Cloud(cloud.selected(&indices)),
                all => Pairs::Dense(Box::new(move |a, b| all.value(indices[a] as usize, indices[b] as usize))),
            },
        }
    }

    /// What the covering radius says about the diagrams. Stability needs the whole Rips filtration of a metric.
    fn promise(&self, radius: f64, attempt: &ReadAttempt) -> String {
        let options = attempt.options;
        let is_cut = options.knn.is_some()
            || matches!(options.threshold, Some(Threshold::Value(value)) if value < f64::INFINITY);
        let is_rips = !is_cut && !options.negate && self.births.iter().all(|&birth| birth == 0.0);
        let condition = match self.pairs {
            _ if !is_rips || radius.is_infinite() => return String::new(),
            Pairs::Cloud(_) if !options.metric.unwrap_or_default().obeys_triangle_inequality() => return String::new(),
            Pairs::Cloud(_) => "",
            _ => " if these are distances of a metric",
        };
        format!(", so the diagrams are within {} of those of the whole{condition}", Exact(2.0 * radius))
    }
}
