//! Whether one fixed clique complex is acyclic.
//!
//! "q-acyclic" means no reduced homology in degrees −1..=q. By Mayer–Vietoris, a q-acyclic complex stays so on
//! gaining a vertex exactly when the vertex's neighbourhood in it is (q − 1)-acyclic.

use super::Certificate;
use super::bits::Set;
use crate::filtration::FilteredLink;
use crate::obstruction::{Reducer, TooLarge, cost_within};

/// Growing gives up below this depth, to spare the stack. That is safe: the ranks then decide.
const DEPTH_LIMIT: u32 = 16;

/// A graph as each vertex's closed neighbourhood. Only the rows of the sets asked about need to be right.
#[derive(Clone, Copy)]
pub(super) struct Cliques<'a, const W: usize>(pub &'a [[u64; W]]);

impl<const W: usize> Cliques<'_, W> {
    #[inline(always)]
    fn around(self, vertex: usize) -> Set<W> {
        Set(self.0[vertex])
    }

    /// Decides, from the cheapest argument to the dearest. Only the last one depends on the field.
    #[inline(always)]
    pub(super) fn is_acyclic(
        self,
        set: Set<W>,
        certificate: Certificate,
        link: &mut FilteredLink,
        reducer: &mut Reducer,
    ) -> Result<bool, TooLarge> {
        let top = certificate.top().unwrap_or(i32::MAX);
        if self.grows(set, top, 0) {
            return Ok(true);
        }
        let core = self.core(set);
        if self.grows(core, top, 0) {
            return Ok(true);
        }
        let Certificate::Acyclic(homology) = certificate else { return Ok(false) };
        self.write_link(core, link);
        cost_within(link, 0.0, 0.0, homology, reducer).map(|cost| cost.is_some())
    }

    /// Whether `set` can be built from a cone, one vertex at a time, staying `top`-acyclic. A yes is a proof.
    #[inline(always)]
    pub(super) fn grows(self, set: Set<W>, top: i32, depth: u32) -> bool {
        let Some(centre) = self.best_connected(set) else { return false };
        let mut grown = self.around(centre) & set;
        loop {
            let before = grown;
            for vertex in set - grown {
                let around = self.around(vertex) & grown;
                let attaches = match top {
                    ..=1 => around.is_connected(
                        #[inline(always)]
                        |vertex| self.around(vertex),
                    ),
                    _ => depth < DEPTH_LIMIT && self.grows_below(around, top, depth),
                };
                if attaches {
                    grown = grown.with(vertex);
                }
            }
            if grown == set || grown == before {
                return grown == set;
            }
        }
    }

    /// The recursion, kept out of line so that the common case can be inlined.
    #[inline(never)]
    fn grows_below(self, set: Set<W>, top: i32, depth: u32) -> bool {
        self.grows(set, top - 1, depth + 1)
    }

    #[inline(always)]
    fn best_connected(self, set: Set<W>) -> Option<usize> {
        let mut best = 0;
        for vertex in set {
            best = best.max((self.around(vertex) & set).len() << 16 | vertex as u32);
        }
        (best != 0).then_some(best as usize & 0xffff)
    }

    /// What is left after removing dominated vertices, which keeps the homotopy type.
    #[inline(always)]
    fn core(self, mut set: Set<W>) -> Set<W> {
        let mut suspects = set;
        while let Some(vertex) = suspects.first() {
            suspects = suspects.without(vertex);
            let around = (self.around(vertex) & set).without(vertex);
            let mut dominators = around;
            for neighbour in around {
                dominators = dominators & self.around(neighbour);
            }
            if !dominators.is_empty() {
                (set, suspects) = (set.without(vertex), suspects | around);
            }
        }
        set
    }

    fn write_link(self, set: Set<W>, link: &mut FilteredLink) {
        link.reset(true);
        link.vertices.extend(set.into_iter().map(|vertex| vertex as u32));
        link.entries.resize(link.vertices.len(), 0.0);
        for (vertex, a) in set.into_iter().zip(0..) {
            for neighbour in (self.around(vertex) & set).into_iter().filter(|&neighbour| neighbour > vertex) {
                let b = link.vertices.partition_point(|&other| (other as usize) < neighbour);
                link.join(a, b as u32, 0.0);
            }
        }
    }
}
