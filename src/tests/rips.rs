//! The route from points or a matrix, against the filtration of all their pairs.

use rand::seq::IndexedRandom;
use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use super::barcodes::check_cycle;
use super::definitions::{Listed, mask};
use crate::analysis::rips::{Sizes, TrimmedRips};
use crate::analysis::watch::{Stage, Watch};
use crate::filtration::{PairSource, PointCloud, keep_earliest};
use crate::{Bar, bar_witnesses, diagram, plain_diagram, rips_diagram};
use crate::{Edge, Field, Filtration, Homology, InvalidFiltration, InvalidRips, Metric, PersistenceErrorKind, Rips};

type Random = ChaCha8Rng;

fn one_of<T: Copy>(choices: &[T], random: &mut Random) -> T {
    *choices.choose(random).unwrap()
}

fn up_to(dim: usize) -> Homology {
    Homology { dim, ..Homology::default() }
}

/// Points in a box or near a circle, perhaps on a lattice, with copies, outliers and a distant cluster.
fn coordinates(count: usize, dimension: usize, random: &mut Random) -> Vec<f64> {
    let is_ring = dimension > 1 && random.random();
    let steps = one_of(&[2.0, 5.0, 10.0, 1e9, 1e9], random);
    let copies = one_of(&[0.0, 0.0, 0.3], random);
    let outliers = one_of(&[0.0, 0.0, 0.05], random);
    let distant = one_of(&[0.0, 0.0, 0.5], random);
    let mut coordinates = Vec::new();
    for index in 0..count {
        if index > 0 && random.random_bool(copies) {
            let start = dimension * random.random_range(0..index);
            coordinates.extend_from_within(start..start + dimension);
            continue;
        }
        let mut point = Vec::from_iter((0..dimension).map(|_| random.random::<f64>()));
        if is_ring {
            let angle: f64 = random.random_range(0.0..6.3);
            point[0] += 3.0 * angle.cos();
            point[1] += 3.0 * angle.sin();
        }
        let scale = if random.random_bool(outliers) { 8.0 } else { 1.0 };
        let shift = if random.random_bool(distant) { 30.0 } else { 0.0 };
        coordinates.extend(point.iter().map(|x| (x * steps).round() / steps * scale + shift));
    }
    coordinates
}

/// Such points under any metric that suits them, some so small that squares underflow and some with periods.
fn cloud(count: usize, random: &mut Random) -> PointCloud {
    use Metric::*;
    loop {
        let metric =
            one_of(&[Euclidean, Euclidean, Euclidean, Manhattan, Chebyshev, Cosine, Correlation, GreatCircle], random);
        let dimension = if metric == GreatCircle { 2 } else { one_of(&[1, 2, 2, 3, 3, 9], random) };
        let unit = one_of(&[1.0, 1.0, 0.1, 1e-140, 1e-162, 1e100], random);
        let coordinates = coordinates(count, dimension, random).iter().map(|x| x * unit).collect();
        let periods =
            if random.random_bool(0.15) { vec![one_of(&[1.0, 7.0], random) * unit; dimension] } else { Vec::new() };
        if let Ok(cloud) = PointCloud::new(dimension, coordinates).with_metric(metric, periods) {
            return cloud;
        }
    }
}

/// A matrix that is no metric, with ties, infinite entries, negative values and late births.
fn matrix(count: usize, random: &mut Random) -> Rips<'static> {
    let places = Vec::from_iter((0..count).map(|_| random.random::<f64>()));
    let levels = one_of(&[1.0, 4.0, 20.0, 1e9], random);
    let noise = one_of(&[0.02, 0.2, 5.0], random);
    let absent = one_of(&[0.0, 0.0, 0.1, 0.7], random);
    let offset = one_of(&[0.0, -0.3], random);
    let mut entries = vec![vec![f64::INFINITY; count]; count];
    for a in 0..count {
        for b in 0..a {
            let gap = (places[a] - places[b]).abs();
            let value = gap.min(1.0 - gap) + noise * random.random::<f64>() + offset;
            entries[a][b] = if random.random_bool(absent) { f64::INFINITY } else { (value * levels).ceil() / levels };
            entries[b][a] = entries[a][b];
        }
    }
    for (vertex, row) in entries.iter_mut().enumerate() {
        row[vertex] = if random.random() { row.iter().copied().fold(9.0, f64::min) } else { -1.0 };
    }
    Rips::of_matrix(count, move |a, b| entries[a][b]).unwrap()
}

fn of_cloud(cloud: PointCloud) -> Rips<'static> {
    Rips { births: vec![0.0; cloud.len()], pairs: PairSource::Cloud(cloud), threshold: f64::INFINITY }
}

/// A cloud or a matrix, sometimes cut at the value of one of its pairs or below all of them.
fn any_rips(count: usize, random: &mut Random) -> Rips<'static> {
    let rips = if random.random_bool(0.6) { of_cloud(cloud(count, random)) } else { matrix(count, random) };
    let some_value = whole(&rips).edges().choose(random).map_or(0.0, |edge| edge.value);
    let threshold = if random.random_bool(0.3) { some_value } else { f64::INFINITY };
    rips.with_threshold(if random.random_bool(0.02) { -5.0 } else { threshold }).unwrap()
}

/// Lists, one band of bits, or very many bands.
fn any_sizes(count: usize, random: &mut Random) -> Sizes {
    let band_edges = one_of(&[1 + count / 2, 1 + 5 * count, 1_000_000], random);
    Sizes {
        band_edges,
        bits_per_edge: one_of(&[0.0, 1e9, 1e9], random),
        few_edges_per_vertex: one_of(&[0.0, 0.0, 0.0, 20.0], random),
        ..Sizes::default()
    }
}

fn whole(rips: &Rips<'_>) -> Filtration {
    let mut edges = Vec::new();
    for a in 0..rips.vertex_count() {
        for b in a + 1..rips.vertex_count() {
            let value = match &rips.pairs {
                PairSource::Cloud(cloud) => cloud.distance(a, b),
                PairSource::Matrix(entry) => entry(a, b),
            };
            if value.is_finite() && value <= rips.threshold {
                edges.push(Edge { a: a as u32, b: b as u32, value });
            }
        }
    }
    Filtration::flag_with_births(rips.births.clone(), edges).unwrap()
}

#[test]
fn the_route_leaves_a_subcomplex_with_the_bars_of_all_pairs() {
    for seed in 0..600 {
        let random = &mut Random::seed_from_u64(seed);
        let dim = one_of(&[0, 1, 1, 1, 1, 2, 3], random);
        let count = random.random_range(0..[120, 90, 36, 20][dim]);
        let homology = Homology { dim, field: Field::new(one_of(&[2, 3], random)).unwrap() };
        let rips = any_rips(count, random);
        let whole = whole(&rips);
        let trimmed = TrimmedRips::new(&rips, homology, any_sizes(count, random), Watch::NONE).unwrap();
        assert_eq!(trimmed.bars, plain_diagram(&whole, homology).unwrap(), "seed {seed}");
        for edge in trimmed.edges {
            assert_eq!(whole.value(crate::Generator::Edge(edge.a, edge.b)), Some(edge.value), "seed {seed}");
        }
    }
}

#[test]
fn the_route_gives_the_bars_of_all_pairs_where_trees_are_deep_and_rows_have_several_parts() {
    for seed in 0..16 {
        let random = &mut Random::seed_from_u64(seed);
        let count = random.random_range(270..560);
        let rips = of_cloud(cloud(count, random));
        let trimmed = TrimmedRips::new(&rips, up_to(1), any_sizes(40 * count, random), Watch::NONE).unwrap();
        assert_eq!(Ok(trimmed.bars), diagram(&whole(&rips), up_to(1)), "seed {seed}");
    }
}

#[test]
fn witnesses_of_the_subcomplex_hold_in_the_whole_complex() {
    for seed in 0..400 {
        let random = &mut Random::seed_from_u64(seed);
        let homology = Homology { dim: one_of(&[1, 1, 2], random), field: Field::new(3).unwrap() };
        let rips = any_rips(random.random_range(4..10), random);
        let listed = Listed::new(&whole(&rips));
        let trimmed = TrimmedRips::new(&rips, homology, any_sizes(4, random), Watch::NONE).unwrap();
        let subcomplex = Filtration::flag_with_births(rips.births.clone(), trimmed.edges).unwrap();
        let witnesses = bar_witnesses(&subcomplex, homology).unwrap();
        assert_eq!(Vec::from_iter(witnesses.iter().map(|witness| witness.bar)), listed.diagram(homology));
        for witness in witnesses {
            let entry = |simplex: &Vec<u32>| listed.0[&mask(simplex.iter().copied())];
            assert_eq!(entry(&witness.opens), witness.bar.birth);
            assert_eq!(witness.closes.as_ref().map_or(f64::INFINITY, entry), witness.bar.death);
            if witness.bar.degree > 0 || witness.bar.death.is_finite() {
                check_cycle(&listed, witness.bar, &witness.cycle, 3);
            }
        }
    }
}

#[test]
fn searches_of_a_cloud_find_what_trying_every_pair_finds() {
    for seed in 0..150 {
        let random = &mut Random::seed_from_u64(seed);
        let count = random.random_range(2..150);
        let cloud = cloud(count, random);
        let k = random.random_range(0..count.min(20));
        let mut visits = 0;
        cloud.nearest(k, |point, found| {
            let others = (0..count as u32).filter(|&other| other != point);
            let mut expected =
                Vec::from_iter(others.map(|other| (cloud.distance(point as usize, other as usize), other)));
            keep_earliest(&mut expected, k);
            assert_eq!(found, expected, "seed {seed}");
            visits += 1;
        });
        assert_eq!(visits, count);
        let radius = cloud.distance(0, 1);
        let mut found = cloud.within(radius, u64::MAX).unwrap();
        assert_eq!(cloud.within(radius, found.len() as u64 - 1), None);
        found.sort_by_key(Edge::key);
        assert_eq!(found, *whole(&of_cloud(cloud).with_threshold(radius).unwrap()).edges(), "seed {seed}");
    }
}

fn square(count: usize) -> Vec<[f64; 2]> {
    let mut random = Random::seed_from_u64(1);
    (0..count).map(|_| random.random()).collect()
}

#[test]
fn degree_1_needs_few_edges_despite_an_outlier_and_copies_and_degree_2_is_refused() {
    let points = [square(600), square(600), vec![[50.0, 50.0]]].concat();
    let rips = Rips::of_points(points, Metric::Euclidean).unwrap();
    // This is room for a twentieth of the pairs.
    let sizes = Sizes { most_edges: 36_000, bits_per_edge: 0.0, ..Sizes::default() };
    assert!(TrimmedRips::new(&rips, up_to(1), sizes, Watch::NONE).is_ok());
    let on_progress = |stage, _| assert_eq!(stage, Stage::Searching, "no edge is listed before the refusal");
    let refusal = TrimmedRips::new(&rips, up_to(2), sizes, Watch { on_progress: &on_progress, ..Watch::NONE });
    assert_eq!(refusal.err(), Some(PersistenceErrorKind::TooManyEdges { limit: 36_000 }.into()));
}

#[test]
fn neither_a_guess_nor_a_step_refuses_what_fits() {
    let mut random = Random::seed_from_u64(2);
    let sphere: Vec<[f64; 3]> = (0..4000).map(|_| random.random::<[f64; 3]>().map(|x| x - 0.5)).collect();
    let sizes = Sizes { most_edges: 200_000, bits_per_edge: 0.0, ..Sizes::default() };
    let rips = Rips::of_points(sphere, Metric::Cosine).unwrap();
    assert!(TrimmedRips::new(&rips, up_to(1), sizes, Watch::NONE).is_ok());
    // In a regular 120-gon, with the number of sides between two corners as their distance, the loop dies at 40. That
    // takes 4,800 edges, which is within any of these limits, whichever steps lead there.
    let ring = Rips::of_matrix(120, |a, b| a.abs_diff(b).min(120 - a.abs_diff(b)) as f64).unwrap();
    for most_edges in [5600, 6300, 7000] {
        let trimmed = TrimmedRips::new(&ring, up_to(1), Sizes { most_edges, ..sizes }, Watch::NONE).unwrap();
        assert_eq!(trimmed.bars.last(), Some(&Bar { degree: 1, birth: 1.0, death: 40.0 }));
    }
}

#[test]
fn stored_distances_give_the_bars_of_all_pairs() {
    for seed in 0..12 {
        let random = &mut Random::seed_from_u64(seed);
        let rips = of_cloud(PointCloud::new(130, coordinates(40, 130, random)));
        let homology = up_to(seed as usize % 3);
        assert_eq!(rips_diagram(&rips, homology), plain_diagram(&whole(&rips), homology), "seed {seed}");
    }
}

#[test]
fn every_stage_stops_on_request() {
    use std::sync::atomic::{AtomicBool, Ordering};
    let rips = Rips::of_points(square(300), Metric::Euclidean).unwrap();
    for last_stage in [Stage::Searching, Stage::Listing, Stage::Trimming, Stage::Reducing] {
        let is_asked = AtomicBool::new(false);
        let on_progress =
            |stage, _| assert!(!is_asked.swap(stage == last_stage, Ordering::Relaxed), "the work went on");
        let watch = Watch { should_stop: &|| is_asked.load(Ordering::Relaxed), on_progress: &on_progress };
        let result = TrimmedRips::new(&rips, up_to(1), Sizes::default(), watch);
        assert_eq!(result.err(), Some(PersistenceErrorKind::Stopped.into()));
    }
}

#[test]
fn bad_points_and_matrices_are_named() {
    let of_points = |points: &[&[f64]], metric| Rips::of_points(points, metric).unwrap_err().to_string();
    assert_eq!(of_points(&[&[1.0, 2.0], &[1.0]], Metric::Euclidean), "point 1 has dimension 1, but needs dimension 2");
    assert_eq!(of_points(&[&[]], Metric::Euclidean), "point 0 has dimension 0, but needs dimension 1");
    assert_eq!(of_points(&[&[91.0, 0.0]], Metric::GreatCircle), "point 0 has the coordinate 91, which is out of range");
    assert!(of_points(&[&[0.0], &[f64::NAN]], Metric::Euclidean).starts_with("point 1 has the coordinate"));
    assert!(of_points(&[&[1.0], &[0.0]], Metric::Cosine).starts_with("point 1 has no direction"));
    let of_matrix = |rows: [[f64; 2]; 2]| Rips::of_matrix(2, move |a, b| rows[a][b]).unwrap_err();
    assert_eq!(of_matrix([[0.0, f64::NAN], [0.0, 0.0]]), InvalidFiltration::EdgeNotFinite(0, 1).into());
    assert_eq!(of_matrix([[0.0, 1.0], [1.0, 2.0]]), InvalidFiltration::EdgeBeforeVertex { vertex: 1, other: 0 }.into());
    let one_point = || Rips::of_points([[0.0]], Metric::Euclidean).unwrap();
    assert_eq!(one_point().with_threshold(f64::NAN).unwrap_err(), InvalidRips::Threshold);
    assert_eq!(rips_diagram(&one_point(), up_to(2)).unwrap().len(), 1);
}
