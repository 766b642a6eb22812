//! The surviving edges of a flag filtration.

use super::failed_edges::FailedEdges;
use super::interface::CurrentFiltration;
use crate::certificate::{Candidate, Certificate, Graph, Verdict, Workspace};
use crate::filtration::{Flag, Local};

pub(in crate::trim) struct CurrentEdges {
    certificate: Certificate,
    graph: Graph,
    failed: FailedEdges,
    /// A buffer for the vertices of a link that may have failed edges.
    vertices: Vec<u32>,
}

impl CurrentEdges {
    /// All edges, and the edge in each slot. `is_sweep` says that they are first tested from the last to the first,
    /// and that whole conflict neighbourhoods are never asked for.
    pub(in crate::trim) fn new(flag: &Flag, certificate: Certificate, is_sweep: bool) -> (Self, Vec<u32>) {
        let vertex_count = flag.vertex_values().len();
        let (mut graph, order) = match is_sweep {
            true => Graph::for_sweep(vertex_count, flag.edges(), f64::INFINITY),
            false => Graph::new(vertex_count, flag.edges()),
        };
        if certificate.is_approximate() {
            graph.keep_values(flag.edges(), &order);
        }
        let failed = FailedEdges::new(vertex_count, flag.edges());
        (CurrentEdges { certificate, graph, failed, vertices: Vec::new() }, order)
    }
}

impl CurrentFiltration for CurrentEdges {
    fn prepare(&mut self, slot: u32) {
        self.graph.prepare(slot);
        // In the default order the slot below is tested next.
        self.graph.prefetch_below(slot);
    }

    fn test(&self, slot: u32, work: &mut Workspace) -> Verdict {
        self.certificate.test(Candidate::Edge(&self.graph, slot), work)
    }

    fn load(&self, slot: u32, work: &mut Workspace) {
        self.graph.load(slot, &mut work.edge_link);
    }

    fn conflicts(&self, slot: u32, work: &Workspace, found: &mut Vec<u32>) {
        self.graph.link_vertices(slot, &work.edge_link, |_, slots| found.extend(slots));
        self.graph.link_edges(slot, &work.edge_link, |_, _, slot| found.push(slot));
    }

    fn mark_failed(&mut self, slot: u32) {
        self.failed.add(self.graph.ends(slot), slot);
    }

    fn take_failed_conflicts(&mut self, slot: u32, work: &Workspace, found: &mut Vec<u32>) {
        if self.failed.is_empty() {
            return;
        }
        let graph = &self.graph;
        let ends = self.graph.ends(slot);
        let link = &work.edge_link;
        self.vertices.clear();
        self.vertices.extend(ends);
        graph.link_vertices_among(slot, link, self.failed.occupied(), |vertex| self.vertices.push(vertex));
        for &vertex in &self.vertices {
            self.failed.take(vertex, |other| graph.is_in_star(ends, other, link), found);
        }
    }

    fn delete(&mut self, slot: u32) {
        self.graph.delete(slot);
    }
}
