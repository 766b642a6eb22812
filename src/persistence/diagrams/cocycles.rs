//! A cocycle for each bar: the sum of the simplices whose coboundaries make up the bar's reduced column.

use std::collections::HashMap;

use super::Pairing;
use super::column::{Column, Entry};
use super::stop::{ShouldStop, check_stop};
use crate::PersistenceError;

/// Simplices of one dimension, each with its vertices in increasing order and a nonzero coefficient.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Cochain {
    /// The vertices of all the simplices, end to end.
    pub vertices: Vec<u32>,
    pub coefficients: Vec<u8>,
}

impl Cochain {
    pub(crate) fn push(&mut self, simplex: &[u32], coefficient: u8) {
        self.vertices.extend(simplex);
        self.coefficients.push(coefficient);
    }

    /// Each simplex with its coefficient. `degree` is the dimension of the simplices.
    pub(crate) fn terms(&self, degree: usize) -> impl Iterator<Item = (&[u32], u8)> {
        self.vertices.chunks(degree + 1).zip(self.coefficients.iter().copied())
    }
}

impl Pairing {
    /// A cocycle for each bar of a degree above 0, in the order of the bars. It starts with the simplex that opens its
    /// bar, goes on in filtration order, and is a cocycle until the bar's death.
    pub(crate) fn cocycles(
        &self,
        degree: usize,
        should_stop: ShouldStop<'_>,
    ) -> Result<Vec<Cochain>, PersistenceError> {
        let additions = self.additions(degree, should_stop)?;
        let mut cocycles = Vec::new();
        for &(_, opens) in self.bars.iter().filter(|(bar, _)| bar.degree as usize == degree) {
            check_stop(should_stop)?;
            let mut cocycle = Cochain::default();
            // Only the columns of later simplices are added to a column. So if the earliest simplex is taken first,
            // its coefficient is final. The rows are the complements of the ranks, which makes the earliest the pivot.
            let mut pending = Column::new(self.field);
            pending.add(1, [(!opens, 1)]);
            while let Some((row, coefficient)) = pending.pop_pivot() {
                let rank = !row;
                cocycle.push(&self.complex.vertices(degree, rank), coefficient);
                let added = additions.get(&rank).into_iter().flatten();
                pending.add(coefficient, added.map(|&(other, factor)| (!other, factor)));
            }
            cocycles.push(cocycle);
        }
        Ok(cocycles)
    }

    /// By the rank of a simplex: the simplices whose reduced columns were added to its column, with their factors.
    /// A diagram alone does not need these, so they are found by reducing a second time.
    fn additions(
        &self,
        degree: usize,
        should_stop: ShouldStop<'_>,
    ) -> Result<HashMap<u32, Vec<Entry>>, PersistenceError> {
        let mut is_death = vec![false; self.complex.count(degree) as usize];
        for facet in 0..self.complex.count(degree - 1) {
            if let Some(death) = self.death(degree - 1, facet) {
                is_death[death as usize] = true;
            }
        }
        let mut simplex_ended_by = vec![0; self.complex.count(degree + 1) as usize];
        for rank in 0..self.complex.count(degree) {
            if let Some(death) = self.death(degree, rank) {
                simplex_ended_by[death as usize] = rank;
            }
        }
        let mut additions: HashMap<u32, Vec<Entry>> = HashMap::new();
        self.reduce(degree, &is_death, should_stop, |rank, cofacet, factor| {
            additions.entry(rank).or_default().push((simplex_ended_by[cofacet as usize], factor));
        })?;
        Ok(additions)
    }
}
