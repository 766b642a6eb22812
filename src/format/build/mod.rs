//! From what a reader found to a filtration: checks, negation, cuts and limits, alike for every format.

mod cloud;
mod cut;
mod function;
mod graph;
mod offer;
mod pairs;

pub(super) use cloud::Cloud;
pub(crate) use cut::nearest_edges;
pub(super) use function::{Domain, Function};
pub(super) use graph::{Graph, Locate};
pub(super) use pairs::Pairs;

use super::ReadError;
use crate::Filtration;

/// The labels and positions of the vertices. Either list may be empty.
#[derive(Default)]
pub(super) struct Vertices {
    pub labels: Vec<Option<String>>,
    pub positions: Vec<Vec<f64>>,
}

impl Vertices {
    /// Labels from the cells of a table. Those that only count from 0 say nothing, and are left out.
    pub fn labelled(labels: Vec<String>) -> Self {
        let counts = labels.iter().zip(0u32..).all(|(label, index)| *label == index.to_string());
        Vertices { labels: if counts { Vec::new() } else { labels.into_iter().map(Some).collect() }, ..Self::default() }
    }

    /// A vertex as a message names it.
    fn name(&self, vertex: u32) -> String {
        match self.labels.get(vertex as usize) {
            Some(Some(label)) => crate::words::quoted(label),
            _ => vertex.to_string(),
        }
    }

    fn attach(self, mut filtration: Filtration) -> Result<Filtration, ReadError> {
        if !self.labels.is_empty() {
            filtration = filtration.with_labels(self.labels)?;
        }
        if !self.positions.is_empty() {
            filtration = filtration.with_positions(self.positions)?;
        }
        Ok(filtration)
    }
}
