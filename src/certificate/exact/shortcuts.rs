//! The two arguments that settle nearly every edge of a dense graph: one apex for all times, and a few vertices that
//! connect all others.
//!
//! Both read only those parts of a row in which the link has a vertex, where the general test computes whole sets.

use crate::certificate::storage::{Component, LateEdge};
use crate::certificate::vector::{Part, Set};

/// The most vertices that either argument uses before it gives up.
const MOST_VERTICES: usize = 24;

/// The first so many vertices of a row are taken for *hubs*, which are adjacent to very many others. If they are not,
/// the tests are only slower.
pub(crate) const HUBS: usize = 64;

/// One part of a row in which the link at x has a vertex.
#[derive(Clone, Copy)]
pub(crate) struct LinkPart {
    index: usize,
    vertices: Part,
    /// Those of the vertices that are adjacent to no centre yet.
    unreached: Part,
}

/// The link of an edge: at x, the common neighbours of its ends, and afterwards the `late` vertices.
pub(crate) struct Shortcuts<'a> {
    component: Component<'a>,
    parts: &'a mut [LinkPart],
    late: &'a [LateEdge],
}

impl<'a> Shortcuts<'a> {
    #[inline(always)]
    pub(crate) fn new(
        component: Component<'a>,
        [a, b]: [usize; 2],
        late: &'a [LateEdge],
        buffer: &'a mut Vec<LinkPart>,
    ) -> Self {
        if buffer.len() < component.parts {
            buffer.resize(component.parts, LinkPart { index: 0, vertices: Set::EMPTY, unreached: Set::EMPTY });
        }
        // An empty part is written too, and then overwritten. Without a branch, the loads of all parts can overlap.
        let mut count = 0;
        for index in component.occupied[a] & component.occupied[b] {
            // An end that lies in another part gets a position out of range, which removes nothing.
            let position = |end: usize| end.wrapping_sub(Part::SIZE * index);
            let star = component.part(a, index) & component.part(b, index);
            let vertices = star.without(position(a)).without(position(b));
            buffer[count] = LinkPart { index, vertices, unreached: vertices };
            count += usize::from(!vertices.is_empty());
        }
        Shortcuts { component, parts: &mut buffer[..count], late }
    }

    /// Whether one vertex is an apex at every time. If not, the link may still be a cone.
    #[inline(always)]
    pub(crate) fn has_one_apex(&self) -> bool {
        // A candidate that fails has a non-neighbour in the link. An apex must be adjacent to that non-neighbour, which
        // narrows the search.
        let mut non_neighbours = [0; MOST_VERTICES];
        let mut count = 0;
        for part in self.parts.iter() {
            let row = |vertex: usize| self.component.part(vertex, part.index);
            let mut candidates = part.vertices;
            for &vertex in &non_neighbours[..count] {
                candidates = candidates & row(vertex);
            }
            while let Some(position) = candidates.first() {
                let candidate = Part::SIZE * part.index + position;
                let Some(vertex) = self.non_neighbour(candidate) else {
                    let enters_with_edge =
                        |&(late, entry): &LateEdge| self.component.slot(candidate, late as usize) <= entry;
                    return self.late.iter().all(enters_with_edge);
                };
                if count == MOST_VERTICES {
                    return false;
                }
                non_neighbours[count] = vertex;
                count += 1;
                candidates = candidates & row(vertex) & row(candidate);
            }
        }
        false
    }

    #[inline(always)]
    fn non_neighbour(&self, vertex: usize) -> Option<usize> {
        for part in self.parts.iter() {
            if let Some(position) = (part.vertices - self.component.part(vertex, part.index)).first() {
                return Some(Part::SIZE * part.index + position);
            }
        }
        None
    }

    /// Whether the link is seen to be connected at every time. This greedily picks centres whose neighbourhoods cover
    /// the link: a vertex that is not covered yet, or a hub beside it. A new centre must share a neighbour with an earlier centre.
    #[inline(always)]
    pub(crate) fn stays_connected(&mut self) -> bool {
        let mut centres = 0;
        for at in 0..self.parts.len() {
            while let Some(position) = self.parts[at].unreached.first() {
                let vertex = Part::SIZE * self.parts[at].index + position;
                let centre = self.reached_hub_beside(vertex).unwrap_or(vertex);
                let shares_a_neighbour = self.add_centre(centre);
                if centres == MOST_VERTICES || centres > 0 && !shares_a_neighbour {
                    return false;
                }
                centres += 1;
            }
        }
        for &(vertex, _) in self.late {
            if !self.has_neighbour_at_x(vertex as usize) {
                return false;
            }
        }
        centres > 0
    }

    /// A hub that has been reached and is adjacent to the vertex. As a centre it reaches more than the vertex would.
    #[inline(always)]
    fn reached_hub_beside(&self, vertex: usize) -> Option<usize> {
        let part = self.parts.first().filter(|part| part.index == 0)?;
        let reached = part.vertices - part.unreached;
        (reached & self.component.part(vertex, 0)).first().filter(|&neighbour| neighbour < HUBS)
    }

    /// Marks the neighbours of a vertex as reached, and returns whether one of them had been reached before.
    #[inline(always)]
    fn add_centre(&mut self, centre: usize) -> bool {
        let mut shared = Part::EMPTY;
        for part in self.parts.iter_mut() {
            let neighbours = self.component.part(centre, part.index) & part.vertices;
            shared = shared | (neighbours - part.unreached);
            part.unreached = part.unreached - neighbours;
        }
        !shared.is_empty()
    }

    #[inline(always)]
    fn has_neighbour_at_x(&self, vertex: usize) -> bool {
        for part in self.parts.iter() {
            if !(part.vertices & self.component.part(vertex, part.index)).is_empty() {
                return true;
            }
        }
        false
    }
}
