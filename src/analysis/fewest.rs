//! A lower bound on the candidates of any sub-filtration with the same diagrams.
//!
//! The argument is in `docs/mathematics.md`, under "The fewest candidates".

use crate::{Bar, Filtration, Kind};

/// Any sub-filtration that keeps `diagram` has at least this many candidates. `diagram` has the bars of `filtration` in
/// degrees 0 to p. The bound may not be attainable.
pub(crate) fn fewest_candidates(filtration: &Filtration, diagram: &[Bar]) -> usize {
    match filtration.kind() {
        Kind::Flag => fewest_edges(filtration.vertex_count(), diagram),
        Kind::LowerStar => fewest_vertices(diagram),
    }
}

/// A spanning forest, an edge for each loop that is born, and an edge for each other time at which a bar above degree 0
/// starts or ends.
fn fewest_edges(vertex_count: usize, diagram: &[Bar]) -> usize {
    let components = diagram.iter().filter(|bar| bar.degree == 0 && bar.death.is_infinite()).count();
    let forest = vertex_count - components;
    let loop_births: Vec<f64> = diagram.iter().filter(|bar| bar.degree == 1).map(|bar| bar.birth).collect();
    let other_times = count_distinct(ends_above_degree_0(diagram)) - count_distinct(loop_births.iter().copied());
    forest + loop_births.len() + other_times
}

/// A vertex for each component that is born, and a vertex for each time at which anything else happens.
fn fewest_vertices(diagram: &[Bar]) -> usize {
    let components = diagram.iter().filter(|bar| bar.degree == 0);
    let merges = components.clone().map(|bar| bar.death);
    components.count() + count_distinct(merges.chain(ends_above_degree_0(diagram)))
}

fn ends_above_degree_0(diagram: &[Bar]) -> impl Iterator<Item = f64> {
    diagram.iter().filter(|bar| bar.degree > 0).flat_map(|bar| [bar.birth, bar.death])
}

/// The number of distinct finite times.
fn count_distinct(times: impl Iterator<Item = f64>) -> usize {
    let mut finite: Vec<f64> = times.filter(|time| time.is_finite()).collect();
    finite.sort_unstable_by(f64::total_cmp);
    finite.dedup();
    finite.len()
}
