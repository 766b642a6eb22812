//! One value for a pair that has several.

use crate::format::{Fault, Merge, ReadError};

impl Merge {
    /// The merged value of the finite `values`; infinite, for no edge, if there are none.
    pub(in crate::format) fn of(self, values: impl Iterator<Item = f64> + Clone) -> Result<f64, ReadError> {
        let values = values.filter(|value| value.is_finite());
        let count = values.clone().count() as f64;
        let merged = match self {
            _ if count == 0.0 => return Ok(f64::INFINITY),
            Merge::Min => values.fold(f64::INFINITY, f64::min),
            Merge::Max => values.fold(f64::NEG_INFINITY, f64::max),
            Merge::Mean => values.sum::<f64>() / count,
            Merge::Sum => values.sum(),
        };
        let overflow = || ReadError::new("a sum of values is too large for a 64-bit float", "scale the values down");
        if merged.is_finite() { Ok(merged) } else { Err(overflow().because(Fault::NotANumber)) }
    }
}
