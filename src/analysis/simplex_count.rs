//! The size of a complex, where counting its simplices is quick.

use crate::Filtration;
use crate::filtration::{CliqueCounter, FilteredLink, Skeleton};

/// Counting stops above this many simplices. A complex that is not flag has to be listed, so this bounds the memory.
const MOST_SIMPLICES: usize = 2_000_000;

/// A complex can take long to search and yet have few simplices, so the search has a bound of its own.
const MOST_LOOKUPS: u64 = 10_000_000;

/// The number of simplices of dimensions 0 to `highest`, or `None` if counting them would not be quick.
pub(crate) fn count_simplices(filtration: &Filtration, highest: usize) -> Option<u64> {
    if filtration.vertex_count() + filtration.simplices().count() > MOST_SIMPLICES {
        return None;
    }
    let whole = filtration.as_link();
    let count = if whole.is_flag { count_cliques(&whole, highest)? } else { count_faces(&whole, highest)? };
    Some(count as u64)
}

fn count_cliques(whole: &FilteredLink, highest: usize) -> Option<usize> {
    let mut counter = CliqueCounter::new(whole.entries.len(), &whole.edges, highest);
    if counter.lookups() > MOST_LOOKUPS {
        return None;
    }
    let mut count = 0;
    for vertex in 0..whole.entries.len() {
        count += counter.count_at(vertex, MOST_SIMPLICES - count).ok()?;
    }
    Some(count)
}

fn count_faces(whole: &FilteredLink, highest: usize) -> Option<usize> {
    let mut skeleton = Skeleton::default();
    skeleton.start(whole);
    let mut count = whole.entries.len();
    let mut lookups_left = MOST_LOOKUPS;
    for dimension in 1..=highest {
        lookups_left = lookups_left.checked_sub(skeleton.lookups_for_next_dimension(whole))?;
        skeleton.list_next_dimension(whole, MOST_SIMPLICES).ok()?;
        match skeleton.values(dimension).len() {
            0 => break,
            listed => count += listed,
        }
    }
    Some(count)
}
