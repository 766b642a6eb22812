//! A graph during a sweep from its last edge to its first, as rows of bits.
//!
//! When an edge has its first test in that order, nearly every later edge is gone. So the graph at the edge's own time
//! x is kept as one bit a pair, and only the few later edges keep their slots.

use super::components::components;
use super::prefetch::prefetch;
use crate::certificate::vector::{NEVER, Part, Set, members};
use crate::filtration::Rows;

/// The words that a row may have. The exact test is compiled for each. The widest are one cache line short of a power
/// of two, or the same part of every row would compete for the same few places in the cache.
const WIDTHS: [usize; 9] = [4, 8, 16, 32, 64, 128, 248, 504, 1016];

/// The general test keeps whole rows on the stack, which is small in a browser.
const MOST_WORDS: usize = if cfg!(target_arch = "wasm32") { 248 } else { 1016 };

/// Which parts of a row may have a bit set.
pub(crate) type PartSet = Set<4>;

/// Rows are used while they take at most this many words for each edge.
const WORDS_PER_EDGE: usize = 2;

/// A smaller component keeps too many of its edges for bits to pay.
const FEWEST_VERTICES: usize = 48;

/// This many late edges fill one cache line.
const SHORT_LIST: usize = 8;

fn width_for(vertex_count: usize) -> Option<usize> {
    WIDTHS.into_iter().find(|&width| 64 * width >= vertex_count && width <= MOST_WORDS)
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
        let bytes_to_next_line = words.as_ptr().addr().wrapping_neg() % 64;
        BitMatrix { start: bytes_to_next_line / 8, words, width }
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

    fn occupied_parts(&self, row: usize) -> PartSet {
        let parts = self.rows_from(row)[..self.width].as_chunks().0;
        let mut occupied = PartSet::EMPTY;
        for (index, &part) in parts.iter().enumerate() {
            let part: Part = Set(part);
            occupied.insert_if(!part.is_empty(), index);
        }
        occupied
    }
}

/// The first row of a vertex's component, and the vertex's index in the component.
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
    /// The parts of each row of `early` that had a neighbour when the sweep, or its band, began. If nearby vertices
    /// have nearby indices, these are few.
    occupied: Vec<PartSet>,
    /// The neighbours of each vertex after x.
    late: BitMatrix,
    /// The same neighbours with their slots, latest first.
    late_edges: Vec<Vec<LateEdge>>,
}

/// The rows of one component, perhaps followed by others. Vertices are named by their index in it.
#[derive(Clone, Copy)]
pub(crate) struct Component<'a> {
    /// The number of parts in a row.
    pub parts: usize,
    pub occupied: &'a [PartSet],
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
        // Most vertices have few late edges, and reading those is quicker than loading a word of another matrix.
        let late_edges = &self.late_edges[a];
        if late_edges.len() <= SHORT_LIST || self.has_bit(self.late, a, b) { late_slot(late_edges, b) } else { NEVER }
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
    #[cfg(feature = "diagrams")]
    pub(crate) const MOST_VERTICES: usize = 64 * MOST_WORDS;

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
        let mut rows = BitRows {
            locations: vec![Location::default(); vertex_count],
            vertices: Vec::new(),
            is_renumbered: largest(components) < vertex_count || !components.iter().all(<[u32]>::is_sorted),
            entered: 0,
            early: BitMatrix::new(vertex_count, width),
            occupied: Vec::new(),
            late: BitMatrix::new(vertex_count, width),
            late_edges: vec![Vec::new(); vertex_count],
        };
        for component in components.iter() {
            let first_row = rows.vertices.len() as u32;
            for (&vertex, index) in component.iter().zip(0..) {
                let location = Location { first_row, index };
                rows.locations[vertex as usize] = location;
                rows.early.toggle(location, location);
            }
            rows.vertices.extend(component);
        }
        for &ends in ends {
            rows.insert(ends);
        }
        rows.restart(ends.len() as u32);
        rows
    }

    /// One square of bits for all the vertices, in the given order.
    #[cfg(any(test, feature = "diagrams"))]
    pub(crate) fn undivided(vertices: impl Iterator<Item = u32>, ends: &[[u32; 2]]) -> BitRows {
        let mut all = Rows::default();
        all.push(vertices);
        BitRows::of_components(&all, ends)
    }

    /// Adds a new edge to the graph at x. [`BitRows::restart`] must follow before the next test.
    #[inline]
    pub(crate) fn insert(&mut self, ends: [u32; 2]) {
        self.early.toggle_edge(self.locations(ends));
    }

    /// Moves x forward past all edges. The last `slot_count` of them have slots, and the others come before any slot.
    pub(crate) fn restart(&mut self, slot_count: u32) {
        for (row, edges) in self.late_edges.iter_mut().enumerate() {
            let from = self.locations[self.vertices[row] as usize];
            for (index, _) in edges.drain(..) {
                let to = Location { index, ..from };
                self.late.toggle(from, to);
                self.early.toggle(from, to);
            }
        }
        self.occupied = (0..self.vertices.len()).map(|row| self.early.occupied_parts(row)).collect();
        self.entered = slot_count;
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

    /// Moves x back to a slot. Returns `false`, and does nothing, if x is before that slot already.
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
        let [a, b] = self.locations(ends);
        debug_assert!(self.early.contains(a, b));
        self.early.toggle_edge([a, b]);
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
            occupied: &self.occupied[first..],
            early: self.early.rows_from(first),
            late: self.late.rows_from(first),
            late_edges: &self.late_edges[first..],
        };
        (component, [a.index as usize, b.index as usize])
    }

    /// Starts to load what the test of an edge reads first, unless all rows fit in a core's own cache.
    #[inline(always)]
    pub(crate) fn prefetch(&self, ends: [u32; 2]) {
        if self.early.words.len() <= 1 << 17 {
            return;
        }
        let rows = self.locations(ends).map(Location::row);
        for part in self.occupied[rows[0]] & self.occupied[rows[1]] {
            for row in rows {
                prefetch(&self.early.rows_from(row)[part * Part::SIZE / 64]);
            }
        }
        for row in rows {
            self.late_edges[row].first().into_iter().for_each(prefetch);
        }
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
        let [a, b] = self.locations(ends);
        let wanted = wanted.filter(|_| !self.is_renumbered);
        for at in 0..self.width() {
            let word = |end: Location| self.early.rows_from(end.row())[at] | self.late.rows_from(end.row())[at];
            let wanted = wanted.map_or(u64::MAX, |wanted| wanted.get(at).copied().unwrap_or(0));
            if wanted == 0 {
                continue;
            }
            for bit in members(wanted & word(a) & word(b)) {
                let vertex = self.vertices[a.first_row as usize + 64 * at + bit];
                if !ends.contains(&vertex) {
                    visit(vertex);
                }
            }
        }
    }
}
