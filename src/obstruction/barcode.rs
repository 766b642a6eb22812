//! The obstruction barcode of a link, with a witness for each bar, and the cost that it sets.

use std::borrow::Cow;
use std::ops::ControlFlow;

use serde::{Deserialize, Serialize};

use super::reduction::{Pair, Reducer};
use super::{LocalHomology, TooLarge};
use crate::Bar;
use crate::certificate::{Certificate, Graph, Workspace};
use crate::filtration::{FilteredLink, Rows};

/// Why a bar exists. Vertices are indices in the whole filtration, and each simplex is sorted.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Witness {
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

impl Barcode {
    pub(crate) fn new(link: &FilteredLink, homology: LocalHomology) -> Result<Barcode, TooLarge> {
        Barcode::of_whole(&thinned(link, homology), homology)
    }

    /// The same bars, the plain way.
    pub(crate) fn of_whole(link: &FilteredLink, homology: LocalHomology) -> Result<Barcode, TooLarge> {
        let (mut pairs, mut reducer) = (Vec::new(), Reducer::with_cycles());
        let _ = reducer.reduce(link, homology, &mut |pair| {
            pairs.push(pair);
            ControlFlow::Continue(())
        })?;
        pairs.sort_by(|a, b| a.bar.order(&b.bar));
        Ok(Barcode { pairs, reducer })
    }

    pub(crate) fn bars(&self) -> Vec<Bar> {
        self.pairs.iter().map(|pair| pair.bar).collect()
    }

    /// The witness of the bar at `index`, if there is such a bar. `link` is the one that the barcode was made from.
    pub(crate) fn witness(&mut self, link: &FilteredLink, index: usize) -> Option<Witness> {
        let pair = *self.pairs.get(index)?;
        let named = |places: Vec<u32>| places.into_iter().map(|place| link.vertices[place as usize]).collect();
        let cycle = self.reducer.cycle(pair);
        let simplex = |dimension: i32, rank| named(self.reducer.simplex(dimension as usize, rank));
        Some(Witness {
            opens: pair.opens.map(|rank| simplex(pair.bar.degree, rank)),
            closes: pair.closes.map(|rank| simplex(pair.bar.degree + 1, rank)),
            parts: (pair.bar.degree == 0)
                .then(|| [0, 1].map(|end| named(component(link, cycle[end].0[0], pair.bar.death)))),
            cycle: cycle.into_iter().map(|(places, coefficient)| (named(places), coefficient)).collect(),
        })
    }
}

/// The longest bar from `x` on, or `None` as soon as one is found to exceed `epsilon`.
pub(crate) fn cost_within(
    link: &FilteredLink,
    x: f64,
    epsilon: f64,
    homology: LocalHomology,
    reducer: &mut Reducer,
) -> Result<Option<f64>, TooLarge> {
    let mut cost = 0.0f64;
    let flow = reducer.reduce(&thinned(link, homology), homology, &mut |pair| match pair.bar.future(x) {
        Some(bar) if !bar.is_within(epsilon) => ControlFlow::Break(()),
        future => {
            cost = cost.max(future.map_or(0.0, |bar| bar.length()));
            ControlFlow::Continue(())
        }
    })?;
    Ok(flow.is_continue().then_some(cost))
}

/// Below this many edges, listing a link's cliques is quicker than thinning it first.
pub(super) const THINNING_PAYS: usize = 150;

/// A flag link is itself a flag filtration, so one sweep of exact trimming shrinks it. What is left is a subcomplex
/// with the same persistent homology, so its bars and its witnesses are the link's own.
fn thinned(link: &FilteredLink, homology: LocalHomology) -> Cow<'_, FilteredLink> {
    if homology.top < 1 || link.edges.len() < THINNING_PAYS {
        return Cow::Borrowed(link);
    }
    let (mut graph, order) = Graph::new(link.vertices.len(), &link.edges);
    let (mut workspace, mut kept) = (Workspace::default(), vec![true; order.len()]);
    let certificate = Certificate::EvidentlyAcyclic(homology.top - 1);
    for slot in (0..order.len() as u32).rev() {
        if graph.certifies(slot, certificate, &mut workspace) == Ok(true) {
            graph.delete(slot);
            kept[order[slot as usize] as usize] = false;
        }
    }
    let edges = link.edges.iter().zip(kept).filter(|&(_, kept)| kept).map(|(edge, _)| *edge).collect();
    let (vertices, entries) = (link.vertices.clone(), link.entries.clone());
    Cow::Owned(FilteredLink { vertices, entries, edges, is_flag: true, ..FilteredLink::default() })
}

/// The places connected to `start` just before `time`, in increasing order.
fn component(link: &FilteredLink, start: u32, time: f64) -> Vec<u32> {
    let mut joints = link.simplices.clone();
    link.edges.iter().filter(|edge| edge.value < time).for_each(|edge| joints.push([edge.a, edge.b]));
    let stars = Rows::grouped(link.vertices.len(), joints.members());
    let (mut reached, mut frontier) = (vec![false; link.vertices.len()], vec![start]);
    while let Some(place) = frontier.pop() {
        if link.entries[place as usize] < time && !std::mem::replace(&mut reached[place as usize], true) {
            frontier.extend(stars.row(place as usize).iter().flat_map(|&joint| joints.row(joint as usize)));
        }
    }
    (0..reached.len() as u32).filter(|&place| reached[place as usize]).collect()
}
