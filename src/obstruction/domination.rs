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
    let by_entry = filtration_order(count, &|place| link.entries[place]);
    let both_ways = link.edges.iter().flat_map(|edge| [(edge.a, (edge.b, edge.value)), (edge.b, (edge.a, edge.value))]);
    let (neighbours, stars) = (Rows::grouped(count, both_ways), Rows::grouped(count, link.simplices.members()));
    let (mut intervals, mut from) = (Vec::new(), x);
    while from < f64::INFINITY {
        let mut best: Option<ApexInterval> = None;
        for &apex in by_entry.iter().take_while(|&&place| link.entries[place as usize] <= from) {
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

/// In a flag link: the entry of the first vertex that is not joined to `apex` when it enters, or at `from`.
fn first_non_neighbour(link: &FilteredLink, neighbours: &[(u32, f64)], by_entry: &[u32], apex: u32, from: f64) -> f64 {
    let is_non_neighbour = |&&place: &&u32| {
        let joined =
            neighbours.binary_search_by_key(&place, |entry| entry.0).map_or(f64::INFINITY, |at| neighbours[at].1);
        place != apex && joined > link.entries[place as usize].max(from)
    };
    by_entry.iter().find(is_non_neighbour).map_or(f64::INFINITY, |&place| link.entries[place as usize])
}

/// In any other link: the entry of the first simplex that does not span one with `apex`, or any entry up to `from`.
fn first_unjoined_face(link: &FilteredLink, stars: &Rows<u32>, apex: u32, from: f64) -> f64 {
    let (mut until, mut joined) = (f64::INFINITY, Vec::new());
    for simplex in link.simplices.iter().filter(|simplex| !simplex.contains(&apex)) {
        for time in simplex.iter().map(|&place| link.entries[place as usize].max(from)) {
            joined.clear();
            joined.extend(simplex.iter().filter(|&&place| link.entries[place as usize] <= time));
            joined.insert(joined.partition_point(|&place| place < apex), apex);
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
