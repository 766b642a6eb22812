//! The persistence pairs of a listed complex, by reducing coboundaries with clearing.

use super::column::{Column, Entry};
use super::complex::{RankedComplex, SIZE_LIMIT, too_large};
use super::components::ElderRule;
use super::stop::{ShouldStop, check_stop};
use crate::filtration::Rows;
use crate::{Bar, Field, Filtration, Homology, PersistenceError};

/// In place of a rank or an index.
const NONE: u32 = u32::MAX;

/// Which simplex ends the class of which.
pub(crate) struct Pairing {
    pub(super) complex: RankedComplex,
    pub(super) field: Field,
    /// By degree and rank: the simplex, one dimension higher, that ends the class that this one starts.
    deaths: Vec<Vec<u32>>,
    /// By vertex: the first vertex of the component that its own merges into, or itself.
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
        let complex = RankedComplex::new(filtration, homology.dim.saturating_add(1), should_stop)?;
        let (elders, field) = ((0..complex.count(0)).collect(), homology.field);
        let mut pairing = Pairing { complex, field, deaths: Vec::new(), elders, bars: Vec::new() };
        // Clearing: a simplex that ends a class starts none, so its column is skipped.
        let mut is_death = vec![false; pairing.complex.count(0) as usize];
        for degree in 0..pairing.complex.top() {
            let deaths = if degree == 0 {
                pairing.merge_components()
            } else {
                pairing.reduce(degree, &is_death, should_stop)?
            };
            pairing.deaths.push(deaths);
            pairing.collect_bars(degree, &is_death);
            is_death = vec![false; pairing.complex.count(degree + 1) as usize];
            pairing.deaths[degree].iter().filter(|&&it| it != NONE).for_each(|&death| is_death[death as usize] = true);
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
            self.bars.extend((bar.birth < bar.death).then_some((bar, rank)));
        }
    }

    fn merge_components(&mut self) -> Vec<u32> {
        let (mut components, mut deaths) =
            (ElderRule::new(self.complex.vertex_values()), vec![NONE; self.elders.len()]);
        for edge in 0..self.complex.count(1) {
            let [a, b] = self.complex.ends(edge);
            if let Some([elder, younger]) = components.join(a, b) {
                (self.elders[younger as usize], deaths[self.complex.vertex_rank(younger) as usize]) = (elder, edge);
            }
        }
        deaths
    }

    /// The coboundary of each simplex by its index, earliest cofacet first. A row is the complement of the cofacet's
    /// rank, so that the earliest is the highest. Listing by index and then sorting reads memory nearly in order.
    fn coboundaries(&self, degree: usize) -> Rows<Entry> {
        let entries = self.complex.facets_by_index(degree + 1).flat_map(|(cofacet, facets)| {
            facets.iter().enumerate().map(move |(omitted, &facet)| (facet, (!cofacet, self.field.sign(omitted))))
        });
        let mut coboundaries = Rows::grouped(self.complex.count(degree) as usize, entries);
        coboundaries.sort_each_by_key(|&(row, _)| !row);
        coboundaries
    }

    /// The death of each simplex of this dimension.
    fn reduce(
        &self,
        degree: usize,
        is_death: &[bool],
        should_stop: ShouldStop<'_>,
    ) -> Result<Vec<u32>, PersistenceError> {
        let (count, mut column) = (self.complex.count(degree), Column::new(self.field));
        // A reduced column that differs from its coboundary is appended to these.
        let mut columns = self.coboundaries(degree);
        let (mut deaths, mut stored) = (vec![NONE; count as usize], 0);
        // By cofacet: the index in `columns` of the reduced column that has it as pivot.
        let mut column_with_pivot = vec![NONE; self.complex.count(degree + 1) as usize];
        for rank in (0..count).rev().filter(|&rank| !is_death[rank as usize]) {
            let earlier =
                |entry: Option<Entry>| entry.map(|(row, _)| column_with_pivot[!row as usize]).filter(|&it| it != NONE);
            let mut index = self.complex.index(degree, rank);
            if earlier(columns.row(index).first().copied()).is_some() {
                check_stop(should_stop)?;
                column.add(1, columns.row(index).iter().copied());
                while let Some(other) = earlier(column.pivot()) {
                    column.cancel_pivot(columns.row(other as usize).iter().copied());
                }
                index = columns.len();
                columns.push(column.drain());
                stored += columns.row(index).len();
                if stored > SIZE_LIMIT {
                    return Err(too_large());
                }
            }
            if let Some(&(row, _)) = columns.row(index).first() {
                (deaths[rank as usize], column_with_pivot[!row as usize]) = (!row, index as u32);
            }
        }
        Ok(deaths)
    }
}
