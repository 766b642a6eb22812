//! Degrees above 0 of a complex whose simplices are listed one by one, by cocycle.

use std::collections::BTreeSet;

use cocycle::algebra::PrimeField;
use cocycle::complex::{Simplex, SimplicialComplex};
use cocycle::diagram::IntervalEnd;
use cocycle::persistence::PersistenceExt;

use super::PersistenceError;
use crate::{Bar, Edge, Filtration, Homology};

/// Each listed simplex takes a few hundred bytes.
const SIMPLEX_LIMIT: usize = if cfg!(target_pointer_width = "64") { 20_000_000 } else { 4_000_000 };

fn check_count(count: usize) -> Result<(), PersistenceError> {
    if count <= SIMPLEX_LIMIT {
        return Ok(());
    }
    Err(PersistenceError(format!(
        "the diagram needs more than {SIMPLEX_LIMIT} simplices; try a lower degree bound, or trim first"
    )))
}

/// Degree p needs the simplices of dimension p + 1.
fn most_vertices(homology: Homology) -> usize {
    homology.dim.saturating_add(2)
}

pub(super) fn lower_star_bars(filtration: &Filtration, homology: Homology) -> Result<Vec<Bar>, PersistenceError> {
    let values = filtration.vertex_values();
    let mut faces: BTreeSet<Vec<usize>> = (0..values.len()).map(|vertex| vec![vertex]).collect();
    for simplex in filtration.simplices() {
        let mut own: Vec<Vec<usize>> = vec![Vec::new()];
        for &vertex in simplex {
            let extendable = own.iter().filter(|face| face.len() < most_vertices(homology));
            own.extend(extendable.map(|face| [face, &[vertex as usize][..]].concat()).collect::<Vec<_>>());
            check_count(own.len())?;
        }
        faces.extend(own.into_iter().filter(|face| face.len() > 1));
        check_count(faces.len())?;
    }
    let valued = |face: Vec<usize>| (face.iter().map(|&vertex| values[vertex]).fold(f64::NEG_INFINITY, f64::max), face);
    higher_bars(faces.into_iter().map(valued).collect(), homology)
}

/// `edges` are sorted by their ends.
pub(super) fn flag_bars(vertex_count: usize, edges: &[Edge], homology: Homology) -> Result<Vec<Bar>, PersistenceError> {
    let later =
        |a: usize| &edges[edges.partition_point(|e| (e.a as usize) < a)..edges.partition_point(|e| e.a as usize <= a)];
    let start = edges.iter().map(|edge| edge.value).fold(0.0, f64::min);
    let mut cliques: Vec<(f64, Vec<usize>)> = (0..vertex_count).map(|vertex| (start, vec![vertex])).collect();
    let mut index = 0;
    while let Some((value, clique)) =
        cliques.get(index).filter(|(_, clique)| clique.len() < most_vertices(homology)).cloned()
    {
        let rows: Vec<&[Edge]> = clique.iter().map(|&vertex| later(vertex)).collect();
        for edge in rows[rows.len() - 1] {
            let joined = |value: f64, row: &&[Edge]| {
                Some(value.max(row[row.binary_search_by_key(&edge.b, |e| e.b).ok()?].value))
            };
            cliques.extend(
                rows.iter().try_fold(value, joined).map(|value| (value, [&clique, &[edge.b as usize][..]].concat())),
            );
        }
        check_count(cliques.len())?;
        index += 1;
    }
    higher_bars(cliques, homology)
}

fn higher_bars(simplices: Vec<(f64, Vec<usize>)>, homology: Homology) -> Result<Vec<Bar>, PersistenceError> {
    let dim = homology.dim.min(simplices.iter().map(|(_, simplex)| simplex.len() - 1).max().unwrap_or(0));
    let compute = || {
        let simplices = simplices.into_iter().map(|(value, vertices)| Simplex::new(vertices, value));
        let complex = SimplicialComplex::new(simplices.collect::<Result<_, _>>()?)?;
        complex.persistence().max_homology_dimension(dim).field(PrimeField::new(homology.field.modulus())?).compute()
    };
    let result = compute().map_err(PersistenceError::from_library)?;
    let bars = result.diagram().intervals().filter(|interval| interval.dimension() > 0).map(|interval| Bar {
        degree: interval.dimension() as i32,
        birth: interval.birth(),
        death: if let IntervalEnd::Finite(death) = interval.end() { death } else { f64::INFINITY },
    });
    Ok(bars.collect())
}
