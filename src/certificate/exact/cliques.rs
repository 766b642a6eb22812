//! Whether one fixed clique complex is acyclic.
//!
//! "q-acyclic" means no reduced homology in degrees −1..=q. By Mayer–Vietoris, a q-acyclic complex stays so on
//! gaining a vertex exactly when the vertex's neighbourhood in it is (q − 1)-acyclic.

use super::condition::Condition;
use crate::certificate::vector::Set;
use crate::filtration::{FilteredLink, TooLarge};
use crate::obstruction::Reducer;

/// The recursion stops at this depth, to bound the stack. The reduction then decides.
const DEPTH_LIMIT: u32 = 16;

/// A graph as each vertex's closed neighbourhood. Only the rows of the sets asked about need to be right.
#[derive(Clone, Copy)]
pub(crate) struct Cliques<'a, const W: usize>(pub &'a [[u64; W]]);

impl<const W: usize> Cliques<'_, W> {
    #[inline(always)]
    fn neighbours(self, vertex: usize) -> Set<W> {
        Set(self.0[vertex])
    }

    /// Tries the quickest test first. Only the reduction depends on the field.
    #[inline(always)]
    pub(crate) fn is_acyclic(
        self,
        set: Set<W>,
        condition: Condition,
        link: &mut FilteredLink,
        reducer: &mut Reducer,
    ) -> Result<bool, TooLarge> {
        let top = condition.top().unwrap_or(i32::MAX);
        if self.extends_acyclically(set, top, 0) {
            return Ok(true);
        }
        let core = self.core(set);
        if self.extends_acyclically(core, top, 0) {
            return Ok(true);
        }
        let Condition::Acyclic(homology, is_acyclic_by_reduction) = condition else { return Ok(false) };
        self.write_link(core, link);
        is_acyclic_by_reduction(link, homology, reducer)
    }

    /// Whether `set` can be built from a cone, one vertex at a time, staying `top`-acyclic. A set that
    /// cannot may still be acyclic.
    #[inline(always)]
    pub(crate) fn extends_acyclically(self, set: Set<W>, top: i32, depth: u32) -> bool {
        let Some(centre) = self.vertex_of_highest_degree(set) else { return false };
        let mut built = self.neighbours(centre) & set;
        loop {
            let before = built;
            for vertex in set - built {
                let neighbours = self.neighbours(vertex) & built;
                let is_acyclic = match top {
                    ..=1 => neighbours.is_connected(
                        #[inline(always)]
                        |vertex| self.neighbours(vertex),
                    ),
                    _ => depth < DEPTH_LIMIT && self.extends_one_degree_lower(neighbours, top, depth),
                };
                if is_acyclic {
                    built = built.with(vertex);
                }
            }
            if built == set || built == before {
                return built == set;
            }
        }
    }

    /// The recursion, kept out of line so that the common case can be inlined.
    #[inline(never)]
    fn extends_one_degree_lower(self, set: Set<W>, top: i32, depth: u32) -> bool {
        self.extends_acyclically(set, top - 1, depth + 1)
    }

    #[inline(always)]
    fn vertex_of_highest_degree(self, set: Set<W>) -> Option<usize> {
        // The degree goes in the upper half of a word and the vertex in the lower, so that one comparison finds both.
        let mut best = 0;
        for vertex in set {
            best = best.max((self.neighbours(vertex) & set).len() << 16 | vertex as u32);
        }
        (best != 0).then_some(best as usize & 0xffff)
    }

    /// What is left after removing dominated vertices, which keeps the homotopy type.
    #[inline(always)]
    fn core(self, mut set: Set<W>) -> Set<W> {
        let mut unchecked = set;
        while let Some(vertex) = unchecked.first() {
            unchecked = unchecked.without(vertex);
            let neighbours = (self.neighbours(vertex) & set).without(vertex);
            let mut dominators = neighbours;
            for neighbour in neighbours {
                dominators = dominators & self.neighbours(neighbour);
            }
            if !dominators.is_empty() {
                set = set.without(vertex);
                unchecked = unchecked | neighbours;
            }
        }
        set
    }

    fn write_link(self, set: Set<W>, link: &mut FilteredLink) {
        link.reset(true);
        link.vertices.extend(set.into_iter().map(|vertex| vertex as u32));
        link.entries.resize(link.vertices.len(), 0.0);
        for (vertex, a) in set.into_iter().zip(0..) {
            for neighbour in (self.neighbours(vertex) & set).into_iter().filter(|&neighbour| neighbour > vertex) {
                let b = link.vertices.partition_point(|&other| (other as usize) < neighbour);
                link.join(a, b as u32, 0.0);
            }
        }
    }
}
