//! A k-d tree from which points are taken one at a time, and then all put back.
//!
//! The k-d tree crates allow neither infinite coordinates nor a quick reset.

use std::ops::Range;

/// A point of the extended plane.
pub(super) type Point = [f64; 2];

/// `a − b`, with ∞ − ∞ = 0.
fn difference(a: f64, b: f64) -> f64 {
    if a == b { 0.0 } else { a - b }
}

/// The ℓ∞ distance from a point to the box with these two corners.
fn distance_to_box(point: Point, [low, high]: [Point; 2]) -> f64 {
    let along = |axis: usize| difference(low[axis], point[axis]).max(difference(point[axis], high[axis]));
    along(0).max(along(1)).max(0.0)
}

pub(super) fn distance(a: Point, b: Point) -> f64 {
    distance_to_box(a, [b, b])
}

/// An implicit tree: a subtree is a range of indices, and its root is the middle of that range.
pub(super) struct PointTree {
    pub points: Vec<Point>,
    /// For each root, the corners of the box around its subtree.
    boxes: Vec<[Point; 2]>,
}

/// Which points of a tree have been taken.
#[derive(Clone)]
pub(super) struct Taken {
    points: Vec<bool>,
    /// For each root, whether its whole subtree is known to be taken.
    subtrees: Vec<bool>,
}

impl Taken {
    pub(super) fn new(points: Vec<bool>) -> Taken {
        Taken { subtrees: vec![false; points.len()], points }
    }

    fn has_all(&self, range: &Range<usize>) -> bool {
        range.is_empty() || self.subtrees[range.start.midpoint(range.end)]
    }
}

impl PointTree {
    pub(super) fn new(points: Vec<Point>) -> PointTree {
        let mut tree = PointTree { boxes: vec![[[0.0; 2]; 2]; points.len()], points };
        tree.build(0..tree.points.len());
        tree
    }

    fn build(&mut self, range: Range<usize>) {
        let root = range.start.midpoint(range.end);
        let points = &mut self.points[range.clone()];
        let Some(&first) = points.first() else { return };
        let corner = |pick: fn(f64, f64) -> f64| points.iter().fold(first, |a, b| [pick(a[0], b[0]), pick(a[1], b[1])]);
        let [low, high] = [corner(f64::min), corner(f64::max)];
        let axis = usize::from(difference(high[1], low[1]) > difference(high[0], low[0]));
        points.select_nth_unstable_by(root - range.start, |a, b| a[axis].total_cmp(&b[axis]));
        self.boxes[root] = [low, high];
        self.build(range.start..root);
        self.build(root + 1..range.end);
    }

    /// Takes a point within `radius` of `centre`, if one is left, and returns its index.
    pub(super) fn take_near(&self, centre: Point, radius: f64, taken: &mut Taken) -> Option<usize> {
        self.take_in(0..self.points.len(), centre, radius, taken)
    }

    fn take_in(&self, range: Range<usize>, centre: Point, radius: f64, taken: &mut Taken) -> Option<usize> {
        let root = range.start.midpoint(range.end);
        if taken.has_all(&range) || distance_to_box(centre, self.boxes[root]) > radius {
            return None;
        }
        let lower = range.start..root;
        let upper = root + 1..range.end;
        let mut found = self.take_in(lower.clone(), centre, radius, taken);
        if found.is_none() && !taken.points[root] && distance(centre, self.points[root]) <= radius {
            taken.points[root] = true;
            found = Some(root);
        }
        found = found.or_else(|| self.take_in(upper.clone(), centre, radius, taken));
        taken.subtrees[root] = taken.points[root] && taken.has_all(&lower) && taken.has_all(&upper);
        found
    }
}
