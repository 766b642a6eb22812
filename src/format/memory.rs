//! Data that a program holds, read with the same checks and options as a file.

use super::build::{Graph, Pairs, SimplexList, VertexData};
use super::read::array::Array;
use super::read::npy;
use super::{Format, Loaded, Place, ReadAttempt, ReadError, ReadOptions, dispatch, loaded};
use crate::filtration::{Edge, Filtration};

/// An array in NumPy's format, with `labels` for its points or rows, or none. Errors name an entry by its indices.
pub(crate) fn array(bytes: &[u8], labels: Vec<String>, options: &ReadOptions) -> Result<Loaded, ReadError> {
    read(Format::Npy, options, |attempt| {
        // This limit keeps every index within 32 bits.
        options.limits.check_bytes(bytes.len() as u64)?;
        let array = npy::read(bytes, attempt)?;
        let [second, third] = [1, 2].map(|axis| array.shape.get(axis).map(|&length| length as u32));
        let place = move |at: usize| {
            let (at, row) = (at as u32, at as u32 / third.unwrap_or(1));
            Place::Entry(row / second.unwrap_or(1), second.map(|length| row % length), third.map(|length| at % length))
        };
        dispatch::from_array(Array { place: Box::new(place), labels, ..array }, attempt)
    })
}

/// A graph whose edges have ends below `count`, and values above −∞. A loop is a birth. `labels` may be empty.
pub(crate) fn graph(
    count: usize,
    edges: Vec<Edge>,
    labels: Vec<String>,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    read(Format::Edges, options, |attempt| {
        Graph { vertices: VertexData::labelled(labels), ..Graph::new(count, Pairs::Listed(edges)) }.build(attempt)
    })
}

/// The complete graph, given the value of each pair `a < b`.
pub(crate) fn complete_graph(
    count: usize,
    value: impl Fn(usize, usize) -> f64,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    read(Format::UpperDistance, options, |attempt| Graph::new(count, Pairs::Dense(Box::new(value))).build(attempt))
}

/// Simplices with their own values, each by its sorted indices into `labels`.
pub(crate) fn simplices(
    simplices: Vec<(Vec<u32>, f64)>,
    labels: Vec<String>,
    options: &ReadOptions,
) -> Result<Loaded, ReadError> {
    read(Format::Simplicial, options, |attempt| {
        let (count, vertices) = (labels.len(), VertexData::labelled(labels));
        SimplexList { count, simplices, vertices, place: Box::new(|_| None) }.build(attempt)
    })
}

fn read(
    format: Format,
    options: &ReadOptions,
    build: impl FnOnce(&mut ReadAttempt) -> Result<Filtration, ReadError>,
) -> Result<Loaded, ReadError> {
    options.check()?;
    let mut attempt = ReadAttempt::new(options);
    attempt.format.get_or_insert(format);
    Ok(loaded(build(&mut attempt)?, attempt))
}
