//! Whether a flag complex has too many simplices to list, found in memory that is linear in its edges.

use fixedbitset::FixedBitSet;

use super::stop::{ShouldStop, check_stop};
use crate::filtration::Rows;
use crate::{Edge, PersistenceError};

/// Whether the graph has more than `limit` cliques of 1 to `largest` vertices. `largest` must not be 0.
pub(super) fn has_more_cliques_than(
    limit: usize,
    vertex_count: usize,
    edges: &[Edge],
    largest: usize,
    should_stop: ShouldStop<'_>,
) -> Result<bool, PersistenceError> {
    // Each clique is counted at its first vertex, as a clique among that vertex's later neighbours.
    let later = later_neighbours(vertex_count, edges);
    let subsets = later.iter().map(|neighbours| subset_count(neighbours.len(), largest - 1));
    let mut upper_bound: u128 = subsets.sum();
    let mut count = 0;
    let mut positions = vec![None; vertex_count];
    for neighbours in later.iter() {
        // Most graphs are so far below the limit that nothing needs counting.
        if upper_bound <= limit as u128 {
            return Ok(false);
        }
        check_stop(should_stop)?;
        let rows = adjacency_among(neighbours, &later, &mut positions);
        let mut all = FixedBitSet::with_capacity(neighbours.len());
        all.insert_range(..);
        let own_count = count_cliques(&rows, &all, largest - 1, limit - count);
        count += own_count;
        if count > limit {
            return Ok(true);
        }
        upper_bound -= subset_count(neighbours.len(), largest - 1) - own_count as u128;
    }
    Ok(false)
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

/// The number of cliques of at most `largest` of the `candidates`, with the empty one. The count stops once it is
/// above `limit`. A clique is reached only after its subsets, so the depth is at most the logarithm of the limit.
fn count_cliques(rows: &[FixedBitSet], candidates: &FixedBitSet, largest: usize, limit: usize) -> usize {
    if largest == 0 {
        return 1;
    }
    let mut count = 1;
    let mut common = FixedBitSet::new();
    for last in candidates.ones() {
        if count > limit {
            break;
        }
        count += match largest {
            1 => 1,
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
        has_more_cliques_than(limit, vertex_count as usize, edges, largest, &|| false).unwrap()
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
