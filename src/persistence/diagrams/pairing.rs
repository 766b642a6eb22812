//! The persistence pairs of a listed complex, by reducing coboundaries with clearing.

use super::column::{Column, Entry};
use super::complex::{SIZE_LIMIT, list_simplices, too_large};
use super::components::ElderRule;
use super::stop::{ShouldStop, check_stop};
use crate::filtration::{RankedComplex, Rows};
use crate::{Bar, Field, Filtration, Homology, PersistenceError};

/// Stands for a missing rank or index, in half the memory of an `Option`.
const NONE: u32 = u32::MAX;

/// Pairs each simplex that starts a homology class with the simplex that ends the class.
pub(crate) struct Pairing {
    pub(super) complex: RankedComplex,
    pub(super) field: Field,
    /// For each simplex, by dimension and rank: the rank of the simplex one dimension higher that ends its class.
    deaths: Vec<Vec<u32>>,
    /// For each vertex, the first vertex of the older component that its component merges into,
    /// or else the vertex itself.
    pub(super) elders: Vec<u32>,
    /// The bars of positive length in their usual order, each with the rank of the simplex that opens it.
    pub(super) bars: Vec<(Bar, u32)>,
}

impl Pairing {
    pub(crate) fn new(filtration: &Filtration, homology: Homology) -> Result<Pairing, PersistenceError> {
        Pairing::unless_stopped(filtration, homology, &|| false)
    }

    pub(crate) fn unless_stopped(
        filtration: &Filtration,
        homology: Homology,
        should_stop: ShouldStop<'_>,
    ) -> Result<Pairing, PersistenceError> {
        let complex = list_simplices(filtration, homology.dim.saturating_add(1), should_stop)?;
        let elders = (0..complex.count(0)).collect();
        let field = homology.field;
        let mut pairing = Pairing { complex, field, deaths: Vec::new(), elders, bars: Vec::new() };
        // Clearing: a simplex that ends a class starts none, so its column is skipped.
        let mut is_death = vec![false; pairing.complex.count(0) as usize];
        for degree in 0..pairing.complex.top() {
            let deaths = if degree == 0 {
                pairing.merge_components()
            } else {
                pairing.reduce(degree, &is_death, should_stop, |_, _, _| {})?
            };
            pairing.deaths.push(deaths);
            pairing.collect_bars(degree, &is_death);
            is_death = vec![false; pairing.complex.count(degree + 1) as usize];
            for &death in pairing.deaths[degree].iter().filter(|&&death| death != NONE) {
                is_death[death as usize] = true;
            }
        }
        pairing.bars.sort_by(|a, b| a.0.order(&b.0));
        Ok(pairing)
    }

    /// The bars, sorted by degree, birth and death.
    pub(crate) fn bars(&self) -> Vec<Bar> {
        self.bars.iter().map(|&(bar, _)| bar).collect()
    }

    pub(super) fn death(&self, degree: usize, rank: u32) -> Option<u32> {
        Some(self.deaths[degree][rank as usize]).filter(|&death| death != NONE)
    }

    fn collect_bars(&mut self, degree: usize, is_death: &[bool]) {
        for rank in (0..self.complex.count(degree)).filter(|&rank| !is_death[rank as usize]) {
            let death = self.death(degree, rank).map_or(f64::INFINITY, |death| self.complex.value(degree + 1, death));
            let bar = Bar { degree: degree as i32, birth: self.complex.value(degree, rank), death };
            if bar.birth < bar.death {
                self.bars.push((bar, rank));
            }
        }
    }

    fn merge_components(&mut self) -> Vec<u32> {
        let mut components = ElderRule::new(self.complex.vertex_values());
        let mut deaths = vec![NONE; self.elders.len()];
        for edge in 0..self.complex.count(1) {
            let [a, b] = self.complex.ends(edge);
            if let Some([elder, younger]) = components.join(a, b) {
                self.elders[younger as usize] = elder;
                deaths[self.complex.vertex_rank(younger) as usize] = edge;
            }
        }
        deaths
    }

    /// The coboundary of each simplex, by its index, with the earliest cofacet first. An entry's row is the bitwise
    /// complement of the cofacet's rank, so that the earliest cofacet is the pivot. Listing the cofacets by index and
    /// sorting afterwards reads memory nearly in order.
    fn coboundaries(&self, degree: usize) -> Rows<Entry> {
        let entries = self.complex.facets_by_index(degree + 1).flat_map(|(cofacet, facets)| {
            facets.iter().enumerate().map(move |(omitted, &facet)| (facet, (!cofacet, self.field.sign(omitted))))
        });
        let mut coboundaries = Rows::grouped(self.complex.count(degree) as usize, entries);
        coboundaries.sort_each_by_key(|&(row, _)| !row);
        coboundaries
    }

    /// Reduces the coboundaries of one dimension. Returns, for each rank, the simplex that ends the class, or `NONE`.
    /// `record` is told of each addition of columns: the simplex whose column changes, the cofacet that is cancelled
    /// in that column, and the factor.
    pub(super) fn reduce(
        &self,
        degree: usize,
        is_death: &[bool],
        should_stop: ShouldStop<'_>,
        mut record: impl FnMut(u32, u32, u8),
    ) -> Result<Vec<u32>, PersistenceError> {
        let count = self.complex.count(degree);
        let mut column = Column::new(self.field);
        // `columns` starts as the coboundaries. A column that the reduction changes is appended to them.
        let mut columns = self.coboundaries(degree);
        let mut deaths = vec![NONE; count as usize];
        let mut stored = 0;
        // For each cofacet, the index in `columns` of the reduced column whose pivot it is.
        let mut column_with_pivot = vec![NONE; self.complex.count(degree + 1) as usize];
        for rank in (0..count).rev().filter(|&rank| !is_death[rank as usize]) {
            let earlier = |pivot: Option<Entry>| {
                let (row, _) = pivot?;
                Some(column_with_pivot[!row as usize]).filter(|&index| index != NONE)
            };
            let mut index = self.complex.index(degree, rank) as usize;
            if earlier(columns.row(index).first().copied()).is_some() {
                check_stop(should_stop)?;
                column.add(1, columns.row(index).iter().copied());
                while let Some(other) = earlier(column.pivot()) {
                    let entries = columns.row(other as usize);
                    let factor = column.cancel_pivot(entries.iter().copied());
                    record(rank, !entries[0].0, factor);
                }
                index = columns.len();
                columns.push(column.drain());
                stored += columns.row(index).len();
                if stored > SIZE_LIMIT {
                    return Err(too_large());
                }
            }
            if let Some(&(row, _)) = columns.row(index).first() {
                deaths[rank as usize] = !row;
                column_with_pivot[!row as usize] = index as u32;
            }
        }
        Ok(deaths)
    }
}
