//! The greedy subsample, in which each point is the farthest from those before it.

/// Some of the points, which together lie near all of them.
pub(crate) struct Subsample {
    /// The points in the order in which they were chosen.
    pub indices: Vec<u32>,
    /// The covering radius: the greatest distance from a point that was left out to the nearest chosen point.
    /// It is 0 if no point was left out.
    pub radius: f64,
}

impl Subsample {
    /// Chooses `size` of `count` points, or all if they are fewer. It starts with point 0, and ties go to the lower
    /// index. `distance` is asked only about two different points, of which the first has been chosen.
    pub fn greedy(count: usize, size: usize, distance: impl Fn(usize, usize) -> f64) -> Subsample {
        // The points that are still left, in order, each with its distance from the nearest chosen point.
        let mut left: Vec<(u32, f64)> = (0..count as u32).map(|point| (point, f64::INFINITY)).collect();
        let mut indices = Vec::new();
        let mut farthest = 0;
        while indices.len() < size && !left.is_empty() {
            let (chosen, _) = left.remove(farthest);
            indices.push(chosen);
            let mut greatest = f64::NEG_INFINITY;
            for (position, (point, gap)) in left.iter_mut().enumerate() {
                *gap = gap.min(distance(chosen as usize, *point as usize));
                if *gap > greatest {
                    greatest = *gap;
                    farthest = position;
                }
            }
        }
        let radius = left.get(farthest).map_or(0.0, |&(_, gap)| gap);
        Subsample { indices, radius }
    }
}
