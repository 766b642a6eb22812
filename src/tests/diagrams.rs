//! Witnesses of bars, consequences of deletions, reasons and distances against the definitions.

use proptest::prelude::*;
use proptest::sample::{select, subsequence};

use super::barcodes::check_cycle;
use super::cases::case;
use super::certificates::noisy_ring;
use super::definitions::{Listed, mask, matching_distance};
use super::random::{filtration, generators, homology, options, seeded};
use crate::{Bar, Field, Filtration, Generator, Homology, Method, Reason, Run, Schedule};
use crate::{bar_witnesses, bottleneck, consequence, count_reasons, diagram, inspect, plain_diagram};

/// Lower-star filtrations with a simplex large enough for them to be trimmed before their diagram.
fn with_a_large_simplex() -> impl Strategy<Value = Filtration> {
    let simplex = |sizes| subsequence(Vec::from_iter(0..9u32), sizes);
    (prop::collection::vec(-2..3i32, 9), simplex(6..=6), prop::collection::vec(simplex(2..=3), 0..14)).prop_map(
        |(values, large, small)| {
            Filtration::lower_star(values.into_iter().map(f64::from).collect(), small.into_iter().chain([large]))
                .unwrap()
        },
    )
}

fn any_filtration() -> impl Strategy<Value = Filtration> {
    prop_oneof![4 => filtration(), 1 => with_a_large_simplex()]
}

fn plain_difference(bars: &[Bar], others: &[Bar]) -> Vec<Bar> {
    let mut left = bars.to_vec();
    for other in others {
        if let Some(position) = left.iter().position(|bar| bar == other) {
            left.remove(position);
        }
    }
    left
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn each_witness_is_a_cycle_from_the_birth_that_bounds_at_the_death(
        filtration in any_filtration(),
        homology in homology(),
    ) {
        let listed = Listed::new(&filtration);
        let witnesses = bar_witnesses(&filtration, homology).unwrap();
        prop_assert_eq!(Vec::from_iter(witnesses.iter().map(|it| it.bar)), listed.diagram(homology));
        for witness in witnesses {
            let bar = witness.bar;
            let entry = |simplex: &Vec<u32>| (simplex.len() as i32 - 1, listed.0[&mask(simplex.iter().copied())]);
            prop_assert_eq!(entry(&witness.opens), (bar.degree, bar.birth));
            prop_assert_eq!(
                witness.closes.as_ref().map(entry),
                bar.death.is_finite().then_some((bar.degree + 1, bar.death))
            );
            prop_assert!(witness.cycle.iter().any(|(simplex, _)| *simplex == witness.opens));
            prop_assert!(
                witness.cycle.is_sorted_by(|a, b| a.0 < b.0)
                    && witness.cycle.iter().all(|it| it.0.is_sorted() && it.1 != 0)
            );
            let (birth, death) = witness.generators(&filtration);
            prop_assert_eq!(
                (listed.value(birth), death.map_or(f64::INFINITY, |it| listed.value(it))),
                (bar.birth, bar.death)
            );
            if bar.degree == 0 && bar.death.is_infinite() {
                prop_assert_eq!(witness.cycle, [(witness.opens, 1)]);
            } else {
                check_cycle(&listed, bar, &witness.cycle, homology.field.modulus());
            }
        }
    }

    #[test]
    fn the_distance_is_exact_near_ties(
        sides in prop::array::uniform2(prop::collection::vec((0..3, 0..3u64, 1..4, 0..3u64), 0..7)),
    ) {
        let near = |tenths: i32, ulps: u64| f64::from_bits((0.2 + f64::from(tenths) * 0.4).to_bits() + ulps);
        let points = sides.map(|side| {
            Vec::from_iter(
                side.into_iter().map(|(birth, low, length, high)| [near(birth, low), near(birth + length, high)]),
            )
        });
        let bars = points
            .clone()
            .map(|side| Vec::from_iter(side.into_iter().map(|[birth, death]| Bar { degree: 0, birth, death })));
        let expected = matching_distance(&points[0], &points[1], |[birth, death]| (death - birth) / 2.0);
        prop_assert_eq!(bottleneck(&bars[0], &bars[1], 0).unwrap(), expected);
    }

    #[test]
    fn each_reason_is_true_of_its_candidate(filtration in filtration(), options in options()) {
        let mut run = Run::new(filtration.clone(), options).unwrap();
        run.finish();
        let reasons = run.reasons();
        let kind = filtration.kind();
        let mut complex = Listed::new(&filtration);
        let counts = count_reasons(&reasons);
        prop_assert_eq!(counts.values().sum::<usize>(), run.report().candidates);
        prop_assert_eq!(
            counts.iter().filter(|it| it.0.is_deleted()).map(|it| it.1).sum::<usize>(),
            run.report().deleted
        );
        for deletion in run.deletions() {
            let is_cone = complex.link(deletion.generator, kind).is_cone_from(complex.value(deletion.generator));
            let expected = if deletion.cost > 0.0 {
                Reason::Price
            } else if is_cone {
                Reason::Cone
            } else {
                Reason::Acyclic
            };
            prop_assert_eq!(
                reasons[filtration.candidates().position(|it| it == deletion.generator).unwrap()],
                expected
            );
            complex = complex.without(deletion.generator);
        }
        for (generator, reason) in filtration.candidates().zip(reasons).filter(|it| !it.1.is_deleted()) {
            let x = complex.value(generator);
            let cost = complex.cost(generator, kind, options.homology);
            let degrees = match reason {
                Reason::Empty => -1..0,
                Reason::Disconnected => 0..1,
                Reason::Loop => 1..2,
                Reason::Void => 2..i32::MAX,
                Reason::NoCone => {
                    prop_assert!(
                        options.method == Method::Domination
                            && cost == 0.0
                            && !complex.link(generator, kind).is_cone_from(x)
                    );
                    continue;
                }
                other => {
                    prop_assert!(
                        other == Reason::Waiting
                            && options.schedule == Schedule::Colouring
                            && cost <= options.tolerance()
                    );
                    continue;
                }
            };
            let sets_the_cost = |bar: &Bar| degrees.contains(&bar.degree) && bar.death - bar.birth.max(x) == cost;
            prop_assert!(
                cost > options.tolerance()
                    && complex.obstruction(generator, kind, options.homology).iter().any(sets_the_cost)
            );
        }
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_consequence_is_the_difference_of_two_plain_diagrams(
        filtration in any_filtration(),
        homology in homology(),
        steps in select(vec![0, 0, 5]),
    ) {
        let mut run = Run::new(filtration.clone(), crate::Options { homology, ..Default::default() }).unwrap();
        run.advance(steps);
        let listed = run.deletions().fold(Listed::new(&filtration), |complex, it| complex.without(it.generator));
        let before = listed.diagram(homology);
        for generator in generators(&filtration) {
            let exists = listed.0.contains_key(&mask(generator.vertices()));
            let found = run.consequence(generator);
            prop_assert_eq!(found.is_ok(), exists);
            let Ok(found) = found else { continue };
            let after = listed.without(generator).diagram(homology);
            prop_assert_eq!(
                (&found.removed, &found.added),
                (&plain_difference(&before, &after), &plain_difference(&after, &before))
            );
            prop_assert_eq!(
                &found.distances,
                &Vec::from_iter((0..=homology.dim).map(|degree| bottleneck(&before, &after, degree).unwrap()))
            );
            let inspection = run.explain(generator, 0.0).unwrap().inspection;
            prop_assert!(found.distance() <= inspection.cost);
            let touched =
                Vec::from_iter(inspection.future_bars.iter().flat_map(|bar| generator.touched_degrees(bar.degree)));
            prop_assert!(found.removed.iter().chain(&found.added).all(|bar| touched.contains(&bar.degree)));
        }
    }
}

#[test]
fn larger_diagrams_are_the_same_with_and_without_trimming() {
    for (seed, (count, levels, dim, modulus)) in
        (0..).zip([(150, 1e9, 1, 2), (70, 12.0, 2, 3), (60, 1e9, 2, 2), (36, 5.0, 3, 5)])
    {
        let ring = noisy_ring(count, 0.8, 0.3, levels, seed);
        let homology = Homology { dim, field: Field::new(modulus).unwrap() };
        let plain = plain_diagram(&ring, homology).unwrap();
        assert!(plain.iter().any(|bar| bar.degree > 0));
        assert_eq!(diagram(&ring, homology).unwrap(), plain);
    }
}

#[test]
fn the_consequences_of_the_papers_examples() {
    let bar = |degree, birth, death| Bar { degree, birth, death };
    let of = |name, dim| {
        let filtration = case(name);
        let homology = Homology { dim, ..Homology::default() };
        let edge = Generator::Edge(0, 1);
        let found = consequence(&filtration, edge, homology).unwrap();
        let cost = inspect(&filtration, edge, homology, 0.0).unwrap().cost;
        (found.in_words(homology, Some(cost), false, &|value| format!("{value:.2}")), found)
    };
    let (words, running) = of("running-example", 2);
    assert_eq!(running.removed, [bar(1, 0.2, 0.5), bar(1, 0.4, 0.5), bar(1, 0.4, 0.5)]);
    assert_eq!(running.added, [bar(1, 0.2, 0.6), bar(1, 0.4, 0.6), bar(1, 0.4, 0.6), bar(2, 0.6, 1.1)]);
    assert_eq!(
        words,
        "Three loops would last until 0.60 instead of 0.50, and a void would appear from 0.60 to 1.10. That is a distance of 0.25, within ρ = 0.50."
    );
    let (words, octahedron) = of("octahedron", 2);
    assert_eq!((octahedron.removed, octahedron.added), (vec![bar(2, 1.0, f64::INFINITY)], vec![]));
    assert!(words.starts_with("A void lasting from 1.00 on would vanish."), "{words}");
    assert_eq!(of("octahedron", 1).0, "Nothing up to degree 1 would change: the certificate is too careful here.");
}

#[test]
fn the_report_of_a_run_passes_exactly_what_the_run_would_delete() {
    // The link of 0–1 is an acyclic path in the first case, and has a loop for 0.5 in the second. Neither is a cone.
    for name in ["path-link", "running-example"] {
        let passes = |method| {
            let options = crate::Options { epsilon: 0.5, method, ..Default::default() };
            let run = Run::new(case(name), options).unwrap();
            run.generator_report(Generator::Edge(0, 1)).unwrap().evidence.unwrap().passes
        };
        assert!(passes(Method::Homology), "{name}");
        assert!(!passes(Method::Domination), "{name}");
    }
    let domination = crate::Options { method: Method::Domination, ..Default::default() };
    let triangle = Run::new(case("triangle"), domination).unwrap();
    assert!(triangle.generator_report(Generator::Edge(0, 1)).unwrap().evidence.unwrap().passes);
}

#[test]
fn a_loop_is_the_shortest_that_its_edge_closes() {
    // A square 0–1–2–3, whose side 1–2 is also a side of the filled triangle 1–4–2.
    let square =
        Filtration::lower_star(vec![0.0, 0.0, 0.0, 1.0, 0.0], [&[0, 1][..], &[1, 2, 4], &[2, 3], &[0, 3]]).unwrap();
    assert_eq!(bar_witnesses(&square, Homology::default()).unwrap()[1].cycle.len(), 4);
}
