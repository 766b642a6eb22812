//! The edges that can end a component or start a loop.
//!
//! An edge uv is *covered* by a vertex a if ua and va both come before it, and is *exposed* if no vertex covers it. A
//! covered edge enters with a triangle, so it joins no components and starts no loop.

use std::cmp::Ordering;

use disjoint::DisjointSet;

use super::sample::Sample;
use super::threads::for_each_block;
use crate::analysis::watch::{Stage, Watch};
use crate::filtration::{BLOCK, Lanes, Neighbour, PairTable};
use crate::{Edge, PersistenceError, PersistenceErrorKind};

/// The most neighbours of one vertex that are tried as covers. This bounds the work where few edges are covered.
const MOST_COVERS: usize = 256;

/// The number of hubs whose rows are kept.
const HUBS: usize = 32;

/// The order of the edges that "before" refers to. Any order that refines their values would do. In this one, among
/// equal values, an edge between two later vertices comes before those from an earlier vertex to them.
fn order(first: &Edge, second: &Edge) -> Ordering {
    first.value.total_cmp(&second.value).then(second.a.cmp(&first.a)).then(first.b.cmp(&second.b))
}

/// The exposed edges up to a threshold, as far as the stopping rule needs them.
pub(super) struct Exposed {
    /// The edges that join two components, in order. They are a minimum spanning forest.
    pub forest: Vec<Edge>,
    /// The value of the last exposed edge that is not in the forest. No loop is born later.
    pub last_birth: Option<f64>,
}

impl Exposed {
    /// Fails if more than `limit` edges may be exposed.
    pub fn find(
        table: &PairTable<'_>,
        sample: &Sample<'_>,
        threshold: f64,
        limit: usize,
        watch: Watch<'_>,
    ) -> Result<Self, PersistenceError> {
        let hubs = HubRows::new(table, &sample.hubs(HUBS.min(table.block_count())));
        let mut edges = Vec::new();
        let find = |table: &PairTable<'_>, block| possibly_exposed(table, &hubs, block, threshold);
        for_each_block(table, find, |block, found| {
            edges.extend(found);
            if edges.len() > limit {
                return Err(PersistenceErrorKind::TooManyEdges { limit }.into());
            }
            watch.report(Stage::Searching, block, table.block_count())
        })?;
        edges.sort_unstable_by(order);
        // Every edge of the forest is exposed, so Kruskal's algorithm finds the same forest here as among all edges.
        let mut components = DisjointSet::with_len(table.vertex_count());
        let forest = edges.extract_if(.., |edge| components.join(edge.a as usize, edge.b as usize)).collect();
        for edge in edges.iter().rev() {
            if is_exposed(table, edge) {
                return Ok(Exposed { forest, last_birth: Some(edge.value) });
            }
            watch.report(Stage::Searching, 1, 1)?;
        }
        Ok(Exposed { forest, last_birth: None })
    }
}

/// All exposed edges up to `threshold` whose smaller end is in this block, and a few covered ones.
fn possibly_exposed(table: &PairTable<'_>, hubs: &HubRows, block: usize, threshold: f64) -> Vec<Edge> {
    let mut edges = Vec::new();
    let mut search = Search { table, hubs, vertex: 0, covers: Vec::new() };
    for lane in Lanes::among(block, 0..table.vertex_count()).iter() {
        search.vertex = BLOCK * block + lane;
        search.covers.clear();
        search.run(threshold.min(f64::MAX), &mut edges);
    }
    edges
}

/// The values from a few hubs to all vertices. In many dimensions the hubs cover most edges, and looking up their values
/// is far quicker than computing distances.
struct HubRows {
    count: usize,
    /// For each block, the values from each hub. A hub's value with itself is ∞.
    values: Vec<[f64; BLOCK]>,
}

impl HubRows {
    fn new(table: &PairTable<'_>, hubs: &[u32]) -> HubRows {
        let count = hubs.len();
        let mut values = vec![[f64::INFINITY; BLOCK]; count * table.block_count()];
        for (index, &hub) in hubs.iter().enumerate() {
            table.for_each_in_row(hub as usize, |other, value| {
                values[other / BLOCK * count + index][other % BLOCK] = value
            });
        }
        HubRows { count, values }
    }

    fn values(&self, hub: u32, block: usize) -> &[f64; BLOCK] {
        &self.values[block * self.count + hub as usize]
    }

    /// The position of each hub among the hubs, with its value to a vertex, nearest first.
    fn nearest_to(&self, vertex: usize) -> Vec<Neighbour> {
        let mut hubs =
            Vec::from_iter((0..self.count as u32).map(|hub| (self.values(hub, vertex / BLOCK)[vertex % BLOCK], hub)));
        hubs.sort_unstable_by(|first, second| first.0.total_cmp(&second.0));
        hubs
    }
}

/// The search for the exposed edges from one vertex to later vertices.
struct Search<'a> {
    table: &'a PairTable<'a>,
    hubs: &'a HubRows,
    vertex: usize,
    /// The neighbours found so far that nothing has covered, nearest first. A few of them cover nearly all other edges.
    covers: Vec<Neighbour>,
}

impl Search<'_> {
    fn run(&mut self, threshold: f64, edges: &mut Vec<Edge>) {
        let Search { table, vertex, .. } = *self;
        let hubs = self.hubs.nearest_to(vertex);
        let mut walk = table.walk(vertex, vertex + 1);
        while let Some(block) = walk.next_block(|cell, gap| {
            let mut nearer = self.covers.iter().take_while(|cover| cover.0 < gap);
            gap > threshold || nearer.any(|cover| table.is_nearer_to(cover.1 as usize, vertex, cell))
        }) {
            let later = Lanes::among(block, vertex + 1..table.vertex_count());
            let values = table.values(vertex, block, later);
            let mut uncovered = later & Lanes::passing(|lane| values[lane] <= threshold);
            for &(to_hub, hub) in &hubs {
                if uncovered.iter().all(|lane| values[lane] <= to_hub) {
                    break;
                }
                let from_hub = self.hubs.values(hub, block);
                let covered = Lanes::passing(|lane| (to_hub < values[lane]) & (from_hub[lane] < values[lane]));
                uncovered = uncovered - covered;
            }
            for &cover in &self.covers {
                if uncovered.is_empty() {
                    break;
                }
                uncovered = self.not_covered_by(cover, block, &values, uncovered);
            }
            while let Some(lane) = uncovered.iter().min_by(|&a, &b| values[a].total_cmp(&values[b])) {
                let other = BLOCK * block + lane;
                let cover = (values[lane], other as u32);
                edges.push(Edge { a: vertex as u32, b: other as u32, value: values[lane] });
                self.covers.insert(self.covers.partition_point(|&nearer| nearer < cover), cover);
                self.covers.truncate(MOST_COVERS);
                uncovered = uncovered - Lanes::among(block, other..other + 1);
                uncovered = self.not_covered_by(cover, block, &values, uncovered);
            }
        }
    }

    /// Those `lanes` whose edge from the vertex, with its value in `values`, is not covered by this neighbour.
    #[inline]
    fn not_covered_by(&self, (value, cover): Neighbour, block: usize, values: &[f64; BLOCK], lanes: Lanes) -> Lanes {
        let above = Lanes::passing(|lane| values[lane] > value);
        let at_least = Lanes::passing(|lane| values[lane] >= value);
        let lost_ties = (at_least - above) & Lanes::among(block, 0..cover as usize);
        let after_cover = (lanes & at_least) - lost_ties;
        if after_cover.is_empty() {
            return lanes;
        }
        // Both ends of the third edge are later than the vertex, so that edge wins a tie.
        let third = self.table.values(cover as usize, block, after_cover);
        lanes - (after_cover & Lanes::passing(|lane| third[lane] <= values[lane]))
    }
}

/// Whether no vertex at all covers the edge.
fn is_exposed(table: &PairTable<'_>, edge: &Edge) -> bool {
    let mut walk = table.walk(edge.a as usize, 0);
    while let Some(block) = walk.next_block(|_, gap| gap > edge.value) {
        let mut covers = Lanes::among(block, 0..table.vertex_count());
        for end in [edge.a, edge.b] {
            covers = covers & table.others(end as usize, block);
            let values = table.values(end as usize, block, covers);
            let side = |lane: usize| Edge::between(end, (BLOCK * block + lane) as u32, values[lane]);
            covers = covers & Lanes::passing(|lane| order(&side(lane), edge).is_lt());
        }
        if !covers.is_empty() {
            return false;
        }
    }
    true
}
