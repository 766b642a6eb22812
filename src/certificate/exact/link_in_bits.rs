//! The link of one edge of a graph that is stored as rows of bits.

use super::link_over_time::LinkOverTime;
use crate::certificate::storage::{Component, LateEdge, late_slot};
use crate::certificate::vector::{NEVER, Set};

pub(crate) struct LinkInBits<'a, const W: usize> {
    component: Component<'a>,
    rows: &'a [[u64; W]],
    late_rows: &'a [[u64; W]],
    x: u32,
    /// The vertices of the link at x.
    early: Set<W>,
    /// The vertices that enter the link after x, with their entries.
    late: &'a [LateEdge],
}

impl<'a, const W: usize> LinkInBits<'a, W> {
    /// The link of an edge that enters at the graph's `x`. `W` must be the graph's width.
    #[inline(always)]
    pub(crate) fn new(component: Component<'a>, [a, b]: [usize; 2], x: u32, late: &'a [LateEdge]) -> Self {
        let rows = component.early.as_chunks().0;
        let late_rows = component.late.as_chunks().0;
        let early = (Set(rows[a]) & Set(rows[b])).without(a).without(b);
        LinkInBits { component, rows, late_rows, x, early, late }
    }

    #[inline(always)]
    pub(crate) fn is_empty_at_x(&self) -> bool {
        self.early.is_empty()
    }
}

impl<const W: usize> LinkOverTime<W> for LinkInBits<'_, W> {
    #[inline(always)]
    fn width(&self) -> usize {
        64 * W
    }

    #[inline(always)]
    fn entry(&self, vertex: usize) -> u32 {
        if self.early.contains(vertex) { 0 } else { late_slot(self.late, vertex) }
    }

    #[inline(always)]
    fn edge(&mut self, a: usize, b: usize) -> u32 {
        self.component.slot(a, b)
    }

    #[inline(always)]
    fn present(&self, time: u32) -> Set<W> {
        let mut present = self.early;
        if time > self.x {
            for &(vertex, entry) in self.late {
                present.insert_if(entry <= time, vertex as usize);
            }
        }
        present
    }

    #[inline(always)]
    fn neighbours(&mut self, vertex: usize, time: u32) -> Set<W> {
        if time <= self.x {
            return Set(self.rows[vertex]);
        }
        let mut neighbours = Set(self.rows[vertex]);
        for &(other, _) in self.component.late_edges[vertex].iter().rev().take_while(|edge| edge.1 <= time) {
            neighbours.insert_if(true, other as usize);
        }
        neighbours
    }

    #[inline(always)]
    fn stored_rows(&self, time: u32) -> Option<&[[u64; W]]> {
        (time <= self.x).then_some(self.rows)
    }

    #[inline(always)]
    fn neighbours_before<const N: usize>(&mut self, simplex: [usize; N], slot: u32) -> Set<W> {
        let mut common = self.present(slot - 1);
        for vertex in simplex {
            common = common & self.neighbours(vertex, slot - 1);
        }
        common
    }

    #[inline(always)]
    fn has_early_neighbour<const N: usize>(&self, simplex: [usize; N]) -> bool {
        let mut common = self.early;
        for vertex in simplex {
            common = common & Set(self.rows[vertex]);
        }
        !common.is_empty()
    }

    #[inline(always)]
    fn late_neighbours(&mut self, vertex: usize, _: u32) -> Set<W> {
        Set(self.late_rows[vertex])
    }

    #[inline(always)]
    fn likely_apex(&self) -> Option<usize> {
        None
    }

    #[inline(always)]
    fn first_non_neighbour(&mut self, apex: usize, time: u32) -> u32 {
        let mut least = NEVER;
        for &(vertex, entry) in self.late {
            if (time + 1..least).contains(&entry) && self.edge(apex, vertex as usize) > entry {
                least = entry;
            }
        }
        least
    }
}
