//! Slack windows and the stability theorems.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

use super::definitions::matching_distance;
use super::random::{filtration, homology, revalued, seeded};
use crate::obstruction::{bad_set, slack};
use crate::{Bar, Filtration, Generator, Slack, SlackDiagram, bottleneck, inspect, plain_diagram};

/// A filtration, a copy with its values moved, and a bound on how far each value has moved.
fn perturbed() -> impl Strategy<Value = (Filtration, Filtration, f64)> {
    (filtration(), vec(-2..=2, 36), select(vec![0.25, 0.5, 4.0])).prop_map(|(filtration, moves, size)| {
        let moved = revalued(&filtration, |index, value| value + f64::from(moves[index]) * size / 2.0);
        (filtration, moved, size)
    })
}

/// A diagram with these backward and forward slacks.
fn slack_diagram(points: &[[f64; 2]]) -> SlackDiagram {
    let mut diagram = SlackDiagram::default();
    for &[backward, forward] in points {
        let bars = [(-1, f64::NEG_INFINITY, -backward), (1, forward, f64::INFINITY)];
        let mut bars = bars.map(|(degree, birth, death)| Bar { degree, birth, death }).to_vec();
        bars.retain(|bar| bar.birth < bar.death);
        diagram.add(Generator::Vertex(0), slack(&bars, 0.0, 0.0));
    }
    diagram
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_window_is_the_gap_between_lasting_bars(
        filtration in filtration(),
        homology in homology(),
        tau in select(vec![0.0, 0.25, 9.0]),
    ) {
        for generator in filtration.candidates() {
            let report = inspect(&filtration, generator, homology, tau).unwrap();
            let lasting = report.bars.iter().filter(|bar| bar.death - bar.birth > tau);
            let x = report.value;
            let left =
                lasting.clone().map(|bar| bar.death).filter(|&death| death <= x).fold(f64::NEG_INFINITY, f64::max);
            let right = lasting.clone().map(|bar| bar.birth).filter(|&birth| birth > x).fold(f64::INFINITY, f64::min);
            let is_regular = !lasting.clone().any(|bar| bar.birth <= x && x < bar.death);
            prop_assert_eq!(report.slack.map(|slack| slack.window), is_regular.then_some([left, right]));
        }
    }

    #[test]
    fn moving_a_value_within_its_window_changes_nothing(filtration in filtration(), homology in homology()) {
        let before = plain_diagram(&revalued(&filtration, |_, value| value), homology);
        for (moved, generator) in filtration.candidates().enumerate() {
            let Some(Slack { window: [left, right], .. }) =
                inspect(&filtration, generator, homology, 0.0).unwrap().slack
            else {
                continue;
            };
            for target in [left, left.midpoint(right.min(500.0)), right.min(500.0)] {
                let after = revalued(&filtration, |index, value| if index == moved { target } else { value });
                prop_assert_eq!(&plain_diagram(&after, homology), &before);
            }
        }
    }

    #[test]
    fn obstruction_barcodes_are_stable((f, g, size) in perturbed(), homology in homology()) {
        for generator in f.candidates() {
            let [f, g] = [&f, &g].map(|it| inspect(it, generator, homology, 0.0).unwrap().bars);
            prop_assert!(f[0].death == g[0].death || (f[0].death - g[0].death).abs() <= size);
            prop_assert!((0..=homology.dim).all(|degree| bottleneck(&f, &g, degree).unwrap() <= size));
        }
    }

    #[test]
    fn robust_bad_sets_obey_the_multiscale_inclusion(
        (f, g, size) in perturbed(),
        homology in homology(),
        tau in select(vec![0.0, 0.5, 3.0]),
    ) {
        for generator in f.candidates() {
            let [f, g] = [&f, &g].map(|it| inspect(it, generator, homology, 0.0).unwrap().bars);
            for (inner, outer) in [(&f, &g), (&g, &f)] {
                for [start, end] in bad_set(inner, tau + 2.0 * size) {
                    let extend = |reached: f64, [from, to]: [f64; 2]| {
                        if from - size <= reached { reached.max(to + size) } else { reached }
                    };
                    prop_assert!(bad_set(outer, tau).into_iter().fold(start, extend) >= end);
                }
            }
        }
    }

    #[test]
    fn the_distance_between_slack_diagrams_is_the_best_matching(
        sides in prop::array::uniform2(vec((0..9, 1..10), 0..7)),
    ) {
        let point = |(backward, forward)| {
            [f64::from(backward) / 3.0, if forward > 7 { f64::INFINITY } else { f64::from(forward) / 3.0 }]
        };
        let [first, second] = sides.map(|side| Vec::from_iter(side.into_iter().map(point)));
        let expected = matching_distance(&first, &second, |[backward, forward]| backward.min(forward));
        prop_assert_eq!(slack_diagram(&first).distance(&slack_diagram(&second)), expected);
    }
}

#[test]
fn the_five_summaries_of_a_known_diagram() {
    let mut diagram = slack_diagram(&[[1.0, f64::INFINITY], [5.0, 2.0], [4.0, f64::INFINITY], [9.0, f64::INFINITY]]);
    diagram.add(Generator::Vertex(1), None);
    let summary = diagram.summary();
    assert_eq!((summary.regular_fraction, summary.median_margin), (Some(0.8), Some(3.0)));
    assert!((summary.margin_90.unwrap() - 7.5).abs() < 1e-12);
    assert_eq!((summary.finite_forward_fraction, summary.degree_one_blocked_fraction), (Some(0.25), Some(0.25)));
    assert_eq!(SlackDiagram::default().summary().median_margin, None);
}
