//! The obstruction barcodes of many candidates of one filtration.

use std::ops::ControlFlow;

use super::free_edges::thinned;
use super::free_vertices::CoreBuffers;
use super::low_degrees::bars_up_to_degree_1;
use crate::certificate::exact::Condition;
use crate::certificate::storage::Graph;
use crate::filtration::{Alive, Complex, FilteredLink, Local, TooLarge};
use crate::homology::LocalHomology;
use crate::obstruction::Reducer;
use crate::{Bar, Filtration, Homology};

pub(crate) struct LinkBarcodes {
    /// If the filtration is flag: its graph, and the slot of each edge.
    graph: Option<(Graph, Vec<u32>)>,
    homology: LocalHomology,
    buffers: CoreBuffers,
    link: FilteredLink,
    reducer: Reducer,
}

impl LinkBarcodes {
    pub(crate) fn new(filtration: &Filtration, homology: Homology) -> LinkBarcodes {
        let (graph, homology) = match filtration.complex() {
            Complex::Flag(flag) => {
                let (mut graph, order) = Graph::new(filtration.vertex_count(), flag.edges());
                graph.keep_values(flag.edges(), &order);
                let mut slots = vec![0; order.len()];
                for (&index, slot) in order.iter().zip(0..) {
                    slots[index as usize] = slot;
                }
                (Some((graph, slots)), homology.local(1))
            }
            Complex::LowerStar(_) => (None, homology.local(0)),
        };
        LinkBarcodes {
            graph,
            homology,
            buffers: CoreBuffers::default(),
            link: FilteredLink::default(),
            reducer: Reducer::default(),
        }
    }

    /// Takes a candidate out of the links of the others.
    pub(crate) fn delete(&mut self, candidate: u32) {
        if let Some((graph, slots)) = &mut self.graph {
            graph.delete(slots[candidate as usize]);
        }
    }

    /// The bars of a candidate's link, in their usual order. `alive` must be what has not been deleted.
    pub(crate) fn bars(&mut self, local: &dyn Local, alive: Alive<'_>, candidate: u32) -> Result<Vec<Bar>, TooLarge> {
        let mut bars = match self.bars_without_reduction(candidate) {
            Some(bars) => bars,
            None => self.bars_by_reduction(local, alive, candidate)?,
        };
        bars.sort_by(Bar::order);
        Ok(bars)
    }

    /// The bars of a flag link whose highest degree is 1, unless it is too large. Only the vertices whose own links
    /// stay cones are deleted first, because proving more vertices free would take longer than the pass over the link.
    fn bars_without_reduction(&mut self, candidate: u32) -> Option<Vec<Bar>> {
        let (graph, slots) = self.graph.as_ref()?;
        if self.homology.top != 1 {
            return None;
        }
        graph.write_link_core(slots[candidate as usize], Condition::Cone, &mut self.buffers, &mut self.link);
        bars_up_to_degree_1(&self.link, self.homology.field).ok()
    }

    fn bars_by_reduction(&mut self, local: &dyn Local, alive: Alive<'_>, candidate: u32) -> Result<Vec<Bar>, TooLarge> {
        let LinkBarcodes { graph, homology, buffers, link, reducer } = self;
        let condition = Condition::AcyclicWithoutReduction(homology.top);
        match graph {
            Some((graph, slots)) => graph.write_link_core(slots[candidate as usize], condition, buffers, link),
            None => local.link(local.candidate(candidate), alive, link),
        }
        let mut bars = Vec::new();
        let _ = reducer.reduce(&thinned(link, *homology), *homology, &mut |pair| {
            bars.push(pair.bar);
            ControlFlow::Continue(())
        })?;
        Ok(bars)
    }
}
