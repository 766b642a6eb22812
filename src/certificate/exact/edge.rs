//! The exact test of one edge: loading its link, and choosing the width of the sets that it is tested with.

use fearless_simd::Simd;

use super::condition::{Condition, Shape};
use super::events::{Events, TestBuffers};
use super::link_in_bits::LinkInBits;
use super::link_in_slots::LinkInSlots;
use super::shortcuts::Shortcuts;
use crate::Bar;
use crate::certificate::storage::{BitRows, Graph, LoadedLink, RowSource, Storage};
use crate::certificate::vector::{Block, LANES, NEVER, WIDTH_LIMIT, lanes};
use crate::filtration::TooLarge;

impl Graph {
    /// Loads the link of an edge, and tests the condition at every time from the edge's entry on.
    pub(crate) fn test_exactly(
        &self,
        slot: u32,
        condition: Condition,
        work: &mut LoadedLink,
        buffers: &mut TestBuffers,
    ) -> Result<Shape, TooLarge> {
        lanes::dispatch!(self.level, simd => self.test_exactly_with(simd, slot, condition, work, buffers))
    }

    #[inline(always)]
    fn test_exactly_with<S: Simd>(
        &self,
        simd: S,
        slot: u32,
        condition: Condition,
        work: &mut LoadedLink,
        buffers: &mut TestBuffers,
    ) -> Result<Shape, TooLarge> {
        if let Storage::Bits(rows) = &self.storage {
            let (component, ends) = rows.component(self.ends(slot));
            component.late_vertices(ends, &mut work.late_vertices);
            let mut shortcuts = Shortcuts::new(component, ends, &work.late_vertices, &mut buffers.link_parts);
            match condition {
                Condition::AcyclicWithoutReduction(0) if shortcuts.stays_connected() => return Ok(Shape::Acyclic),
                _ if shortcuts.has_one_apex() => return Ok(Shape::Cone),
                _ => {}
            }
            return match rows.width() {
                4 => self.test_bits::<S, 4>(simd, rows, slot, condition, work, buffers),
                8 => self.test_bits::<S, 8>(simd, rows, slot, condition, work, buffers),
                16 => self.test_bits::<S, 16>(simd, rows, slot, condition, work, buffers),
                32 => self.test_bits::<S, 32>(simd, rows, slot, condition, work, buffers),
                64 => self.test_bits::<S, 64>(simd, rows, slot, condition, work, buffers),
                128 => self.test_bits::<S, 128>(simd, rows, slot, condition, work, buffers),
                248 => self.test_bits::<S, 248>(simd, rows, slot, condition, work, buffers),
                #[cfg(not(target_arch = "wasm32"))]
                504 => self.test_bits::<S, 504>(simd, rows, slot, condition, work, buffers),
                #[cfg(not(target_arch = "wasm32"))]
                1016 => self.test_bits::<S, 1016>(simd, rows, slot, condition, work, buffers),
                width => unreachable!("no row has {width} words"),
            };
        }
        self.load_with(simd, slot, work);
        let rows = self.rows(slot, &mut work.gathered);
        self.test_matrix(simd, &work.entries, rows, self.tie_ends[slot as usize], condition, buffers)
    }

    #[inline(never)]
    fn test_bits<S: Simd, const W: usize>(
        &self,
        simd: S,
        rows: &BitRows,
        slot: u32,
        condition: Condition,
        work: &LoadedLink,
        buffers: &mut TestBuffers,
    ) -> Result<Shape, TooLarge> {
        simd.vectorize(
            #[inline(always)]
            || {
                let tie_ends = &self.tie_ends[..];
                let x = tie_ends[slot as usize];
                let (component, ends) = rows.component(self.ends(slot));
                let link = LinkInBits::<W>::new(component, ends, x, &work.late_vertices);
                if link.is_empty_at_x() {
                    return Ok(Shape::Obstructed);
                }
                Events::<S, _, W> { simd, condition, link, tie_ends, buffers }.cone_then_acyclic(x)
            },
        )
    }

    /// Tests the condition from `x` on, in the link whose vertices have these `entries`.
    #[inline(always)]
    pub(crate) fn test_matrix<S: Simd>(
        &self,
        simd: S,
        entries: &[Block],
        rows: RowSource<'_>,
        x: u32,
        condition: Condition,
        buffers: &mut TestBuffers,
    ) -> Result<Shape, TooLarge> {
        let Some((_, earliest)) = lanes::earliest(simd, entries).filter(|&(entry, _)| entry <= x) else {
            return Ok(Shape::Obstructed);
        };
        let link = LinkInSlots { simd, earliest, entries, rows };
        let tie_ends = &self.tie_ends[..];
        match entries.len() * LANES {
            ..=64 => Events::<S, _, 1> { simd, condition, link, tie_ends, buffers }.test(x),
            65..=256 => Events::<S, _, 4> { simd, condition, link, tie_ends, buffers }.test(x),
            257..=1024 => Events::<S, _, 16> { simd, condition, link, tie_ends, buffers }.test(x),
            1025..=WIDTH_LIMIT => {
                Events::<S, _, { WIDTH_LIMIT / 64 }> { simd, condition, link, tie_ends, buffers }.test(x)
            }
            _ => Err(TooLarge),
        }
    }

    /// Whether the loaded link of `slot` is empty for longer than `epsilon` or, if degree 0 counts, has an isolated
    /// vertex besides the earliest for that long. Some future bar is then at least as long. A graph of bits
    /// is not examined.
    pub(crate) fn has_long_bar_in_lowest_degrees(
        &self,
        slot: u32,
        top: i32,
        epsilon: f64,
        work: &mut LoadedLink,
    ) -> bool {
        if self.is_bits() {
            return false;
        }
        let is_long = |from: u32, until: u32| {
            // Most vertices enter with an edge, and then no value need be loaded.
            if until <= from.max(slot) {
                return false;
            }
            let death = if until == NEVER { f64::INFINITY } else { self.value(until) };
            let bar = Bar { degree: 0, birth: self.value(from.max(slot)), death };
            bar.birth < bar.death && !bar.is_within(epsilon)
        };
        let checks_degree_0 = top >= 0 && work.entries.len() * LANES <= WIDTH_LIMIT;
        let entries = &work.entries;
        let rows = self.rows(slot, &mut work.gathered);
        lanes::dispatch!(self.level, simd => {
            let (first_entry, earliest) = lanes::earliest(simd, entries).unwrap_or((NEVER, 0));
            let mut link = LinkInSlots { simd, earliest, entries, rows };
            let mut found = is_long(slot, first_entry);
            lanes::for_each(simd, entries, #[inline(always)] |vertex, entry| {
                if !found && checks_degree_0 && vertex != earliest {
                    let first_edge = lanes::first_edge(simd, link.row(vertex), entries, entry);
                    found = is_long(entry, first_edge);
                }
            });
            found
        })
    }

    /// Whether a sweep for degree 1 would delete the edge.
    #[cfg(all(test, not(target_arch = "wasm32")))]
    pub(crate) fn stays_connected(&self, slot: u32) -> bool {
        let condition = Condition::AcyclicWithoutReduction(0);
        self.test_exactly(slot, condition, &mut LoadedLink::default(), &mut TestBuffers::default())
            != Ok(Shape::Obstructed)
    }
}
