//! Bottleneck distance in the quadrant, whose boundary plays the part of the diagonal.
//!
//! The libraries for persistence diagrams cannot do this: no change of coordinates turns two axes into one diagonal.

type Point = [f64; 2];

fn margin(point: Point) -> f64 {
    point[0].min(point[1])
}

/// `a − b`, with ∞ − ∞ = 0.
fn gap(a: f64, b: f64) -> f64 {
    if a == b { 0.0 } else { a - b }
}

/// The least δ at which the two can be matched, found by bisecting the floats themselves, and so exact.
pub(super) fn quadrant_bottleneck(mut first: Vec<Point>, mut second: Vec<Point>) -> f64 {
    for points in [&mut first, &mut second] {
        points.sort_by(|a, b| a[0].total_cmp(&b[0]).then(a[1].total_cmp(&b[1])));
    }
    // If each side's far points can be matched, one matching serves both (Mendelsohn and Dulmage).
    let is_enough = |delta| covers(&first, &second, delta) && covers(&second, &first, delta);
    if is_enough(0.0) {
        return 0.0;
    }
    let widest = first.iter().chain(&second).map(|&point| margin(point)).fold(0.0, f64::max);
    let (mut too_small, mut enough) = (0, widest.to_bits());
    while enough - too_small > 1 {
        let middle = u64::midpoint(too_small, enough);
        *(if is_enough(f64::from_bits(middle)) { &mut enough } else { &mut too_small }) = middle;
    }
    f64::from_bits(enough)
}

/// Whether every source further than `delta` from the boundary can have its own target within `delta`.
fn covers(sources: &[Point], targets: &[Point], delta: f64) -> bool {
    let mut waiting: Vec<usize> = (0..sources.len()).filter(|&source| margin(sources[source]) > delta).collect();
    let mut owners: Vec<Option<usize>> = vec![None; targets.len()];
    let mut free = Unvisited::new(targets, delta);
    while !waiting.is_empty() {
        let (before, mut unseen) = (waiting.len(), Unvisited::new(targets, delta));
        waiting.retain(|&source| !augment(source, sources, &mut owners, &mut free, &mut unseen));
        if waiting.len() == before {
            return false;
        }
    }
    true
}

/// Searches depth first for a chain of exchanges that ends in a free target, and carries it out.
fn augment(
    start: usize,
    sources: &[Point],
    owners: &mut [Option<usize>],
    free: &mut Unvisited,
    unseen: &mut Unvisited,
) -> bool {
    let (mut path, mut source) = (Vec::new(), start);
    loop {
        if let Some(target) = free.take_near(sources[source]) {
            path.push((source, target));
            path.into_iter().for_each(|(source, target)| owners[target] = Some(source));
            return true;
        }
        source = loop {
            if let Some((target, Some(owner))) =
                unseen.take_near(sources[source]).map(|target| (target, owners[target]))
            {
                path.push((source, target));
                break owner;
            }
            let Some((previous, _)) = path.pop() else { return false };
            source = previous;
        };
    }
}

/// Sorted points, each of which can be taken once.
struct Unvisited<'a> {
    points: &'a [Point],
    delta: f64,
    /// Points towards the next index that has not been taken.
    next: Vec<usize>,
}

impl<'a> Unvisited<'a> {
    fn new(points: &'a [Point], delta: f64) -> Self {
        Unvisited { points, delta, next: (0..=points.len()).collect() }
    }

    fn take_near(&mut self, centre: Point) -> Option<usize> {
        let mut index = self.points.partition_point(|point| gap(centre[0], point[0]) > self.delta);
        loop {
            while self.next[index] != index {
                self.next[index] = self.next[self.next[index]];
                index = self.next[index];
            }
            let point = self.points.get(index).filter(|point| gap(point[0], centre[0]) <= self.delta)?;
            if gap(point[1], centre[1]).abs() <= self.delta {
                self.next[index] = index + 1;
                return Some(index);
            }
            index += 1;
        }
    }
}
