//! Exact bottleneck distance, by cocycle.

use cocycle::diagram::{IntervalEnd, PersistenceDiagram, PersistenceInterval};
use cocycle::diagram_distances::bottleneck_distance;
use cocycle::filtration::Coverage;

use super::PersistenceError;
use crate::Bar;

/// The bottleneck distance between the bars of one degree in two diagrams. It is infinite if they differ in their
/// number of everlasting bars.
///
/// ```
/// use homtrim::{Bar, bottleneck};
///
/// // A lone bar is matched to the diagonal, at half its length.
/// assert_eq!(bottleneck(&[Bar { degree: 1, birth: 1.0, death: 4.0 }], &[], 1)?, 1.5);
/// # Ok::<(), homtrim::PersistenceError>(())
/// ```
///
/// # Errors
/// If a bar of that degree has no finite birth, or does not die after it.
pub fn bottleneck(first: &[Bar], second: &[Bar], degree: usize) -> Result<f64, PersistenceError> {
    let diagram = |bars: &[Bar]| {
        let intervals = bars.iter().filter(|bar| usize::try_from(bar.degree) == Ok(degree)).map(|bar| {
            let end = if bar.death == f64::INFINITY { IntervalEnd::Essential } else { IntervalEnd::Finite(bar.death) };
            PersistenceInterval::new(0, bar.birth, end)
        });
        PersistenceDiagram::new(0, Coverage::Complete, intervals.collect::<Result<_, _>>()?)
    };
    let distance = || bottleneck_distance(&diagram(first)?, &diagram(second)?, 0);
    distance().map_err(PersistenceError::from_library)
}
