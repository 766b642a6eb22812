//! The surviving edges of a flag filtration.

use super::failed_edges::FailedEdges;
use super::interface::CurrentFiltration;
use crate::certificate::{Candidate, Certificate, Graph, Verdict, Workspace};
use crate::filtration::{Flag, Local};

pub(in crate::trim) struct CurrentEdges {
    certificate: Certificate,
    graph: Graph,
    failed: FailedEdges,
}

impl CurrentEdges {
    /// All edges, and the edge in each slot.
    pub(in crate::trim) fn new(flag: &Flag, certificate: Certificate) -> (Self, Vec<u32>) {
        let vertex_count = flag.vertex_values().len();
        let (mut graph, order) = Graph::new(vertex_count, flag.edges());
        if certificate.is_approximate() {
            graph.keep_values(flag.edges(), &order);
        }
        (CurrentEdges { certificate, graph, failed: FailedEdges::new(vertex_count, flag.edges()) }, order)
    }
}

impl CurrentFiltration for CurrentEdges {
    fn test(&self, slot: u32, work: &mut Workspace) -> Verdict {
        self.certificate.test(Candidate::Edge(&self.graph, slot), work)
    }

    fn load(&self, slot: u32, work: &mut Workspace) {
        self.graph.load(slot, &mut work.edge_link);
    }

    fn prefetch(&self, next: [u32; 3]) {
        self.graph.prefetch(next);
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
        let (graph, ends, link) = (&self.graph, self.graph.ends(slot), &work.edge_link);
        if graph.is_large() {
            graph.link_vertices(slot, link, |vertex, _| self.failed.prefetch(vertex));
        }
        let spans_a_clique = |other| ends.contains(&other) || graph.is_in_link(other, link);
        ends.into_iter().for_each(|end| self.failed.take(end, spans_a_clique, found));
        graph.link_vertices(slot, link, |vertex, _| self.failed.take(vertex, spans_a_clique, found));
    }

    fn delete(&mut self, slot: u32) {
        self.graph.delete(slot);
    }
}
