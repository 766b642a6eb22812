//! Whether a filtered link stays a cone, or stays acyclic, through all its events.

use fearless_simd::Simd;

use super::cliques::Cliques;
use super::condition::{Condition, Shape};
use super::link_over_time::LinkOverTime;
use super::shortcuts::LinkPart;
use crate::certificate::vector::{NEVER, Set};
use crate::filtration::{FilteredLink, TooLarge};
use crate::obstruction::Reducer;

/// What the exact test reuses from link to link.
#[derive(Default)]
pub(crate) struct TestBuffers {
    pub link_parts: Vec<LinkPart>,
    rows: Vec<u64>,
    link: FilteredLink,
    reducer: Reducer,
    /// The real times at which the link is already known to be acyclic.
    acyclic_times: Vec<u32>,
}

pub(crate) struct Events<'a, S, L, const W: usize> {
    pub simd: S,
    pub condition: Condition,
    pub link: L,
    /// For each slot, the last slot with the same value.
    pub tie_ends: &'a [u32],
    pub buffers: &'a mut TestBuffers,
}

impl<S: Simd, L: LinkOverTime<W>, const W: usize> Events<'_, S, L, W> {
    /// Tests the condition from `x` on. The link must not be empty at `x`.
    #[inline(never)]
    pub(crate) fn test(&mut self, x: u32) -> Result<Shape, TooLarge> {
        self.simd.vectorize(
            #[inline(always)]
            || self.cone_then_acyclic(x),
        )
    }

    /// [`Events::test`] for a caller that has selected the instruction set.
    #[inline(always)]
    pub(crate) fn cone_then_acyclic(&mut self, x: u32) -> Result<Shape, TooLarge> {
        let cone_until = self.follow_apexes(x);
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

    /// The slot at which the link stops being a cone: `NEVER` if it stays one, and at most `x` if it is no cone at `x`.
    #[inline(always)]
    fn follow_apexes(&mut self, x: u32) -> u32 {
        let mut until = match self.link.likely_apex() {
            Some(apex) => self.link.first_non_neighbour(apex, x),
            None => x,
        };
        while until != NEVER {
            let time = self.tie_ends[until.max(x) as usize];
            let Some(apex) = self.apex(time) else { break };
            until = self.link.first_non_neighbour(apex, time);
        }
        until
    }

    /// An apex of the link at `time`. A vertex that is no apex has a non-neighbour in the link, and an apex must be
    /// adjacent to both, which narrows the search.
    #[inline(always)]
    fn apex(&mut self, time: u32) -> Option<usize> {
        let present = self.link.present(time);
        let mut apex_candidates = present;
        loop {
            let vertex = apex_candidates.first()?;
            let neighbours = self.link.neighbours(vertex, time);
            let Some(non_neighbour) = (present - neighbours).first() else { return Some(vertex) };
            apex_candidates = apex_candidates & neighbours & self.link.neighbours(non_neighbour, time);
        }
    }

    /// Whether a link that is acyclic at slot `from` stays so. A vertex must arrive on a (q − 1)-acyclic
    /// neighbourhood and an edge on a (q − 2)-acyclic one. These checks do not depend on each other, so the events
    /// need no sorting.
    #[inline(always)]
    fn stays_acyclic(&mut self, from: u32, top: i32) -> Result<bool, TooLarge> {
        let members = self.link.present(NEVER - 1);
        for vertex in members - self.link.present(from) {
            if top == 0 && self.link.has_early_neighbour([vertex]) {
                continue;
            }
            let slot = self.link.entry(vertex);
            let neighbours = self.link.neighbours_before([vertex], slot);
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
            let entry = self.link.entry(a).max(from);
            for b in others & self.link.late_neighbours(a, entry) {
                if top == 1 && self.link.has_early_neighbour([a, b]) {
                    continue;
                }
                let slot = self.link.edge(a, b);
                if slot <= entry.max(self.link.entry(b)) {
                    continue;
                }
                let neighbours = self.link.neighbours_before([a, b], slot);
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
                |vertex| self.link.neighbours(vertex, slot),
            ),
            _ => self.extends_acyclically(neighbours, slot, top),
        };
        if is_acyclic {
            return Ok(true);
        }
        // A failure is final only if the event shares its value with no other and its test was exact. Otherwise the
        // whole link is tested at the end of the tie.
        let time = self.tie_ends[slot as usize];
        let is_alone = time == slot && self.tie_ends[slot as usize - 1] < slot;
        if is_alone && top <= 0 {
            return Ok(false);
        }
        Ok(self.buffers.acyclic_times.contains(&time) || self.is_acyclic(time)?)
    }

    /// This function is too large to inline, so it must select the instruction set again.
    #[inline(never)]
    fn extends_acyclically(&mut self, set: Set<W>, time: u32, top: i32) -> bool {
        self.simd.vectorize(
            #[inline(always)]
            || cliques(&mut self.link, set, time, &mut self.buffers.rows).extends_acyclically(set, top, 0),
        )
    }

    #[inline(never)]
    fn is_acyclic(&mut self, time: u32) -> Result<bool, TooLarge> {
        self.simd.vectorize(
            #[inline(always)]
            || {
                self.buffers.acyclic_times.push(time);
                let present = self.link.present(time);
                let is_connected = present.is_connected(
                    #[inline(always)]
                    |vertex| self.link.neighbours(vertex, time),
                );
                if !is_connected || self.condition.top() == Some(0) {
                    return Ok(is_connected);
                }
                let TestBuffers { rows, link, reducer, .. } = self.buffers;
                cliques(&mut self.link, present, time, rows).is_acyclic(present, self.condition, link, reducer)
            },
        )
    }
}

/// The graph on `set` at `time`. Its rows are written to `buffer` unless they are stored as bits already.
#[inline(always)]
fn cliques<'a, const W: usize>(
    link: &'a mut impl LinkOverTime<W>,
    set: Set<W>,
    time: u32,
    buffer: &'a mut Vec<u64>,
) -> Cliques<'a, W> {
    if link.stored_rows(time).is_none() {
        buffer.resize(buffer.len().max(link.width() * W), 0);
        for vertex in set {
            buffer.as_chunks_mut().0[vertex] = link.neighbours(vertex, time).0;
        }
    }
    Cliques(link.stored_rows(time).unwrap_or(buffer.as_chunks().0))
}
