//! The edges of a graph in filtration order.

use crate::Edge;

/// Edges are first spread over ranges of values with about this many edges each, so that each range is sorted within
/// the cache. Sorting all at once and then reading each edge from its index takes twice as long on a large graph.
const EDGES_PER_RANGE: usize = if cfg!(test) { 8 } else { 2048 };
const MOST_RANGES: usize = 512;

/// By slot: the edge's index and its ends, and the last slot with the same value.
pub(crate) struct Slots {
    pub order: Vec<u32>,
    pub ends: Vec<[u32; 2]>,
    pub tie_ends: Vec<u32>,
}

/// A map from values to a range and 32 bits within it. The map never decreases, and may merge values that are close.
struct Scale {
    least: f64,
    factor: f64,
    greatest: i64,
}

impl Scale {
    fn new(edges: &[Edge], last: f64, ranges: usize) -> Scale {
        let sample = edges.iter().step_by(1 + edges.len() / 4096).map(|edge| edge.value.min(last));
        let least = sample.clone().fold(f64::MAX, f64::min);
        let most = sample.fold(f64::MIN, f64::max);
        let greatest = ((ranges as i64) << 32) - 1;
        Scale { least, factor: greatest as f64 / (most - least), greatest }
    }

    #[inline(always)]
    fn apply(&self, value: f64) -> (usize, u32) {
        let scaled = (((value - self.least) * self.factor) as i64).clamp(0, self.greatest);
        ((scaled >> 32) as usize, scaled as u32)
    }
}

impl Slots {
    /// The edges that enter by `last`, ordered as by [`filtration_order`](crate::filtration::filtration_order).
    pub(crate) fn new(edges: &[Edge], last: f64) -> Slots {
        let ranges = (edges.len() / EDGES_PER_RANGE).clamp(1, MOST_RANGES);
        let scale = Scale::new(edges, last, ranges);
        let mut sizes = vec![0; ranges];
        for edge in edges {
            let (range, _) = scale.apply(edge.value);
            sizes[range] += usize::from(edge.value <= last);
        }
        // The next free slot of each range.
        let mut next = Vec::with_capacity(ranges);
        let mut count = 0;
        for size in sizes {
            next.push(count);
            count += size;
        }
        let mut slots = Slots { order: vec![0; count], ends: vec![[0; 2]; count], tie_ends: vec![0; count] };
        for (edge, index) in edges.iter().zip(0..).filter(|(edge, _)| edge.value <= last) {
            let (range, scaled) = scale.apply(edge.value);
            let slot = next[range];
            slots.order[slot] = index;
            slots.ends[slot] = [edge.a, edge.b];
            // Until its range is sorted, `tie_ends` holds the scaled value.
            slots.tie_ends[slot] = scaled;
            next[range] += 1;
        }
        let mut start = 0;
        for end in next {
            slots.sort(start..end, edges);
            start = end;
        }
        slots
    }

    fn sort(&mut self, range: std::ops::Range<usize>, edges: &[Edge]) {
        let order = self.order[range.clone()].to_vec();
        let ends = self.ends[range.clone()].to_vec();
        // A key has an edge's scaled value in its upper half, and the edge's position in the range in its lower half.
        let scaled = self.tie_ends[range.clone()].iter().zip(0..);
        let mut keys = Vec::from_iter(scaled.map(|(&scaled, position)| u64::from(scaled) << 32 | position));
        keys.sort_unstable();
        let position = |key: &u64| *key as u32 as usize;
        let value = |key: &u64| edges[order[position(key)] as usize].value;
        let mut slot = range.start;
        for close in keys.chunk_by_mut(|a, b| a >> 32 == b >> 32) {
            if close.len() > 1 {
                close.sort_by(|a, b| value(a).total_cmp(&value(b)));
            }
            for tie in close.chunk_by(|a, b| value(a) == value(b)) {
                let tie_end = (slot + tie.len() - 1) as u32;
                for key in tie {
                    self.order[slot] = order[position(key)];
                    self.ends[slot] = ends[position(key)];
                    self.tie_ends[slot] = tie_end;
                    slot += 1;
                }
            }
        }
    }
}

#[cfg(all(test, not(target_arch = "wasm32")))]
mod tests {
    use rand::{RngExt, SeedableRng};

    use super::{Edge, Slots};
    use crate::filtration::filtration_order;

    #[test]
    fn slots_are_in_filtration_order_at_any_scale() {
        let mut random = rand_chacha::ChaCha8Rng::seed_from_u64(1);
        let values = [-f64::MAX, -1.0, 0.0, 5e-324, 1e-300, 1.0, 1.0f64.next_up(), 1.5, 2.0, 1e300, f64::MAX];
        for count in (0..300).chain([9000]) {
            let low = random.random_range(0..values.len());
            let high = random.random_range(low..values.len());
            let mut draw = || values[random.random_range(low..=high)];
            let edges = Vec::from_iter((0..count).map(|b| Edge { a: 0, b, value: draw() }));
            let last = draw();
            let slots = Slots::new(&edges, last);
            let value = |index: u32| edges[index as usize].value;
            let mut order = filtration_order(edges.len(), &|index| edges[index].value);
            order.retain(|&index| value(index) <= last);
            assert_eq!(slots.order, order);
            for (slot, &index) in order.iter().enumerate() {
                let entered = order.partition_point(|&other| value(other) <= value(index));
                assert_eq!((slots.ends[slot], slots.tie_ends[slot] + 1), ([0, index], entered as u32));
            }
        }
    }
}
