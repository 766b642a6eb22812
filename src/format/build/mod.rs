//! From what a reader found to a filtration: checks, negation, cuts and limits, alike for every format.

mod cut;
mod function;
mod graph;
mod merge;
mod mesh;
mod offer;
mod pairs;
mod simplices;
mod vertices;

pub(super) use function::{Domain, VertexFunction};
pub(super) use graph::{Graph, Locate};
pub(super) use mesh::Mesh;
pub(super) use pairs::Pairs;
pub(super) use simplices::SimplexList;
pub(super) use vertices::VertexData;
