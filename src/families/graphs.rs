//! The families that are abstract weighted graphs.

use std::collections::HashSet;
use std::ops::Range;

use super::{Family, Random};
use crate::filtration::Edge;

/// The probability that two vertices of different blocks or gadgets are joined.
pub(super) fn crossing_probability(family: Family) -> f64 {
    match family {
        Family::CliqueRich => 0.01,
        Family::CycleRich => 0.003,
        _ => 0.0,
    }
}

pub(super) fn pairs(vertices: Range<u32>) -> impl Iterator<Item = (u32, u32)> {
    vertices.clone().flat_map(move |a| (a + 1..vertices.end).map(move |b| (a, b)))
}

pub(super) fn blocks(random: &mut Random, count: u32, size: u32) -> Vec<Edge> {
    let within = (0..count).step_by(size as usize).flat_map(|first| pairs(first..count.min(first + size)));
    within.map(|(a, b)| Edge { a, b, value: random.uniform() }).collect()
}

pub(super) fn erdos_renyi(random: &mut Random, count: u32, probability: f64) -> Vec<Edge> {
    let mut edges = Vec::new();
    for (a, b) in pairs(0..count) {
        if random.uniform() < probability {
            edges.push(Edge { a, b, value: random.uniform() });
        }
    }
    edges
}

fn crossing_edges(random: &mut Random, count: u32, size: u32, family: Family) -> impl Iterator<Item = Edge> + use<> {
    let edges = erdos_renyi(random, count, crossing_probability(family));
    edges.into_iter().filter(move |edge| edge.a / size != edge.b / size)
}

pub(super) fn clique_rich(random: &mut Random, count: u32, size: u32) -> Vec<Edge> {
    let mut edges = blocks(random, count, size);
    edges.extend(crossing_edges(random, count, size, Family::CliqueRich));
    edges
}

/// In each gadget the link of the edge 0–1 has the vertices 2, 3, 4 and 5. They form a path by the time that edge
/// enters, and a loop afterwards.
pub(super) fn cycle_rich(random: &mut Random, count: u32) -> Vec<Edge> {
    let mut edges = Vec::new();
    for first in (0..count / 6).map(|gadget| 6 * gadget) {
        for (a, b) in pairs(0..6) {
            let (low, high) = match (a, b) {
                (0, 1) => (0.4, 0.6),
                (0 | 1, _) => (0.0, 0.2),
                (2, 3) | (3, 4) | (4, 5) => (0.2, 0.4),
                (2, 5) => (0.6, 1.0),
                _ => continue,
            };
            edges.push(Edge { a: first + a, b: first + b, value: random.between(low, high) });
        }
    }
    edges.extend(crossing_edges(random, count, 6, Family::CycleRich));
    edges
}

pub(super) fn planted_cliques(random: &mut Random, count: u32, degree: f64) -> Vec<Edge> {
    let budget = (f64::from(count) * degree / 2.0) as usize;
    let mut edges = Vec::new();
    let mut seen = HashSet::new();
    while edges.len() < budget {
        let has_enough_cliques = 10 * edges.len() as u64 >= 7 * budget as u64;
        let size = if has_enough_cliques { 2 } else { count.min(4 + random.below(5)) };
        let mut members = Vec::new();
        while members.len() < size as usize {
            members.push(random.below(count));
            members.sort_unstable();
            members.dedup();
        }
        for (first, second) in pairs(0..size) {
            let a = members[first as usize];
            let b = members[second as usize];
            if seen.insert((a, b)) {
                edges.push(Edge { a, b, value: random.uniform() });
            }
        }
    }
    edges.truncate(budget);
    edges
}
