//! A graph during a sweep from its last edge to its first, as rows of bits.
//!
//! When an edge has its first test in that order, nearly every later edge is gone. So the graph at the edge's own time
//! x is kept as one bit a pair, and only the few later edges keep their slots.

use super::components::components;
use crate::certificate::vector::{NEVER, Part, Set, members};
use crate::filtration::Rows;

/// The words that a row may have. The exact test is compiled for each.
const WIDTHS: [usize; 6] = [4, 8, 16, 32, 64, 128];

/// Rows are used while they take at most this many words for each edge.
const WORDS_PER_EDGE: usize = 2;

/// A smaller component keeps too many of its edges for bits to pay.
const FEWEST_VERTICES: usize = 48;

fn width_for(vertex_count: usize) -> Option<usize> {
    WIDTHS.into_iter().find(|width| 64 * width >= vertex_count)
}

fn largest(components: &Rows<u32>) -> usize {
    components.iter().map(<[u32]>::len).max().unwrap_or(0)
}

/// A square of bits for each component. Rows start at a cache line, or share one.
struct BitMatrix {
    words: Vec<u64>,
    start: usize,
    width: usize,
}

impl BitMatrix {
    fn new(rows: usize, width: usize) -> BitMatrix {
        let words = vec![0; rows * width + 7];
        BitMatrix { start: words.as_ptr().addr().wrapping_neg() % 64 / 8, words, width }
    }

    /// The words from the start of a row on.
    #[inline(always)]
    fn rows_from(&self, row: usize) -> &[u64] {
        &self.words[self.start + row * self.width..]
    }

    #[inline(always)]
    fn contains(&self, from: Location, to: Location) -> bool {
        self.rows_from(from.row())[to.index as usize / 64] >> (to.index % 64) & 1 == 1
    }

    #[inline(always)]
    fn toggle(&mut self, from: Location, to: Location) {
        self.words[self.start + from.row() * self.width + to.index as usize / 64] ^= 1 << (to.index % 64);
    }

    #[inline(always)]
    fn toggle_edge(&mut self, [a, b]: [Location; 2]) {
        self.toggle(a, b);
        self.toggle(b, a);
    }
}

/// The first row of a vertex's component, and the vertex's index in that.
#[derive(Clone, Copy, Default)]
struct Location {
    first_row: u32,
    index: u32,
}

impl Location {
    #[inline(always)]
    fn row(self) -> usize {
        (self.first_row + self.index) as usize
    }
}

/// An edge after x, as the index of its other end and its slot; or a vertex that enters a link with that edge.
pub(crate) type LateEdge = (u32, u32);

pub(crate) struct BitRows {
    locations: Vec<Location>,
    /// The vertex of each row.
    vertices: Vec<u32>,
    is_renumbered: bool,
    /// The number of slots up to x.
    entered: u32,
    /// Each vertex with its neighbours at x.
    early: BitMatrix,
    /// Its neighbours after x: as bits, and latest first with their slots.
    late: BitMatrix,
    late_edges: Vec<Vec<LateEdge>>,
}

/// The rows of one component, perhaps followed by others. Vertices are named by their index in it.
#[derive(Clone, Copy)]
pub(crate) struct Component<'a> {
    /// The parts of a row.
    pub parts: usize,
    pub early: &'a [u64],
    pub late: &'a [u64],
    pub late_edges: &'a [Vec<LateEdge>],
}

impl Component<'_> {
    /// One part of a vertex's row at x.
    #[inline(always)]
    pub(crate) fn part(&self, vertex: usize, part: usize) -> Part {
        Set(self.early.as_chunks().0[vertex * self.parts + part])
    }

    #[inline(always)]
    fn has_bit(&self, words: &[u64], a: usize, b: usize) -> bool {
        words[a * self.parts * Part::SIZE / 64 + b / 64] >> (b % 64) & 1 == 1
    }

    /// The slot of the edge between two vertices: 0 if it has entered by x, and `NEVER` if there is none.
    #[inline(always)]
    pub(crate) fn slot(&self, a: usize, b: usize) -> u32 {
        if self.has_bit(self.early, a, b) {
            return 0;
        }
        if self.has_bit(self.late, a, b) { late_slot(&self.late_edges[a], b) } else { NEVER }
    }

    /// Overwrites `found` with the vertices that enter the link of an edge after x, and their entries.
    #[inline(always)]
    pub(crate) fn late_vertices(&self, [a, b]: [usize; 2], found: &mut Vec<LateEdge>) {
        found.clear();
        for &(vertex, slot) in &self.late_edges[a] {
            let entry = slot.max(self.slot(b, vertex as usize));
            if entry != NEVER {
                found.push((vertex, entry));
            }
        }
        for &(vertex, slot) in &self.late_edges[b] {
            if self.has_bit(self.early, a, vertex as usize) {
                found.push((vertex, slot));
            }
        }
    }
}

/// The slot of the edge to `other` among `edges`, or `NEVER`.
#[inline(always)]
pub(crate) fn late_slot(edges: &[LateEdge], other: usize) -> u32 {
    edges.iter().find(|edge| edge.0 as usize == other).map_or(NEVER, |edge| edge.1)
}

impl BitRows {
    /// The rows of a graph given by the ends of each slot, unless it is too sparse or too large for them.
    pub(crate) fn new(vertex_count: usize, ends: &[[u32; 2]]) -> Option<BitRows> {
        let mut components = components(vertex_count, ends);
        let width = width_for(largest(&components))?;
        if largest(&components) < FEWEST_VERTICES || vertex_count / WORDS_PER_EDGE > ends.len() / width {
            return None;
        }
        // Vertices keep their numbers where that costs nothing.
        if width_for(vertex_count) == Some(width) {
            components.clear();
            components.push(0..vertex_count as u32);
        }
        Some(BitRows::of_components(&components, ends))
    }

    pub(crate) fn of_components(components: &Rows<u32>, ends: &[[u32; 2]]) -> BitRows {
        let vertex_count = components.iter().map(<[u32]>::len).sum();
        let width = width_for(largest(components)).expect("a row can cover each component");
        let is_renumbered = largest(components) < vertex_count;
        let (mut locations, mut vertices) = (vec![Location::default(); vertex_count], Vec::new());
        for component in components.iter() {
            let first_row = vertices.len() as u32;
            component
                .iter()
                .zip(0..)
                .for_each(|(&vertex, index)| locations[vertex as usize] = Location { first_row, index });
            vertices.extend(component);
        }
        let (mut early, late) = (BitMatrix::new(vertex_count, width), BitMatrix::new(vertex_count, width));
        locations.iter().for_each(|&location| early.toggle(location, location));
        ends.iter().for_each(|ends| early.toggle_edge(ends.map(|end| locations[end as usize])));
        let (entered, late_edges) = (ends.len() as u32, vec![Vec::new(); vertex_count]);
        BitRows { locations, vertices, is_renumbered, entered, early, late, late_edges }
    }

    /// The words in a row.
    #[inline(always)]
    pub(crate) fn width(&self) -> usize {
        self.early.width
    }

    #[inline(always)]
    fn locations(&self, [a, b]: [u32; 2]) -> [Location; 2] {
        [self.locations[a as usize], self.locations[b as usize]]
    }

    /// Moves x back to this slot. Returns `false`, and does nothing, if x is before it already.
    #[inline(always)]
    pub(crate) fn move_back_to(&mut self, x: u32, ends: &[[u32; 2]]) -> bool {
        while self.entered > x + 1 {
            self.entered -= 1;
            let [a, b] = self.locations(ends[self.entered as usize]);
            if self.early.contains(a, b) {
                self.early.toggle_edge([a, b]);
                self.late.toggle_edge([a, b]);
                self.late_edges[a.row()].push((b.index, self.entered));
                self.late_edges[b.row()].push((a.index, self.entered));
            }
        }
        self.entered > x
    }

    /// Deletes an edge that has entered by x.
    #[inline(always)]
    pub(crate) fn delete(&mut self, ends: [u32; 2]) {
        debug_assert!(self.early.contains(self.locations(ends)[0], self.locations(ends)[1]));
        self.early.toggle_edge(self.locations(ends));
    }

    /// The slots of the edges that are left, in increasing order.
    pub(crate) fn slots(&self, ends: &[[u32; 2]]) -> Vec<u32> {
        let is_left = |&slot: &u32| {
            let [a, b] = self.locations(ends[slot as usize]);
            self.early.contains(a, b)
        };
        let late = self.late_edges.iter().flatten().map(|edge| edge.1);
        let mut slots = Vec::from_iter((0..self.entered).filter(is_left).chain(late));
        slots.sort_unstable();
        slots.dedup();
        slots
    }

    /// The component of an edge, and the indices of its ends.
    #[inline(always)]
    pub(crate) fn component(&self, ends: [u32; 2]) -> (Component<'_>, [usize; 2]) {
        let [a, b] = self.locations(ends);
        let first = a.first_row as usize;
        let component = Component {
            parts: 64 * self.width() / Part::SIZE,
            early: self.early.rows_from(first),
            late: self.late.rows_from(first),
            late_edges: &self.late_edges[first..],
        };
        (component, [a.index as usize, b.index as usize])
    }

    /// [`Component::slot`] for two vertices of one component.
    #[inline]
    pub(crate) fn slot(&self, ends: [u32; 2]) -> u32 {
        let (component, [a, b]) = self.component(ends);
        component.slot(a, b)
    }

    /// Whether a vertex of the same component is in the link of an edge at some time, or is one of its ends.
    #[inline]
    pub(crate) fn is_in_star(&self, ends: [u32; 2], vertex: u32) -> bool {
        let location = self.locations[vertex as usize];
        self.locations(ends).iter().all(|&end| self.early.contains(end, location) || self.late.contains(end, location))
    }

    /// Calls `visit` with the vertices of an edge's link in increasing order. It may leave out those that are not in
    /// the bits of `wanted`.
    #[inline]
    pub(crate) fn link_vertices(&self, ends: [u32; 2], wanted: Option<&[u64]>, mut visit: impl FnMut(u32)) {
        let ([a, b], wanted) = (self.locations(ends), wanted.filter(|_| !self.is_renumbered));
        for at in 0..self.width() {
            let word = |end: Location| self.early.rows_from(end.row())[at] | self.late.rows_from(end.row())[at];
            let wanted = wanted.map_or(u64::MAX, |wanted| wanted.get(at).copied().unwrap_or(0));
            if wanted != 0 {
                let indices = members(wanted & word(a) & word(b)).map(|bit| 64 * at + bit);
                let vertices = indices.map(|index| self.vertices[a.first_row as usize + index]);
                vertices.filter(|vertex| !ends.contains(vertex)).for_each(&mut visit);
            }
        }
    }
}
