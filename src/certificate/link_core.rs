//! A link without the vertices that its barcode does not need.
//!
//! A vertex of a flag filtration has cost zero in degrees up to q if its own link is q-acyclic from its entry on. Within
//! an edge's link, that is the exact test again, on the same rows. It leaves few vertices, before any edge is listed.

use fearless_simd::Simd;

use super::condition::{Condition, Shape};
use super::graph::{Graph, LinkBuffers};
use super::lanes::{self, Block, LANES, NEVER, WIDTH_LIMIT};
use super::link_matrix::LinkMatrix;
use crate::filtration::FilteredLink;

/// A link of fewer vertices is reduced sooner than it is made smaller.
const FEWEST_VERTICES: usize = 6;

impl Graph {
    /// Writes a link with the same bars, in degrees up to `top`, as that of `slot`. Its vertices are numbered anew. The
    /// graph must keep its values, and must not be for a sweep.
    pub(super) fn write_link_core(&self, slot: u32, top: i32, work: &mut LinkBuffers, link: &mut FilteredLink) {
        self.load(slot, work);
        if work.entries.len() * LANES > WIDTH_LIMIT {
            return self.write_link(slot, 0, work, link);
        }
        lanes::dispatch!(self.level, simd => {
            link.reset(true);
            lanes::for_each(simd, &work.entries, #[inline(always)] |vertex, _| link.vertices.push(vertex as u32));
            if link.vertices.len() >= FEWEST_VERTICES {
                self.delete_free_vertices(simd, slot, top, work, &mut link.vertices);
            }
            self.write_edges(simd, slot, work, link);
        });
    }

    /// Tests the vertices of the loaded link, the last first, and takes out those of cost zero.
    #[inline(always)]
    fn delete_free_vertices<S: Simd>(
        &self,
        simd: S,
        slot: u32,
        top: i32,
        work: &mut LinkBuffers,
        vertices: &mut Vec<u32>,
    ) {
        let LinkBuffers { entries, inner_entries, sparse_link, buffers, .. } = work;
        inner_entries.resize(entries.len(), Block::NEVER);
        vertices.sort_unstable_by_key(|&vertex| lanes::get(entries, vertex as usize));
        // The earliest vertex ends the bar of degree −1, and always stays.
        for vertex in vertices[1..].iter().rev().map(|&vertex| vertex as usize) {
            let (entry, rows) = (lanes::get(entries, vertex), self.rows(slot, sparse_link));
            let mut outer = LinkMatrix { simd, earliest: 0, entries, rows };
            lanes::later(simd, [entries, outer.row(vertex)], entry, inner_entries);
            let (x, condition) = (self.tie_ends[entry as usize], Condition::AcyclicWithoutReduction(top));
            if let Ok(Shape::Cone | Shape::Acyclic) =
                self.test_matrix(simd, inner_entries, outer.rows, x, condition, buffers)
            {
                lanes::set(entries, vertex, NEVER);
            }
        }
        vertices.retain(|&vertex| lanes::get(entries, vertex as usize) != NEVER);
        vertices.sort_unstable();
    }

    /// Writes the entries of `link.vertices`, which are indices in the loaded link, and the edges among them.
    #[inline(always)]
    fn write_edges<S: Simd>(&self, simd: S, slot: u32, work: &mut LinkBuffers, link: &mut FilteredLink) {
        let (entries, rows) = (&work.entries, self.rows(slot, &mut work.sparse_link));
        let (mut matrix, vertices) =
            (LinkMatrix { simd, earliest: 0, entries, rows }, std::mem::take(&mut link.vertices));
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
