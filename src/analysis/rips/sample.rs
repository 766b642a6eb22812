//! Estimates of how many edges have entered by a value, from the edges at a few evenly spread vertices.
//!
//! They decide only how much work is done at a time, and never a diagram.

use crate::Edge;
use crate::filtration::PairTable;

const MOST_VERTICES: usize = 128;

pub(super) struct Sample<'a> {
    table: &'a PairTable<'a>,
    vertices: Vec<usize>,
}

impl<'a> Sample<'a> {
    pub fn new(table: &'a PairTable<'a>) -> Self {
        let count = table.vertex_count() as u64;
        let size = count.min(MOST_VERTICES as u64);
        // Each vertex is taken from the middle of its range, since a range of a cloud starts in a corner of a cell.
        let vertices = (0..size).map(|index| ((2 * index + 1) * count / (2 * size)) as usize);
        Sample { table, vertices: vertices.collect() }
    }

    /// How many edges of the whole each edge of the sample stands for.
    fn weight(&self) -> f64 {
        self.table.vertex_count() as f64 / (2 * self.vertices.len().max(1)) as f64
    }

    fn for_each_edge(&self, last: f64, mut visit: impl FnMut(Edge)) {
        let last = last.min(f64::MAX);
        for &vertex in &self.vertices {
            self.table.for_each_in_row(vertex, |other, value| {
                if value <= last {
                    visit(Edge::between(vertex as u32, other as u32, value));
                }
            });
        }
    }

    /// About how many edges have a value up to `last`.
    pub fn edges_up_to(&self, last: f64) -> f64 {
        let mut count = 0u64;
        self.for_each_edge(last, |_| count += 1);
        count as f64 * self.weight()
    }

    /// About the first value by which more than `edges` edges have entered, or ∞. If `edges` is at least the estimate
    /// for some value, the answer is above that value.
    pub fn value_after(&self, edges: f64) -> f64 {
        let rank = (edges / self.weight()).ceil() as usize;
        let mut earliest = Vec::new();
        let mut bound = f64::INFINITY;
        let cut = |earliest: &mut Vec<f64>| {
            earliest.select_nth_unstable_by(rank, f64::total_cmp);
            earliest.truncate(rank + 1);
            earliest[rank]
        };
        self.for_each_edge(f64::INFINITY, |edge| {
            if edge.value < bound {
                earliest.push(edge.value);
                if earliest.len() > 2 * (rank + 1) {
                    bound = cut(&mut earliest);
                }
            }
        });
        if earliest.len() > rank { cut(&mut earliest) } else { f64::INFINITY }
    }

    /// The vertices that are nearest to the sample on average, nearest first. In many dimensions a few such *hubs* are
    /// near to almost all vertices.
    pub fn hubs(&self, count: usize) -> Vec<u32> {
        let mut absent = vec![0u32; self.table.vertex_count()];
        let mut sums = vec![0.0; self.table.vertex_count()];
        for &vertex in &self.vertices {
            self.table.for_each_in_row(vertex, |other, value| match value.is_finite() {
                true => sums[other] += value,
                false => absent[other] += 1,
            });
        }
        let order = |&a: &u32, &b: &u32| {
            let [a, b] = [a as usize, b as usize];
            absent[a].cmp(&absent[b]).then(sums[a].total_cmp(&sums[b])).then(a.cmp(&b))
        };
        let mut hubs = Vec::from_iter(0..self.table.vertex_count() as u32);
        if count < hubs.len() {
            hubs.select_nth_unstable_by(count, order);
            hubs.truncate(count);
        }
        hubs.sort_unstable_by(order);
        hubs
    }

    /// Edges that divide those up to `last` into bands of about `size`, from the latest to the earliest.
    pub fn band_boundaries(&self, last: f64, size: usize) -> Vec<Edge> {
        let mut edges = Vec::new();
        self.for_each_edge(last, |edge| edges.push(edge));
        edges.sort_unstable_by(|first, second| second.filtration_order(first));
        let step = (size as f64 / self.weight()).ceil() as usize;
        edges.into_iter().step_by(step).skip(1).collect()
    }
}
