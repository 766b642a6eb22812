//! Degrees above 0 of a flag filtration, by holos-tda.

use holos_tda::{Error, RipsParams, SparseDistanceMatrix, rips_persistence_sparse};

use super::Pairing;
use crate::filtration::filtration_order;
use crate::{Bar, Edge, Filtration, Homology, PersistenceError, PersistenceErrorKind};

/// The bars above degree 0. Vertex births do not affect them, because a vertex is isolated until its first edge.
pub(super) fn higher_bars(
    vertex_count: usize,
    edges: &[Edge],
    homology: Homology,
) -> Result<Vec<Bar>, PersistenceError> {
    // The smallest flag complex with homology in degree d is the cross-polytope, on 2d + 2 vertices.
    let homology = Homology { dim: homology.dim.min((vertex_count / 2).saturating_sub(1)), ..homology };
    if homology.dim == 0 {
        return Ok(Vec::new());
    }
    // The library refuses negative values, so it gets ranks, which map back exactly.
    let order = filtration_order(edges.len(), &|index| edges[index].value);
    let mut values: Vec<f64> = order.into_iter().map(|index| edges[index as usize].value).collect();
    values.dedup();
    let rank = |value: f64| (1 + values.partition_point(|&other| other < value)) as f64;
    let value = |rank: f64| values.get(rank as usize - 1).copied().unwrap_or(f64::INFINITY);
    let triplets: Vec<_> = edges.iter().map(|edge| (edge.a as usize, edge.b as usize, rank(edge.value))).collect();
    let parameters = RipsParams::new(homology.dim).with_modulus(homology.field.modulus());
    let graph = SparseDistanceMatrix::from_triplets(vertex_count, &triplets);
    match graph.and_then(|graph| rips_persistence_sparse(&graph, &parameters)) {
        Ok(diagram) => {
            let bars = diagram.bars.iter().filter(|bar| bar.dim > 0 && bar.birth < bar.death);
            let bars = bars.map(|bar| Bar { degree: bar.dim as i32, birth: value(bar.birth), death: value(bar.death) });
            Ok(bars.collect())
        }
        // The library numbers all possible simplices, which overflows at high degree even where few exist.
        Err(Error::IndexOverflow { .. }) => {
            let graph = Filtration::flag(vertex_count, edges).expect("the edges are those of a filtration");
            Ok(Pairing::new(&graph, homology)?.bars().into_iter().filter(|bar| bar.degree > 0).collect())
        }
        Err(error) => Err(PersistenceErrorKind::Library(error.to_string()).into()),
    }
}
