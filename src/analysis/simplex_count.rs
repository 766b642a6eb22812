//! The size of a complex, where counting its simplices is quick.

use crate::Filtration;
use crate::filtration::Skeleton;

/// Counting lists the simplices, so this bounds the memory.
const MOST_SIMPLICES: usize = 2_000_000;

/// A graph can take long to search and yet have few cliques, so the search has a bound of its own.
const MOST_LOOKUPS: u64 = 10_000_000;

/// The number of simplices of dimensions 0 to `highest`, or `None` if counting them would not be quick.
pub(crate) fn count_simplices(filtration: &Filtration, highest: usize) -> Option<u64> {
    if filtration.vertex_count() + filtration.simplices().count() > MOST_SIMPLICES {
        return None;
    }
    let whole = filtration.as_link();
    let mut skeleton = Skeleton::default();
    skeleton.start(&whole);
    let mut count = filtration.vertex_count() as u64;
    let mut lookups_left = MOST_LOOKUPS;
    for dimension in 1..=highest {
        lookups_left = lookups_left.checked_sub(skeleton.lookups_for_next_dimension(&whole))?;
        skeleton.list_next_dimension(&whole, MOST_SIMPLICES).ok()?;
        match skeleton.layer(dimension).entries.len() {
            0 => break,
            listed => count += listed as u64,
        }
    }
    Some(count)
}
