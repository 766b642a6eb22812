//! The diagram of a filtration as it is given.

use super::{Pairing, components, rips};
use crate::{Bar, Filtration, Homology, PersistenceError};

/// The same bars as [`diagram`](crate::diagram), computed without trimming first. It is slower, and is the way to
/// check a trimmed filtration.
///
/// # Errors
/// If the filtration has too many simplices in those degrees.
pub fn plain_diagram(filtration: &Filtration, homology: Homology) -> Result<Vec<Bar>, PersistenceError> {
    let homology = relevant_degrees(filtration, homology);
    if filtration.kind() != crate::Kind::Flag {
        return Ok(Pairing::new(filtration, homology)?.bars());
    }
    let edges = filtration.edges();
    let (mut bars, roots) = components::degree_zero(filtration.vertex_values(), &edges);
    let core = components::without_trees(roots.len(), &edges);
    for (vertex_count, edges) in components::split(&roots, &core) {
        bars.extend(rips::higher_bars(vertex_count, &edges, homology)?);
    }
    bars.sort_by(Bar::order);
    Ok(bars)
}

/// `homology` without the degrees in which the filtration is known to have no bars.
pub(crate) fn relevant_degrees(filtration: &Filtration, homology: Homology) -> Homology {
    // A part of d-dimensional space has no homology in degree d.
    let highest = filtration.grid_dimension().map_or(usize::MAX, |dimension| dimension - 1);
    Homology { dim: homology.dim.min(highest), ..homology }
}
