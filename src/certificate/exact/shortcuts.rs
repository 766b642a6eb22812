//! The two arguments that settle nearly every edge of a dense graph: one apex for all times, and a few vertices that
//! connect all others.
//!
//! Both read a row only as far as they must, where the general test computes whole sets.

use crate::certificate::storage::{Component, LateEdge};
use crate::certificate::vector::{Part, Set};

/// The most vertices that either argument uses before it gives up.
const MOST_VERTICES: usize = 24;

/// The link of an edge: at x, the common neighbours of its ends, and afterwards the `late` vertices.
pub(crate) struct Shortcuts<'a> {
    pub component: Component<'a>,
    pub ends: [usize; 2],
    pub late: &'a [LateEdge],
}

impl Shortcuts<'_> {
    /// One part of the link at x, with the edge's own ends.
    #[inline(always)]
    fn star(&self, part: usize) -> Part {
        self.component.part(self.ends[0], part) & self.component.part(self.ends[1], part)
    }

    /// One part of the link at x.
    #[inline(always)]
    fn link(&self, part: usize) -> Part {
        let [a, b] = self.ends.map(|end| end.wrapping_sub(Part::SIZE * part));
        self.star(part).without(a).without(b)
    }

    /// Whether one vertex is an apex at every time. If not, the link may still be a cone.
    #[inline(always)]
    pub(crate) fn has_one_apex(&self) -> bool {
        // A failed candidate has a non-neighbour in the link. An apex is adjacent to it, which narrows the search.
        let (mut non_neighbours, mut count) = ([0; MOST_VERTICES], 0);
        for part in 0..self.component.parts {
            let mut candidates = self.link(part);
            for &vertex in &non_neighbours[..count] {
                candidates = candidates & self.component.part(vertex, part);
            }
            while let Some(index) = candidates.first() {
                let candidate = Part::SIZE * part + index;
                let Some(vertex) = self.non_neighbour(candidate) else {
                    return self
                        .late
                        .iter()
                        .all(|&(late, entry)| self.component.slot(candidate, late as usize) <= entry);
                };
                if count == MOST_VERTICES {
                    return false;
                }
                (non_neighbours[count], count) = (vertex, count + 1);
                candidates = candidates & self.component.part(vertex, part) & self.component.part(candidate, part);
            }
        }
        false
    }

    #[inline(always)]
    fn non_neighbour(&self, vertex: usize) -> Option<usize> {
        for part in 0..self.component.parts {
            if let Some(index) = (self.star(part) - self.component.part(vertex, part)).first() {
                return Some(Part::SIZE * part + index);
            }
        }
        None
    }

    /// Whether the link is seen to be connected at every time. Each vertex that is adjacent to no centre becomes one,
    /// and must share a neighbour with one.
    #[inline(always)]
    pub(crate) fn stays_connected(&self) -> bool {
        let (mut centres, mut count) = ([0; MOST_VERTICES], 0);
        for part in 0..self.component.parts {
            // A centre is adjacent to the two ends.
            let mut rest =
                if count == 0 { self.link(part) } else { self.star(part) - self.near(&centres[..count], part) };
            while let Some(index) = rest.first() {
                let vertex = Part::SIZE * part + index;
                if count == MOST_VERTICES || count > 0 && !self.shares_a_neighbour(vertex, &centres[..count]) {
                    return false;
                }
                (centres[count], count) = (vertex, count + 1);
                rest = rest - self.component.part(vertex, part);
            }
        }
        for &(vertex, _) in self.late {
            if !self.shares_a_neighbour(vertex as usize, &centres[..count]) {
                return false;
            }
        }
        count > 0
    }

    /// One part of the neighbours of any of `vertices`.
    #[inline(always)]
    fn near(&self, vertices: &[usize], part: usize) -> Part {
        let mut near = Set::EMPTY;
        for &vertex in vertices {
            near = near | self.component.part(vertex, part);
        }
        near
    }

    /// Whether a vertex of the link at x is adjacent both to `vertex` and to one of `others`.
    #[inline(always)]
    fn shares_a_neighbour(&self, vertex: usize, others: &[usize]) -> bool {
        for part in 0..self.component.parts {
            if !(self.link(part) & self.component.part(vertex, part) & self.near(others, part)).is_empty() {
                return true;
            }
        }
        false
    }
}
