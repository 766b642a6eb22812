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

    /// The candidates whose deletion changes the link of `generator`, in increasing order. If `generator` is a
    /// candidate, they are those that share a simplex with it: its conflict neighbourhood C(γ) (Lemma 5.1).
    fn conflicts(&self, generator: Generator, alive: Alive<'_>) -> Vec<u32>;
}

/// A filtered link. Its edges and simplices name a vertex by its *local index*, which is its position in `vertices`. A
/// simplex enters with the last of its vertices and edges.
#[derive(Clone, Debug, Default)]
pub(crate) struct FilteredLink {
    /// Indices in the whole filtration, increasing.
    pub vertices: Vec<u32>,
    /// α: when each vertex enters.
    pub entries: Vec<f64>,
    /// Whether every clique of `edges` is a simplex. Otherwise the link consists of the faces of `simplices`.
    pub is_flag: bool,
    /// The edges of a flag link, sorted by their ends, with β as their value.
    pub edges: Vec<Edge>,
    /// The listed simplices of a link that is not flag. Each is sorted, and they include all maximal simplices.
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

    /// The local index of a vertex of the whole filtration, if the link has that vertex.
    #[cfg(feature = "engine")]
    pub(crate) fn local_index(&self, vertex: u32) -> Option<u32> {
        self.vertices.binary_search(&vertex).ok().map(|index| index as u32)
    }

    /// Adds an edge to a flag link. The edge enters at `value`, or with the later of its ends if that is after `value`.
    pub(crate) fn join(&mut self, a: u32, b: u32, value: f64) {
        let value = value.max(self.entries[a as usize]).max(self.entries[b as usize]);
        self.edges.push(Edge { a, b, value });
    }

    /// When the last of these vertices enters.
    pub(crate) fn entry(&self, local_indices: &[u32]) -> f64 {
        local_indices.iter().map(|&index| self.entries[index as usize]).fold(f64::NEG_INFINITY, f64::max)
    }

    /// Whether the sorted, nonempty `face` is a simplex of a link that is not flag. `stars` has the listed simplices at
    /// each vertex.
    pub(crate) fn has_simplex(&self, stars: &Rows<u32>, face: &[u32]) -> bool {
        let smallest_star = face.iter().map(|&vertex| stars.row(vertex as usize)).min_by_key(|star| star.len());
        smallest_star.unwrap_or_default().iter().any(|&listed| is_face(face, self.simplices.row(listed as usize)))
    }

    /// The indices in the whole filtration of the vertices with these local indices.
    pub(crate) fn global_indices(&self, local_indices: &[u32]) -> Vec<u32> {
        local_indices.iter().map(|&index| self.vertices[index as usize]).collect()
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
        let mut simplices = Vec::new();
        for edge in &link.edges {
            simplices.push((link.global_indices(&[edge.a, edge.b]), edge.value));
        }
        for simplex in link.simplices.iter().filter(|simplex| simplex.len() > 1) {
            simplices.push((link.global_indices(simplex), link.entry(simplex)));
        }
        simplices.sort_by(|a, b| a.0.cmp(&b.0));
        simplices.dedup();
        Link { vertices: link.vertices.iter().copied().zip(link.entries.iter().copied()).collect(), simplices }
    }
}
