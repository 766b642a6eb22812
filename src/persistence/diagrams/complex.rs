//! Listing the simplices of a whole filtration, if they fit in memory.

use super::stop::{ShouldStop, check_stop};
use crate::filtration::{CliqueCounter, FilteredLink, RankedComplex, TooLarge};
use crate::{Filtration, PersistenceError, PersistenceErrorKind};

/// The most simplices that are listed, and the most entries of reduced columns. A simplex takes about 60 bytes.
pub(super) const SIZE_LIMIT: usize = if cfg!(target_pointer_width = "64") { 60_000_000 } else { 12_000_000 };

pub(super) fn too_large() -> PersistenceError {
    PersistenceErrorKind::TooLarge { limit: SIZE_LIMIT }.into()
}

/// Lists the dimensions up to `highest`, or up to the first one above 0 that has no simplex.
pub(super) fn list_simplices(
    filtration: &Filtration,
    highest: usize,
    should_stop: ShouldStop<'_>,
) -> Result<RankedComplex, PersistenceError> {
    let whole = filtration.as_link();
    if whole.is_flag {
        check_clique_count(&whole, highest, should_stop)?;
    }
    let mut complex = RankedComplex::default();
    complex.start(&whole);
    for dimension in 1..=highest {
        complex.list_next_dimension(&whole, SIZE_LIMIT).map_err(|TooLarge| too_large())?;
        check_stop(should_stop)?;
        if complex.count(dimension) == 0 {
            break;
        }
    }
    Ok(complex)
}

/// Refuses a flag complex with too many simplices in advance, because listing up to the limit would take gigabytes.
fn check_clique_count(
    whole: &FilteredLink,
    highest: usize,
    should_stop: ShouldStop<'_>,
) -> Result<(), PersistenceError> {
    let vertices = 0..whole.entries.len();
    let mut counter = CliqueCounter::new(vertices.len(), &whole.edges, highest);
    let mut upper_bound: u128 = vertices.clone().map(|vertex| counter.upper_bound_at(vertex)).sum();
    let mut room = SIZE_LIMIT;
    for vertex in vertices {
        // Most graphs are so far below the limit that nothing needs counting.
        if upper_bound <= SIZE_LIMIT as u128 {
            break;
        }
        check_stop(should_stop)?;
        let count = counter.count_at(vertex, room).map_err(|TooLarge| too_large())?;
        room -= count;
        upper_bound -= counter.upper_bound_at(vertex) - count as u128;
    }
    Ok(())
}
