//! The bottleneck distance between persistence diagrams.

use super::matching_distance;
use crate::{Bar, PersistenceError, PersistenceErrorKind};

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
/// If a bar of that degree has no finite birth, or dies before it.
pub fn bottleneck(first: &[Bar], second: &[Bar], degree: usize) -> Result<f64, PersistenceError> {
    let points = |bars: &[Bar]| {
        let point = |&bar: &Bar| match bar.birth.is_finite() && bar.birth <= bar.death {
            true => Ok([bar.birth, bar.death]),
            false => Err(PersistenceErrorKind::InvalidBar(bar)),
        };
        bars.iter().filter(|bar| usize::try_from(bar.degree) == Ok(degree)).map(point).collect::<Result<Vec<_>, _>>()
    };
    let to_diagonal = |[birth, death]: [f64; 2]| death.midpoint(-birth);
    Ok(matching_distance(points(first)?, points(second)?, to_diagonal))
}
