//! The quick barcodes of all the links of a flag filtration, against the definitions and an independent library.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::cases::case;
use super::certificates::{bars_by_plain_diagram, noisy_ring, with_leaves};
use super::definitions::Listed;
use super::random::{flag, seeded, unit};
use crate::certificate::LinkBarcodes;
use crate::filtration::FilteredLink;
use crate::{Bar, Edge, Field, Filtration, Generator, Homology, Kind};

fn homology(dim: usize, modulus: u32) -> Homology {
    Homology { dim, field: Field::new(modulus).unwrap() }
}

/// Small and large fields. The degree bound is mostly 2, at which the bars are found without a reduction.
fn low_homology() -> impl Strategy<Value = Homology> {
    (select(vec![0, 1, 2, 2, 2, 2, 2, 3]), select(vec![2, 3, 5, 251])).prop_map(|(dim, modulus)| homology(dim, modulus))
}

/// Graphs whose links have many loops alive at once, with anything from two edge values to hardly any ties.
fn random_graph() -> impl Strategy<Value = Filtration> {
    (10u32..=26, select(vec![0.6, 0.8, 1.0]), select(vec![2, 4, 12, 10_000])).prop_flat_map(
        |(count, density, levels)| {
            let pairs: Vec<(u32, u32)> = (0..count).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
            vec((0..levels, prop::bool::weighted(density)), pairs.len()).prop_map(move |draws| {
                let mut edges = Vec::new();
                for (&(a, b), (level, is_present)) in pairs.iter().zip(draws) {
                    if is_present {
                        edges.push(Edge { a, b, value: f64::from(level) });
                    }
                }
                Filtration::flag(count as usize, edges).unwrap()
            })
        },
    )
}

/// Checks the bars of about `sample_size` candidates, and returns them all.
fn check_sample(filtration: &Filtration, homology: Homology, sample_size: usize) -> Vec<Bar> {
    let local = filtration.local();
    let mut barcodes = LinkBarcodes::new(filtration, homology);
    let mut link = FilteredLink::default();
    let mut all_bars = Vec::new();
    for candidate in (0..local.candidate_count() as u32).step_by(1 + local.candidate_count() / sample_size) {
        local.link(local.candidate(candidate), &|_| true, &mut link);
        let bars = barcodes.bars(local, &|_| true, candidate).unwrap();
        assert_eq!(bars, bars_by_plain_diagram(&link, homology.local(1)), "{}", local.candidate(candidate));
        all_bars.extend(bars);
    }
    all_bars
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn small_links_have_the_bars_of_the_definition(filtration in flag(), unit in unit(), homology in low_homology()) {
        let filtration = unit.convert(&filtration);
        let listed = Listed::new(&filtration);
        let mut barcodes = LinkBarcodes::new(&filtration, homology);
        for (generator, candidate) in filtration.candidates().zip(0..) {
            let bars = barcodes.bars(filtration.local(), &|_| true, candidate).unwrap();
            prop_assert_eq!(bars, listed.obstruction(generator, Kind::Flag, homology));
        }
    }

    #[test]
    fn links_with_many_loops_have_their_plain_diagrams(
        graph in random_graph(),
        homology in low_homology(),
        leaves in select(vec![0, 0, 200]),
    ) {
        check_sample(&with_leaves(&graph, leaves), homology, 25);
    }
}

#[test]
fn links_of_geometric_graphs_have_their_plain_diagrams() {
    for (seed, (count, levels, modulus)) in (0..).zip([(60, 1e9, 2), (60, 8.0, 3), (120, 1e9, 5), (120, 30.0, 2)]) {
        let bars = check_sample(&noisy_ring(count, 0.7, 0.25, levels, seed), homology(2, modulus), 25);
        assert!(bars.iter().any(|bar| bar.degree == 1 && bar.death.is_finite()), "some loop opens and closes");
    }
}

#[test]
fn a_projective_plane_has_a_loop_only_over_the_field_of_two_elements() {
    let filtration = case("projective-plane-link");
    let candidate = filtration.local().candidate_index(Generator::Edge(0, 1)).unwrap();
    for (modulus, expected) in [(2, 1), (3, 0), (251, 0)] {
        let mut barcodes = LinkBarcodes::new(&filtration, homology(2, modulus));
        let bars = barcodes.bars(filtration.local(), &|_| true, candidate).unwrap();
        assert_eq!(bars.iter().filter(|bar| bar.degree == 1 && bar.death.is_infinite()).count(), expected);
    }
}

#[test]
fn links_of_every_width_keep_their_loops() {
    for count in [64, 65, 256, 257, 1024, 1025, 8192, 8193] {
        // The link of 0–1 is a ring of `count` vertices from 0 on. A chord at 2 splits off a square, and the
        // square's diagonal fills it at 3.
        let ring = (0..count).map(|step| (2 + step, 2 + (step + 1) % count, 0.0));
        let to_ends = (2..count + 2).flat_map(|b| [(0, b, 0.0), (1, b, 0.0)]);
        let edges = ring.chain(to_ends).chain([(0, 1, 1.0), (2, 5, 2.0), (2, 4, 3.0)]);
        let edges: Vec<Edge> = edges.map(|(a, b, value)| Edge { a, b, value }).collect();
        let filtration = Filtration::flag(count as usize + 2, edges).unwrap();
        let bars = LinkBarcodes::new(&filtration, homology(2, 3)).bars(filtration.local(), &|_| true, 0).unwrap();
        let expected = [(-1, f64::NEG_INFINITY, 0.0), (1, 0.0, f64::INFINITY), (1, 2.0, 3.0)];
        assert_eq!(bars, expected.map(|(degree, birth, death)| Bar { degree, birth, death }), "{count}");
    }
}
