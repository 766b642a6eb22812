//! A cycle for each bar. With the pairs known, only the few boundaries that one cycle needs are reduced.

use std::collections::VecDeque;
use std::collections::hash_map::{self, HashMap};

use serde::{Deserialize, Serialize};

use super::Pairing;
use super::column::{Column, Entry};
use crate::filtration::Rows;
use crate::{Bar, Filtration, Generator, Kind};

/// What made a bar of a persistence diagram. A simplex is its vertices in increasing order.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct BarWitness {
    /// The bar.
    pub bar: Bar,
    /// The simplex that starts its class.
    pub opens: Vec<u32>,
    /// The simplex that ends it, unless it lasts for ever.
    pub closes: Option<Vec<u32>>,
    /// Simplices in increasing order, with coefficients: a cycle that is there at the birth, contains `opens`, and
    /// becomes a boundary exactly at the death. In degree 0 it is the difference of two vertices or, for an
    /// everlasting bar, one vertex.
    pub cycle: Vec<(Vec<u32>, u8)>,
}

impl BarWitness {
    /// The edge or vertex of `filtration` whose value is the birth, and the one whose value is the death.
    pub fn generators(&self, filtration: &Filtration) -> (Generator, Option<Generator>) {
        (last_generator(filtration, &self.opens), self.closes.as_ref().map(|closes| last_generator(filtration, closes)))
    }
}

/// The face that a simplex enters with: its last edge in a flag filtration, and otherwise its last vertex.
fn last_generator(filtration: &Filtration, simplex: &[u32]) -> Generator {
    let faces: Vec<Generator> = match filtration.kind() {
        Kind::Flag if simplex.len() > 1 => {
            let edges_to =
                |(position, &b): (usize, &u32)| simplex[..position].iter().map(move |&a| Generator::Edge(a, b));
            simplex.iter().enumerate().flat_map(edges_to).collect()
        }
        _ => simplex.iter().map(|&vertex| Generator::Vertex(vertex)).collect(),
    };
    let value = |face| filtration.value(face).unwrap_or(f64::NEG_INFINITY);
    faces.into_iter().max_by(|&a, &b| value(a).total_cmp(&value(b)).then(a.cmp(&b))).expect("a simplex has a vertex")
}

/// A column after its reduction.
struct Reduced {
    /// Its entries, the highest first.
    entries: Vec<Entry>,
    /// The simplices whose reduced boundaries were added, with their factors.
    added: Vec<Entry>,
}

/// A column during its reduction by the boundaries of the simplices of rank below `limit`.
struct Unfinished {
    column: Column,
    added: Vec<Entry>,
    limit: u32,
}

pub(crate) struct Cycles {
    pairing: Pairing,
    /// The boundaries that have been reduced so far, by dimension and rank. Each is of a simplex that ends a class.
    reduced: HashMap<(usize, u32), Reduced>,
    /// For each vertex, its neighbours with the edges to them, in filtration order.
    neighbours: Rows<(u32, u32)>,
}

impl Cycles {
    pub(crate) fn new(pairing: Pairing) -> Cycles {
        let complex = &pairing.complex;
        let both_ways = |edge| {
            let [a, b] = complex.ends(edge);
            [(a, (b, edge)), (b, (a, edge))]
        };
        let neighbours = Rows::grouped(complex.count(0) as usize, (0..complex.count(1)).flat_map(both_ways));
        Cycles { pairing, reduced: HashMap::new(), neighbours }
    }

    /// The witness of the bar with this index, if there is one.
    pub(crate) fn witness(&mut self, index: usize) -> Option<BarWitness> {
        let (bar, opens) = *self.pairing.bars.get(index)?;
        let degree = bar.degree as usize;
        let closes = self.pairing.death(degree, opens);
        let cycle = self.cycle(bar, opens, closes);
        let complex = &self.pairing.complex;
        let mut cycle: Vec<_> =
            cycle.into_iter().map(|(rank, factor)| (complex.vertices(degree, rank), factor)).collect();
        cycle.sort_unstable();
        let closes = closes.map(|rank| complex.vertices(degree + 1, rank));
        Some(BarWitness { bar, opens: complex.vertices(degree, opens), closes, cycle })
    }

    fn cycle(&mut self, bar: Bar, opens: u32, closes: Option<u32>) -> Vec<Entry> {
        let degree = bar.degree as usize;
        if degree == 0 {
            return self.component_cycle(opens);
        }
        if degree == 1 {
            let shortest = self.shortest_cycle(opens);
            if self.bounds_at(&shortest, bar.death) {
                return shortest;
            }
        }
        match closes {
            Some(closes) => self.reduce(degree + 1, self.boundary(degree + 1, closes)).entries,
            None => self.everlasting_cycle(degree, opens),
        }
    }

    /// The vertex `opens` minus the first vertex of the component that it merges into, if it ever merges.
    fn component_cycle(&self, opens: u32) -> Vec<Entry> {
        let Pairing { complex, elders, field, .. } = &self.pairing;
        let elder = complex.vertex_rank(elders[complex.vertices(0, opens)[0] as usize]);
        if elder == opens { vec![(opens, 1)] } else { vec![(opens, 1), (elder, field.sign(1))] }
    }

    /// An edge that starts a loop, with the path of fewest earlier edges that closes it.
    fn shortest_cycle(&self, opens: u32) -> Vec<Entry> {
        let [start, end] = self.pairing.complex.ends(opens);
        // For each vertex reached: the next vertex on its way to `start`, and the edge between the two.
        let mut towards_start = HashMap::from([(start, (start, opens))]);
        let mut queue = VecDeque::from([start]);
        while !towards_start.contains_key(&end)
            && let Some(vertex) = queue.pop_front()
        {
            let earlier_edges = self.neighbours.row(vertex as usize).iter().take_while(|&&(_, edge)| edge < opens);
            for &(neighbour, edge) in earlier_edges {
                if let hash_map::Entry::Vacant(entry) = towards_start.entry(neighbour) {
                    entry.insert((vertex, edge));
                    queue.push_back(neighbour);
                }
            }
        }
        let mut cycle = vec![(opens, 1)];
        let mut vertex = end;
        while vertex != start {
            let (next, edge) = towards_start[&vertex];
            cycle.push((edge, self.pairing.field.sign(usize::from(vertex > next))));
            vertex = next;
        }
        cycle
    }

    /// Whether a cycle of degree 1 is a boundary at `death`. It cannot be a boundary sooner, because its last edge
    /// opens the bar.
    fn bounds_at(&mut self, cycle: &[Entry], death: f64) -> bool {
        if death == f64::INFINITY {
            return true;
        }
        let mut column = Column::new(self.pairing.field);
        column.add(1, cycle.iter().copied());
        let limit = self.pairing.complex.count_at(2, death);
        self.reduce(2, Unfinished { column, added: Vec::new(), limit }).entries.is_empty()
    }

    /// `opens` with the earlier simplices that cancel its boundary.
    fn everlasting_cycle(&mut self, degree: usize, opens: u32) -> Vec<Entry> {
        let mut cycle = vec![(opens, 1)];
        let mut pending = Column::new(self.pairing.field);
        let reduced = self.reduce(degree, self.boundary(degree, opens));
        pending.add(1, reduced.added);
        while let Some((simplex, factor)) = pending.pop_pivot() {
            cycle.push((simplex, factor));
            pending.add(factor, self.reduced[&(degree, simplex)].added.iter().copied());
        }
        cycle
    }

    fn boundary(&self, dimension: usize, rank: u32) -> Unfinished {
        let Pairing { complex, field, .. } = &self.pairing;
        let mut column = Column::new(*field);
        let facets = complex.facets(dimension, rank).enumerate();
        column.add(1, facets.map(|(omitted, facet)| (facet, field.sign(omitted))));
        Unfinished { column, added: Vec::new(), limit: rank }
    }

    /// Reduces a cycle by the reduced boundaries of simplices of this dimension. A boundary is itself reduced when it
    /// is first needed.
    fn reduce(&mut self, dimension: usize, mut current: Unfinished) -> Reduced {
        // The columns that wait for a boundary. Recursion would overflow the stack.
        let mut waiting = Vec::new();
        loop {
            let death = current.column.pivot().and_then(|(row, _)| self.pairing.death(dimension - 1, row));
            let Some(death) = death.filter(|&death| death < current.limit) else {
                let finished = Reduced { entries: current.column.drain().collect(), added: current.added };
                let Some(next) = waiting.pop() else { return finished };
                self.reduced.insert((dimension, current.limit), finished);
                current = next;
                continue;
            };
            match self.reduced.get(&(dimension, death)) {
                Some(other) => {
                    let factor = current.column.cancel_pivot(other.entries.iter().copied());
                    current.added.push((death, factor));
                }
                None => {
                    waiting.push(current);
                    current = self.boundary(dimension, death);
                }
            }
        }
    }
}
