//! Rows of bits, sweeps and the inspector, against the definitions and the other storages.

use proptest::prelude::*;
use proptest::sample::select;

use super::certificates::{expected, expected_of_domination, noisy_ring, passes, with_leaves};
use super::definitions::Listed;
use super::random::{filtration, flag, homology, seeded};
use crate::analysis::{Inspector, explain_in_view};
use crate::certificate::{BandedSweep, Candidate, Certificate, Graph, Workspace};
use crate::obstruction::future_barcode;
use crate::{Edge, Filtration, Generator, Homology, Kind, Method, Options, Run, diagram, plain_diagram};

fn up_to(dim: usize) -> Homology {
    Homology { dim, ..Homology::default() }
}

/// The same graph with its vertices spread over `count`, the others being isolated.
fn spread(filtration: &Filtration, count: usize) -> Filtration {
    let step = (count / filtration.vertex_count()) as u32;
    let edges = filtration.edges();
    Filtration::flag(count, Vec::from_iter(edges.iter().map(|it| Edge { a: it.a * step, b: it.b * step, ..*it })))
        .unwrap()
}

/// The graph as bits at each SIMD level, with its values, and the edge in each slot.
fn as_bits(filtration: &Filtration) -> (Vec<Graph>, Vec<u32>) {
    let count = filtration.vertex_count();
    let edges = filtration.edges();
    let mut graphs = Graph::at_each_simd_level(|| Graph::new(count, &edges).0.into_bits());
    let order = Graph::new(count, &edges).1;
    for graph in graphs.iter_mut() {
        graph.keep_values(&edges, &order);
    }
    (graphs, order)
}

/// Inspects each candidate, and then deletes it if `deletes` says so.
fn check_inspector(filtration: &Filtration, homology: Homology, tau: f64, deletes: impl Fn(u32) -> bool) {
    let mut inspector = Inspector::new(filtration, homology, tau);
    let step = 1 + filtration.candidates().len() as u32 / 150;
    for (generator, candidate) in filtration.candidates().zip(0..) {
        if candidate % step == 0 {
            let alive = |other| other >= candidate || !deletes(other);
            let plain = explain_in_view(filtration, &alive, generator, homology, tau).map(|it| it.inspection);
            assert_eq!(inspector.inspect(filtration, candidate), plain);
        }
        if deletes(candidate) {
            inspector.delete(candidate);
        }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn a_test_on_bits_is_the_definition(
        small in flag(),
        homology in homology(),
        count in select(vec![9, 250, 500, 1000]),
        deleted in any::<u64>(),
    ) {
        let mut listed = Listed::new(&small);
        let mut work = Workspace::default();
        let (mut graphs, order) = as_bits(&spread(&small, count));
        for slot in (0..order.len() as u32).rev() {
            let generator = small.local().candidate(order[slot as usize]);
            let x = listed.value(generator);
            let future_bars = future_barcode(&listed.obstruction(generator, Kind::Flag, homology), x);
            let is_dominated = listed.link(generator, Kind::Flag).is_cone_from(x);
            for graph in &mut graphs {
                graph.prepare(slot);
                prop_assert!(graph.is_bits());
                let candidate = Candidate::Edge(graph, slot);
                for epsilon in [0.0, 0.25, 20.0] {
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
            if deleted >> slot & 3 == 0 {
                for graph in graphs.iter_mut() {
                    graph.delete(slot);
                }
                listed = listed.without(generator);
            }
        }
    }

    #[test]
    fn the_inspector_gives_each_inspection(
        filtration in filtration(),
        homology in homology(),
        tau in select(vec![0.0, 0.25]),
        deleted in any::<u64>(),
    ) {
        check_inspector(&filtration, homology, tau, |candidate| deleted >> candidate & 7 == 0);
    }
}

#[test]
fn the_inspector_gives_the_inspections_of_large_links() {
    for (seed, (count, levels, dim, leaves)) in
        (0..).zip([(90, 1e9, 1, 0), (70, 9.0, 2, 0), (70, 1e9, 2, 2000), (32, 30.0, 3, 0), (60, 5.0, 0, 2000)])
    {
        let ring = with_leaves(&noisy_ring(count, 0.7, 0.25, levels, seed), leaves);
        check_inspector(&ring, up_to(dim), 0.0, |candidate| candidate % 11 == 3);
    }
}

#[test]
fn bits_of_every_width_give_the_verdicts_of_slots() {
    for (seed, count) in (0..).zip([256, 512, 1024, 2048, 4096, 8192]) {
        for (levels, dim) in [(1e9, 1), (7.0, 1), (1e9, 2), (20.0, 2), (40.0, 3)] {
            let ring = spread(&noisy_ring(66 - 10 * dim as u32, 0.7, 0.25, levels, seed), count);
            let mut slots = Graph::new(count, &ring.edges()).0;
            let (mut graphs, order) = as_bits(&ring);
            let certificate = Options { homology: up_to(dim), ..Options::default() }.certificate(1);
            let mut work = Workspace::default();
            for slot in (0..order.len() as u32).rev() {
                let verdict = certificate.test(Candidate::Edge(&slots, slot), &mut work);
                let is_deleted = passes(verdict.clone());
                for graph in &mut graphs {
                    graph.prepare(slot);
                    assert_eq!(certificate.test(Candidate::Edge(graph, slot), &mut work), verdict);
                    // At degree 1 a sweep needs no reduction.
                    assert!(dim > 1 || graph.stays_connected(slot) == is_deleted);
                }
                if is_deleted {
                    for graph in graphs.iter_mut().chain([&mut slots]) {
                        graph.delete(slot);
                    }
                }
            }
        }
    }
}

#[test]
fn the_widest_rows_leave_the_survivors_of_narrow_ones() {
    let ring = noisy_ring(50, 0.7, 0.25, 30.0, 1);
    for degree in [1, 2] {
        let survivors = |count: u32| {
            let mut band = spread(&ring, count as usize).edges().into_owned();
            let mut sweep = BandedSweep::new(&Vec::from_iter(0..count), degree);
            sweep.insert(&band);
            sweep.sweep_band(&mut band, usize::MAX, |_| Ok::<(), ()>(())).unwrap();
            Vec::from_iter(sweep.survivors().iter().map(|edge| edge.renumbered(|end| end / (count / 50))))
        };
        let narrow = survivors(50);
        assert!(narrow.len() < ring.edges().len() / 2);
        for count in [8200, 15_900, 32_300] {
            assert_eq!(survivors(count), narrow, "{count} vertices, degree {degree}");
        }
    }
}

/// `count` copies of a graph, with their vertices interleaved.
fn copies(filtration: &Filtration, count: u32) -> Filtration {
    let copy = |edge: Edge| (0..count).map(move |at| Edge { a: edge.a * count + at, b: edge.b * count + at, ..edge });
    let edges = Vec::from_iter(filtration.edges().iter().copied().flat_map(copy));
    Filtration::flag(filtration.vertex_count() * count as usize, edges).unwrap()
}

#[test]
fn a_run_on_bits_takes_the_steps_of_one_on_lists() {
    let runs =
        [(1e9, 1, 0.0, 1), (8.0, 1, 0.0, 5), (1e9, 2, 0.0, 5), (12.0, 2, 1.0, 1), (30.0, 3, 0.0, 1), (20.0, 0, 2.0, 1)];
    for (seed, (levels, dim, epsilon, count)) in (0..).zip(runs) {
        let rings = copies(&noisy_ring(54, 0.6, 0.2, levels, seed), count);
        let is_bits = |it: &Filtration| Graph::for_sweep(it.vertex_count(), &it.edges(), f64::INFINITY).0.is_bits();
        let with_leaves = with_leaves(&rings, 9000);
        assert!(is_bits(&rings) && !is_bits(&with_leaves));
        // A deletion by hand, of an edge that the sweep has yet to reach or has passed.
        for (method, by_hand) in
            [(Method::Homology, 0), (Method::Domination, 0), (Method::Homology, 300), (Method::Homology, 900)]
        {
            let [bits, lists] = [&rings, &with_leaves].map(|filtration| {
                let options = Options { homology: up_to(dim), epsilon, method, ..Options::default() };
                let mut run = Run::new(filtration.clone(), options).unwrap();
                if by_hand > 0 {
                    while run.record().deleted_by(usize::MAX) < by_hand && run.step() {}
                    let is_left = |&it: &Generator| run.deletions().all(|deletion| deletion.generator != it);
                    run.delete(rings.candidates().find(is_left).unwrap()).unwrap();
                }
                run.finish();
                let cones = Vec::from_iter((0..run.report().deleted).map(|index| run.record().deletion(index).is_cone));
                (Vec::from_iter(run.steps().filter(|step| rings.value(step.generator).is_some())), cones)
            });
            assert!(bits == lists, "{levels} levels, degree {dim}, {method}, {by_hand}");
        }
    }
}

#[test]
fn a_sweep_by_regions_keeps_the_diagram() {
    let graph = copies(&noisy_ring(1100, 0.01, 0.005, 40.0, 1), 30);
    assert!(Graph::for_sweep(graph.vertex_count(), &graph.edges(), f64::INFINITY).0.is_large());
    assert_eq!(diagram(&graph, up_to(1)), plain_diagram(&graph, up_to(1)));
}
