//! The chained bound and the budget.

use proptest::prelude::*;
use proptest::sample::select;

use super::cases::case;
use super::definitions::Listed;
use super::random::{filtration, options, seeded};
use super::theorems::{assert_within, distance};
use crate::obstruction::future_barcode;
use crate::{
    Bar, Edge, Filtration, Generator, Homology, Options, Order, Reason, Run, Schedule, TrimError, plain_diagram,
};

/// The chained bound as it is defined: the largest φ(t) − t. Each item of `rounds` has the future bars of one round.
fn plain_chained_bound(rounds: &[Vec<Bar>]) -> f64 {
    let wait =
        |t: f64, bars: &Vec<Bar>| bars.iter().filter(|bar| bar.contains(t)).map(|bar| bar.death).fold(t, f64::max);
    rounds.iter().flatten().map(|bar| rounds.iter().fold(bar.birth, wait) - bar.birth).fold(0.0, f64::max)
}

/// Replays the deletions by the definitions. Returns, for each number of deletions, the future bars paid so far in
/// each round; and the complex that is left.
fn replay(run: &Run) -> (Vec<Vec<Vec<Bar>>>, Listed) {
    let mut complex = Listed::new(run.filtration());
    let mut rounds = Vec::new();
    let mut states = vec![Vec::new()];
    for deletion in run.deletions() {
        rounds.resize(deletion.round + 1, Vec::new());
        rounds[deletion.round].extend(future_bars(run, &complex, deletion.generator));
        complex = complex.without(deletion.generator);
        states.push(rounds.clone());
    }
    (states, complex)
}

fn future_bars(run: &Run, complex: &Listed, generator: Generator) -> Vec<Bar> {
    future_barcode(
        &complex.obstruction(generator, run.filtration().kind(), run.options().homology),
        complex.value(generator),
    )
}

proptest! {
    #![proptest_config(seeded(800))]

    #[test]
    fn the_chained_bound_is_as_defined_at_every_step(
        filtration in filtration(),
        options in options(),
        by_hand in prop::collection::vec((0..12usize, 0..40usize), 0..4),
    ) {
        let mut run = Run::new(filtration.clone(), options).unwrap();
        for (steps, candidate) in by_hand {
            run.advance(steps);
            if let Some(generator) = filtration.candidates().nth(candidate).filter(|&it| run.explain(it, 0.0).is_ok()) {
                run.delete(generator).unwrap();
            }
        }
        run.finish();
        let (states, _) = replay(&run);
        let record = run.record();
        for step in 0..=record.step_count() {
            let bounds = record.bounds_at(step);
            prop_assert_eq!(bounds.chained, plain_chained_bound(&states[record.deleted_by(step)]));
            prop_assert!(bounds.chained <= bounds.rounds && bounds.rounds <= bounds.additive);
        }
        assert_within(&filtration, &run.trimmed(), options.homology, run.report().chained_bound);
    }

    #[test]
    fn a_budget_is_kept_and_refuses_only_what_would_exceed_it(
        filtration in filtration(),
        options in options(),
        budget in select(vec![0.0, 0.25, 0.5, 1.0, 30.0]),
    ) {
        let options = Options { budget: Some(budget), ..options };
        let mut run = Run::new(filtration.clone(), options).unwrap();
        run.finish();
        let (mut states, complex) = replay(&run);
        let rounds = states.pop().unwrap();
        prop_assert_eq!(run.report().chained_bound, plain_chained_bound(&rounds));
        prop_assert!(run.report().chained_bound <= budget);
        prop_assert!(options.epsilon == 0.0 || run.deletions().all(|deletion| deletion.cost <= options.epsilon));
        assert_within(&filtration, &run.trimmed(), options.homology, budget);
        for (generator, reason) in filtration.candidates().zip(run.reasons()).filter(|it| !it.1.is_deleted()) {
            let bars = future_bars(&run, &complex, generator);
            let is_cheap = bars.iter().all(|bar| bar.length() <= options.tolerance());
            let fits = plain_chained_bound(&[&rounds[..], &[bars]].concat()) <= budget;
            prop_assert_eq!(reason == Reason::Budget, is_cheap && !fits);
            prop_assert!(reason != Reason::Waiting || options.schedule == Schedule::Colouring);
        }
    }
}

#[test]
fn the_staircase_attains_the_sum() {
    let staircase = case("staircase");
    let edge = |label| Generator::Edge(staircase.vertices_labelled("a")[0], staircase.vertices_labelled(label)[0]);
    let delete = |labels: [&'static str; 4]| {
        let mut run = Run::new(staircase.clone(), Options::default()).unwrap();
        let costs = labels.map(|label| run.delete(edge(label)).unwrap());
        (costs, run)
    };
    let (costs, run) = delete(["w1", "w2", "w3", "w4"]);
    assert_eq!((costs, run.report().chained_bound, run.report().additive_bound), ([1.0; 4], 4.0, 4.0));
    let [before, after] = [&staircase, &run.trimmed()].map(|it| plain_diagram(it, Homology::default()).unwrap());
    assert_eq!(distance(&before, &after, Homology::default()), 4.0);
}

/// Two separate triangles. The links of 0–1 and 3–4 are empty on [1, 2) and on [2, 3).
fn two_triangles() -> Filtration {
    let edges = [(0, 1, 1.0), (0, 2, 0.0), (1, 2, 2.0), (3, 4, 2.0), (3, 5, 0.0), (4, 5, 3.0)];
    Filtration::flag(6, edges.map(|(a, b, value)| Edge { a, b, value })).unwrap()
}

#[test]
fn bars_chain_from_one_round_to_the_next_and_not_within_one() {
    let bound = |schedule| {
        let options = Options { epsilon: 1.0, order: Order::Forward, schedule, ..Options::default() };
        let mut run = Run::new(two_triangles(), options).unwrap();
        run.finish();
        assert_eq!(
            Vec::from_iter(run.deletions().map(|it| it.generator)),
            [Generator::Edge(0, 1), Generator::Edge(3, 4)]
        );
        run.report().chained_bound
    };
    assert_eq!([Schedule::Sequential, Schedule::Rounds, Schedule::Colouring].map(bound), [2.0, 1.0, 1.0]);
}

#[test]
fn a_budget_allows_for_rounding_and_the_bound_shows_what_was_paid() {
    // In floats 1.1 − 0.6 is a little over 0.5.
    let edges = [(0, 1, 0.6), (0, 2, 0.0), (1, 2, 1.1)].map(|(a, b, value)| Edge { a, b, value });
    let options = Options { budget: Some(0.5), order: Order::Forward, ..Options::default() };
    let mut run = Run::new(Filtration::flag(3, edges).unwrap(), options).unwrap();
    run.finish();
    assert_eq!(run.deletions().next().unwrap().generator, Generator::Edge(0, 1));
    assert_eq!(run.report().chained_bound, 0.5f64.next_up());
}

#[test]
fn a_budget_must_be_a_finite_number_from_zero_up() {
    for budget in [-1.0, f64::NAN, f64::INFINITY] {
        let error = Run::new(two_triangles(), Options { budget: Some(budget), ..Options::default() }).unwrap_err();
        assert!(matches!(error, TrimError::Budget(_)) && error.to_string().ends_with(&format!("not {budget}")));
    }
}
