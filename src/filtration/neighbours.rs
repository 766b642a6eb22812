//! The k-nearest-neighbour graph, from each vertex's neighbours.

use super::Edge;

/// The value of the edge to a neighbour, and the neighbour's index. Among equal values the lower index is earlier.
pub(crate) type Neighbour = (f64, u32);

/// Keeps the `k` earliest neighbours, in order.
pub(crate) fn keep_earliest(neighbours: &mut Vec<Neighbour>, k: usize) {
    let order = |x: &Neighbour, y: &Neighbour| (x.0 + 0.0).total_cmp(&(y.0 + 0.0)).then(x.1.cmp(&y.1));
    if k < neighbours.len() {
        neighbours.select_nth_unstable_by(k, order);
        neighbours.truncate(k);
    }
    neighbours.sort_unstable_by(order);
}

/// The sorted edges that join each vertex to its neighbours. `search` must call its argument once for each vertex, with
/// the vertex and its neighbours.
pub(crate) fn neighbour_graph(search: impl FnOnce(&mut dyn FnMut(u32, &[Neighbour]))) -> Vec<Edge> {
    let mut edges = Vec::new();
    search(&mut |a, neighbours| {
        edges.extend(neighbours.iter().map(|&(value, b)| Edge { a: a.min(b), b: a.max(b), value }));
    });
    edges.sort_unstable_by_key(Edge::key);
    edges.dedup();
    edges
}
