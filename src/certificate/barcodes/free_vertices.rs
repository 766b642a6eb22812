//! A link without the vertices that its barcode does not need.
//!
//! A vertex of a flag filtration has cost zero in degrees up to q if its own link is q-acyclic from its entry on. Within
//! an edge's link, the exact test decides this on the rows that are already loaded. Few vertices are left, before any
//! edge is listed.

use fearless_simd::Simd;

use crate::certificate::exact::{Condition, LinkInSlots, Shape, TestBuffers};
use crate::certificate::storage::{Graph, LoadedLink};
use crate::certificate::vector::{Block, LANES, NEVER, WIDTH_LIMIT, lanes};
use crate::filtration::FilteredLink;

/// A link of fewer vertices is reduced sooner than it is made smaller.
const FEWEST_VERTICES: usize = 6;

/// A search for cones ends once this many vertices in a row have stayed. In such a link few vertices would go, and
/// each failed search for an apex takes longer than keeping the vertex does.
const MOST_FAILED_CONES: usize = 8;

/// What [`Graph::write_link_core`] reuses from link to link.
#[derive(Default)]
pub(crate) struct CoreBuffers {
    loaded: LoadedLink,
    /// The entries of the link of one vertex within the loaded link.
    inner_entries: Vec<Block>,
    test: TestBuffers,
}

impl Graph {
    /// Writes the link of `slot` without vertices whose own links meet `condition`. That keeps its bars in the
    /// degrees that the condition covers. Its vertices are numbered anew. The graph must keep its values, and must not
    /// be for a sweep.
    pub(crate) fn write_link_core(
        &self,
        slot: u32,
        condition: Condition,
        work: &mut CoreBuffers,
        link: &mut FilteredLink,
    ) {
        self.load(slot, &mut work.loaded);
        if work.loaded.entries.len() * LANES > WIDTH_LIMIT {
            return self.write_link(slot, 0, &work.loaded, link);
        }
        lanes::dispatch!(self.level, simd => {
            link.reset(true);
            lanes::for_each(simd, &work.loaded.entries, #[inline(always)] |vertex, _| link.vertices.push(vertex as u32));
            if link.vertices.len() >= FEWEST_VERTICES {
                self.delete_free_vertices(simd, slot, condition, work, &mut link.vertices);
            }
            self.write_edges(simd, slot, &mut work.loaded, link);
        });
    }

    /// Tests the vertices of the loaded link, the last first, and takes out those of cost zero.
    #[inline(always)]
    fn delete_free_vertices<S: Simd>(
        &self,
        simd: S,
        slot: u32,
        condition: Condition,
        work: &mut CoreBuffers,
        vertices: &mut Vec<u32>,
    ) {
        let CoreBuffers { loaded: LoadedLink { entries, gathered, .. }, inner_entries, test: buffers } = work;
        inner_entries.resize(entries.len(), Block::NEVER);
        vertices.sort_unstable_by_key(|&vertex| lanes::get(entries, vertex as usize));
        let mut failures_in_a_row = 0;
        // The earliest vertex ends the bar of degree −1, and always stays.
        for vertex in vertices[1..].iter().rev().map(|&vertex| vertex as usize) {
            let entry = lanes::get(entries, vertex);
            let rows = self.rows(slot, gathered);
            let mut outer = LinkInSlots { simd, earliest: 0, entries, rows };
            lanes::later(simd, [entries, outer.row(vertex)], entry, inner_entries);
            let x = self.tie_ends[entry as usize];
            if let Ok(Shape::Cone | Shape::Acyclic) =
                self.test_matrix(simd, inner_entries, outer.rows, x, condition, buffers)
            {
                lanes::set(entries, vertex, NEVER);
                failures_in_a_row = 0;
            } else {
                failures_in_a_row += 1;
            }
            if matches!(condition, Condition::Cone) && failures_in_a_row == MOST_FAILED_CONES {
                break;
            }
        }
        vertices.retain(|&vertex| lanes::get(entries, vertex as usize) != NEVER);
        vertices.sort_unstable();
    }

    /// Writes the entries of `link.vertices`, which are indices in the loaded link, and the edges among them.
    #[inline(always)]
    fn write_edges<S: Simd>(&self, simd: S, slot: u32, work: &mut LoadedLink, link: &mut FilteredLink) {
        let entries = &work.entries;
        let rows = self.rows(slot, &mut work.gathered);
        let mut matrix = LinkInSlots { simd, earliest: 0, entries, rows };
        let vertices = std::mem::take(&mut link.vertices);
        link.entries.extend(vertices.iter().map(|&vertex| self.value(lanes::get(entries, vertex as usize))));
        for a in 0..vertices.len().saturating_sub(1) {
            let row = matrix.row(vertices[a] as usize);
            for (b, &other) in vertices.iter().enumerate().skip(a + 1) {
                let edge = lanes::get(row, other as usize);
                if edge != NEVER {
                    link.join(a as u32, b as u32, self.value(edge));
                }
            }
        }
        link.vertices = vertices;
    }
}
