//! The bars of a flag link up to degree 1, from one pass over its vertices and edges in time order.
//!
//! By Mayer–Vietoris, an edge whose ends have a common neighbour neither joins two components nor opens a loop, and a
//! vertex whose neighbours are connected does neither. While no loop is alive, such an event has no loop to close
//! either, so it costs only a test on bits. Nearly all events are of that kind.
//!
//! The events of a tie are taken one at a time, vertices first, which only adds bars of length zero.

use disjoint::DisjointSet;

use super::loops::Loops;
use crate::certificate::vector::{Set, WIDTH_LIMIT};
use crate::filtration::{FilteredLink, TooLarge, filtration_order};
use crate::{Bar, Edge, Field};

/// The reduced bars of a flag link in degrees −1 to 1, in no particular order.
pub(super) fn bars_up_to_degree_1(link: &FilteredLink, field: Field) -> Result<Vec<Bar>, TooLarge> {
    match link.entries.len() {
        ..=64 => bars_with_width::<1>(link, field),
        65..=256 => bars_with_width::<4>(link, field),
        257..=1024 => bars_with_width::<16>(link, field),
        1025..=WIDTH_LIMIT => bars_with_width::<{ WIDTH_LIMIT / 64 }>(link, field),
        _ => Err(TooLarge),
    }
}

fn bars_with_width<const W: usize>(link: &FilteredLink, field: Field) -> Result<Vec<Bar>, TooLarge> {
    let mut growing = GrowingLink::<W>::new(&link.entries, field);
    // The entry of a vertex is written as an edge from that vertex to itself.
    let vertex_event = |(&value, vertex): (&f64, u32)| Edge { a: vertex, b: vertex, value };
    let mut events: Vec<Edge> = link.entries.iter().zip(0..).map(vertex_event).collect();
    for &edge in &link.edges {
        let [a, b] = [edge.a as usize, edge.b as usize];
        if edge.value == link.entries[a].max(link.entries[b]) {
            // The edge enters with the later of its ends, so it is no event of its own.
            growing.set_adjacent(a, b);
        } else {
            events.push(edge);
        }
    }
    for index in filtration_order(events.len(), &|index| events[index].value) {
        let Edge { a, b, value } = events[index as usize];
        if a == b {
            growing.add_vertex(a as usize, value)?;
        } else {
            growing.add_edge(a as usize, b as usize, value)?;
        }
    }
    Ok(growing.finish())
}

/// A link after some of its events.
struct GrowingLink<const W: usize> {
    present: Set<W>,
    /// Each vertex with its neighbours. An edge is only in the link once both its ends are present.
    rows: Vec<Set<W>>,
    components: DisjointSet,
    /// For each root of `components`, the entry of the first vertex of its component.
    births: Vec<f64>,
    loops: Loops,
    /// The bars of positive length that have ended.
    bars: Vec<Bar>,
}

impl<const W: usize> GrowingLink<W> {
    fn new(entries: &[f64], field: Field) -> Self {
        GrowingLink {
            present: Set::EMPTY,
            rows: (0..entries.len()).map(|vertex| Set::EMPTY.with(vertex)).collect(),
            components: DisjointSet::with_len(entries.len()),
            births: entries.to_vec(),
            loops: Loops::new(field),
            bars: Vec::new(),
        }
    }

    fn add_bar(&mut self, degree: i32, birth: f64, death: f64) {
        if birth < death {
            self.bars.push(Bar { degree, birth, death });
        }
    }

    fn set_adjacent(&mut self, a: usize, b: usize) {
        self.rows[a].insert_if(true, b);
        self.rows[b].insert_if(true, a);
    }

    /// Adds a vertex with the edges that it already has in `rows`.
    fn add_vertex(&mut self, vertex: usize, time: f64) -> Result<(), TooLarge> {
        let neighbours = self.rows[vertex] & self.present;
        if !self.loops.is_any_alive()
            && let Some(neighbour) = neighbours.first()
            && neighbours.is_connected(|other| self.rows[other])
        {
            self.merge_components(vertex, neighbour, time);
        } else {
            self.rows[vertex] = self.rows[vertex] - neighbours;
            for neighbour in neighbours {
                self.add_edge(vertex, neighbour, time)?;
            }
        }
        self.present.insert_if(true, vertex);
        Ok(())
    }

    /// Adds an edge, with a triangle for each common neighbour of its ends.
    fn add_edge(&mut self, a: usize, b: usize, time: f64) -> Result<(), TooLarge> {
        let common = self.rows[a] & self.rows[b] & self.present;
        self.set_adjacent(a, b);
        let Some(apex) = common.first() else {
            let has_merged = self.merge_components(a, b, time);
            if !has_merged {
                self.loops.open([a, b], time);
            }
            return Ok(());
        };
        if !self.loops.is_any_alive() {
            return Ok(());
        }
        self.loops.add_first_triangle([a, b], apex)?;
        // The triangles on two adjacent apexes lie in one tetrahedron, so the second adds no relation to the first.
        if common.is_connected(|other| self.rows[other]) {
            return Ok(());
        }
        for other_apex in common - self.rows[apex] {
            if let Some(birth) = self.loops.add_further_triangle([a, b], other_apex)? {
                self.add_bar(1, birth, time);
            }
        }
        Ok(())
    }

    /// Joins the components of two vertices, of which the younger dies. Returns false if they are one already.
    fn merge_components(&mut self, a: usize, b: usize, time: f64) -> bool {
        let [first, second] = [a, b].map(|vertex| self.births[self.components.root_of(vertex)]);
        if !self.components.join(a, b) {
            return false;
        }
        self.births[self.components.root_of(a)] = first.min(second);
        self.add_bar(0, first.max(second), time);
        true
    }

    /// All bars, including those that never end.
    fn finish(mut self) -> Vec<Bar> {
        let roots = (0..self.births.len()).filter(|&vertex| self.components.root_of(vertex) == vertex);
        let mut births: Vec<f64> = roots.map(|root| self.births[root]).collect();
        births.sort_unstable_by(f64::total_cmp);
        let mut births = births.into_iter();
        // In reduced homology the oldest component has no bar of its own: it ends the bar of degree −1.
        self.add_bar(-1, f64::NEG_INFINITY, births.next().unwrap_or(f64::INFINITY));
        let everlasting = |degree: i32, birth: f64| Bar { degree, birth, death: f64::INFINITY };
        self.bars.extend(births.map(|birth| everlasting(0, birth)));
        self.bars.extend(self.loops.births_of_living().map(|birth| everlasting(1, birth)));
        self.bars
    }
}
