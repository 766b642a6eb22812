//! The cocycles of bars against the definitions, in the untrimmed complex.

use std::collections::BTreeMap;

use proptest::prelude::*;
use proptest::sample::select;

use super::definitions::{Listed, Span, boundary, mask};
use super::random::{flag, homology, seeded};
use crate::analysis::cocycles::cocycles;
use crate::{Bar, Edge, Field, Filtration, Homology};

/// A cochain, as the coefficient of each simplex by its mask.
type Coefficients = BTreeMap<u32, u32>;

/// Graphs near the boundary of a cross-polytope, which has a bar in degree `axes - 1`. Vertices that are equal modulo
/// `2 * axes` are copies of one corner, so that there are edges to delete while that bar lives.
fn near_a_sphere(count: u32, axes: u32) -> impl Strategy<Value = Vec<Edge>> {
    prop::collection::vec(0..4, (count * count) as usize).prop_map(move |delays| {
        let mut edges = Vec::new();
        for b in 0..count {
            for a in 0..b {
                let is_opposite = (b - a) % (2 * axes) == axes;
                let value = delays[(count * a + b) as usize] + if is_opposite { 4 } else { 0 };
                edges.push(Edge { a, b, value: f64::from(value) });
            }
        }
        edges.retain(|edge| edge.value < 7.0);
        edges
    })
}

/// Adds the vertices 8, 9 and 10, which make a hollow octahedron with 0, 1 and 2. It is never filled, so the cocycles
/// are extended past the death of the other void, where links have edges that come too late for that void's cocycle.
fn with_a_lasting_void(mut edges: Vec<Edge>) -> Vec<Edge> {
    let added = [(8, 9), (8, 10), (9, 10), (1, 8), (2, 8), (0, 9), (2, 9), (0, 10), (1, 10)];
    edges.extend(added.map(|(a, b)| Edge { a, b, value: 0.0 }));
    edges
}

fn simplices(complex: &Listed, dimension: i32) -> impl Iterator<Item = (u32, f64)> {
    let all = complex.0.iter().map(|(&simplex, &value)| (simplex, value));
    all.filter(move |(simplex, _)| simplex.count_ones() as i32 == dimension + 1)
}

fn check_cocycle(complex: &Listed, bar: Bar, cocycle: &Coefficients, modulus: u32) {
    assert!(cocycle.values().all(|coefficient| (1..modulus).contains(coefficient)));
    assert!(cocycle.keys().all(|simplex| complex.0[simplex] >= bar.birth), "it is zero before the birth");
    for (cofacet, _) in simplices(complex, bar.degree + 1).filter(|&(_, value)| value < bar.death) {
        let terms = boundary(cofacet, modulus).map(|(facet, sign)| sign * cocycle.get(&facet).unwrap_or(&0));
        assert_eq!(terms.sum::<u32>() % modulus, 0, "it is a cocycle until the death");
    }
}

/// The span of the coboundaries of this degree in the complex at `time`.
fn coboundaries(complex: &Listed, degree: i32, time: f64, modulus: u32) -> Span {
    let mut by_facet: BTreeMap<u32, Coefficients> = BTreeMap::new();
    for (simplex, _) in simplices(complex, degree).filter(|&(_, value)| value <= time) {
        for (facet, sign) in boundary(simplex, modulus) {
            by_facet.entry(facet).or_default().insert(simplex, sign);
        }
    }
    let mut span = Span { modulus, columns: BTreeMap::new() };
    for coboundary in by_facet.into_values() {
        span.add(coboundary);
    }
    span
}

fn check_cocycles(filtration: Filtration, homology: Homology) {
    let complex = Listed::new(&filtration);
    let modulus = homology.field.modulus();
    let found = cocycles(filtration.into(), homology, &|| false).unwrap();
    assert_eq!(found.bars, complex.diagram(homology));

    let higher_bars: Vec<Bar> = found.bars.into_iter().filter(|bar| bar.degree > 0).collect();
    assert_eq!(higher_bars.len(), found.cocycles.len());
    let mut checked = Vec::new();
    for (&bar, cochain) in higher_bars.iter().zip(&found.cocycles) {
        let mut cocycle = Coefficients::new();
        for (simplex, coefficient) in cochain.terms(bar.degree as usize) {
            assert!(simplex.is_sorted());
            assert_eq!(cocycle.insert(mask(simplex.iter().copied()), coefficient.into()), None);
        }
        check_cocycle(&complex, bar, &cocycle, modulus);
        checked.push((bar, cocycle));
    }

    // Classes that are independent in a complex are so in every larger one, so only the births need to be checked.
    for Bar { degree, birth: time, .. } in higher_bars {
        let mut span = coboundaries(&complex, degree, time, modulus);
        for (bar, cocycle) in &checked {
            if bar.degree == degree && bar.birth <= time && time < bar.death {
                let mut restricted = cocycle.clone();
                restricted.retain(|simplex, _| complex.0[simplex] <= time);
                assert!(span.add(restricted).is_some(), "the cocycles of bars alive together are independent");
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(250))]

    #[test]
    fn cocycles_are_a_basis_of_the_cohomology_of_the_input(filtration in flag(), homology in homology()) {
        check_cocycles(filtration, homology);
    }
}

proptest! {
    #![proptest_config(seeded(25))]

    #[test]
    fn so_are_those_of_two_voids(edges in near_a_sphere(8, 3), modulus in select(vec![2, 3, 41])) {
        let filtration = Filtration::flag(11, with_a_lasting_void(edges)).unwrap();
        check_cocycles(filtration, Homology { dim: 2, field: Field::new(modulus).unwrap() });
    }

    #[test]
    fn so_are_those_of_degree_three(edges in near_a_sphere(10, 4), modulus in select(vec![2, 3, 41])) {
        let filtration = Filtration::flag(10, edges).unwrap();
        check_cocycles(filtration, Homology { dim: 3, field: Field::new(modulus).unwrap() });
    }
}
