//! The obstruction barcodes of many candidates of one filtration.

use std::ops::ControlFlow;

use super::free_edges::thinned;
use super::free_vertices::CoreBuffers;
use crate::certificate::storage::Graph;
use crate::filtration::{Alive, Complex, FilteredLink, Local, TooLarge};
use crate::homology::LocalHomology;
use crate::obstruction::Reducer;
use crate::{Bar, Filtration, Homology};

pub(crate) struct LinkBarcodes {
    /// Of a flag filtration: its graph, and the slot of each edge.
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
                order.iter().zip(0..).for_each(|(&index, slot)| slots[index as usize] = slot);
                (Some((graph, slots)), homology.local(1))
            }
            Complex::LowerStar(_) => (None, homology.local(0)),
        };
        let (buffers, link, reducer) = Default::default();
        LinkBarcodes { graph, homology, buffers, link, reducer }
    }

    /// Takes a candidate out of the links of the others.
    pub(crate) fn delete(&mut self, candidate: u32) {
        if let Some((graph, slots)) = &mut self.graph {
            graph.delete(slots[candidate as usize]);
        }
    }

    /// The bars of a candidate's link, in their usual order. `alive` must be what has not been deleted.
    pub(crate) fn bars(&mut self, local: &dyn Local, alive: Alive<'_>, candidate: u32) -> Result<Vec<Bar>, TooLarge> {
        let LinkBarcodes { graph, homology, buffers, link, reducer } = self;
        match graph {
            Some((graph, slots)) => graph.write_link_core(slots[candidate as usize], homology.top, buffers, link),
            None => local.link(local.candidate(candidate), alive, link),
        }
        let mut bars = Vec::new();
        let _ = reducer.reduce(&thinned(link, *homology), *homology, &mut |pair| {
            bars.push(pair.bar);
            ControlFlow::Continue(())
        })?;
        bars.sort_by(Bar::order);
        Ok(bars)
    }
}
