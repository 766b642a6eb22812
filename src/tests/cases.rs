//! The worked examples and counterexamples. `expected.json` was computed from the definitions with GUDHI.

use std::collections::BTreeMap;

use serde::Deserialize;

use super::certificates::{future_bars, verdict};
use super::definitions::Listed;
use crate::format::{ReadOptions, read};
use crate::{Edge, Filtration, Generator, Homology, Inspection, Method, Options, Order, Run, inspect, plain_diagram};

const UV: Generator = Generator::Edge(0, 1);

fn file(name: &str) -> Vec<u8> {
    std::fs::read(format!("{}/tests/cases/{name}.json", env!("CARGO_MANIFEST_DIR"))).unwrap()
}

pub fn case(name: &str) -> Filtration {
    read(&file(name), &ReadOptions::default()).unwrap().filtration
}

fn report(filtration: &Filtration, generator: Generator, dim: usize, tau: f64) -> Inspection {
    inspect(filtration, generator, Homology { dim, ..Homology::default() }, tau).unwrap()
}

#[test]
fn every_case_gives_its_expected_report_and_verdict() {
    #[derive(Deserialize)]
    struct Expected {
        #[serde(flatten)]
        homology: Homology,
        #[serde(flatten)]
        inspection: Inspection,
    }
    let cases: BTreeMap<String, Vec<Expected>> = serde_json::from_slice(&file("expected")).unwrap();
    assert_eq!(cases.len(), 11);
    for (name, reports) in cases {
        for Expected { homology, inspection } in reports {
            assert_eq!(inspect(&case(&name), inspection.generator, homology, 0.0).as_ref(), Ok(&inspection), "{name}");
            let verdict = verdict(&case(&name), inspection.generator, &Options { homology, ..Options::default() });
            assert_eq!(future_bars(verdict), (inspection.cost == 0.0).then(Vec::new), "{name}");
        }
    }
}

#[test]
fn an_acyclic_link_need_not_be_a_cone() {
    for name in ["path-link", "dunce-hat-link", "dunce-hat-vertex"] {
        let deleted = [Method::Homology, Method::Domination].map(|method| {
            let homology = Homology { dim: 3, ..Homology::default() };
            let mut run = Run::new(case(name), Options { homology, method, ..Options::default() }).unwrap();
            run.step();
            run.report().deleted
        });
        assert_eq!(deleted, [1, 0], "{name}");
    }
}

#[test]
fn the_running_example_passes_at_one_half_until_its_diagonal_goes() {
    let inspection = report(&case("running-example"), UV, 2, 0.0);
    assert!(inspection.cost > 0.5 && inspection.passes(0.5) && !inspection.passes(0.499_999_999_999));
    assert_eq!(inspection.readable_cost(), 0.5);
    let mut run = Run::new(case("running-example"), Options { epsilon: 0.5, ..Options::default() }).unwrap();
    run.step();
    assert_eq!(run.deletions().next().unwrap().generator, Generator::Edge(3, 5));
    assert_eq!(report(&run.trimmed(), UV, 2, 0.0).cost, f64::INFINITY);
}

#[test]
fn zero_tolerance_forgives_no_rounding() {
    let edges = [(0, 1, 1.0), (0, 2, 1.0), (1, 2, 1.0f64.next_up())].map(|(a, b, value)| Edge { a, b, value });
    assert!(!report(&Filtration::flag(3, edges).unwrap(), UV, 2, 0.0).passes(0.0));
}

#[test]
fn slack_is_not_lipschitz_but_its_robust_version_recovers() {
    // The values differ by 0.25, and the right end of the window by 3.25.
    let window = |name, tau| report(&case(name), UV, 2, tau).slack.unwrap().window;
    assert_eq!((window("unstable-slack-f", 0.0), window("unstable-slack-g", 0.0)), ([-1.0, 5.0], [-1.0, 1.75]));
    assert_eq!(window("unstable-slack-g", 0.5), [-1.0, 5.0]);
}

#[test]
fn the_bigrade_needs_one_blocker_at_each_end() {
    let bigrade = |name, generator| report(&case(name), generator, 2, 0.0).slack.unwrap().bigrade();
    assert_eq!(bigrade("slack-window", Generator::Vertex(0)), Some((-1, 0)));
    assert_eq!((bigrade("unstable-slack-f", UV), bigrade("path-link", UV)), (None, None));
}

#[test]
fn two_free_edges_of_a_triangle_cannot_both_go() {
    let triangle = case("triangle");
    let other = Generator::Edge(0, 2);
    assert_eq!([UV, other].map(|edge| report(&triangle, edge, 2, 0.0).cost), [0.0; 2]);
    let mut run = Run::new(triangle, Options::default()).unwrap();
    assert_eq!([UV, other].map(|edge| run.delete(edge).unwrap()), [0.0, f64::INFINITY]);
    assert_eq!(plain_diagram(&run.trimmed(), Homology::default()).unwrap().len(), 2);
}

#[test]
fn an_octahedron_edge_is_blocked_although_deleting_it_keeps_degrees_0_and_1() {
    let octahedron = case("octahedron");
    let homology = Homology { dim: 1, ..Homology::default() };
    assert_eq!(report(&octahedron, UV, 1, 0.0).cost, f64::INFINITY);
    assert_eq!(Listed::new(&octahedron).without(UV).diagram(homology), plain_diagram(&octahedron, homology).unwrap());
}

#[test]
fn a_gap_in_the_link_does_not_count_at_degree_bound_zero() {
    // The link of 0–1 is empty until 1.25. Its vertices 2 and 3 stay apart for ever, which only degree 1 would see.
    let edges =
        [(0, 1, 1.0), (0, 2, 1.25), (1, 2, 1.25), (0, 3, 2.0), (1, 3, 2.0)].map(|(a, b, value)| Edge { a, b, value });
    let homology = Homology { dim: 0, ..Homology::default() };
    let options = Options { homology, epsilon: 0.5, order: Order::Forward, ..Options::default() };
    let mut run = Run::new(Filtration::flag(4, edges).unwrap(), options).unwrap();
    run.finish();
    assert_eq!(run.deletions().next().map(|first| (first.generator, first.cost)), Some((UV, 0.25)));
}
