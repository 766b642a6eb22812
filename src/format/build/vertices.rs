//! What a file says about its vertices, apart from their values.

use crate::filtration::Filtration;
use crate::format::ReadError;

/// The labels and positions of the vertices. Either list may be empty.
#[derive(Default)]
pub(in crate::format) struct VertexData {
    pub labels: Vec<Option<String>>,
    pub positions: Vec<Vec<f64>>,
}

impl VertexData {
    /// Labels from the cells of a table. Labels that equal the indices are left out.
    pub fn labelled(labels: Vec<String>) -> Self {
        let counts = labels.iter().zip(0u32..).all(|(label, index)| *label == index.to_string());
        VertexData {
            labels: if counts { Vec::new() } else { labels.into_iter().map(Some).collect() },
            ..Self::default()
        }
    }

    /// A vertex as a message names it.
    pub fn name(&self, vertex: u32) -> String {
        match self.labels.get(vertex as usize) {
            Some(Some(label)) => crate::words::quoted(label),
            _ => vertex.to_string(),
        }
    }

    /// The labels of some vertices. One that had none is labelled by the index that it had.
    pub(super) fn selected(&self, vertices: &[u32]) -> VertexData {
        let label = |&vertex: &u32| self.labels.get(vertex as usize).cloned().flatten().or(Some(vertex.to_string()));
        VertexData { labels: vertices.iter().map(label).collect(), positions: Vec::new() }
    }

    pub fn attach(self, mut filtration: Filtration) -> Result<Filtration, ReadError> {
        if !self.labels.is_empty() {
            filtration = filtration.with_labels(self.labels)?;
        }
        if !self.positions.is_empty() {
            filtration = filtration.with_positions(self.positions)?;
        }
        Ok(filtration)
    }
}
