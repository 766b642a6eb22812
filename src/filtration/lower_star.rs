//! Lower-star filtrations of any simplicial complex.

use super::error::{check_simplex, check_size, check_values};
use super::link::is_face;
use super::{Alive, FilteredLink, Generator, InvalidFiltration, Local, Rows};

/// A complex, given by simplices whose faces are implied, with a function on its vertices.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct LowerStar {
    values: Vec<f64>,
    simplices: Rows<u32>,
    /// For each vertex, the listed simplices that contain it.
    stars: Rows<u32>,
}

impl LowerStar {
    pub(crate) fn new(
        mut values: Vec<f64>,
        listed: impl IntoIterator<Item = impl AsRef<[u32]>>,
    ) -> Result<LowerStar, InvalidFiltration> {
        check_values(&mut values)?;
        let mut simplices = Rows::default();
        let mut sorted = Vec::new();
        let mut total = 0;
        for simplex in listed {
            simplex.as_ref().clone_into(&mut sorted);
            sorted.sort_unstable();
            check_simplex(&sorted, values.len())?;
            total += sorted.len();
            check_size(total)?;
            if sorted.len() > 1 {
                simplices.push(sorted.iter().copied());
            }
        }
        Ok(LowerStar::assemble(values, simplices))
    }

    fn assemble(values: Vec<f64>, simplices: Rows<u32>) -> LowerStar {
        LowerStar { stars: Rows::grouped(values.len(), simplices.members()), values, simplices }
    }

    /// The listed simplices of two or more vertices, each sorted.
    pub(crate) fn simplices(&self) -> &Rows<u32> {
        &self.simplices
    }

    /// The edges of the complex, sorted, smaller end first.
    pub(crate) fn edges(&self) -> impl Iterator<Item = (u32, u32)> {
        (0..self.values.len() as u32).flat_map(|a| {
            let later_neighbours = self.conflicts(Generator::Vertex(a), &|b| b > a);
            later_neighbours.into_iter().map(move |b| (a, b))
        })
    }

    /// The subcomplex on the increasing `survivors`, renumbered, listed by its maximal simplices.
    pub(super) fn restricted(&self, survivors: &[u32]) -> LowerStar {
        let mut renumbered = vec![None; self.values.len()];
        for (&old, new) in survivors.iter().zip(0..) {
            renumbered[old as usize] = Some(new);
        }
        let mut maximal = Rows::default();
        let mut face = Vec::new();
        for (simplex, index) in self.simplices.iter().zip(0..) {
            face.clear();
            face.extend(simplex.iter().filter(|&&v| renumbered[v as usize].is_some()));
            // Of several listed simplices that leave the same face, only the first keeps it.
            let covers = |other: u32| {
                let simplex = self.simplices.row(other as usize);
                let size = || simplex.iter().filter(|&&v| renumbered[v as usize].is_some()).count();
                other != index && is_face(&face, simplex) && (other < index || size() > face.len())
            };
            if face.len() > 1 && !self.smallest_star(face.iter().copied()).iter().copied().any(covers) {
                maximal.push(face.iter().filter_map(|&v| renumbered[v as usize]));
            }
        }
        LowerStar::assemble(survivors.iter().map(|&v| self.values[v as usize]).collect(), maximal)
    }

    fn smallest_star(&self, vertices: impl Iterator<Item = u32>) -> &[u32] {
        vertices.map(|v| self.stars.row(v as usize)).min_by_key(|star| star.len()).unwrap_or_default()
    }

    /// The listed simplices that contain `generator`.
    fn cofaces(&self, generator: Generator) -> impl Iterator<Item = &[u32]> {
        let star = self.smallest_star(generator.vertices()).iter().map(|&index| self.simplices.row(index as usize));
        star.filter(move |simplex| generator.dimension() == 0 || generator.vertices().all(|v| simplex.contains(&v)))
    }

    /// Overwrites `found` with the vertices of the link, in increasing order.
    pub(crate) fn link_vertices(&self, generator: Generator, alive: Alive<'_>, found: &mut Vec<u32>) {
        found.clear();
        for simplex in self.cofaces(generator) {
            found.extend(simplex.iter().filter(|&&v| generator.vertices().all(|own| own != v)));
        }
        found.sort_unstable();
        found.dedup();
        found.retain(|&v| alive(v));
    }
}

impl Local for LowerStar {
    fn vertex_values(&self) -> &[f64] {
        &self.values
    }

    fn candidate_count(&self) -> usize {
        self.values.len()
    }

    fn candidate(&self, index: u32) -> Generator {
        Generator::Vertex(index)
    }

    fn candidate_value(&self, index: u32) -> f64 {
        self.values[index as usize]
    }

    fn candidate_index(&self, generator: Generator) -> Option<u32> {
        match generator {
            Generator::Vertex(v) if (v as usize) < self.values.len() => Some(v),
            _ => None,
        }
    }

    fn value(&self, generator: Generator, alive: Alive<'_>) -> Option<f64> {
        if !generator.vertices().all(|v| (v as usize) < self.values.len() && alive(v)) {
            return None;
        }
        match generator {
            Generator::Vertex(v) => Some(self.candidate_value(v)),
            Generator::Edge(a, b) => {
                let exists = a != b && self.cofaces(generator).next().is_some();
                exists.then(|| self.candidate_value(a).max(self.candidate_value(b)))
            }
        }
    }

    fn link(&self, generator: Generator, alive: Alive<'_>, link: &mut FilteredLink) {
        link.reset(false);
        self.link_vertices(generator, alive, &mut link.vertices);
        link.entries.extend(link.vertices.iter().map(|&v| self.candidate_value(v)));
        for simplex in self.cofaces(generator) {
            let local_indices = simplex.iter().filter_map(|v| link.vertices.binary_search(v).ok());
            link.simplices.push(local_indices.map(|index| index as u32));
        }
    }

    fn conflicts(&self, generator: Generator, alive: Alive<'_>) -> Vec<u32> {
        let mut found = Vec::new();
        self.link_vertices(generator, alive, &mut found);
        found
    }
}
