//! The filtered link A(t) of a generator, and the one trait through which both kinds of filtration give it.

use serde::{Deserialize, Serialize};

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

    /// Overwrites `link` with the filtered link A(t) of `generator` (Sections 3.1 and 3.2), which must exist in the
    /// whole filtration.
    fn link(&self, generator: Generator, alive: Alive<'_>, link: &mut FilteredLink);

    /// The candidates whose deletion changes the link of `generator`, in increasing order. For a candidate these are
    /// the ones that share a simplex with it: its conflict neighbourhood C(γ) (Lemma 5.1).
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
    #[cfg(feature = "engine")]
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

    /// Whether the sorted, nonempty `places` form a simplex of a link that is not flag. `stars` has the listed
    /// simplices at each place.
    pub(crate) fn has_simplex(&self, stars: &Rows<u32>, places: &[u32]) -> bool {
        let smallest = places.iter().map(|&place| stars.row(place as usize)).min_by_key(|star| star.len());
        smallest.unwrap_or_default().iter().any(|&listed| is_face(places, self.simplices.row(listed as usize)))
    }
}

/// Whether every item of the sorted `face` is in the sorted `simplex`.
pub(crate) fn is_face(face: &[u32], simplex: &[u32]) -> bool {
    let mut rest = simplex.iter();
    face.iter().all(|vertex| rest.any(|other| other == vertex))
}

/// The filtered link of a generator, in the indices of the whole filtration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Link {
    /// Its vertices in increasing order, each with the time α at which it enters.
    pub vertices: Vec<(u32, f64)>,
    /// Simplices of two or more vertices, sorted, each with the time at which it enters. In a flag filtration these
    /// are the edges, whose cliques are implied; in a lower-star one they include all maximal simplices, whose faces
    /// are implied.
    pub simplices: Vec<(Vec<u32>, f64)>,
}

impl From<&FilteredLink> for Link {
    fn from(link: &FilteredLink) -> Link {
        let vertices = |places: &[u32]| places.iter().map(|&place| link.vertices[place as usize]).collect::<Vec<_>>();
        let edges = link.edges.iter().map(|edge| (vertices(&[edge.a, edge.b]), edge.value));
        let listed = link.simplices.iter().filter(|it| it.len() > 1).map(|it| (vertices(it), link.entry(it)));
        let mut simplices: Vec<_> = edges.chain(listed).collect();
        simplices.sort_by(|a, b| a.0.cmp(&b.0));
        simplices.dedup();
        Link { vertices: link.vertices.iter().copied().zip(link.entries.iter().copied()).collect(), simplices }
    }
}
