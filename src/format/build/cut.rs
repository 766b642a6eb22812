//! The edges that a threshold and a neighbour count leave, counted before they are stored.

use super::{Cloud, Pairs, offer};
use crate::Edge;
use crate::format::{ReadError, Reading, Threshold};
use crate::number::Exact;
use crate::words::{counted, grouped};

/// The edges that the options keep.
pub(super) fn edges(pairs: Pairs, count: usize, reading: &mut Reading) -> Result<Vec<Edge>, ReadError> {
    let (options, limit) = (reading.options, reading.options.limits.edges);
    let refusal = |size: String| offer::refusal(&pairs, count, &size, limit);
    let mut neighbours = None;
    if let Some(k) = options.knn {
        let k = (k as usize).min(count.saturating_sub(1));
        let least = count as u64 * k as u64 / 2;
        if matches!(pairs, Pairs::Cloud(_)) && least > limit {
            return Err(refusal(format!("at least {}", counted(least, "edge"))));
        }
        neighbours = Some(Pairs::Listed(nearest(&pairs, count, k)));
        reading.note(format!("Each vertex keeps its {}, and the edges that others keep.", counted(k, "earliest edge")));
    }

    // The neighbour graph need not be a cone where the complete graph is, so it has an enclosing radius of its own.
    let graph = neighbours.as_ref().unwrap_or(&pairs);
    let threshold = match options.threshold {
        None => f64::INFINITY,
        Some(Threshold::Value(value)) => value,
        Some(Threshold::Enclosing) if graph.is_quick(count) || graph.len(count) / 4 <= limit => {
            let radius = enclosing_radius(graph, count);
            if radius.is_none() {
                reading.note("No vertex is joined to all others, so there is no enclosing radius to cut at.");
            }
            radius.unwrap_or(f64::INFINITY)
        }
        Some(Threshold::Enclosing) => return Err(refusal(counted(graph.len(count), "edge"))),
    };

    let edges = if let Some(neighbours) = neighbours {
        let edges = up_to(neighbours, count, threshold, 0);
        if edges.len() as u64 > limit {
            return Err(refusal(counted(edges.len(), "edge")));
        }
        edges
    } else if let Pairs::Cloud(cloud) = &pairs
        && threshold < f64::INFINITY
        && pairs.len(count) > limit.min(1_000_000)
        && let expected = offer::estimate(&pairs.sample(count), pairs.len(count), threshold)
        && (!pairs.is_quick(count) || expected < pairs.len(count) / 50)
    {
        if expected / 2 > limit && !pairs.is_quick(count) {
            return Err(refusal(format!("about {}", counted(expected, "edge"))));
        }
        cloud.within(threshold, limit).ok_or_else(|| refusal(format!("over {}", counted(limit, "edge"))))?
    } else {
        let mut size = pairs.len(count);
        if threshold < f64::INFINITY || matches!(pairs, Pairs::Dense(_)) {
            size = 0;
            pairs.each(count, |edge| size += u64::from(edge.value <= threshold));
        }
        if size > limit {
            return Err(refusal(counted(size, "edge")));
        }
        up_to(pairs, count, threshold, size as usize)
    };

    if threshold < f64::INFINITY {
        let (value, size) = (Exact(threshold), grouped(edges.len() as u64));
        reading.note(match options.threshold {
            Some(Threshold::Enclosing) => format!("Cut at the enclosing radius {value}, which changes no diagram."),
            _ if options.negate => format!("Edges whose negated value is above {value} were left out; {size} stay."),
            _ => format!("Edges above {value} were left out; {size} stay."),
        });
    }
    Ok(edges)
}

fn up_to(pairs: Pairs, count: usize, threshold: f64, size: usize) -> Vec<Edge> {
    if let Pairs::Listed(mut edges) = pairs {
        edges.retain(|edge| edge.value <= threshold);
        return edges;
    }
    let mut edges = Vec::with_capacity(size);
    pairs.each(count, |edge| edges.extend((edge.value <= threshold).then_some(edge)));
    edges
}

/// The first time at which one vertex is joined to all others. From then on the complex is a cone.
pub(super) fn enclosing_radius(pairs: &Pairs, count: usize) -> Option<f64> {
    let mut stars = vec![(0, f64::NEG_INFINITY); count];
    pairs.each(count, |edge| {
        for end in [edge.a, edge.b] {
            let (degree, last) = &mut stars[end as usize];
            (*degree, *last) = (*degree + 1, edge.value.max(*last));
        }
    });
    stars.into_iter().filter(|&(degree, _)| degree > 0 && degree + 1 == count).map(|star| star.1).reduce(f64::min)
}

fn nearest(pairs: &Pairs, count: usize, k: usize) -> Vec<Edge> {
    let mut edges = Vec::new();
    pairs.nearest(count, k, |a, neighbours| {
        edges.extend(neighbours.iter().map(|&(value, b)| Edge { a: a.min(b), b: a.max(b), value }));
    });
    edges.sort_unstable_by_key(Edge::key);
    edges.dedup();
    edges
}

/// The edges from each point to its `k` nearest, by Euclidean distance. Ties go to the lower index.
pub(crate) fn nearest_edges(coordinates: Vec<f64>, dimension: usize, k: usize) -> Vec<Edge> {
    let cloud = Cloud { dimension, coordinates };
    let count = cloud.len();
    nearest(&Pairs::Cloud(cloud), count, k.min(count))
}
