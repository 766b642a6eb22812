//! Links, barcodes, witnesses, apexes and diagrams against the definitions.

use std::collections::BTreeMap;

use proptest::prelude::*;

use super::definitions::{Listed, Span, boundary, mask, matching_distance};
use super::random::{filtration, generators, homology, seeded};
use crate::explain;
use crate::obstruction::Witness;
use crate::{Bar, Edge, Filtration, Generator, Homology, InspectError, bottleneck, inspect, plain_diagram};

/// Checks that `terms` are a cycle of the complex that is there at the birth, and becomes a boundary at the death.
pub fn check_cycle(complex: &Listed, bar: Bar, terms: &[(Vec<u32>, u8)], modulus: u32) {
    let entry = |simplex: &Vec<u32>| (simplex.len() as i32 - 1, complex.0[&mask(simplex.iter().copied())]);
    let mut cycle = BTreeMap::new();
    let mut cycle_boundary = BTreeMap::<u32, u32>::new();
    for (simplex, coefficient) in terms {
        assert!(entry(simplex).0 == bar.degree && entry(simplex).1 <= bar.birth, "the cycle exists from the birth");
        cycle.insert(mask(simplex.iter().copied()), u32::from(*coefficient));
        for (face, sign) in boundary(mask(simplex.iter().copied()), modulus) {
            *cycle_boundary.entry(face).or_default() += sign * u32::from(*coefficient);
        }
    }
    assert!(cycle_boundary.values().all(|coefficient| coefficient % modulus == 0), "it is a cycle");
    let bounds = |present: &dyn Fn(f64) -> bool| {
        let mut span = Span { modulus, columns: BTreeMap::new() };
        for (&simplex, _) in complex.0.iter().filter(|&(_, &value)| present(value)) {
            span.add(boundary(simplex, modulus).collect());
        }
        span.add(cycle.clone()).is_none()
    };
    assert!(!bounds(&|value| value < bar.death), "it is no boundary before the death");
    assert_eq!(bounds(&|value| value <= bar.death), bar.death.is_finite(), "and is one at the death");
}

fn check_witness(link: &Listed, bar: Bar, witness: &Witness, modulus: u32) {
    let entry = |simplex: &Vec<u32>| (simplex.len() as i32 - 1, link.0[&mask(simplex.iter().copied())]);
    assert_eq!(witness.opens.as_ref().map(entry), (bar.degree >= 0).then_some((bar.degree, bar.birth)));
    assert_eq!(witness.closes.as_ref().map(entry), bar.death.is_finite().then_some((bar.degree + 1, bar.death)));
    assert_eq!(witness.parts.is_some(), bar.degree == 0);
    if bar.degree < 0 {
        return;
    }
    check_cycle(link, bar, &witness.cycle, modulus);
    if let Some(parts) = &witness.parts {
        let [older, younger] = [0, 1].map(|side| mask(parts[side].iter().copied()));
        assert!(older != 0 && younger != 0 && older & younger == 0);
        for (&simplex, _) in link.0.iter().filter(|&(_, &value)| value < bar.death) {
            assert!(
                [older, younger].iter().all(|part| simplex & part == 0 || simplex & !part == 0),
                "parts are components"
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn barcodes_costs_and_witnesses_are_as_defined(filtration in filtration(), homology in homology()) {
        let listed = Listed::new(&filtration);
        let kind = filtration.kind();
        for generator in generators(&filtration) {
            let mut explanation = explain(&filtration, generator, homology, 0.0).unwrap();
            let inspection = explanation.inspection.clone();
            prop_assert_eq!(inspection.value, listed.value(generator));
            prop_assert_eq!(&inspection.bars, &listed.obstruction(generator, kind, homology));
            prop_assert_eq!(inspection.cost, listed.cost(generator, kind, homology));
            let link = listed.link(generator, kind);
            let public = filtration.link(generator).unwrap();
            prop_assert_eq!(&public, &explanation.link());
            prop_assert_eq!(public.vertices.len(), link.0.keys().filter(|simplex| simplex.count_ones() == 1).count());
            for (simplex, entry) in
                public.vertices.into_iter().map(|(v, entry)| (vec![v], entry)).chain(public.simplices)
            {
                prop_assert_eq!(link.0[&mask(simplex)], entry);
            }
            for (index, &bar) in inspection.bars.iter().enumerate() {
                check_witness(&link, bar, &explanation.witness(index).unwrap(), homology.field.modulus());
            }
        }
    }

    #[test]
    fn apexes_cover_the_future_exactly_when_the_link_stays_a_cone(filtration in filtration()) {
        let listed = Listed::new(&filtration);
        for generator in generators(&filtration) {
            let link = listed.link(generator, filtration.kind());
            let x = listed.value(generator);
            let apexes = explain(&filtration, generator, Homology::default(), 0.0).unwrap().apexes();
            prop_assert_eq!(apexes.is_some(), link.is_cone_from(x));
            let Some(apexes) = apexes else { continue };
            for time in link.0.values().map(|value| value.max(x)) {
                let interval = apexes.iter().find(|interval| interval.from <= time && time < interval.until).unwrap();
                prop_assert!(link.is_cone_at(time, interval.apex));
            }
        }
    }

    #[test]
    fn conflicts_are_the_candidates_that_share_a_simplex(filtration in filtration()) {
        let listed = Listed::new(&filtration);
        for generator in filtration.candidates() {
            let sharing = filtration.candidates().filter(|&other| listed.conflict(generator, other));
            prop_assert_eq!(filtration.conflicts(generator), Some(sharing.collect()));
        }
    }

    #[test]
    fn diagrams_are_as_defined(filtration in filtration(), homology in homology()) {
        let expected = Listed::new(&filtration).diagram(homology);
        prop_assert_eq!(&plain_diagram(&filtration, homology).unwrap(), &expected);
        prop_assert_eq!(&crate::diagram(&filtration, homology).unwrap(), &expected);
    }

    #[test]
    fn bottleneck_is_the_best_matching(sides in prop::array::uniform2(prop::collection::vec((-4..4, 1..7), 0..6))) {
        let end = |birth, length| if length == 6 { f64::INFINITY } else { f64::from(birth + length) };
        let points = sides
            .map(|side| Vec::from_iter(side.into_iter().map(|(birth, length)| [f64::from(birth), end(birth, length)])));
        let bars = points
            .clone()
            .map(|side| Vec::from_iter(side.into_iter().map(|[birth, death]| Bar { degree: 1, birth, death })));
        let expected = matching_distance(&points[0], &points[1], |[birth, death]| (death - birth) / 2.0);
        prop_assert_eq!(bottleneck(&bars[0], &bars[1], 1).unwrap(), expected);
    }
}

/// The boundary of the cross-polytope on `2 * pairs` vertices: a sphere of dimension `pairs - 1`.
fn cross_polytope(pairs: u32) -> Vec<Edge> {
    (0..2 * pairs)
        .flat_map(|b| (0..b).filter(move |a| a / 2 != b / 2).map(move |a| Edge { a, b, value: 1.0 }))
        .collect()
}

#[test]
fn a_high_degree_diagram_survives_having_too_many_vertices_to_number_their_simplices() {
    let mut edges = cross_polytope(8);
    edges.extend((15..9_999).map(|a| Edge { a, b: a + 1, value: 0.0 }));
    let bars =
        plain_diagram(&Filtration::flag(10_000, edges).unwrap(), Homology { dim: 7, ..Homology::default() }).unwrap();
    let higher: Vec<Bar> = bars.into_iter().filter(|bar| bar.degree > 0).collect();
    assert_eq!(higher, [Bar { degree: 7, birth: 1.0, death: f64::INFINITY }]);
}

#[test]
fn a_link_that_is_too_large_is_undecided_and_kept() {
    // Every link is a sphere with 3¹⁴ simplices, and no vertex or edge of it is dominated.
    let sphere = Filtration::flag(32, cross_polytope(16)).unwrap();
    let homology = Homology { dim: 15, ..Homology::default() };
    let last = Generator::Edge(29, 31);
    assert_eq!(inspect(&sphere, last, homology, 0.0), Err(InspectError::Undecided(last)));
    let mut run = crate::Run::new(sphere, crate::Options { homology, ..Default::default() }).unwrap();
    run.step();
    assert_eq!((run.report().undecided, run.report().deleted), (1, 0));
}

#[test]
fn a_cone_that_is_too_large_to_reduce_is_still_deleted_for_nothing() {
    // The link of the last vertex is a simplex on 89 vertices, with over two million tetrahedra.
    let simplex = Filtration::lower_star((0..90).map(f64::from).collect(), [Vec::from_iter(0..90)]).unwrap();
    let last = Generator::Vertex(89);
    assert_eq!(inspect(&simplex, last, Homology::default(), 0.0), Err(InspectError::Undecided(last)));
    assert_eq!(crate::Run::new(simplex, crate::Options::default()).unwrap().delete(last), Ok(0.0));
}
