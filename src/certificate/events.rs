//! Whether a filtered link stays a cone, or stays acyclic, through all its events.

use fearless_simd::Simd;

use super::bits::Set;
use super::cliques::Cliques;
use super::condition::{Condition, Shape};
use super::lanes::{self, NEVER};
use super::link_matrix::LinkMatrix;
use crate::filtration::{FilteredLink, TooLarge};
use crate::obstruction::Reducer;

/// Buffers for testing the link at one time.
#[derive(Default)]
pub(super) struct Buffers {
    rows: Vec<u64>,
    link: FilteredLink,
    reducer: Reducer,
    /// The real times at which the link is already known to be acyclic.
    acyclic_times: Vec<u32>,
}

pub(super) struct Events<'a, S, const W: usize> {
    pub simd: S,
    pub condition: Condition,
    pub link: LinkMatrix<'a>,
    /// For each slot, the last slot with the same value.
    pub tie_ends: &'a [u32],
    pub buffers: &'a mut Buffers,
}

impl<S: Simd, const W: usize> Events<'_, S, W> {
    #[inline(always)]
    fn present(&self, time: u32) -> Set<W> {
        lanes::at_most(self.simd, self.link.entries, time)
    }

    #[inline(always)]
    fn neighbours(&mut self, vertex: usize, time: u32) -> Set<W> {
        lanes::at_most(self.simd, self.link.row(self.simd, vertex), time)
    }

    /// Tests the condition from `x` on. `earliest`, the link's first vertex, is present by then.
    #[inline(never)]
    pub(super) fn test(&mut self, x: u32, earliest: usize) -> Result<Shape, TooLarge> {
        self.simd.vectorize(
            #[inline(always)]
            || self.cone_then_acyclic(x, earliest),
        )
    }

    #[inline(always)]
    fn cone_then_acyclic(&mut self, x: u32, earliest: usize) -> Result<Shape, TooLarge> {
        let cone_until = self.follow_apexes(x, earliest);
        let top = match self.condition.top() {
            _ if cone_until == NEVER => return Ok(Shape::Cone),
            None => return Ok(Shape::Obstructed),
            // Only degree −1 counts, and the link is not empty.
            Some(-1) => return Ok(Shape::Acyclic),
            Some(top) => top,
        };
        self.buffers.acyclic_times.clear();
        let is_acyclic_at_x = cone_until > x || self.is_acyclic(x)?;
        let is_acyclic = is_acyclic_at_x && self.stays_acyclic(x.max(cone_until.saturating_sub(1)), top)?;
        Ok(if is_acyclic { Shape::Acyclic } else { Shape::Obstructed })
    }

    /// The slot at which the link stops being a cone: `NEVER`, or at most `x` if it is none at `x`.
    #[inline(always)]
    fn follow_apexes(&mut self, x: u32, earliest: usize) -> u32 {
        // The earliest vertex is the likeliest apex, and its row alone decides most edges.
        let (entries, mut apex, mut time) = (self.link.entries, earliest, x);
        loop {
            let until = lanes::first_non_neighbour(self.simd, self.link.row(self.simd, apex), entries, time);
            if until == NEVER {
                return NEVER;
            }
            time = self.tie_ends[until.max(x) as usize];
            let Some(next) = self.apex(time) else { return until };
            apex = next;
        }
    }

    /// A failed candidate has a non-neighbour in the link. An apex is adjacent to both, which narrows the search.
    #[inline(always)]
    fn apex(&mut self, time: u32) -> Option<usize> {
        let present = self.present(time);
        let mut apex_candidates = present;
        loop {
            let vertex = apex_candidates.first()?;
            let neighbours = self.neighbours(vertex, time);
            let Some(non_neighbour) = (present - neighbours).first() else { return Some(vertex) };
            apex_candidates = apex_candidates & neighbours & self.neighbours(non_neighbour, time);
        }
    }

    /// Whether a link that is acyclic at slot `from` stays so. A vertex must arrive on a (q − 1)-acyclic
    /// neighbourhood and an edge on a (q − 2)-acyclic one. These checks do not depend on each other, so the events
    /// need no sorting.
    #[inline(always)]
    fn stays_acyclic(&mut self, from: u32, top: i32) -> Result<bool, TooLarge> {
        let (entries, members) = (self.link.entries, self.present(NEVER - 1));
        for vertex in members - self.present(from) {
            let slot = lanes::get(self.link.entries, vertex);
            let neighbours = lanes::all_before(self.simd, [entries, self.link.row(self.simd, vertex)], slot);
            if !self.stays_acyclic_across(slot, neighbours, top - 1)? {
                return Ok(false);
            }
        }
        if top < 1 {
            return Ok(true);
        }
        let mut others = members;
        for a in members {
            others = others.without(a);
            let entry = lanes::get(self.link.entries, a).max(from);
            for b in others & lanes::late_edges(self.simd, self.link.row(self.simd, a), entries, entry) {
                let slot = lanes::get(self.link.row(self.simd, a), b);
                let [from_a, from_b] = self.link.two_rows(self.simd, a, b);
                let neighbours = lanes::all_before(self.simd, [entries, from_a, from_b], slot);
                if !self.stays_acyclic_across(slot, neighbours, top - 2)? {
                    return Ok(false);
                }
            }
        }
        Ok(true)
    }

    /// Whether the link can be acyclic across the event at `slot`, whose neighbourhood should be `top`-acyclic.
    #[inline(always)]
    fn stays_acyclic_across(&mut self, slot: u32, neighbours: Set<W>, top: i32) -> Result<bool, TooLarge> {
        let is_acyclic = match top {
            ..0 => !neighbours.is_empty(),
            0 => neighbours.is_connected(
                #[inline(always)]
                |vertex| self.neighbours(vertex, slot),
            ),
            _ => self.extends_acyclically(neighbours, slot, top),
        };
        if is_acyclic {
            return Ok(true);
        }
        // Failing within a tie proves nothing, and nor does failing to extend: then test the whole link.
        let time = self.tie_ends[slot as usize];
        let is_alone = time == slot && self.tie_ends[slot as usize - 1] < slot;
        if is_alone && top <= 0 {
            return Ok(false);
        }
        Ok(self.buffers.acyclic_times.contains(&time) || self.is_acyclic(time)?)
    }

    /// Not inlined, because it is large. It must therefore select the instruction set again.
    #[inline(never)]
    fn extends_acyclically(&mut self, set: Set<W>, time: u32, top: i32) -> bool {
        self.simd.vectorize(
            #[inline(always)]
            || {
                self.write_rows(set, time);
                Cliques(self.buffers.rows.as_chunks().0).extends_acyclically(set, top, 0)
            },
        )
    }

    #[inline(never)]
    fn is_acyclic(&mut self, time: u32) -> Result<bool, TooLarge> {
        self.simd.vectorize(
            #[inline(always)]
            || {
                self.buffers.acyclic_times.push(time);
                let present = self.present(time);
                let is_connected = present.is_connected(
                    #[inline(always)]
                    |vertex| self.neighbours(vertex, time),
                );
                if !is_connected || self.condition.top() == Some(0) {
                    return Ok(is_connected);
                }
                self.write_rows(present, time);
                let Buffers { rows, link, reducer, .. } = self.buffers;
                Cliques(rows.as_chunks().0).is_acyclic(present, self.condition, link, reducer)
            },
        )
    }

    #[inline(always)]
    fn write_rows(&mut self, set: Set<W>, time: u32) {
        let size = self.link.entries.len() * lanes::LANES * W;
        if self.buffers.rows.len() < size {
            self.buffers.rows.resize(size, 0);
        }
        for vertex in set {
            let neighbours = self.neighbours(vertex, time);
            self.buffers.rows.as_chunks_mut().0[vertex] = neighbours.0;
        }
    }
}
