//! The fast paths for flag filtrations, in both storages and at every width, against the plain reduction.

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::definitions::Listed;
use super::random::{flag, homology, seeded};
use crate::certificate::{Candidate, Certificate, Certified, Graph, Verdict, Workspace, thinned_barcode};
use crate::filtration::FilteredLink;
use crate::homology::LocalHomology;
use crate::obstruction::{apexes, future_barcode, obstruction_barcode};
use crate::{Bar, Edge, Field, Filtration, Generator, Homology, Kind, Method, Options, Run, Schedule, plain_diagram};

/// What a run's test says about a candidate of the untouched filtration.
pub fn verdict(filtration: &Filtration, generator: Generator, options: &Options) -> Verdict {
    let certificate = options.certificate(generator.dimension());
    let mut work = Workspace::default();
    if filtration.kind() == Kind::LowerStar {
        filtration.local().link(generator, &|_| true, &mut work.link);
        return certificate.test(Candidate::Loaded(filtration.value(generator).unwrap()), &mut work);
    }
    let (mut graph, order) = Graph::new(filtration.vertex_count(), &filtration.edges());
    graph.keep_values(&filtration.edges(), &order);
    let slot = order.iter().position(|&index| filtration.local().candidate(index) == generator).unwrap();
    certificate.test(Candidate::Edge(&graph, slot as u32), &mut work)
}

/// The future bars of a candidate, if it passes. Panics if the verdict is undecided.
pub fn future_bars(verdict: Verdict) -> Option<Vec<Bar>> {
    assert_ne!(verdict, Verdict::Undecided);
    if let Verdict::Passes(certified) = verdict { Some(certified.future_bars) } else { None }
}

/// Whether a candidate passes. Panics if the verdict is undecided.
pub fn passes(verdict: Verdict) -> bool {
    future_bars(verdict).is_some()
}

/// The verdict of domination, which is never undecided.
pub fn expected_of_domination(is_cone: bool) -> Verdict {
    if is_cone { Verdict::CONE } else { Verdict::Fails }
}

/// The verdict that these future bars call for.
pub fn expected(future_bars: Vec<Bar>, is_cone: bool, epsilon: f64) -> Verdict {
    let passes = future_bars.iter().all(|bar| bar.length() <= epsilon);
    if passes { Verdict::Passes(Certified { future_bars, is_cone }) } else { Verdict::Fails }
}

/// The reduced bars of a flag link, from the plain diagram of the link as a filtration of its own. That diagram comes
/// from another library, which is far quicker on a large link than listing its simplices.
pub fn bars_by_plain_diagram(link: &FilteredLink, homology: LocalHomology) -> Vec<Bar> {
    let first_entry = link.entries.iter().copied().fold(f64::INFINITY, f64::min);
    let mut bars = vec![Bar { degree: -1, birth: f64::NEG_INFINITY, death: first_entry }];
    if homology.top >= 0 && !link.entries.is_empty() {
        let filtration = Filtration::flag_with_births(link.entries.clone(), link.edges.clone()).unwrap();
        bars.extend(
            plain_diagram(&filtration, Homology { dim: homology.top as usize, field: homology.field }).unwrap(),
        );
        // Reduced homology has no bar for the oldest component.
        let oldest = Bar { degree: 0, birth: first_entry, death: f64::INFINITY };
        bars.remove(bars.iter().position(|&bar| bar == oldest).unwrap());
    }
    bars
}

/// The graph at each SIMD level, with its values, and the edge in each slot.
fn graphs(filtration: &Filtration) -> (Vec<Graph>, Vec<u32>) {
    let count = filtration.vertex_count();
    let edges = filtration.edges();
    let mut graphs = Graph::at_each_simd_level(|| Graph::new(count, &edges).0);
    let (_, order) = Graph::new(count, &edges);
    for graph in graphs.iter_mut() {
        graph.keep_values(&edges, &order);
    }
    (graphs, order)
}

/// The same graph with `count` leaves on vertex 0, which makes it sparse and changes no link of its own edges.
pub fn with_leaves(filtration: &Filtration, count: u32) -> Filtration {
    let first = filtration.vertex_count() as u32;
    let leaves = (first..first + count).map(|b| Edge { a: 0, b, value: 1000.0 });
    let edges: Vec<Edge> = filtration.edges().iter().copied().chain(leaves).collect();
    Filtration::flag((first + count) as usize, edges).unwrap()
}

/// Points on a circle, with noisy distances up to `reach` rounded to `levels` values.
pub fn noisy_ring(count: u32, reach: f64, noise: f64, levels: f64, seed: u64) -> Filtration {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let positions: Vec<f64> = (0..count).map(|_| random.random()).collect();
    let edges = (0..count).flat_map(|b| (0..b).map(move |a| (a, b))).filter_map(|(a, b)| {
        let gap = (positions[a as usize] - positions[b as usize]).abs();
        let distance = (gap.min(1.0 - gap) + noise * random.random::<f64>()) / reach;
        (distance <= 1.0).then(|| Edge { a, b, value: (distance * levels).ceil() })
    });
    Filtration::flag(count as usize, edges.collect::<Vec<_>>()).unwrap()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_test_of_an_edge_is_the_definition(
        small in flag(),
        homology in homology(),
        leaves in prop::sample::select(vec![0, 300]),
    ) {
        let listed = Listed::new(&small);
        let filtration = with_leaves(&small, leaves);
        let edges = filtration.edges();
        let mut work = Workspace::default();
        let (graphs, order) = graphs(&filtration);
        // The leaves enter last, so the first slots are those of the small graph.
        for (slot, &index) in (0..).zip(&order[..small.edges().len()]) {
            let edge = edges[index as usize];
            let generator = Generator::Edge(edge.a, edge.b);
            let future_bars = future_barcode(&listed.obstruction(generator, Kind::Flag, homology), edge.value);
            let is_dominated = listed.link(generator, Kind::Flag).is_cone_from(edge.value);
            for candidate in graphs.iter().map(|graph| Candidate::Edge(graph, slot)) {
                for epsilon in [0.0, 0.25, 1.0, 20.0] {
                    let certificate = Certificate::Homology { homology: homology.local(1), epsilon };
                    prop_assert_eq!(
                        certificate.test(candidate, &mut work),
                        expected(future_bars.clone(), is_dominated, epsilon)
                    );
                }
                prop_assert_eq!(
                    Certificate::Domination.test(candidate, &mut work),
                    expected_of_domination(is_dominated)
                );
            }
        }
    }
}

#[test]
fn wide_links_get_the_verdicts_and_bars_of_the_plain_diagram() {
    let rings =
        [(30, 0.9, 0.3, 4), (60, 0.5, 0.1, 3), (100, 0.6, 0.05, 2), (300, 0.12, 0.02, 2), (1030, 0.11, 0.004, 1)];
    for (seed, (count, reach, noise, dim)) in (0..).zip(rings) {
        let mut seen = [0; 2];
        for (levels, leaves) in [(6.0, 0), (1e9, 0), (40.0, 3000)] {
            let filtration = with_leaves(&noisy_ring(count, reach, noise, levels, seed), leaves);
            let homology = Homology { dim, field: Field::new(if leaves == 0 { 2 } else { 3 }).unwrap() }.local(1);
            let (graphs, order) = graphs(&filtration);
            let mut work = Workspace::default();
            let mut link = FilteredLink::default();
            for slot in (0..order.len()).step_by(order.len() / 150) {
                let local = filtration.local();
                let candidate = order[slot];
                let x = local.candidate_value(candidate);
                local.link(local.candidate(candidate), &|_| true, &mut link);
                let plain = bars_by_plain_diagram(&link, homology);
                assert_eq!(thinned_barcode(&link, homology).unwrap().bars(), plain);
                let is_free = plain.iter().all(|bar| bar.death <= x);
                let is_cone = apexes(&link, x).is_some();
                for candidate in graphs.iter().map(|graph| Candidate::Edge(graph, slot as u32)) {
                    let exact = Certificate::Homology { homology, epsilon: 0.0 };
                    assert_eq!(exact.test(candidate, &mut work), expected(future_barcode(&plain, x), is_cone, 0.0));
                    assert_eq!(Certificate::Domination.test(candidate, &mut work), expected_of_domination(is_cone));
                }
                seen[usize::from(is_free)] += 1;
            }
        }
        assert!(seen.iter().all(|&count| count >= 10), "{count} points exercise both verdicts, not {seen:?}");
    }
}

#[test]
fn larger_runs_charge_the_plain_cost_at_every_step_and_keep_the_diagram() {
    let runs = [(0.0, 2, 0), (0.0, 2, 500), (0.0, 3, 0), (2.0, 2, 0), (3.0, 2, 500), (1.0, 1, 0), (2.0, 3, 500)];
    for (seed, (epsilon, dim, leaves)) in (0..).zip(runs) {
        let filtration = with_leaves(&noisy_ring(44 - 4 * dim as u32, 0.7, 0.25, 24.0, seed), leaves);
        let homology = Homology { dim, ..Homology::default() };
        let mut run = Run::new(filtration.clone(), Options { homology, epsilon, ..Options::default() }).unwrap();
        run.finish();
        let record = run.record();
        let local = filtration.local();
        let mut link = FilteredLink::default();
        for number in 1..=record.step_count() {
            let step = record.step(number).unwrap();
            let x = local.candidate_value(step.candidate);
            local.link(local.candidate(step.candidate), &record.alive_at(number - 1), &mut link);
            let bars = obstruction_barcode(&link, homology.local(1)).unwrap().bars();
            let cost = bars.iter().map(|bar| bar.death - bar.birth.max(x)).fold(0.0, f64::max);
            assert_eq!(step.deletion.map(|index| record.deletion(index).cost), (cost <= epsilon).then_some(cost));
        }
        if epsilon == 0.0 {
            assert_eq!(plain_diagram(&run.trimmed(), homology), plain_diagram(&filtration, homology));
        }
    }
}

#[test]
fn rounds_do_not_depend_on_the_number_of_threads() {
    let filtration = noisy_ring(600, 0.02, 0.01, 50.0, 7);
    for (epsilon, method) in [(0.0, Method::Homology), (3.0, Method::Homology), (0.0, Method::Domination)] {
        let [one, two, five] = [1, 2, 5].map(|threads| {
            let options = Options { epsilon, method, schedule: Schedule::Rounds, threads, ..Options::default() };
            let mut run = Run::new(filtration.clone(), options).unwrap();
            run.finish();
            (run.report(), run.deletions().collect::<Vec<_>>())
        });
        assert!(one.0.deleted > one.0.rounds && one == two && one == five);
    }
}

/// The edge 0–1 at 1, whose link is a path on `2..count` from 0 on, with `more` edges. The path runs through `count -
/// 1`, `count - 2`, and then 2, 3, and so on. The exact test starts at its second vertex and reads vertices in
/// increasing order, so it then needs one round and not one for each vertex.
fn path_link(count: u32, more: &[(u32, u32, f64)]) -> Filtration {
    let to_ends = (2..count).flat_map(|b| [(0, b, 0.0), (1, b, 0.0)]);
    let order: Vec<u32> = [count - 1, count - 2].into_iter().chain(2..count - 2).collect();
    let path = order.windows(2).map(|pair| (pair[0], pair[1], 0.0));
    let edges = to_ends.chain(path).chain([(0, 1, 1.0)]).chain(more.iter().copied());
    Filtration::flag(count as usize + 1, Vec::from_iter(edges.map(|(a, b, value)| Edge { a, b, value }))).unwrap()
}

#[test]
fn links_on_either_side_of_the_width_limit_are_decided() {
    // The widest row covers 8,192 vertices.
    for count in [5_000, 8_194, 8_195, 9_000] {
        let first_step = |more: &[(u32, u32, f64)], epsilon, method| {
            let options = Options { epsilon, method, ..Options::default() };
            verdict(&path_link(count, more), Generator::Edge(0, 1), &options)
        };
        // A path is acyclic, and no cone.
        assert_eq!(first_step(&[], 0.0, Method::Homology), Verdict::ACYCLIC);
        assert_eq!(first_step(&[], 0.0, Method::Domination), Verdict::Fails);
        // One more vertex enters at 2, and joins the path at 2.5.
        let late = [(0, count, 2.0), (1, count, 2.0), (2, count, 2.5)];
        assert_eq!(
            first_step(&late, 0.5, Method::Homology),
            Verdict::Passes(Certified { future_bars: vec![Bar { degree: 0, birth: 2.0, death: 2.5 }], is_cone: false })
        );
        assert_eq!(first_step(&late, 0.25, Method::Homology), Verdict::Fails);
        // The path closes to a loop.
        assert_eq!(first_step(&[(count - 3, count - 1, 3.0)], 9.0, Method::Homology), Verdict::Fails);
        // At ε = 0 a run keeps no values, and tests by their order.
        for (more, expected) in [(&[][..], Verdict::ACYCLIC), (&late[..], Verdict::Fails)] {
            let filtration = path_link(count, more);
            let (graph, order) = Graph::new(filtration.vertex_count(), &filtration.edges());
            let edge = Candidate::Edge(&graph, order.iter().position(|&index| index == 0).unwrap() as u32);
            let verdict = Options::default().certificate(1).test(edge, &mut Workspace::default());
            assert_eq!(verdict, expected);
        }
    }
}
