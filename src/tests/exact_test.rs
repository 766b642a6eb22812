//! The fast paths for flag filtrations, in both storages and at every width, against the plain reduction.

use proptest::prelude::*;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::definitions::Listed;
use super::random::{flag, homology, seeded};
use crate::certificate::{Certificate, Graph, Workspace};
use crate::filtration::FilteredLink;
use crate::obstruction::{Barcode, apexes};
use crate::{Edge, Field, Filtration, Generator, Homology, Kind, Method, Options, Run, Schedule, diagram};

/// The same graph with `count` leaves on vertex 0, which makes it sparse and changes no link of its own edges.
pub fn with_leaves(filtration: &Filtration, count: u32) -> Filtration {
    let first = filtration.vertex_count() as u32;
    let leaves = (first..first + count).map(|b| Edge { a: 0, b, value: 1000.0 });
    Filtration::flag((first + count) as usize, filtration.edges().iter().copied().chain(leaves).collect::<Vec<_>>())
        .unwrap()
}

/// Points on a circle, with noisy distances up to `reach` rounded to `levels` values.
fn noisy_ring(count: u32, reach: f64, noise: f64, levels: f64, seed: u64) -> Filtration {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let places: Vec<f64> = (0..count).map(|_| random.random()).collect();
    let edges = (0..count).flat_map(|b| (0..b).map(move |a| (a, b))).filter_map(|(a, b)| {
        let gap = (places[a as usize] - places[b as usize]).abs();
        let distance = (gap.min(1.0 - gap) + noise * random.random::<f64>()) / reach;
        (distance <= 1.0).then(|| Edge { a, b, value: (distance * levels).ceil() })
    });
    Filtration::flag(count as usize, edges.collect::<Vec<_>>()).unwrap()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn the_exact_test_is_cost_zero(small in flag(), homology in homology(), leaves in prop::sample::select(vec![0, 300])) {
        let (listed, filtration) = (Listed::new(&small), with_leaves(&small, leaves));
        let (edges, mut work) = (filtration.edges(), Workspace::default());
        let (graph, order) = Graph::new(filtration.vertex_count(), &edges);
        for (slot, edge) in (0..).zip(&order[..small.edges().len()]).map(|(slot, &index)| (slot, edges[index as usize])) {
            let generator = Generator::Edge(edge.a, edge.b);
            let is_free = listed.cost(generator, Kind::Flag, homology) == 0.0;
            prop_assert_eq!(graph.certifies(slot, Certificate::Acyclic(homology.local(1)), &mut work), Ok(is_free));
            let is_dominated = listed.link(generator, Kind::Flag).is_cone_from(edge.value);
            prop_assert_eq!(graph.certifies(slot, Certificate::Cone, &mut work), Ok(is_dominated));
        }
    }
}

#[test]
fn wide_links_get_the_verdicts_and_bars_of_the_plain_reduction() {
    let rings =
        [(30, 0.9, 0.3, 4), (60, 0.5, 0.1, 3), (100, 0.6, 0.05, 2), (300, 0.12, 0.02, 2), (1030, 0.11, 0.004, 1)];
    for (seed, (count, reach, noise, dim)) in (0..).zip(rings) {
        let mut seen = [0; 2];
        for (levels, leaves) in [(6.0, 0), (1e9, 0), (40.0, 3000)] {
            let filtration = with_leaves(&noisy_ring(count, reach, noise, levels, seed), leaves);
            let homology = Homology { dim, field: Field::new(2 + leaves.min(1)).unwrap() }.local(1);
            let (graph, order) = Graph::new(filtration.vertex_count(), &filtration.edges());
            let (mut work, mut link) = (Workspace::default(), FilteredLink::default());
            for slot in (0..order.len()).step_by(order.len() / 150) {
                let (local, candidate) = (filtration.local(), order[slot]);
                let x = local.candidate_value(candidate);
                local.link(local.candidate(candidate), &|_| true, &mut link);
                let plain = Barcode::of_whole(&link, homology).unwrap().bars();
                assert_eq!(Barcode::new(&link, homology).unwrap().bars(), plain);
                let is_free = plain.iter().all(|bar| bar.death <= x);
                assert_eq!(graph.certifies(slot as u32, Certificate::Acyclic(homology), &mut work), Ok(is_free));
                assert_eq!(graph.certifies(slot as u32, Certificate::Cone, &mut work), Ok(apexes(&link, x).is_some()));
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
        let (record, local, mut link) = (run.record(), filtration.local(), FilteredLink::default());
        for (number, step) in (1..).map_while(|number| Some((number, record.step(number)?))) {
            let x = local.candidate_value(step.candidate);
            local.link(local.candidate(step.candidate), &record.alive_at(number - 1), &mut link);
            let bars = Barcode::of_whole(&link, homology.local(1)).unwrap().bars();
            let cost = bars.iter().map(|bar| bar.death - bar.birth.max(x)).fold(0.0, f64::max);
            assert_eq!(step.deletion.map(|index| record.deletion(index).cost), (cost <= epsilon).then_some(cost));
        }
        if epsilon == 0.0 {
            assert_eq!(diagram(&run.trimmed(), homology), diagram(&filtration, homology));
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

#[test]
fn an_edge_with_thousands_of_common_neighbours_is_still_decided() {
    // The link of 0–1 is a path, which is acyclic and no cone.
    let spokes = (2..5_000).flat_map(|b| [0, 1].map(|a| Edge { a, b, value: 0.0 }));
    let path = (2..4_999).map(|a| Edge { a, b: a + 1, value: 0.0 });
    let edges: Vec<Edge> = spokes.chain(path).chain([Edge { a: 0, b: 1, value: 1.0 }]).collect();
    let mut run = Run::new(Filtration::flag(5_000, edges).unwrap(), Options::default()).unwrap();
    run.step();
    assert_eq!(run.deletions().next().map(|deletion| deletion.generator), Some(Generator::Edge(0, 1)));
}
