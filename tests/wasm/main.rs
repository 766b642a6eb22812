//! These tests run both natively and in headless Chromium, against the same expectations.

use homtrim::format::{self, ReadOptions};
use homtrim::{
    Family, Field, Filtration, Generator, Homology, Options, Order, Parameters, Run, Schedule, diagram, inspect,
};
#[cfg(target_arch = "wasm32")]
use wasm_bindgen_test::wasm_bindgen_test as test;

#[cfg(target_arch = "wasm32")]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

/// FNV-1a, over 64-bit words.
fn digest(words: impl IntoIterator<Item = u64>) -> u64 {
    words
        .into_iter()
        .fold(0xcbf2_9ce4_8422_2325, |hash, word| (hash ^ word).wrapping_mul(0x0100_0000_01b3).rotate_left(29))
}

fn member(family: Family) -> Filtration {
    let mut parameters = Parameters::default();
    parameters.vertices = Some(36);
    family.generate(&parameters, 7).unwrap()
}

fn finished(filtration: &Filtration, schedule: Schedule, order: Order, epsilon: f64) -> Run {
    let mut options = Options::default();
    options.schedule = schedule;
    options.order = order;
    options.epsilon = epsilon;
    options.seed = 3;
    let mut run = Run::new(filtration.clone(), options).unwrap();
    run.finish();
    run
}

/// The digests say nothing about correctness: they are whatever a native run gave, and every platform must agree.
#[test]
fn families_and_their_runs_are_the_same_on_every_platform() {
    let line = |&family: &Family| {
        let filtration = member(family);
        let edges =
            digest(filtration.edges().iter().flat_map(|edge| [edge.a.into(), edge.b.into(), edge.value.to_bits()]));
        let plans = [
            (Schedule::Sequential, Order::Reverse, 0.0),
            (Schedule::Colouring, Order::Forward, 0.05),
            (Schedule::Rounds, Order::Random, 0.05),
        ];
        let runs = plans.map(|(schedule, order, epsilon)| {
            let run = finished(&filtration, schedule, order, epsilon);
            let words = run
                .deletions()
                .flat_map(|it| it.generator.vertices().map(u64::from).chain([it.cost.to_bits(), it.round as u64]));
            format!("{:016x}", digest(words))
        });
        format!("{} {edges:016x} {}\n", family.name(), runs.join(" "))
    };
    let found: String = Family::ALL.iter().map(line).collect();
    assert!(found == include_str!("digests.txt"), "digests.txt differs from\n{found}");
}

#[test]
fn exact_trimming_leaves_the_diagrams_of_both_kinds_as_they_are() {
    let image = Filtration::grid(&[9, 9], (0..81).map(|at| f64::from(at * at % 17)).collect()).unwrap();
    for filtration in [member(Family::Sphere), member(Family::BlockClique), image] {
        let run = finished(&filtration, Schedule::Sequential, Order::Reverse, 0.0);
        assert!(run.report().deleted > 0);
        assert_eq!(diagram(&run.trimmed(), Homology::default()), diagram(&filtration, Homology::default()));
    }
}

#[test]
fn costs_are_the_papers() {
    let cost = |document: &str, modulus| {
        let filtration = format::read(document.as_bytes(), &ReadOptions::default()).unwrap().filtration;
        let homology = Homology { dim: 2, field: Field::new(modulus).unwrap() };
        inspect(&filtration, Generator::Edge(0, 1), homology, 0.0).unwrap().cost
    };
    assert_eq!(cost(include_str!("../cases/running-example.json"), 2), 1.1 - 0.6);
    assert_eq!(cost(include_str!("../cases/dunce-hat-link.json"), 2), 0.0);
    let projective = include_str!("../cases/projective-plane-link.json");
    assert_eq!([cost(projective, 2), cost(projective, 3)], [f64::INFINITY, 0.0]);
}
