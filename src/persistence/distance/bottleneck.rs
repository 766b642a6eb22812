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
    let to_diagonal = |[birth, death]: [f64; 2]| death.midpoint(-birth);
    Ok(matching_distance(points(first, degree)?, points(second, degree)?, to_diagonal))
}

/// The birth and death of each bar of one degree.
fn points(bars: &[Bar], degree: usize) -> Result<Vec<[f64; 2]>, PersistenceError> {
    let mut points = Vec::new();
    for &bar in bars.iter().filter(|bar| usize::try_from(bar.degree) == Ok(degree)) {
        let is_valid = bar.birth.is_finite() && bar.birth <= bar.death;
        if !is_valid {
            return Err(PersistenceErrorKind::InvalidBar(bar).into());
        }
        points.push([bar.birth, bar.death]);
    }
    Ok(points)
}
