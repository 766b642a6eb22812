//! Handing points or a matrix to the caller, who keeps only the edges that a diagram needs.

use super::{Pairs, offer};
use crate::filtration::{Edge, PairSource, Rips};
use crate::format::{ReadAttempt, ReadError, Threshold};
use crate::number::Exact;

/// The edges that the attempt's trimmer keeps. It falls back to `otherwise` for a list of edges, with a neighbour count,
/// and if there is no trimmer.
pub(super) fn edges_or(
    pairs: Pairs,
    births: &[f64],
    attempt: &mut ReadAttempt,
    otherwise: impl FnOnce(Pairs, &mut ReadAttempt) -> Result<Vec<Edge>, ReadError>,
) -> Result<Vec<Edge>, ReadError> {
    let options = attempt.options;
    if options.knn.is_some() {
        return otherwise(pairs, attempt);
    }
    let Some(trimmer) = attempt.trimmer else { return otherwise(pairs, attempt) };
    let pairs = match pairs {
        Pairs::Listed(_) => return otherwise(pairs, attempt),
        Pairs::Dense(value) => PairSource::Matrix(value),
        Pairs::Cloud(cloud) => PairSource::Cloud(cloud),
    };
    let threshold = match options.threshold {
        Some(Threshold::Value(value)) => value,
        // A cut at the enclosing radius changes no diagram.
        Some(Threshold::Enclosing) | None => f64::INFINITY,
    };
    let rips = Rips { pairs, births: births.to_vec(), threshold };
    let edges = trimmer(&rips).map_err(|cause| {
        let pairs = match rips.pairs {
            PairSource::Matrix(value) => Pairs::Dense(value),
            PairSource::Cloud(cloud) => Pairs::Cloud(cloud),
        };
        offer::with_cuts(cause, &pairs, births.len(), options)
    })?;
    attempt.is_trimmed = true;
    if options.threshold == Some(Threshold::Enclosing) {
        attempt.note("A cut at the enclosing radius changes no diagram, and is made whenever it helps.");
    }
    if threshold < f64::INFINITY {
        let subject = if options.negate { "Edges whose negated value is" } else { "Edges" };
        attempt.note(format!("{subject} above {} were left out.", Exact(threshold)));
    }
    Ok(edges)
}
