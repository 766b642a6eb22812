//! The best matching of two sets of points, in which a point may also go to a boundary. Memory is linear.

use super::point_tree::{Point, PointTree, Taken, distance};

/// The least δ at which every point has a partner within δ in the ℓ∞ norm, or is within δ of the boundary.
/// It is found by bisecting the floats themselves, and is therefore exact.
pub(crate) fn matching_distance(first: Vec<Point>, second: Vec<Point>, to_boundary: fn(Point) -> f64) -> f64 {
    let [first, second] = [first, second].map(PointTree::new);
    // It is enough to match each side's points that are far from the boundary by themselves. By the Mendelsohn–Dulmage
    // theorem, a single matching then covers those of both sides.
    let one_way = least_radius(&first.points, &second, to_boundary, 0.0);
    least_radius(&second.points, &first, to_boundary, one_way)
}

/// The least radius from `lowest` up at which every source is within that radius of the boundary,
/// or of a target of its own.
fn least_radius(sources: &[Point], targets: &PointTree, to_boundary: fn(Point) -> f64, lowest: f64) -> f64 {
    let mut matching = Matching { sources, targets, to_boundary, source_of: vec![None; targets.points.len()] };
    // Equal points are matched first, because two diagrams that differ little consist mostly of them.
    matching.match_greedily(0.0);
    if matching.complete(lowest) {
        return lowest;
    }
    let mut too_small = lowest.to_bits();
    let mut enough = matching.cost().to_bits();
    while too_small + 1 < enough {
        let radius = f64::from_bits(too_small.midpoint(enough));
        let mut trial = matching.clone();
        if trial.complete(radius) {
            enough = trial.cost().to_bits();
        } else {
            // The pairs that were found stay valid at every larger radius, so the next trial starts from them.
            too_small = radius.to_bits();
            matching = trial;
        }
    }
    f64::from_bits(enough)
}

#[derive(Clone)]
struct Matching<'a> {
    sources: &'a [Point],
    targets: &'a PointTree,
    to_boundary: fn(Point) -> f64,
    /// For each target, the source that it is matched to.
    source_of: Vec<Option<u32>>,
}

impl Matching<'_> {
    fn unmatched_sources(&self) -> Vec<u32> {
        let mut is_matched = vec![false; self.sources.len()];
        for &source in self.source_of.iter().flatten() {
            is_matched[source as usize] = true;
        }
        (0..self.sources.len() as u32).filter(|&source| !is_matched[source as usize]).collect()
    }

    fn boundary_distance(&self, source: u32) -> f64 {
        (self.to_boundary)(self.sources[source as usize])
    }

    /// The greatest distance from a source to its target or, if the source is unmatched, to the boundary.
    fn cost(&self) -> f64 {
        let pairs = self.source_of.iter().zip(&self.targets.points);
        let lengths = pairs.filter_map(|(&source, &target)| Some(distance(self.sources[source? as usize], target)));
        let to_boundary = self.unmatched_sources().into_iter().map(|source| self.boundary_distance(source));
        lengths.chain(to_boundary).fold(0.0, f64::max)
    }

    fn match_greedily(&mut self, radius: f64) {
        let mut matched = Taken::new(vec![false; self.source_of.len()]);
        for (&point, source) in self.sources.iter().zip(0..) {
            if let Some(target) = self.targets.take_near(point, radius, &mut matched) {
                self.source_of[target] = Some(source);
            }
        }
    }

    /// Tries to match, within `radius`, every source that is further than that from the boundary.
    fn complete(&mut self, radius: f64) -> bool {
        for target in 0..self.source_of.len() {
            self.source_of[target] = self.source_of[target].filter(|&source| self.boundary_distance(source) > radius);
        }
        let mut waiting = self.unmatched_sources();
        waiting.retain(|&source| self.boundary_distance(source) > radius);
        let mut matched = Taken::new(self.source_of.iter().map(Option::is_some).collect());
        while let Some(first) = waiting.pop() {
            // The searches of one round skip the targets that earlier ones visited. So only a failure of the round's
            // first search proves that there is no augmenting path.
            let mut visited = Taken::new(vec![false; self.source_of.len()]);
            if !self.augment(first, radius, &mut matched, &mut visited) {
                return false;
            }
            waiting.retain(|&source| !self.augment(source, radius, &mut matched, &mut visited));
        }
        true
    }

    /// Searches breadth first for an alternating path from `start` to an unmatched target, and exchanges along it.
    fn augment(&mut self, start: u32, radius: f64, matched: &mut Taken, visited: &mut Taken) -> bool {
        // Each source that has been reached, with its present target and the index in this list of the source that
        // would take over that target.
        let mut reached: Vec<(u32, Option<(usize, usize)>)> = vec![(start, None)];
        let free_target =
            |source: u32, matched: &mut Taken| self.targets.take_near(self.sources[source as usize], radius, matched);
        let mut found = free_target(start, matched);
        let mut next = 0;
        while found.is_none() {
            let Some(&(source, _)) = reached.get(next) else { return false };
            match self.targets.take_near(self.sources[source as usize], radius, visited) {
                Some(target) => {
                    let partner = self.source_of[target].expect("no unmatched target is near this source");
                    reached.push((partner, Some((target, next))));
                    found = free_target(partner, matched);
                }
                None => next += 1,
            }
        }
        let mut exchange = found.map(|target| (target, reached.len() - 1));
        while let Some((target, index)) = exchange {
            let (source, next_exchange) = reached[index];
            self.source_of[target] = Some(source);
            exchange = next_exchange;
        }
        true
    }
}
