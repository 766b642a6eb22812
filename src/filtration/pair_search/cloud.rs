//! The nearest neighbours and the short edges of a cloud.

use super::blocks::{BLOCK, Lanes};
use super::kd_tree::KdTree;
use super::table::PairTable;
use crate::filtration::{Edge, Neighbour, PointCloud, Rows, keep_earliest};

impl PointCloud {
    /// The table of the distinct points, and for each of its vertices the indices of the copies of that point, in
    /// increasing order. No cell could tell the copies apart, so a search among many would try all their pairs.
    pub fn table_of_distinct_points(&self) -> (PairTable<'static>, Rows<u32>) {
        let point = |index: u32| self.point(index as usize);
        let mut sorted = Vec::from_iter(0..self.len() as u32);
        sorted.sort_by(|&a, &b| point(a).partial_cmp(point(b)).expect("coordinates are finite"));
        let groups = || sorted.chunk_by(|&a, &b| point(a) == point(b));
        let mut first_copies = Vec::from_iter(groups().map(|group| group[0]));
        let tree = KdTree::new(self, &mut first_copies);
        let mut vertices = vec![0; self.len()];
        for (&first_copy, vertex) in first_copies.iter().zip(0..) {
            vertices[first_copy as usize] = vertex;
        }
        for group in groups() {
            for &copy in group {
                vertices[copy as usize] = vertices[group[0] as usize];
            }
        }
        (PairTable::Cloud(tree.into()), Rows::grouped(first_copies.len(), vertices.iter().copied().zip(0..)))
    }

    /// Calls `visit` with each point and its `k` nearest others, in order.
    pub fn nearest(&self, k: usize, mut visit: impl FnMut(u32, &[Neighbour])) {
        let (table, copies) = self.table_of_distinct_points();
        let mut found = Vec::new();
        let mut others = Vec::new();
        for vertex in 0..table.vertex_count() {
            // One more is needed than `k`, since the point itself is among those found.
            find_nearest(&table, &copies, vertex, k + 1, &mut found);
            for &copy in copies.row(vertex) {
                others.clear();
                others.extend(found.iter().filter(|other| other.1 != copy).take(k));
                visit(copy, &others);
            }
        }
    }

    /// The edges no longer than `radius`, in no particular order, unless they are more than `limit`.
    pub fn within(&self, radius: f64, limit: u64) -> Option<Vec<Edge>> {
        let mut indices = Vec::from_iter(0..self.len() as u32);
        let table = PairTable::Cloud(KdTree::new(self, &mut indices).into());
        let mut edges = Vec::new();
        for block in 0..table.block_count() {
            let found = table.edges_from_block(block, &(0.0..=radius));
            if (edges.len() + found.len()) as u64 > limit {
                return None;
            }
            edges.extend(found.iter().map(|edge| edge.renumbered(|end| indices[end as usize])));
        }
        Some(edges)
    }
}

/// Overwrites `found` with the `count` points nearest to a vertex, in order, with its own copies among them.
fn find_nearest(table: &PairTable<'_>, copies: &Rows<u32>, vertex: usize, count: usize, found: &mut Vec<Neighbour>) {
    let copies_at =
        |other: usize, distance: f64| copies.row(other).iter().take(count).map(move |&copy| (distance, copy));
    found.clear();
    found.extend(copies_at(vertex, 0.0));
    let mut reach = f64::INFINITY;
    let mut walk = table.walk(vertex, 0);
    while let Some(block) = walk.next_block(|_, gap| gap > reach) {
        let others = table.others(vertex, block);
        let distances = table.values(vertex, block, others);
        for lane in (others & Lanes::passing(|lane| distances[lane] <= reach)).iter() {
            found.extend(copies_at(BLOCK * block + lane, distances[lane]));
        }
        // Cutting the list only once it has doubled spreads the cost of sorting it.
        if found.len() >= 2 * count {
            keep_earliest(found, count);
            reach = found[count - 1].0;
        }
    }
    keep_earliest(found, count);
}
