//! The current filtration F′ of Algorithm 1: what is left during a run.

mod failed_edges;
mod flag;
mod interface;
mod lower_star;

pub(super) use flag::CurrentEdges;
pub(super) use interface::CurrentFiltration;
pub(super) use lower_star::CurrentVertices;
