//! Extends the cocycles of an exactly trimmed flag filtration to the whole filtration.
//!
//! The deleted edges are put back, the last deletion first. A cocycle sums to zero over the facets of a simplex, so a
//! new simplex gets its value from any cofacet whose other facets have theirs and enter no later. Such a cofacet exists
//! because the edge's link was acyclic, from the edge's entry on, when the edge was deleted.
//!
//! All bars of a degree are extended together, so that the cofacets are searched for only once.

use std::collections::HashMap;

use crate::persistence::{Cochain, ShouldStop, check_stop};
use crate::{Edge, Field, PersistenceError, Run};

/// `cocycles` are those of what the finished `run` has left, and `deaths` those of their bars.
pub(super) fn of_degree_one(
    run: &Run,
    cocycles: &[Cochain],
    deaths: &[f64],
    should_stop: ShouldStop<'_>,
) -> Result<Vec<Cochain>, PersistenceError> {
    extend(run, cocycles, deaths, should_stop, |graph, edge, values| {
        let apex = graph.link(edge).find(|&(_, entry)| entry <= edge.value);
        let (apex, _) = apex.expect("the link of a deleted edge is not empty when the edge enters");
        values.fill([edge.a, edge.b], edge.value, apex);
    })
}

/// The same in degree 2. An edge comes back with a triangle for each vertex of its link. The first triangle is free,
/// and gets zero. The others follow along a tree that spans the link at every time.
pub(super) fn of_degree_two(
    run: &Run,
    cocycles: &[Cochain],
    deaths: &[f64],
    should_stop: ShouldStop<'_>,
) -> Result<Vec<Cochain>, PersistenceError> {
    extend(run, cocycles, deaths, should_stop, |graph, edge, values| {
        let mut link: Vec<(u32, f64)> = graph.link(edge).collect();
        link.sort_by(|first, second| first.1.total_cmp(&second.1));
        let triangle_entry = |&(_, entry): &(u32, f64)| entry.max(edge.value);
        let mut tree = vec![link[0].0];
        let mut waiting = Vec::new();
        for simultaneous in link[1..].chunk_by(|first, second| triangle_entry(first) == triangle_entry(second)) {
            let time = triangle_entry(&simultaneous[0]);
            waiting.extend(simultaneous.iter().map(|&(vertex, _)| vertex));
            let mut position = 0;
            while !waiting.is_empty() {
                let parent = *tree.get(position).expect("the link of a deleted edge stays connected");
                let is_joined = |vertex: &mut u32| graph.value(parent, *vertex).is_some_and(|value| value <= time);
                for vertex in waiting.extract_if(.., is_joined) {
                    values.fill([edge.a, edge.b, vertex], time, parent);
                    tree.push(vertex);
                }
                position += 1;
            }
        }
    })
}

/// Puts the edges back. `fill_star` gives values to the simplices of `N` vertices that come back with one edge.
fn extend<const N: usize>(
    run: &Run,
    cocycles: &[Cochain],
    deaths: &[f64],
    should_stop: ShouldStop<'_>,
    fill_star: impl Fn(&Graph, Edge, &mut Values<'_, N>),
) -> Result<Vec<Cochain>, PersistenceError> {
    // No cocycle needs a value on a simplex that enters at the last death or later.
    let last_death = deaths.iter().copied().fold(f64::NEG_INFINITY, f64::max);
    let edges = run.filtration().edges();
    let record = run.record();
    let is_kept = record.alive_at(usize::MAX);
    let mut graph = Graph::new(run.filtration().vertex_count());
    for (&edge, index) in edges.iter().zip(0..) {
        if edge.value < last_death && is_kept(index) {
            graph.insert(edge);
        }
    }
    let mut values = Values::new(run.options().homology.field, deaths, cocycles);
    for deletion in (0..record.deleted_by(usize::MAX)).rev() {
        let edge = edges[record.deletion(deletion).candidate as usize];
        if edge.value < last_death {
            check_stop(should_stop)?;
            fill_star(&graph, edge, &mut values);
            graph.insert(edge);
        }
    }
    Ok(values.cocycles)
}

/// The edges that were kept or have been put back.
struct Graph {
    /// By vertex: its neighbours, each with the value of the edge.
    neighbours: Vec<Vec<(u32, f64)>>,
    /// By the two ends, in increasing order.
    values: HashMap<(u32, u32), f64>,
}

impl Graph {
    fn new(vertex_count: usize) -> Graph {
        Graph { neighbours: vec![Vec::new(); vertex_count], values: HashMap::new() }
    }

    fn insert(&mut self, Edge { a, b, value }: Edge) {
        self.neighbours[a as usize].push((b, value));
        self.neighbours[b as usize].push((a, value));
        self.values.insert((a, b), value);
    }

    fn value(&self, a: u32, b: u32) -> Option<f64> {
        self.values.get(&(a.min(b), a.max(b))).copied()
    }

    /// The common neighbours of an edge's ends, each with the later value of its two edges to them.
    fn link(&self, edge: Edge) -> impl Iterator<Item = (u32, f64)> {
        let mut ends = [edge.a, edge.b];
        ends.sort_by_key(|&end| self.neighbours[end as usize].len());
        let [near, far] = ends;
        self.neighbours[near as usize].iter().filter_map(move |&(vertex, first)| {
            let second = self.value(far, vertex)?;
            Some((vertex, first.max(second)))
        })
    }
}

/// The values of the cocycles of all bars on the simplices of `N` vertices, both by bar and by simplex.
struct Values<'a, const N: usize> {
    field: Field,
    deaths: &'a [f64],
    cocycles: Vec<Cochain>,
    /// By simplex, with its vertices in increasing order: the bars whose cocycles are not zero on it, with the values.
    nonzero: HashMap<[u32; N], Vec<(u32, u8)>>,
}

impl<'a, const N: usize> Values<'a, N> {
    fn new(field: Field, deaths: &'a [f64], cocycles: &[Cochain]) -> Self {
        let mut values =
            Values { field, deaths, cocycles: vec![Cochain::default(); deaths.len()], nonzero: HashMap::new() };
        for (cocycle, bar) in cocycles.iter().zip(0..) {
            for (simplex, coefficient) in cocycle.terms(N - 1) {
                values.set(simplex.try_into().expect("the simplices have N vertices"), bar, coefficient);
            }
        }
        values
    }

    fn set(&mut self, simplex: [u32; N], bar: u32, coefficient: u8) {
        self.cocycles[bar as usize].push(&simplex, coefficient);
        self.nonzero.entry(simplex).or_default().push((bar, coefficient));
    }

    /// Gives a simplex that enters at `time` the values that its join with `apex` forces. For an edge ab that is
    /// z(ab) = z(vb) + z(av), where v is the apex, and in general the apex takes the place of each vertex in turn.
    fn fill(&mut self, mut simplex: [u32; N], time: f64, apex: u32) {
        simplex.sort_unstable();
        let mut terms = Vec::new();
        for replaced in 0..N {
            let mut facet = simplex;
            facet[replaced] = apex;
            let sign = self.field.sign(inversions(&facet));
            facet.sort_unstable();
            for &(bar, coefficient) in self.nonzero.get(&facet).into_iter().flatten() {
                if time < self.deaths[bar as usize] {
                    terms.push((bar, sign, coefficient));
                }
            }
        }
        terms.sort_unstable();
        for of_one_bar in terms.chunk_by(|first, second| first.0 == second.0) {
            let mut sum = 0;
            for &(_, sign, coefficient) in of_one_bar {
                sum = self.field.add_multiple(sum, sign, coefficient);
            }
            if sum != 0 {
                self.set(simplex, of_one_bar[0].0, sum);
            }
        }
    }
}

/// The number of pairs that are out of order. Sorting the vertices reverses the orientation if this number is odd.
fn inversions(vertices: &[u32]) -> usize {
    let greater_before = |position: usize| vertices[..position].iter().filter(|&&it| it > vertices[position]).count();
    (0..vertices.len()).map(greater_before).sum()
}
