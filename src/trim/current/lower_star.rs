//! The surviving vertices of a lower-star filtration.

use std::sync::Arc;

use super::interface::CurrentFiltration;
use crate::certificate::{Candidate, Certificate, Verdict, Workspace};
use crate::filtration::filtration_order;
use crate::{Filtration, Generator};

#[derive(Clone, Copy, PartialEq)]
enum Status {
    Queued,
    Failed,
    Deleted,
}

pub(in crate::trim) struct CurrentVertices {
    filtration: Arc<Filtration>,
    certificate: Certificate,
    /// The vertex in each slot, and the slot of each vertex.
    order: Vec<u32>,
    slots: Vec<u32>,
    statuses: Vec<Status>,
}

impl CurrentVertices {
    /// All vertices, and the vertex in each slot.
    pub(in crate::trim) fn new(filtration: Arc<Filtration>, certificate: Certificate) -> (Self, Vec<u32>) {
        let values = filtration.vertex_values();
        let order = filtration_order(values.len(), &|vertex| values[vertex]);
        let mut slots = vec![0; values.len()];
        for (&vertex, slot) in order.iter().zip(0..) {
            slots[vertex as usize] = slot;
        }
        let statuses = vec![Status::Queued; values.len()];
        (CurrentVertices { filtration, certificate, order: order.clone(), slots, statuses }, order)
    }
}

impl CurrentFiltration for CurrentVertices {
    fn test(&self, slot: u32, work: &mut Workspace) -> Verdict {
        self.load(slot, work);
        let x = self.filtration.vertex_values()[self.order[slot as usize] as usize];
        self.certificate.test(Candidate::Loaded(x), work)
    }

    fn load(&self, slot: u32, work: &mut Workspace) {
        let alive = |vertex: u32| self.statuses[vertex as usize] != Status::Deleted;
        self.filtration.local().link(Generator::Vertex(self.order[slot as usize]), &alive, &mut work.link);
    }

    fn conflicts(&self, _: u32, work: &Workspace, found: &mut Vec<u32>) {
        found.extend(work.link.vertices.iter().map(|&vertex| self.slots[vertex as usize]));
    }

    fn mark_failed(&mut self, slot: u32) {
        self.statuses[self.order[slot as usize] as usize] = Status::Failed;
    }

    fn take_failed_conflicts(&mut self, _: u32, work: &Workspace, found: &mut Vec<u32>) {
        for &vertex in &work.link.vertices {
            if self.statuses[vertex as usize] == Status::Failed {
                self.statuses[vertex as usize] = Status::Queued;
                found.push(self.slots[vertex as usize]);
            }
        }
    }

    fn delete(&mut self, slot: u32) {
        self.statuses[self.order[slot as usize] as usize] = Status::Deleted;
    }
}
