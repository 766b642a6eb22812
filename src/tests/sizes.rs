//! The lower bound on the survivors and the count of simplices, each against brute force.

use proptest::prelude::*;

use super::definitions::Listed;
use super::random::{filtration, homology, seeded};
use crate::analysis::fewest::fewest_candidates;
use crate::analysis::simplex_count::count_simplices;
use crate::{Edge, Filtration, Generator, Homology, Kind};

/// The search tries every subset of at most this many candidates.
const MOST_SEARCHED: usize = 9;

/// The size of the smallest set of candidates that has the same diagrams.
fn fewest_by_search(filtration: &Filtration, homology: Homology) -> usize {
    let whole = Listed::new(filtration);
    let diagram = whole.diagram(homology);
    let candidates: Vec<Generator> = filtration.candidates().collect();
    let keeps_diagram = |kept: &u32| {
        let deleted = (0..candidates.len()).filter(|index| kept >> index & 1 == 0);
        deleted.fold(whole.clone(), |rest, index| rest.without(candidates[index])).diagram(homology) == diagram
    };
    let mut subsets: Vec<u32> = (0..1 << candidates.len()).collect();
    subsets.sort_by_key(|kept| kept.count_ones());
    subsets.into_iter().find(keeps_diagram).unwrap().count_ones() as usize
}

fn bound(filtration: &Filtration, homology: Homology) -> usize {
    fewest_candidates(filtration, &Listed::new(filtration).diagram(homology))
}

fn up_to(dim: usize) -> Homology {
    Homology { dim, ..Homology::default() }
}

fn graph(vertex_count: usize, edges: impl IntoIterator<Item = (u32, u32, f64)>) -> Filtration {
    let edges: Vec<Edge> = edges.into_iter().map(|(a, b, value)| Edge { a, b, value }).collect();
    Filtration::flag(vertex_count, edges).unwrap()
}

fn pairs(count: u32) -> impl Iterator<Item = (u32, u32)> {
    (0..count).flat_map(|b| (0..b).map(move |a| (a, b)))
}

/// Graphs on five or six vertices with three edge values, which a vertex's birth may equal.
fn small_flag() -> impl Strategy<Value = Filtration> {
    (5u32..=6).prop_flat_map(|count| {
        let ends = prop::sample::subsequence(pairs(count).collect::<Vec<_>>(), 4..=MOST_SEARCHED);
        let values = prop::collection::vec(0..3, MOST_SEARCHED);
        let births = prop::collection::vec(-1..3, count as usize);
        (ends, values, births).prop_map(|(ends, values, births): (Vec<(u32, u32)>, Vec<i32>, Vec<i32>)| {
            let edges: Vec<Edge> =
                ends.into_iter().zip(values).map(|((a, b), value)| Edge { a, b, value: value.into() }).collect();
            let mut births: Vec<f64> = births.into_iter().map(f64::from).collect();
            for edge in &edges {
                for end in [edge.a, edge.b] {
                    births[end as usize] = births[end as usize].min(edge.value);
                }
            }
            Filtration::flag_with_births(births, edges).unwrap()
        })
    })
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn no_sub_filtration_with_the_same_diagrams_is_below_the_bound(
        filtration in prop_oneof![small_flag(), super::random::lower_star()],
        homology in homology(),
    ) {
        let bound = bound(&filtration, homology);
        let fewest = fewest_by_search(&filtration, homology);
        prop_assert!(bound <= fewest, "the bound is {bound}, but {fewest} are enough");
        if filtration.kind() == Kind::Flag && homology.dim == 0 {
            prop_assert_eq!(bound, fewest, "a minimum spanning forest attains the bound");
        }
    }

    #[test]
    fn simplices_are_counted_as_they_are_listed(
        filtration in filtration(),
        highest in 0usize..10,
        kept in any::<u64>(),
    ) {
        for filtration in [filtration.restricted(&|candidate| kept >> candidate & 1 == 1), filtration] {
            let listed =
                Listed::new(&filtration).0.into_keys().filter(|simplex| simplex.count_ones() as usize <= highest + 1);
            prop_assert_eq!(count_simplices(&filtration, highest), Some(listed.count() as u64));
        }
    }
}

#[test]
fn the_bound_counts_edges_that_enter_with_their_vertices() {
    // The diagram is one component and one loop, both from 0 on. The square needs all its sides for that.
    let square = graph(4, [(0, 1, 0.0), (1, 2, 0.0), (2, 3, 0.0), (0, 3, 0.0)]);
    assert_eq!(bound(&square, up_to(1)), 4);
    assert_eq!(bound(&square, up_to(0)), 3);
}

#[test]
fn the_bound_counts_a_merge_and_a_filling_at_the_same_time_apart() {
    // At 2 a diagonal fills the square, and a fifth vertex joins it.
    let tailed = graph(5, [(0, 1, 1.0), (1, 2, 1.0), (2, 3, 1.0), (0, 3, 1.0), (0, 2, 2.0), (3, 4, 2.0)]);
    assert_eq!(bound(&tailed, up_to(1)), 6);
    // At 1 the second vertex of a signal joins two minima, and the last vertex is a new minimum.
    let signal = Filtration::grid(&[5], vec![0.0, 1.0, 0.0, 2.0, 1.0]).unwrap();
    assert_eq!(bound(&signal, up_to(0)), 5);
}

#[test]
fn the_bound_of_an_octahedron_is_not_attained() {
    // The bound is a tree and one edge for the void, but no flag complex with a void has fewer than twelve edges.
    let octahedron = graph(6, pairs(6).filter(|(a, b)| a + b != 5).map(|(a, b)| (a, b, 1.0)));
    assert_eq!(bound(&octahedron, up_to(2)), 6);
    assert_eq!(fewest_by_search(&octahedron, up_to(2)), 12);
}

#[test]
fn counting_gives_up_on_a_long_search_even_if_it_would_find_nothing() {
    // Joining even vertices to odd ones makes no triangle, yet each edge has many vertices to try.
    let bipartite = graph(800, pairs(800).filter(|(a, b)| (a + b) % 2 == 1).map(|(a, b)| (a, b, 1.0)));
    assert_eq!(count_simplices(&bipartite, 1), Some(800 + 400 * 400));
    assert_eq!(count_simplices(&bipartite, 2), None);
}
