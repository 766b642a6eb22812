//! Counting the simplices of a flag complex without listing them, in memory that is linear in its edges.

use fixedbitset::FixedBitSet;

use super::{Edge, Rows, TooLarge};

/// Counts each clique at its first vertex in the order of degrees, as a clique among that vertex's later neighbours.
pub(crate) struct CliqueCounter {
    later: Rows<u32>,
    /// The highest dimension that is counted.
    highest: usize,
    /// The buffer of [`adjacency_among`].
    positions: Vec<Option<usize>>,
}

impl CliqueCounter {
    /// A counter of the simplices of dimensions 0 to `highest`.
    pub(crate) fn new(vertex_count: usize, edges: &[Edge], highest: usize) -> CliqueCounter {
        CliqueCounter { later: later_neighbours(vertex_count, edges), highest, positions: vec![None; vertex_count] }
    }

    /// What [`CliqueCounter::count_at`] would be if all the neighbours were joined to each other, capped at 2⁶⁴.
    pub(crate) fn upper_bound_at(&self, vertex: usize) -> u128 {
        subset_count(self.later.row(vertex).len(), self.highest)
    }

    /// The number of simplices whose first vertex is `vertex`, unless there are more than `limit`.
    pub(crate) fn count_at(&mut self, vertex: usize, limit: usize) -> Result<usize, TooLarge> {
        let count = if self.highest < 2 {
            self.upper_bound_at(vertex) as usize
        } else {
            let neighbours = self.later.row(vertex);
            let rows = adjacency_among(neighbours, &self.later, &mut self.positions);
            let mut all = FixedBitSet::with_capacity(neighbours.len());
            all.insert_range(..);
            count_cliques(&rows, &all, self.highest, limit)
        };
        if count <= limit { Ok(count) } else { Err(TooLarge) }
    }

    /// The number of neighbours of neighbours that counting at every vertex reads, however few cliques it finds.
    #[cfg(feature = "engine")]
    pub(crate) fn lookups(&self) -> u64 {
        if self.highest < 2 {
            return 0;
        }
        self.later.iter().flatten().map(|&neighbour| self.later.row(neighbour as usize).len() as u64).sum()
    }
}

/// The neighbours that follow each vertex in the order of degrees. With m edges, no vertex has more than √(2m).
fn later_neighbours(vertex_count: usize, edges: &[Edge]) -> Rows<u32> {
    let mut degrees = vec![0u32; vertex_count];
    for edge in edges {
        degrees[edge.a as usize] += 1;
        degrees[edge.b as usize] += 1;
    }
    let key = |vertex: u32| (degrees[vertex as usize], vertex);
    let directed = |edge: &Edge| if key(edge.a) < key(edge.b) { (edge.a, edge.b) } else { (edge.b, edge.a) };
    Rows::grouped(vertex_count, edges.iter().map(directed))
}

/// The number of subsets of at most `largest` among `size` things, or 2⁶⁴ if there are more.
fn subset_count(size: usize, largest: usize) -> u128 {
    const CAP: u128 = 1 << 64;
    let mut binomial = 1;
    let mut total = 1;
    for chosen in 0..largest.min(size) {
        binomial = binomial * (size - chosen) as u128 / (chosen + 1) as u128;
        total += binomial;
        if total >= CAP {
            return CAP;
        }
    }
    total
}

/// For each position in `vertices`, the lower positions that it is joined to. `positions` is a buffer with a `None`
/// for each vertex of the graph, and is left so.
fn adjacency_among(vertices: &[u32], later: &Rows<u32>, positions: &mut [Option<usize>]) -> Vec<FixedBitSet> {
    for (position, &vertex) in vertices.iter().enumerate() {
        positions[vertex as usize] = Some(position);
    }
    let mut rows = vec![FixedBitSet::with_capacity(vertices.len()); vertices.len()];
    for (position, &vertex) in vertices.iter().enumerate() {
        for other in later.row(vertex as usize).iter().filter_map(|&other| positions[other as usize]) {
            rows[position.max(other)].insert(position.min(other));
        }
    }
    for &vertex in vertices {
        positions[vertex as usize] = None;
    }
    rows
}

/// The number of cliques of at most `largest` of the `candidates`, including the empty clique. `largest` must be 2
/// or more. The count stops once it is above `limit`. A clique is reached only after its subsets, so the recursion is
/// no deeper than log₂ of the limit.
fn count_cliques(rows: &[FixedBitSet], candidates: &FixedBitSet, largest: usize, limit: usize) -> usize {
    let mut count = 1;
    let mut common = FixedBitSet::new();
    for last in candidates.ones() {
        if count > limit {
            break;
        }
        count += match largest {
            2 => 1 + candidates.intersection_count(&rows[last]),
            _ => {
                common.clone_from(candidates);
                common.intersect_with(&rows[last]);
                count_cliques(rows, &common, largest - 1, limit - count)
            }
        };
    }
    count
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    fn complete_graph(count: u32) -> Vec<Edge> {
        (0..count).flat_map(|b| (0..b).map(move |a| Edge { a, b, value: 0.0 })).collect()
    }

    fn exceeds(limit: usize, vertex_count: u32, edges: &[Edge], largest: usize) -> bool {
        let mut counter = CliqueCounter::new(vertex_count as usize, edges, largest - 1);
        let add = |total: usize, vertex| counter.count_at(vertex, limit - total).map(|count| total + count);
        (0..vertex_count as usize).try_fold(0, add).is_err()
    }

    #[test]
    fn the_answer_changes_at_the_number_of_subsets_that_are_cliques() {
        let mut random = ChaCha8Rng::seed_from_u64(2026);
        for _ in 0..300 {
            let vertex_count = random.random_range(1..=10);
            let density = random.random_range(0.2..1.0);
            let mut edges = complete_graph(vertex_count);
            edges.retain(|_| random.random_bool(density));
            let is_clique = |subset: &u32| {
                let inside = edges.iter().filter(|edge| subset >> edge.a & subset >> edge.b & 1 == 1).count() as u32;
                2 * inside == subset.count_ones() * (subset.count_ones() - 1)
            };
            let sizes: Vec<u32> = (1..1 << vertex_count).filter(is_clique).map(u32::count_ones).collect();
            for largest in [1, 2, 3, 4, 5, usize::MAX] {
                let count = sizes.iter().filter(|&&size| size as usize <= largest).count();
                assert!(exceeds(count - 1, vertex_count, &edges, largest));
                assert!(!exceeds(count, vertex_count, &edges, largest));
            }
        }
    }

    #[test]
    fn a_huge_simplex_is_counted_only_as_far_as_the_limit() {
        assert!(exceeds(10_000, 300, &complete_graph(300), usize::MAX));
    }
}
