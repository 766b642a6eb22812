//! The filtered link A(t) of a generator, and the one trait through which both kinds of filtration give it.

use super::{Edge, Generator, Rows};

/// Says which candidates a view of a filtration still has.
pub(crate) type Alive<'a> = &'a dyn Fn(u32) -> bool;

/// The local structure of a filtration. Candidates are numbered in the order of their vertex indices.
pub(crate) trait Local {
    /// The value of each vertex.
    fn vertex_values(&self) -> &[f64];

    fn candidate_count(&self) -> usize;

    fn candidate(&self, index: u32) -> Generator;

    fn candidate_value(&self, index: u32) -> f64;

    /// The number of `generator`, if it is a candidate.
    fn candidate_index(&self, generator: Generator) -> Option<u32>;

    /// When `generator` enters, if the view has it.
    fn value(&self, generator: Generator, alive: Alive<'_>) -> Option<f64>;

    /// Overwrites `link` with the filtered link of `generator`, which must exist in the whole filtration.
    fn link(&self, generator: Generator, alive: Alive<'_>, link: &mut FilteredLink);

    /// The candidates whose deletion changes the link of `generator`, in increasing order. For a candidate these are
    /// the ones that share a simplex with it: its conflict neighbourhood.
    fn conflicts(&self, generator: Generator, alive: Alive<'_>) -> Vec<u32>;
}

/// A filtered link. Its simplices name vertices by their place in `vertices`, and each enters with the last of its
/// vertices and edges.
#[derive(Clone, Debug, Default)]
pub(crate) struct FilteredLink {
    /// Indices in the whole filtration, increasing.
    pub vertices: Vec<u32>,
    /// α: when each vertex enters.
    pub entries: Vec<f64>,
    /// Whether every clique of `edges` is a simplex. Otherwise the link consists of the faces of `simplices`.
    pub is_flag: bool,
    /// Of a flag link: the edges, sorted by their ends, with β as their value.
    pub edges: Vec<Edge>,
    /// Of any other link: simplices, each sorted, that include all the maximal ones.
    pub simplices: Rows<u32>,
}

impl FilteredLink {
    pub(crate) fn reset(&mut self, is_flag: bool) {
        self.vertices.clear();
        self.entries.clear();
        self.edges.clear();
        self.simplices.clear();
        self.is_flag = is_flag;
    }

    /// The place in `vertices` of a vertex of the whole filtration.
    pub(crate) fn place(&self, vertex: u32) -> Option<u32> {
        self.vertices.binary_search(&vertex).ok().map(|place| place as u32)
    }

    /// Adds the flag edge between two places, which enters no earlier than they do.
    pub(crate) fn join(&mut self, a: u32, b: u32, value: f64) {
        self.edges.push(Edge { a, b, value: value.max(self.entries[a as usize]).max(self.entries[b as usize]) });
    }

    /// When the last of these places enters.
    pub(crate) fn entry(&self, places: &[u32]) -> f64 {
        places.iter().map(|&place| self.entries[place as usize]).fold(f64::NEG_INFINITY, f64::max)
    }
}
