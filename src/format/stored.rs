//! What the explorer has stored or edited, built with the same checks and limits as a file.

use super::build::{Domain, Graph, SimplexList, VertexData, VertexFunction};
use super::{Limits, ReadAttempt, ReadError, ReadOptions};
use crate::filtration::{Filtration, PointCloud, Rows, SimplexValues};

/// The filtration of a cloud, with the metric and the cuts of `options`. `labels` may be empty.
pub(crate) fn points(
    cloud: PointCloud,
    labels: Vec<Option<String>>,
    options: &ReadOptions,
) -> Result<Filtration, ReadError> {
    options.check()?;
    let mut attempt = ReadAttempt::new(options);
    let graph = Graph::cloud(cloud, &mut attempt)?;
    Graph { vertices: VertexData { labels, positions: Vec::new() }, ..graph }.build(&mut attempt)
}

/// The lower-star filtration of a function on a grid.
pub(crate) fn grid(shape: &[u64], values: Vec<f64>, limits: Limits) -> Result<Filtration, ReadError> {
    let options = ReadOptions { limits, ..ReadOptions::default() };
    let mut attempt = ReadAttempt::new(&options);
    let (Domain::Grid(shape), _) = Domain::grid(shape, &mut attempt)? else { unreachable!("the domain is a grid") };
    Ok(Filtration::grid(&shape, values)?)
}

/// The lower-star filtration of a function on the vertices of some simplices.
pub(crate) fn lower_star(values: Vec<f64>, simplices: Rows<u32>, limits: Limits) -> Result<Filtration, ReadError> {
    let options = ReadOptions { limits, ..ReadOptions::default() };
    VertexFunction::new(values, Domain::Simplices(simplices)).build(&mut ReadAttempt::new(&options))
}

/// The filtration that stands for simplices with their own values, and its [`Loaded::barycentres`](super::Loaded).
pub(crate) fn simplices(
    listed: SimplexValues,
    labels: Vec<Option<String>>,
    positions: Vec<Vec<f64>>,
    limits: Limits,
) -> Result<(Filtration, Vec<Vec<u32>>), ReadError> {
    let options = ReadOptions { limits, ..ReadOptions::default() };
    let mut attempt = ReadAttempt::new(&options);
    let filtration = simplex_list(listed, labels, positions).build(&mut attempt)?;
    Ok((filtration, attempt.barycentres))
}

/// As [`simplices`], but the complex is subdivided even if its values are flag or lower-star.
pub(crate) fn subdivision(
    listed: SimplexValues,
    labels: Vec<Option<String>>,
    positions: Vec<Vec<f64>>,
    limits: Limits,
) -> Result<(Filtration, Vec<Vec<u32>>), ReadError> {
    let options = ReadOptions { limits, ..ReadOptions::default() };
    let mut attempt = ReadAttempt::new(&options);
    let filtration = simplex_list(listed, labels, positions).build_subdivided(&mut attempt)?;
    Ok((filtration, attempt.barycentres))
}

fn simplex_list(listed: SimplexValues, labels: Vec<Option<String>>, positions: Vec<Vec<f64>>) -> SimplexList<'static> {
    SimplexList {
        count: labels.len(),
        simplices: listed.into_iter().collect(),
        vertices: VertexData { labels, positions },
        place: Box::new(|_| None),
    }
}
