//! The real distance between the diagrams before and after trimming, held against the certified bound.
//! The diagrams are computed without trimming, or this would check trimming against itself.

use serde::Serialize;

use crate::analysis::consequence::distances;
use crate::number::Exact;
use crate::{Filtration, Homology, PersistenceError, plain_diagram};

#[derive(Serialize)]
pub(super) struct Verification {
    /// Whether no distance exceeds the bound.
    pub verified: bool,
    /// The bottleneck distance in each degree from 0. Past degree 15 the list goes only as far as there are bars.
    pub distances: Vec<Exact>,
}

impl Verification {
    pub fn new(
        before: &Filtration,
        after: &Filtration,
        homology: Homology,
        bound: f64,
    ) -> Result<Self, PersistenceError> {
        let before = plain_diagram(before, homology)?;
        let after = plain_diagram(after, homology)?;
        let distances: Vec<Exact> = distances(&before, &after, homology)?.into_iter().map(Exact).collect();
        // No allowance is needed: rounding to the nearest float cannot take a distance past a bound that is true.
        Ok(Verification { verified: distances.iter().all(|distance| distance.0 <= bound), distances })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Edge;

    fn square(closing: f64) -> Filtration {
        let edges = [(0, 1, 1.0), (1, 2, 1.0), (2, 3, 1.0), (0, 3, closing)];
        Filtration::flag(4, edges.map(|(a, b, value)| Edge { a, b, value })).unwrap()
    }

    #[test]
    fn a_loop_that_moved_further_than_the_bound_fails() {
        let check =
            |closing, bound| Verification::new(&square(2.0), &square(closing), Homology::default(), bound).unwrap();
        assert_eq!(check(2.5, 0.5).distances, [Exact(0.0), Exact(0.5), Exact(0.0)]);
        assert!(check(2.5, 0.5).verified);
        assert!(!check(2.5, 0.49).verified);
        assert!(check(2.0, 0.0).verified);
        assert!(!check(2.0f64.next_up(), 0.0).verified);
        assert!(!check(2.5f64.next_up(), 0.5).verified);
    }

    #[test]
    fn large_values_excuse_no_distance_beyond_the_bound() {
        for (start, moved, false_bound) in [(1.7e18, 512.0, 0.001), (1.7e15, 1.0, 0.5)] {
            // Without the first edge, vertex 1 joins the others later by `moved`.
            let edges = [(0, 1, start), (0, 2, start - 1e6), (1, 2, start + moved)];
            let edges = edges.map(|(a, b, value)| Edge { a, b, value });
            let before = Filtration::flag(3, edges).unwrap();
            let after = Filtration::flag(3, &edges[1..]).unwrap();
            let check = |bound| Verification::new(&before, &after, Homology::default(), bound).unwrap();
            assert_eq!(check(false_bound).distances[0], Exact(moved));
            assert!(!check(false_bound).verified);
            assert!(check(moved).verified);
        }
    }
}
