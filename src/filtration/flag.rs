//! Edge-filtered flag complexes.

use std::sync::OnceLock;

use super::error::{check_simplex, check_size, check_values};
use super::{Alive, Edge, FilteredLink, Generator, InvalidFiltration, Local, Rows};

/// The clique complex of a graph whose vertices and edges have values.
#[derive(Clone, Debug)]
pub(crate) struct Flag {
    births: Vec<f64>,
    edges: Vec<Edge>,
    /// For each vertex, its neighbours in increasing order with the edges to them. The lists are built on first use,
    /// because trimming never needs them.
    adjacency: OnceLock<Rows<(u32, u32)>>,
}

impl Flag {
    /// The birth of a vertex that is given none.
    pub(crate) fn default_birth(edges: &[Edge]) -> f64 {
        edges.iter().map(|edge| edge.value).filter(|value| value.is_finite()).fold(0.0, f64::min)
    }

    pub(crate) fn new(mut births: Vec<f64>, mut edges: Vec<Edge>) -> Result<Flag, InvalidFiltration> {
        check_values(&mut births)?;
        check_size(edges.len())?;
        for edge in &mut edges {
            let a = edge.a.min(edge.b);
            let b = edge.a.max(edge.b);
            // Adding zero turns −0 into 0.
            *edge = Edge { a, b, value: edge.value + 0.0 };
            check_simplex(&[a, b], births.len())?;
            if !edge.value.is_finite() {
                return Err(InvalidFiltration::EdgeNotFinite(a, b));
            }
            for (vertex, other) in [(a, b), (b, a)] {
                if births[vertex as usize] > edge.value {
                    return Err(InvalidFiltration::EdgeBeforeVertex { vertex, other });
                }
            }
        }
        edges.sort_unstable_by_key(Edge::key);
        edges.dedup();
        if let Some([first, second]) = edges.array_windows().find(|[e, f]| e.key() == f.key()) {
            let low = first.value.min(second.value);
            let high = first.value.max(second.value);
            return Err(InvalidFiltration::TwoValues(first.a, first.b, low, high));
        }
        edges.shrink_to_fit();
        Ok(Flag { births, edges, adjacency: OnceLock::new() })
    }

    /// The edges, sorted by their ends. An edge's index here is its number as a candidate.
    pub(crate) fn edges(&self) -> &[Edge] {
        &self.edges
    }

    pub(super) fn restricted(&self, alive: Alive<'_>) -> Flag {
        let survivors = self.edges.iter().zip(0..).filter(|&(_, index)| alive(index));
        let edges = survivors.map(|(edge, _)| *edge).collect();
        Flag { births: self.births.clone(), edges, adjacency: OnceLock::new() }
    }

    fn neighbours(&self, vertex: u32) -> &[(u32, u32)] {
        let build = || {
            let both_ways = |(edge, index): (&Edge, u32)| [(edge.a, (edge.b, index)), (edge.b, (edge.a, index))];
            Rows::grouped(self.births.len(), self.edges.iter().zip(0..).flat_map(both_ways))
        };
        self.adjacency.get_or_init(build).row(vertex as usize)
    }

    fn edge_between(&self, a: u32, b: u32) -> Option<u32> {
        let row = self.neighbours(a);
        let position = row.binary_search_by_key(&b, |&(neighbour, _)| neighbour).ok()?;
        Some(row[position].1)
    }

    /// Calls `visit` with each common neighbour and its edges to the generator's ends (one edge twice, for a vertex).
    fn common_neighbours(&self, generator: Generator, alive: Alive<'_>, mut visit: impl FnMut(u32, [u32; 2])) {
        let (near, far) = match generator {
            Generator::Vertex(v) => (v, None),
            Generator::Edge(a, b) if self.neighbours(a).len() <= self.neighbours(b).len() => (a, Some(b)),
            Generator::Edge(a, b) => (b, Some(a)),
        };
        for &(vertex, first) in self.neighbours(near).iter().filter(|entry| alive(entry.1)) {
            let second = far.map_or(Some(first), |far| self.edge_between(far, vertex));
            if let Some(second) = second.filter(|&edge| alive(edge)) {
                visit(vertex, [first, second]);
            }
        }
    }

    /// Calls `visit` for each edge among the sorted `vertices`, in order, with the positions of its ends in `vertices`
    /// and with its index.
    fn edges_among(&self, vertices: &[u32], alive: Alive<'_>, mut visit: impl FnMut(u32, u32, u32)) {
        for (&vertex, position) in vertices.iter().zip(0..) {
            let mut row = self.neighbours(vertex);
            let mut other = position as usize + 1;
            // Skipping by binary search avoids reading the whole of a long row or a large link.
            while let (Some(&(neighbour, edge)), Some(&wanted)) = (row.first(), vertices.get(other)) {
                if neighbour < wanted {
                    row = &row[row.partition_point(|entry| entry.0 < wanted)..];
                } else if neighbour > wanted {
                    other += vertices[other..].partition_point(|&vertex| vertex < neighbour);
                } else {
                    if alive(edge) {
                        visit(position, other as u32, edge);
                    }
                    row = &row[1..];
                    other += 1;
                }
            }
        }
    }
}

impl PartialEq for Flag {
    fn eq(&self, other: &Flag) -> bool {
        self.births == other.births && self.edges == other.edges
    }
}

impl Local for Flag {
    fn vertex_values(&self) -> &[f64] {
        &self.births
    }

    fn candidate_count(&self) -> usize {
        self.edges.len()
    }

    fn candidate(&self, index: u32) -> Generator {
        let edge = self.edges[index as usize];
        Generator::Edge(edge.a, edge.b)
    }

    fn candidate_value(&self, index: u32) -> f64 {
        self.edges[index as usize].value
    }

    fn candidate_index(&self, generator: Generator) -> Option<u32> {
        let Generator::Edge(a, b) = generator.sorted() else { return None };
        self.edges.binary_search_by_key(&(a, b), |edge| (edge.a, edge.b)).ok().map(|index| index as u32)
    }

    fn value(&self, generator: Generator, alive: Alive<'_>) -> Option<f64> {
        match generator {
            Generator::Vertex(v) => self.births.get(v as usize).copied(),
            Generator::Edge(..) => {
                let index = self.candidate_index(generator)?;
                alive(index).then(|| self.candidate_value(index))
            }
        }
    }

    fn link(&self, generator: Generator, alive: Alive<'_>, link: &mut FilteredLink) {
        link.reset(true);
        let mut vertices = std::mem::take(&mut link.vertices);
        self.common_neighbours(generator, alive, |vertex, [first, second]| {
            vertices.push(vertex);
            link.entries.push(self.candidate_value(first).max(self.candidate_value(second)));
        });
        self.edges_among(&vertices, alive, |a, b, edge| link.join(a, b, self.candidate_value(edge)));
        link.vertices = vertices;
    }

    fn conflicts(&self, generator: Generator, alive: Alive<'_>) -> Vec<u32> {
        let mut vertices = Vec::new();
        let mut conflicts = Vec::new();
        self.common_neighbours(generator, alive, |vertex, edges_to_ends| {
            vertices.push(vertex);
            conflicts.extend(edges_to_ends);
        });
        self.edges_among(&vertices, alive, |_, _, edge| conflicts.push(edge));
        conflicts.sort_unstable();
        conflicts.dedup();
        conflicts
    }
}
