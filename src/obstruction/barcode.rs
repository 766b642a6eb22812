//! The obstruction barcode of a link, with a witness for each bar.

use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::reduction::{Pair, Reducer};
use crate::Bar;
use crate::filtration::{FilteredLink, Rows, TooLarge};
use crate::homology::LocalHomology;

/// Why a bar of a link exists. Vertices are indices in the whole filtration, and each simplex is sorted.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Witness {
    /// The simplex that gives birth to the class. Degree −1 has none.
    pub opens: Option<Vec<u32>>,
    /// The simplex that kills it. A bar that never dies has none.
    pub closes: Option<Vec<u32>>,
    /// Simplices with coefficients: a cycle that is no boundary anywhere on the bar. Empty in degree −1.
    pub cycle: Vec<(Vec<u32>, u8)>,
    /// In degree 0, the two components that the bar keeps apart, as they are just before it dies; the older first.
    pub parts: Option<[Vec<u32>; 2]>,
}

/// The bars of one link, sorted by degree, birth and death.
pub(crate) struct Barcode {
    pairs: Vec<Pair>,
    reducer: Reducer,
}

/// The barcode of the obstruction module (Definitions 3.1 and 3.3): the reduced persistent homology of the link.
pub(crate) fn obstruction_barcode(link: &FilteredLink, homology: LocalHomology) -> Result<Barcode, TooLarge> {
    let mut pairs = Vec::new();
    let mut reducer = Reducer::with_cycles();
    let _ = reducer.reduce(link, homology, &mut |pair| {
        pairs.push(pair);
        ControlFlow::Continue(())
    })?;
    pairs.sort_by(|a, b| a.bar.order(&b.bar));
    Ok(Barcode { pairs, reducer })
}

impl Barcode {
    pub(crate) fn bars(&self) -> Vec<Bar> {
        self.pairs.iter().map(|pair| pair.bar).collect()
    }

    /// The witness of the bar at `index`, if there is such a bar. The barcode must have been made from `link`.
    pub(crate) fn witness(&mut self, link: &FilteredLink, index: usize) -> Option<Witness> {
        let pair = *self.pairs.get(index)?;
        let cycle = self.reducer.cycle(pair);
        let simplex = |dimension: i32, rank| link.global_indices(&self.reducer.simplex(dimension as usize, rank));
        // A cycle of degree 0 is the difference of two vertices, one in each component.
        let part = |end: usize| link.global_indices(&component(link, cycle[end].0[0], pair.bar.death));
        Some(Witness {
            opens: pair.opens.map(|rank| simplex(pair.bar.degree, rank)),
            closes: pair.closes.map(|rank| simplex(pair.bar.degree + 1, rank)),
            parts: (pair.bar.degree == 0).then(|| [part(0), part(1)]),
            cycle: cycle.iter().map(|(simplex, coefficient)| (link.global_indices(simplex), *coefficient)).collect(),
        })
    }
}

/// The local indices of the vertices that are connected to `start` just before `time`, in increasing order.
fn component(link: &FilteredLink, start: u32, time: f64) -> Vec<u32> {
    let mut simplices = link.simplices.clone();
    for edge in link.edges.iter().filter(|edge| edge.value < time) {
        simplices.push([edge.a, edge.b]);
    }
    let stars = Rows::grouped(link.vertices.len(), simplices.members());
    let mut reached = vec![false; link.vertices.len()];
    let mut frontier = vec![start];
    while let Some(vertex) = frontier.pop() {
        let vertex = vertex as usize;
        if link.entries[vertex] < time && !reached[vertex] {
            reached[vertex] = true;
            frontier.extend(stars.row(vertex).iter().flat_map(|&simplex| simplices.row(simplex as usize)));
        }
    }
    (0..reached.len() as u32).filter(|&vertex| reached[vertex as usize]).collect()
}
