//! Verdicts and bounds on values that round, held to exact arithmetic and to the measured distance.

use proptest::prelude::*;
use proptest::sample::select;

use super::definitions::Listed;
use super::random::{filtration, homology, options, seeded, unit};
use super::theorems::assert_within;
use crate::obstruction::future_barcode;
use crate::{Bar, Consequence, Edge, Filtration, Generator, Homology, Method, Options, Order, Run, Schedule, inspect};

/// Whether the sum of these finite floats is at most `limit`, in exact arithmetic.
fn sum_is_at_most(terms: &[f64], limit: f64) -> bool {
    // Every float is a whole multiple of 2⁻¹⁰⁷⁴, so the sum is kept as signed binary digits from that place up.
    let mut digits = vec![0i128; 2048];
    for term in terms.iter().map(|term| -term).chain([limit]) {
        assert!(term.is_finite());
        let exponent = (term.to_bits() >> 52 & 0x7ff) as usize;
        let fraction = i128::from(term.to_bits() & ((1 << 52) - 1));
        let mantissa = if exponent == 0 { fraction } else { fraction + (1 << 52) };
        digits[exponent.max(1)] += if term < 0.0 { -mantissa } else { mantissa };
    }
    // Carrying leaves every digit 0 or 1, so the last carry has the sign of the limit less the sum.
    digits.into_iter().fold(0, |carry, digit| (carry + digit) >> 1) >= 0
}

/// Whether the time from `from` to `to` is at most a billionth longer than `tolerance`.
fn is_nearly_within(from: f64, to: f64, tolerance: f64) -> bool {
    to.is_finite() && from.is_finite() && sum_is_at_most(&[to, -from, -tolerance], tolerance * 1e-9)
}

/// The future bars of each deletion of each round, from the definitions.
fn paid_bars(run: &Run) -> Vec<Vec<Vec<Bar>>> {
    let mut complex = Listed::new(run.filtration());
    let mut rounds = Vec::new();
    for deletion in run.deletions() {
        let bars = complex.obstruction(deletion.generator, run.filtration().kind(), run.options().homology);
        rounds.resize(deletion.round + 1, Vec::new());
        rounds[deletion.round].push(future_barcode(&bars, complex.value(deletion.generator)));
        complex = complex.without(deletion.generator);
    }
    rounds
}

/// The terms that add up to the exact length of the longest bar.
fn longest_length<'a>(bars: impl IntoIterator<Item = &'a Bar>) -> [f64; 2] {
    let lengths = bars.into_iter().map(|bar| [bar.death, -bar.birth]);
    lengths.fold([0.0; 2], |a, b| if sum_is_at_most(&[a[0], a[1], -b[0], -b[1]], 0.0) { b } else { a })
}

/// Tolerances as multiples of a unit's step. Whole ones are the lengths of many bars, up to rounding.
fn steps() -> impl Strategy<Value = f64> {
    select(vec![0.0, 0.001, 0.5, 1.0, 1.0, 2.0, 3.0, 100.0, 400.0])
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn no_bound_is_below_what_was_paid_or_measured(
        filtration in filtration(),
        unit in unit(),
        options in options(),
        epsilon in steps(),
        budget in prop::option::of(steps()),
    ) {
        let filtration = unit.convert(&filtration);
        let options = Options { epsilon: epsilon * unit.step, budget: budget.map(|it| it * unit.step), ..options };
        let run = finished(&filtration, options);
        let report = run.report();
        assert_within(&filtration, &run.trimmed(), options.homology, report.chained_bound);
        prop_assert!(report.chained_bound <= report.error_bound && report.error_bound <= report.additive_bound);
        prop_assert_eq!(
            report.a_priori_bound.is_some_and(|bound| report.error_bound <= bound),
            options.schedule == Schedule::Colouring
        );
        prop_assert!(options.budget.is_none_or(|budget| is_nearly_within(0.0, report.chained_bound, budget)));
        prop_assert_eq!(report.undecided, 0);

        let rounds = paid_bars(&run);
        let costs: Vec<f64> = rounds.iter().flatten().flat_map(longest_length).collect();
        prop_assert!(sum_is_at_most(&costs, report.additive_bound));
        let round_costs: Vec<f64> = rounds.iter().flat_map(|round| longest_length(round.iter().flatten())).collect();
        prop_assert!(sum_is_at_most(&round_costs, report.error_bound));
        let wait = |t: f64, round: &Vec<Vec<Bar>>| {
            round.iter().flatten().filter(|bar| bar.contains(t)).map(|bar| bar.death).fold(t, f64::max)
        };
        for bar in rounds.iter().flatten().flatten() {
            prop_assert!(is_nearly_within(bar.birth, bar.death, options.tolerance()));
            let chain_end = rounds.iter().fold(bar.birth, wait);
            prop_assert!(sum_is_at_most(&[chain_end, -bar.birth], report.chained_bound));
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn epsilon_and_tau_admit_every_shorter_bar_and_excuse_at_most_a_billionth(
        filtration in filtration(),
        unit in unit(),
        homology in homology(),
        steps in steps(),
    ) {
        let filtration = unit.convert(&filtration);
        let tolerance = steps * unit.step;
        let is_short = |bar: &Bar| bar.length().is_finite() && sum_is_at_most(&[bar.death, -bar.birth], tolerance);
        let is_nearly_short = |bar: &Bar| is_nearly_within(bar.birth, bar.death, tolerance);
        for generator in filtration.candidates() {
            let inspection = inspect(&filtration, generator, homology, tolerance).unwrap();
            if inspection.passes(tolerance) {
                prop_assert!(inspection.future_bars.iter().all(is_nearly_short));
            } else {
                prop_assert!(!inspection.future_bars.iter().all(is_short));
            }
            let mut around = inspection.bars.iter().filter(|bar| bar.contains(inspection.value));
            if inspection.slack.is_some() {
                prop_assert!(around.all(is_nearly_short));
            } else {
                prop_assert!(!around.all(is_short));
            }
        }
    }
}

fn finished(filtration: &Filtration, options: Options) -> Run {
    let mut run = Run::new(filtration.clone(), options).unwrap();
    run.finish();
    run
}

/// A triangle in which the link of 0–1 is empty from `birth` until `death`. The edge 0–2 is far earlier.
fn triangle(birth: f64, death: f64) -> Filtration {
    let edges = [(0, 1, birth), (0, 2, birth - 1e6), (1, 2, death)];
    Filtration::flag(3, edges.map(|(a, b, value)| Edge { a, b, value })).unwrap()
}

#[test]
fn timestamps_excuse_no_bar_that_is_longer_than_the_tolerance() {
    for (start, length, tolerance) in [(1.7e18, 512.0, 0.001), (1.7e15, 1.0, 0.5)] {
        let forward = Options { order: Order::Forward, ..Options::default() };
        for options in [Options { epsilon: tolerance, ..forward }, Options { budget: Some(tolerance), ..forward }] {
            let run = finished(&triangle(start, start + length), options);
            let deleted: Vec<Generator> = run.deletions().map(|deletion| deletion.generator).collect();
            assert_eq!(deleted, [Generator::Edge(1, 2)]);
            assert_eq!(run.report().chained_bound, 0.0);
        }
    }
}

#[test]
fn a_bar_between_decimals_is_within_their_difference() {
    for from in -150..150 {
        for to in from + 1..150 {
            let bar = Bar { degree: 0, birth: f64::from(from) / 100.0, death: f64::from(to) / 100.0 };
            assert!(bar.is_within(f64::from(to - from) / 100.0), "{bar}");
        }
    }
}

#[test]
fn a_length_that_rounds_down_is_reported_as_the_next_float() {
    // The exact length is 1 + 10⁻²⁰, and the nearest float to it is 1.
    let options = Options { epsilon: 2.0, order: Order::Forward, ..Options::default() };
    let report = finished(&triangle(-1e-20, 1.0), options).report();
    assert_eq!([report.chained_bound, report.error_bound, report.additive_bound], [1.0f64.next_up(); 3]);
}

#[test]
fn the_a_priori_bound_covers_what_rounding_excuses_and_is_zero_for_domination() {
    // A path's first vertex is alone from 0.6 until 1.1, and conflicts with no other vertex that passes.
    let path = Filtration::lower_star(vec![0.6, 1.1, -9.0], [[0, 1], [1, 2]]).unwrap();
    let options = Options { epsilon: 0.5, schedule: Schedule::Colouring, ..Options::default() };
    let report = finished(&path, options).report();
    assert_eq!(report.conflict_degree, Some(0));
    assert_eq!(report.error_bound, 1.1 - 0.6);
    assert!((1.1 - 0.6..=0.500_000_000_5).contains(&report.a_priori_bound.unwrap()));
    assert_eq!(finished(&path, Options { method: Method::Domination, ..options }).report().a_priori_bound, Some(0.0));
}

#[test]
fn a_distance_is_as_large_as_the_cost_by_their_values_and_not_by_their_digits() {
    let bar = |death| Bar { degree: 0, birth: -9.0, death };
    let consequence = Consequence::between(&[bar(0.6)], &[bar(1.1)], Homology::default()).unwrap();
    let words = |cost| consequence.in_words(Homology::default(), Some(cost), false, &|value| format!("{value:.1}"));
    assert!(words(0.5).ends_with("as large as ρ = 0.5 allows."), "{}", words(0.5));
    assert!(words(0.54).ends_with("within ρ = 0.5."), "{}", words(0.54));
}
