//! Subsamples, thresholds and neighbour counts that would bring a large input within the limit.

use super::Pairs;
use crate::filtration::{Edge, Neighbour};
use crate::format::{Cut, Offer, ReadError, ReadOptions};
use crate::number::Exact;
use crate::words::grouped;

/// The mean degrees that thresholds aim at.
const DEGREES: [u64; 3] = [10, 40, 160];
const NEIGHBOUR_COUNTS: [u32; 5] = [1, 2, 5, 10, 20];
const SUBSAMPLE_SIZES: [u32; 10] = [10, 20, 50, 100, 200, 500, 1000, 2000, 5000, 10_000];

/// The error for an input of `size`, such as "about 1,200 edges".
pub(super) fn too_many_edges(pairs: &Pairs, count: usize, size: &str, options: &ReadOptions) -> ReadError {
    let cause = format!("the filtration would have {size}, and the limit is {}", grouped(options.limits.edges));
    with_cuts(cause, pairs, count, options)
}

/// The error for an input that is too large for this reason, with the cuts that would help.
pub(super) fn with_cuts(cause: String, pairs: &Pairs, count: usize, options: &ReadOptions) -> ReadError {
    let limit = options.limits.edges;
    let subsamples = subsample_offers(pairs, count, options);
    let first_choice = if subsamples.is_empty() { "" } else { "a subsample, " };
    let mut remedy = format!("choose {first_choice}a threshold or a neighbour count");
    let mut values = Vec::new();
    let mut sample = pairs.sample(count);
    sample.sort_unstable_by(f64::total_cmp);
    for degree in DEGREES {
        let share = (count as u64 * degree / 2).min(limit / 5 * 4) as f64 / pairs.len(count) as f64;
        values.extend(round_threshold(&sample, (share * sample.len() as f64) as usize));
    }
    let is_cheap_to_scan = pairs.is_cheap_to_scan(count);
    let radius = is_cheap_to_scan.then(|| pairs.enclosing_radius(count)).flatten();
    values.extend(radius);
    values.sort_unstable_by(f64::total_cmp);
    values.dedup();

    let mut sizes = vec![0; values.len()];
    if is_cheap_to_scan {
        pairs.for_each(count, |edge| {
            sizes.iter_mut().zip(&values).for_each(|(n, &at)| *n += u64::from(edge.value <= at))
        });
    } else {
        sizes = values.iter().map(|&value| estimate(&sample, pairs.len(count), value)).collect();
    }
    let thresholds = values.into_iter().zip(sizes).map(|(value, edges)| Offer {
        cut: Cut::Threshold(value),
        edges,
        exact: is_cheap_to_scan,
    });
    let mut offers: Vec<Offer> = thresholds.filter(|offer| offer.edges <= limit).collect();
    offers.dedup_by_key(|offer| offer.edges);
    if let Some(radius) = radius.filter(|&radius| offers.iter().any(|offer| offer.cut == Cut::Threshold(radius))) {
        remedy += &format!(" ({} is the enclosing radius, which changes no diagram)", Exact(radius));
    }
    let offers = [subsamples, offers, neighbour_offers(pairs, count, limit)].concat();
    ReadError::new(cause, remedy).with_offers(offers, options)
}

/// How many of `total` pairs enter by `threshold`, going by a sample, to two digits.
pub(super) fn estimate(sample: &[f64], total: u64, threshold: f64) -> u64 {
    let share = sample.iter().filter(|&&value| value <= threshold).count() as f64 / sample.len() as f64;
    format!("{:.1e}", share * total as f64).parse::<f64>().map_or(total, |size| size as u64)
}

/// A number of few digits that keeps at most the first `rank` of the sorted values, and not far fewer.
fn round_threshold(sorted: &[f64], rank: usize) -> Option<f64> {
    let kept = |threshold: f64| sorted.partition_point(|&value| value <= threshold);
    let above = sorted.get(rank).copied().unwrap_or(f64::INFINITY);
    let rank = sorted.partition_point(|&value| value < above);
    let highest = sorted[rank.checked_sub(1)?];
    let middle = sorted[rank * 7 / 8];
    let mut rounded = (0..17).filter_map(|digits| format!("{middle:.digits$e}").parse::<f64>().ok());
    Some(rounded.find(|&value| (rank - rank / 4..=rank).contains(&kept(value))).unwrap_or(highest))
}

/// The two largest subsamples that fit whole. A list of edges has no distances to choose one by.
fn subsample_offers(pairs: &Pairs, count: usize, options: &ReadOptions) -> Vec<Offer> {
    let exact = matches!(pairs, Pairs::Cloud(_)) && options.threshold.is_none() && options.knn.is_none();
    let offer = |size: u32| Offer { cut: Cut::Subsample(size), edges: u64::from(size * (size - 1) / 2), exact };
    let sizes =
        SUBSAMPLE_SIZES.into_iter().filter(|&size| (size as usize) < count && !matches!(pairs, Pairs::Listed(_)));
    let mut offers: Vec<Offer> = sizes.map(offer).filter(|offer| offer.edges <= options.limits.edges).collect();
    offers.split_off(offers.len().saturating_sub(2))
}

/// The three largest neighbour counts that fit.
fn neighbour_offers(pairs: &Pairs, count: usize, limit: u64) -> Vec<Offer> {
    let exact = pairs.is_cheap_to_scan(count);
    let most = NEIGHBOUR_COUNTS[NEIGHBOUR_COUNTS.len() - 1];
    // Each edge once from each end that keeps it, with its place among that end's neighbours as its value.
    let mut ranked = Vec::new();
    if exact {
        pairs.nearest(count, most as usize, |a, neighbours| {
            let edge = |(&(_, b), rank): (&Neighbour, u32)| Edge { a: a.min(b), b: a.max(b), value: rank.into() };
            ranked.extend(neighbours.iter().zip(1..).map(edge));
        });
        ranked.sort_unstable_by_key(Edge::key);
    }
    let offer = |k: u32| {
        let is_kept = |both: &&[Edge]| both.iter().any(|edge| edge.value <= k.into());
        let counted = ranked.chunk_by(|e, f| e.key() == f.key()).filter(is_kept).count() as u64;
        Offer { cut: Cut::Knn(k), edges: if exact { counted } else { count as u64 * u64::from(k) }, exact }
    };
    let mut offers: Vec<Offer> = NEIGHBOUR_COUNTS.map(offer).into_iter().filter(|offer| offer.edges <= limit).collect();
    offers.split_off(offers.len().saturating_sub(3))
}
