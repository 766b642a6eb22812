//! The edges that a threshold and a neighbour count leave, counted before they are stored.

use super::{Pairs, offer};
use crate::filtration::{Edge, neighbour_graph};
use crate::format::{ReadAttempt, ReadError, Threshold};
use crate::number::Exact;
use crate::words::{counted, grouped};

/// The edges that the options keep.
pub(super) fn edges(pairs: Pairs, count: usize, attempt: &mut ReadAttempt) -> Result<Vec<Edge>, ReadError> {
    let options = attempt.options;
    let limit = options.limits.edges;
    let too_many = |size: String| offer::too_many_edges(&pairs, count, &size, options);
    let mut neighbours = None;
    if let Some(k) = options.knn {
        let k = (k as usize).min(count.saturating_sub(1));
        let least = count as u64 * k as u64 / 2;
        if matches!(pairs, Pairs::Cloud(_)) && least > limit {
            return Err(too_many(format!("at least {}", counted(least, "edge"))));
        }
        neighbours = Some(Pairs::Listed(neighbour_graph(|visit| pairs.nearest(count, k, visit))));
        attempt.note(format!("Each vertex keeps its {}, and the edges that others keep.", counted(k, "earliest edge")));
    }

    // The neighbour graph need not be a cone where the complete graph is, so it has an enclosing radius of its own.
    let graph = neighbours.as_ref().unwrap_or(&pairs);
    let threshold = match options.threshold {
        None => f64::INFINITY,
        Some(Threshold::Value(value)) => value,
        Some(Threshold::Enclosing) if graph.is_cheap_to_scan(count) || graph.len(count) / 4 <= limit => {
            let radius = graph.enclosing_radius(count);
            if radius.is_none() {
                attempt.note("No vertex is joined to all others, so there is no enclosing radius to cut at.");
            }
            radius.unwrap_or(f64::INFINITY)
        }
        Some(Threshold::Enclosing) => return Err(too_many(counted(graph.len(count), "edge"))),
    };

    let edges = if let Some(neighbours) = neighbours {
        let edges = edges_up_to(neighbours, count, threshold, 0);
        if edges.len() as u64 > limit {
            return Err(too_many(counted(edges.len(), "edge")));
        }
        edges
    } else if let Pairs::Cloud(cloud) = &pairs
        && threshold < f64::INFINITY
        && pairs.len(count) > limit.min(1_000_000)
        && let expected = offer::estimate(&pairs.sample(count), pairs.len(count), threshold)
        && (!pairs.is_cheap_to_scan(count) || expected < pairs.len(count) / 50)
    {
        if expected / 2 > limit && !pairs.is_cheap_to_scan(count) {
            return Err(too_many(format!("about {}", counted(expected, "edge"))));
        }
        cloud.within(threshold, limit).ok_or_else(|| too_many(format!("over {}", counted(limit, "edge"))))?
    } else {
        let mut size = pairs.len(count);
        if threshold < f64::INFINITY || matches!(pairs, Pairs::Dense(_)) {
            size = 0;
            pairs.for_each(count, |edge| size += u64::from(edge.value <= threshold));
        }
        if size > limit {
            return Err(too_many(counted(size, "edge")));
        }
        edges_up_to(pairs, count, threshold, size as usize)
    };

    if threshold < f64::INFINITY {
        let value = Exact(threshold);
        let size = grouped(edges.len() as u64);
        attempt.note(match options.threshold {
            Some(Threshold::Enclosing) => format!("Cut at the enclosing radius {value}, which changes no diagram."),
            _ if options.negate => format!("Edges whose negated value is above {value} were left out; {size} stay."),
            _ => format!("Edges above {value} were left out; {size} stay."),
        });
    }
    Ok(edges)
}

fn edges_up_to(pairs: Pairs, count: usize, threshold: f64, size: usize) -> Vec<Edge> {
    if let Pairs::Listed(mut edges) = pairs {
        edges.retain(|edge| edge.value <= threshold);
        return edges;
    }
    let mut edges = Vec::with_capacity(size);
    pairs.for_each(count, |edge| edges.extend((edge.value <= threshold).then_some(edge)));
    edges
}
