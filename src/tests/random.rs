//! Small random filtrations. Values are quarters, so ties abound and all arithmetic on them is exact, until a
//! [`Unit`] turns them into values that round.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::{Edge, Field, Filtration, Generator, Homology, Kind, Method, Options, Order, Schedule};

pub fn seeded(cases: u32) -> ProptestConfig {
    ProptestConfig { cases, rng_seed: RngSeed::Fixed(2026), failure_persistence: None, ..ProptestConfig::default() }
}

fn values(count: usize) -> impl Strategy<Value = Vec<f64>> {
    select(vec![1, 2, 5, 200])
        .prop_flat_map(move |spread| vec((-spread..=spread).prop_map(|k| f64::from(k) / 4.0), count))
}

/// Graphs of every density; some vertices are born as late as their edges allow.
pub fn flag() -> impl Strategy<Value = Filtration> {
    (2u32..=9, select(vec![0.5, 0.7, 0.85, 0.97])).prop_flat_map(|(count, density)| {
        let pairs: Vec<(u32, u32)> = (0..count).flat_map(|b| (0..b).map(move |a| (a, b))).collect();
        let parts =
            (values(pairs.len()), vec(prop::bool::weighted(density), pairs.len()), vec(any::<bool>(), count as usize));
        parts.prop_map(move |(values, present, late)| {
            let mut edges = Vec::new();
            for (index, &(a, b)) in pairs.iter().enumerate() {
                if present[index] {
                    edges.push(Edge { a, b, value: values[index] });
                }
            }
            let first_edge = |v| edges.iter().filter(|e| e.a == v || e.b == v).map(|e| e.value).fold(1.0, f64::min);
            let births = (0..count).map(|v| if late[v as usize] { first_edge(v) } else { -100.0 }).collect();
            Filtration::flag_with_births(births, edges).unwrap()
        })
    })
}

/// Complexes that are seldom flag, and small grids.
pub fn lower_star() -> impl Strategy<Value = Filtration> {
    let listed = (4usize..=8, 2usize..=4).prop_flat_map(|(count, size)| {
        let simplex = prop::sample::subsequence(Vec::from_iter(0..count as u32), size - 1..=size);
        (values(count), vec(simplex, 0..20))
            .prop_map(|(values, simplices)| Filtration::lower_star(values, simplices).unwrap())
    });
    let grid = select(vec![vec![5], vec![3, 3], vec![1, 2, 4], vec![2, 2, 2]]).prop_flat_map(|shape| {
        values(shape.iter().product()).prop_map(move |values| Filtration::grid(&shape, values).unwrap())
    });
    prop_oneof![4 => listed, 1 => grid]
}

pub fn filtration() -> impl Strategy<Value = Filtration> {
    prop_oneof![flag(), lower_star()]
}

pub fn homology() -> impl Strategy<Value = Homology> {
    (select(vec![0, 1, 1, 2, 2, 2, 3, 3, 4, 7]), select(vec![2, 2, 3, 3, 5]))
        .prop_map(|(dim, modulus)| Homology { dim, field: Field::new(modulus).unwrap() })
}

pub fn options() -> impl Strategy<Value = Options> {
    let schedule = select(vec![Schedule::Sequential, Schedule::Colouring, Schedule::Rounds]);
    let order = select(vec![Order::Reverse, Order::Forward, Order::Random]);
    let method = prop_oneof![4 => Just(Method::Homology), 1 => Just(Method::Domination)];
    (homology(), select(vec![0.0, 0.0, 0.25, 1.0, 20.0]), method, schedule, order, any::<u64>()).prop_map(
        |(homology, epsilon, method, schedule, order, seed)| Options {
            homology,
            epsilon,
            budget: None,
            method,
            schedule,
            order,
            seed,
            threads: 1,
        },
    )
}

/// `options` with every combination of p from 0 to 3, ε, method and schedule.
pub fn every_combination(options: Options) -> Vec<Options> {
    let mut all = Vec::new();
    for dim in 0..=3 {
        for epsilon in [0.0, 0.25, 1.0, 20.0] {
            for method in [Method::Homology, Method::Domination] {
                for schedule in [Schedule::Sequential, Schedule::Colouring, Schedule::Rounds] {
                    all.push(Options {
                        homology: Homology { dim, ..options.homology },
                        epsilon,
                        budget: None,
                        method,
                        schedule,
                        ..options
                    });
                }
            }
        }
    }
    all
}

/// Every vertex and edge, candidate or not.
pub fn generators(filtration: &Filtration) -> Vec<Generator> {
    let vertices = (0..filtration.vertex_count() as u32).map(Generator::Vertex);
    vertices.chain(filtration.edges().iter().map(|edge| Generator::Edge(edge.a, edge.b))).collect()
}

/// The same complex with new values for the candidates. Flag vertices come long before any edge.
pub fn revalued(filtration: &Filtration, value: impl Fn(usize, f64) -> f64) -> Filtration {
    match filtration.kind() {
        Kind::Flag => {
            let edges = filtration.edges();
            let edges = edges.iter().enumerate().map(|(index, &edge)| Edge { value: value(index, edge.value), ..edge });
            Filtration::flag_with_births(vec![-1000.0; filtration.vertex_count()], edges.collect::<Vec<_>>())
        }
        Kind::LowerStar => {
            let values = filtration.vertex_values().iter().enumerate().map(|(index, &old)| value(index, old));
            Filtration::lower_star(values.collect(), filtration.simplices())
        }
    }
    .unwrap()
}

/// Turns k quarters into `offset + k · step`.
#[derive(Clone, Copy, Debug)]
pub struct Unit {
    offset: f64,
    pub step: f64,
}

/// Decimals, timestamps from seconds to nanoseconds, and scales from subnormal to huge.
pub fn unit() -> impl Strategy<Value = Unit> {
    let decimals = [(0.0, 0.1), (0.05, 0.3), (1e-20, 0.7), (1000.0, 0.1), (1e7, 0.01)];
    let timestamps = [(1.7e9, 0.001), (1.7e9, 2e-7), (1.7e15, 0.3), (1.7e15, 1.0), (1.7e18, 256.0), (-1.7e18, 100.0)];
    let scales = [(0.0, 1e-300), (0.0, 5e-324), (1.0, 1e-16), (0.0, 1e300), (1e300, 3e284)];
    select([&decimals[..], &timestamps, &scales].concat()).prop_map(|(offset, step)| Unit { offset, step })
}

impl Unit {
    /// The same complex with its values in this unit. Their order is kept, but rounding may tie some of them.
    pub fn convert(self, filtration: &Filtration) -> Filtration {
        let convert = |quarters: f64| self.offset + 4.0 * quarters * self.step;
        let vertex_values = filtration.vertex_values().iter().copied().map(convert).collect();
        match filtration.kind() {
            Kind::Flag => {
                let edges = filtration.edges();
                let edges: Vec<Edge> = edges.iter().map(|&edge| Edge { value: convert(edge.value), ..edge }).collect();
                Filtration::flag_with_births(vertex_values, edges)
            }
            Kind::LowerStar => Filtration::lower_star(vertex_values, filtration.simplices()),
        }
        .unwrap()
    }
}
