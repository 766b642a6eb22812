//! Points with a metric, searched with a kd-tree.

use kdtree::KdTree;

use super::metric::wrapped;
use super::{Edge, Metric, Neighbour, UnsuitablePoint, keep_earliest};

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

/// The indices of equal points, in increasing order.
type Group<'a> = &'a [u32];

const FINITE_POINTS: &str = "coordinates are finite, and all points have one dimension";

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
    pub fn selected(self, indices: &[u32]) -> PointCloud {
        let coordinates = indices.iter().flat_map(|&index| self.point(index as usize)).copied().collect();
        PointCloud { coordinates, ..self }
    }

    /// Whether a kd-tree can search the points. It can if the distance never falls when the difference of a coordinate
    /// grows, which holds of every metric unless coordinates wrap round.
    pub fn has_tree(&self) -> bool {
        self.periods.is_empty()
    }

    pub fn len(&self) -> usize {
        self.coordinates.len() / self.dimension
    }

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

    /// The indices in the order of their points, so that equal points are together.
    fn sorted(&self) -> Vec<u32> {
        let mut order = Vec::from_iter(0..self.len() as u32);
        order.sort_by(|&a, &b| self.point(a as usize).partial_cmp(self.point(b as usize)).expect(FINITE_POINTS));
        order
    }

    /// A tree with one entry for each group of equal points, since it cannot split a leaf of equal points.
    fn kd_tree<'a>(&'a self, sorted: &'a [u32]) -> KdTree<f64, Group<'a>, &'a [f64]> {
        let groups: Vec<Group> = sorted.chunk_by(|&a, &b| self.point(a as usize) == self.point(b as usize)).collect();
        // Sorted insertion would unbalance the tree, so the points go in by their bit-reversed index.
        let mut shuffled: Vec<u32> = (0..groups.len() as u32).map(u32::reverse_bits).collect();
        shuffled.sort_unstable();
        let mut tree = KdTree::with_capacity(self.dimension, 32);
        for group in shuffled.into_iter().map(|index| groups[index.reverse_bits() as usize]) {
            tree.add(self.point(group[0] as usize), group).expect(FINITE_POINTS);
        }
        tree
    }

    /// The groups leaf by leaf, so that each search finds in the cache what the one before has touched.
    fn leaf_order<'a>(&self, tree: &KdTree<f64, Group<'a>, &'a [f64]>) -> Vec<Group<'a>> {
        let [low, high] = [f64::MIN, f64::MAX].map(|end| vec![end; self.dimension]);
        tree.bounding_box(&low, &high).expect(FINITE_POINTS).into_iter().copied().collect()
    }

    /// Calls `visit` with each point and its `k` nearest others, in order. The cloud must have a tree.
    pub fn nearest(&self, k: usize, mut visit: impl FnMut(u32, &[Neighbour])) {
        let sorted = self.sorted();
        let tree = self.kd_tree(&sorted);
        let distance = |p: &[f64], q: &[f64]| self.between(p, q);
        let (mut found, mut others) = (Vec::<Neighbour>::new(), Vec::new());
        for group in self.leaf_order(&tree) {
            let point = self.point(group[0] as usize);
            // The point itself, k others, and one more to see whether the last place is tied.
            let mut near = tree.nearest(point, k + 2, &distance).expect(FINITE_POINTS);
            if near.len() == k + 2 && near[k].0 == near[k + 1].0 {
                near = tree.within(point, near[k].0, &distance).expect(FINITE_POINTS);
            }
            found.clear();
            for (distance, members) in near {
                found.extend(members.iter().take(k + 1).map(|&member| (distance, member)));
            }
            keep_earliest(&mut found, k + 1);
            for &member in group {
                others.clear();
                others.extend(found.iter().filter(|other| other.1 != member).take(k));
                visit(member, &others);
            }
        }
    }

    /// The edges no longer than `radius`, unless they are more than `limit`. The cloud must have a tree.
    pub fn within(&self, radius: f64, limit: u64) -> Option<Vec<Edge>> {
        let sorted = self.sorted();
        let tree = self.kd_tree(&sorted);
        let distance = |p: &[f64], q: &[f64]| self.between(p, q);
        let mut edges = Vec::new();
        for group in self.leaf_order(&tree) {
            for (value, others) in tree.within(self.point(group[0] as usize), radius, &distance).expect(FINITE_POINTS) {
                for &a in group {
                    edges.extend(others.iter().filter(|&&b| a < b).map(|&b| Edge { a, b, value }));
                    if edges.len() as u64 > limit {
                        return None;
                    }
                }
            }
        }
        Some(edges)
    }
}
