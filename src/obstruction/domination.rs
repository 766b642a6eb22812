//! Domination: following the apexes of a link that stays a cone.

use serde::{Deserialize, Serialize};

use crate::filtration::{FilteredLink, Rows, filtration_order};
use crate::number::extended;

/// An interval of time `[from, until)` on which the link is a cone over one vertex.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct ApexInterval {
    /// The apex, as an index in the whole filtration.
    pub apex: u32,
    /// When it becomes the apex.
    pub from: f64,
    /// When it stops being one: ∞ if it never does.
    #[serde(with = "extended")]
    pub until: f64,
}

/// Domination (Section 4.2): the fewest apexes that cover every time from `x` on, or `None` if at some such time the
/// link is no cone.
pub(crate) fn apexes(link: &FilteredLink, x: f64) -> Option<Vec<ApexInterval>> {
    let count = link.vertices.len();
    let by_entry = filtration_order(count, &|vertex| link.entries[vertex]);
    let both_ways = link.edges.iter().flat_map(|edge| [(edge.a, (edge.b, edge.value)), (edge.b, (edge.a, edge.value))]);
    let neighbours = Rows::grouped(count, both_ways);
    let stars = Rows::grouped(count, link.simplices.members());
    let mut intervals = Vec::new();
    let mut from = x;
    while from < f64::INFINITY {
        let mut best: Option<ApexInterval> = None;
        for &apex in by_entry.iter().take_while(|&&vertex| link.entries[vertex as usize] <= from) {
            let until = if link.is_flag {
                first_non_neighbour(link, neighbours.row(apex as usize), &by_entry, apex, from)
            } else {
                first_unjoined_face(link, &stars, apex, from)
            };
            if until > best.map_or(from, |best| best.until) {
                best = Some(ApexInterval { apex: link.vertices[apex as usize], from, until });
            }
        }
        from = best?.until;
        intervals.extend(best);
    }
    Some(intervals)
}

/// When `apex` stops being an apex of a flag link: the entry of the first vertex that is not joined to `apex` by that
/// entry or by `from`, whichever is later.
fn first_non_neighbour(link: &FilteredLink, neighbours: &[(u32, f64)], by_entry: &[u32], apex: u32, from: f64) -> f64 {
    let is_non_neighbour = |&&vertex: &&u32| {
        let found = neighbours.binary_search_by_key(&vertex, |&(neighbour, _)| neighbour);
        let joined = found.map_or(f64::INFINITY, |position| neighbours[position].1);
        vertex != apex && joined > link.entries[vertex as usize].max(from)
    };
    by_entry.iter().find(is_non_neighbour).map_or(f64::INFINITY, |&vertex| link.entries[vertex as usize])
}

/// When `apex` stops being an apex of a link that is not flag: the first time from `from` on at which some simplex is
/// not joined to `apex`.
fn first_unjoined_face(link: &FilteredLink, stars: &Rows<u32>, apex: u32, from: f64) -> f64 {
    let mut until = f64::INFINITY;
    let mut joined = Vec::new();
    for simplex in link.simplices.iter().filter(|simplex| !simplex.contains(&apex)) {
        for time in simplex.iter().map(|&vertex| link.entries[vertex as usize].max(from)) {
            joined.clear();
            joined.extend(simplex.iter().filter(|&&vertex| link.entries[vertex as usize] <= time));
            joined.insert(joined.partition_point(|&vertex| vertex < apex), apex);
            if time < until && !link.has_simplex(stars, &joined) {
                until = time;
            }
        }
        if until <= from {
            break;
        }
    }
    until
}
