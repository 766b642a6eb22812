//! Filtrations in which each simplex has its own value, and the flag or lower-star filtration that stands for one.
//!
//! In the barycentric subdivision each barycentre has the value of its simplex. That lower-star filtration has the same
//! diagrams, and the future bars of the barycentre of σ are those of σ, moved up by dim σ.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;

use super::{Edge, Rows};

/// Simplices, each by its sorted vertices, with their values.
pub(crate) type SimplexValues = BTreeMap<Vec<u32>, f64>;

/// A complex with a value for each simplex, and no face after a coface.
pub(crate) struct Simplicial {
    /// The simplices of each dimension. Every method but `value` needs the vertices to be numbered from 0 without gaps.
    by_dimension: Vec<SimplexValues>,
}

/// Why some simplices are no filtration.
pub(crate) enum SimplicialFault {
    /// A listed face has a greater value than a listed coface.
    LateFace { face: Vec<u32>, coface: Vec<u32> },
    /// With their faces the simplices are more than the limit.
    TooMany,
}

/// The faces of a simplex that have one vertex fewer.
fn facets(simplex: &[u32]) -> impl Iterator<Item = Vec<u32>> {
    (0..simplex.len()).map(|at| [&simplex[..at], &simplex[at + 1..]].concat())
}

impl Simplicial {
    /// Completes the `listed` simplices: a face that is not listed enters with its earliest coface.
    pub(crate) fn new(listed: &SimplexValues, limit: usize) -> Result<Simplicial, SimplicialFault> {
        let size = listed.keys().map(Vec::len).max().unwrap_or(0);
        if size >= 32 || (1 << size) - 1 > limit {
            return Err(SimplicialFault::TooMany);
        }
        let mut by_dimension = vec![SimplexValues::new(); size];
        let mut count = listed.len();
        for (simplex, &value) in listed {
            by_dimension[simplex.len() - 1].insert(simplex.clone(), value);
        }
        for dimension in (1..size).rev() {
            let (lower, upper) = by_dimension.split_at_mut(dimension);
            for (simplex, &value) in &upper[0] {
                for facet in facets(simplex) {
                    match lower[dimension - 1].entry(facet) {
                        Entry::Vacant(entry) => {
                            entry.insert(value);
                            count += 1;
                        }
                        Entry::Occupied(entry) if *entry.get() <= value => {}
                        Entry::Occupied(entry) if listed.contains_key(entry.key()) => {
                            let is_cause =
                                |&(other, &own): &(&Vec<u32>, &f64)| own == value && super::is_face(simplex, other);
                            let coface = listed.iter().find(is_cause).map_or(simplex, |found| found.0).clone();
                            return Err(SimplicialFault::LateFace { face: entry.key().clone(), coface });
                        }
                        Entry::Occupied(mut entry) => *entry.get_mut() = value,
                    }
                }
                if count > limit {
                    return Err(SimplicialFault::TooMany);
                }
            }
        }
        Ok(Simplicial { by_dimension })
    }

    /// Every simplex with its value, by dimension and then by vertices. This is the order of the barycentres.
    pub(crate) fn simplices(&self) -> impl Iterator<Item = (&[u32], f64)> {
        self.by_dimension.iter().flatten().map(|(simplex, &value)| (&simplex[..], value))
    }

    pub(crate) fn value(&self, simplex: &[u32]) -> Option<f64> {
        self.by_dimension.get(simplex.len() - 1)?.get(simplex).copied()
    }

    pub(crate) fn vertex_values(&self) -> Vec<f64> {
        self.by_dimension.iter().take(1).flat_map(|vertices| vertices.values().copied()).collect()
    }

    pub(crate) fn edges(&self) -> Vec<Edge> {
        let Some(edges) = self.by_dimension.get(1) else { return Vec::new() };
        edges.iter().map(|(ends, &value)| Edge { a: ends[0], b: ends[1], value }).collect()
    }

    /// Whether each simplex of at least `size` vertices enters with its last facet.
    fn enter_with_last_facet(&self, size: usize) -> bool {
        self.simplices()
            .filter(|(simplex, _)| simplex.len() >= size)
            .all(|(simplex, value)| facets(simplex).any(|facet| self.value(&facet) == Some(value)))
    }

    /// Whether each simplex enters with its last vertex.
    pub(crate) fn is_lower_star(&self) -> bool {
        self.enter_with_last_facet(2)
    }

    /// Whether every clique is a simplex, and enters with its last edge.
    pub(crate) fn is_flag(&self) -> bool {
        let edges = self.edges();
        let ends = edges.iter().flat_map(|edge| [(edge.a, edge.b), (edge.b, edge.a)]);
        let neighbours = Rows::grouped(self.by_dimension.first().map_or(0, SimplexValues::len), ends);
        // By induction, every clique is a simplex if each simplex extends by every later vertex that is joined to all
        // its vertices.
        let has_its_cliques = |simplex: &[u32]| {
            let rows = || simplex.iter().map(|&vertex| neighbours.row(vertex as usize));
            let shortest_row = rows().min_by_key(|row| row.len()).unwrap_or_default();
            let later = shortest_row.iter().filter(|&vertex| Some(vertex) > simplex.last());
            let mut joined_to_all = later.filter(|vertex| rows().all(|row| row.binary_search(vertex).is_ok()));
            joined_to_all.all(|&vertex| self.value(&[simplex, &[vertex]].concat()).is_some())
        };
        self.enter_with_last_facet(3) && self.simplices().all(|(simplex, _)| has_its_cliques(simplex))
    }

    /// The simplices that are no face of another.
    pub(crate) fn maximal(&self) -> Vec<&[u32]> {
        let mut is_facet = vec![false; self.simplices().count()];
        let index = self.indices();
        for (simplex, _) in self.simplices().filter(|(simplex, _)| simplex.len() > 1) {
            for facet in facets(simplex) {
                is_facet[index[&facet[..]] as usize] = true;
            }
        }
        let simplices = self.simplices().map(|(simplex, _)| simplex);
        simplices.filter(|simplex| !is_facet[index[simplex] as usize]).collect()
    }

    fn indices(&self) -> BTreeMap<&[u32], u32> {
        self.simplices().map(|(simplex, _)| simplex).zip(0..).collect()
    }

    /// The maximal simplices of the barycentric subdivision, unless they name more than `limit` vertices in all.
    pub(crate) fn subdivision(&self, limit: u64) -> Option<Rows<u32>> {
        let maximal = self.maximal();
        // A simplex of k vertices is divided into k! simplices of k vertices each.
        let size = |simplex: &&[u32]| (1..=simplex.len() as u64).fold(simplex.len() as u64, u64::saturating_mul);
        if maximal.iter().map(size).fold(0, u64::saturating_add) > limit {
            return None;
        }
        let index = self.indices();
        let mut chains = Rows::default();
        for simplex in maximal.iter() {
            add_chains(simplex, &index, &mut Vec::new(), &mut chains);
        }
        Some(chains)
    }
}

/// Adds to `chains` every chain of faces that starts with `chain`, continues with `simplex`, and then drops one vertex
/// at a time.
fn add_chains(simplex: &[u32], index: &BTreeMap<&[u32], u32>, chain: &mut Vec<u32>, chains: &mut Rows<u32>) {
    chain.push(index[simplex]);
    if simplex.len() == 1 {
        chains.push(chain.iter().copied());
    } else {
        for facet in facets(simplex) {
            add_chains(&facet, index, chain, chains);
        }
    }
    chain.pop();
}
