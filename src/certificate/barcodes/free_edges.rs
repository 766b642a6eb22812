//! Barcodes of large flag links, after deleting the link's own edges of cost zero.

use std::borrow::Cow;
use std::ops::ControlFlow;

use crate::Bar;
use crate::certificate::sweep::Sweep;
use crate::filtration::{FilteredLink, TooLarge};
use crate::homology::LocalHomology;
use crate::obstruction::{Barcode, Reducer, is_within_tolerance, obstruction_barcode};

/// Below this many edges, listing a link's cliques is quicker than thinning it first.
const FEWEST_EDGES: usize = 150;

/// The same as [`obstruction_barcode`], and much quicker on a dense flag link.
pub(crate) fn thinned_barcode(link: &FilteredLink, homology: LocalHomology) -> Result<Barcode, TooLarge> {
    obstruction_barcode(&thinned(link, homology), homology)
}

/// The future barcode from `x` on, or `None` as soon as one of its bars is found to exceed `epsilon`.
pub(crate) fn future_barcode_within(
    link: &FilteredLink,
    x: f64,
    epsilon: f64,
    homology: LocalHomology,
    reducer: &mut Reducer,
) -> Result<Option<Vec<Bar>>, TooLarge> {
    let mut bars = Vec::new();
    let flow = reducer.reduce(&thinned(link, homology), homology, &mut |pair| {
        let future = pair.bar.future(x);
        if !is_within_tolerance(future.as_slice(), epsilon) {
            return ControlFlow::Break(());
        }
        bars.extend(future);
        ControlFlow::Continue(())
    })?;
    bars.sort_by(Bar::order);
    Ok(flow.is_continue().then_some(bars))
}

/// A flag link is itself a flag filtration, so a sweep shrinks it and keeps its bars and witnesses.
pub(crate) fn thinned(link: &FilteredLink, homology: LocalHomology) -> Cow<'_, FilteredLink> {
    if homology.top < 1 || link.edges.len() < FEWEST_EDGES {
        return Cow::Borrowed(link);
    }
    let edges = Sweep::new(link.vertices.len(), &link.edges, homology.top).finish(&link.edges);
    let vertices = link.vertices.clone();
    let entries = link.entries.clone();
    Cow::Owned(FilteredLink { vertices, entries, edges, is_flag: true, ..FilteredLink::default() })
}
