//! Whole persistence diagrams and their distance.
//!
//! This shares no algebra with `obstruction`, so comparing diagrams before and after trimming is a real check.

mod components;
mod distance;
mod explicit;
mod rips;

pub use distance::bottleneck;

use crate::{Bar, Filtration, Homology, Kind};

/// Why a diagram or a distance could not be computed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct PersistenceError(String);

impl PersistenceError {
    fn from_library(error: impl std::fmt::Display) -> Self {
        PersistenceError(format!("the persistence computation failed: {error}"))
    }
}

/// The persistence diagrams in degrees `0..=homology.dim`, sorted by degree, birth and death.
///
/// ```
/// use homtrim::{Bar, Filtration, Homology, diagram};
///
/// let hollow_triangle = Filtration::lower_star(vec![0.0, 1.0, 2.0], [[0, 1], [1, 2], [0, 2]])?;
/// let bars = diagram(&hollow_triangle, Homology::default())?;
/// assert_eq!(bars[1], Bar { degree: 1, birth: 2.0, death: f64::INFINITY });
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If the filtration has too many simplices in those degrees.
pub fn diagram(filtration: &Filtration, homology: Homology) -> Result<Vec<Bar>, PersistenceError> {
    let edges = filtration.edges();
    let (mut bars, roots) = components::elder_rule(filtration.vertex_values(), &edges);
    let dim = match filtration.grid_dimension() {
        // A part of d-dimensional space has no homology in degree d.
        Some(dimension) => homology.dim.min(dimension - 1),
        None => homology.dim,
    };
    let homology = Homology { dim, ..homology };
    // Freudenthal's triangulation is the clique complex of its edges, and stays so when vertices go.
    if filtration.kind() == Kind::Flag || filtration.grid_dimension().is_some() {
        for (vertex_count, edges) in components::split(&roots, &components::without_trees(roots.len(), &edges)) {
            bars.extend(rips::higher_bars(vertex_count, &edges, homology)?);
        }
    } else if dim > 0 {
        bars.extend(explicit::lower_star_bars(filtration, homology)?);
    }
    bars.sort_by(Bar::order);
    Ok(bars)
}
