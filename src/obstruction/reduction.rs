//! Persistent reduced homology of a filtered link, by column reduction, one degree at a time.

use std::ops::{ControlFlow, Range};

use crate::filtration::{FilteredLink, RankedComplex, TooLarge};
use crate::homology::LocalHomology;
use crate::{Bar, Field};

/// The most simplices that one link may have in the dimensions that count.
pub(crate) const SIMPLEX_LIMIT: usize = 2_000_000;

/// The most matrix entries that one degree may store, and the most that it may add up.
const STORAGE_LIMIT: usize = 16_000_000;
const WORK_LIMIT: u64 = 2_000_000_000;

/// A simplex, by its rank in the filtration order of its dimension, with a nonzero coefficient.
pub(crate) type Term = (u32, u8);

/// A bar with the simplices that open and close it, as ranks in their dimensions.
#[derive(Clone, Copy)]
pub(crate) struct Pair {
    pub bar: Bar,
    pub opens: Option<u32>,
    pub closes: Option<u32>,
}

/// The reduced boundary matrix from one dimension to the one below.
#[derive(Default)]
struct Matrix {
    /// For each simplex, by rank: whether it opens a class, rather than closing a class of the degree below.
    opens: Vec<bool>,
    /// For each simplex of the dimension below, by rank: the reduced column that has that simplex as its pivot.
    pivots: Vec<Option<Column>>,
    terms: Vec<Term>,
}

#[derive(Clone)]
struct Column {
    boundary: Range<u32>,
    /// A chain with that boundary. Only kept when cycles are wanted.
    chain: Range<u32>,
}

impl Matrix {
    fn start(&mut self, columns: usize, rows: usize) {
        self.opens.clear();
        self.opens.resize(columns, true);
        self.pivots.clear();
        self.pivots.resize(rows, None);
        self.terms.clear();
    }

    fn store(&mut self, terms: &[Term]) -> Range<u32> {
        let start = self.terms.len() as u32;
        self.terms.extend_from_slice(terms);
        start..self.terms.len() as u32
    }

    fn stored(&self, range: &Range<u32>) -> &[Term] {
        &self.terms[range.start as usize..range.end as usize]
    }
}

/// Reduces links, reusing its buffers.
#[derive(Default)]
pub(crate) struct Reducer {
    complex: RankedComplex,
    matrices: Vec<Matrix>,
    field: Field,
    keeps_chains: bool,
    work: u64,
    boundary: Vec<Term>,
    chain: Vec<Term>,
    buffer: Vec<Term>,
}

impl Reducer {
    /// A reducer that can give cycles afterwards.
    pub(super) fn with_cycles() -> Self {
        Reducer { keeps_chains: true, ..Reducer::default() }
    }

    /// Calls `visit` with each bar of positive length, lower degrees first, until it breaks.
    pub(crate) fn reduce(
        &mut self,
        link: &FilteredLink,
        homology: LocalHomology,
        visit: &mut dyn FnMut(Pair) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, TooLarge> {
        self.field = homology.field;
        self.complex.start(link);
        self.start_matrix(0);
        // The first vertex opens no class: it closes the class of the empty complex, in degree −1.
        let mut empty =
            Pair { bar: Bar { degree: -1, birth: -f64::INFINITY, death: f64::INFINITY }, opens: None, closes: None };
        if self.complex.count(0) > 0 {
            self.matrices[0].opens[0] = false;
            empty.bar.death = self.complex.value(0, 0);
            empty.closes = Some(0);
        }
        let mut flow = visit(empty);
        for degree in 0..(homology.top + 1) as usize {
            if flow.is_break() || self.complex.count(degree) == 0 {
                break;
            }
            self.complex.list_next_dimension(link, SIMPLEX_LIMIT)?;
            self.start_matrix(degree + 1);
            flow = self.reduce_degree(degree, visit)?;
        }
        Ok(flow)
    }

    fn start_matrix(&mut self, dimension: usize) {
        self.matrices.resize_with(self.matrices.len().max(dimension + 1), Matrix::default);
        let rows = if dimension == 0 { 0 } else { self.complex.count(dimension - 1) };
        self.matrices[dimension].start(self.complex.count(dimension) as usize, rows as usize);
        self.work = 0;
    }

    fn reduce_degree(
        &mut self,
        degree: usize,
        visit: &mut dyn FnMut(Pair) -> ControlFlow<()>,
    ) -> Result<ControlFlow<()>, TooLarge> {
        let rows = self.complex.count(degree);
        let mut entered = 0;
        let mut alive = 0;
        for rank in 0..self.complex.count(degree + 1) {
            let death = self.complex.value(degree + 1, rank);
            while entered < rows && self.complex.value(degree, entered) <= death {
                alive += usize::from(self.matrices[degree].opens[entered as usize]);
                entered += 1;
            }
            // With no class alive there is nothing to fill, so the column would reduce to zero.
            let pivot = if alive > 0 { self.reduce_column(degree + 1, rank) } else { None };
            let Some(pivot) = pivot else {
                self.check_limits(degree + 1)?;
                continue;
            };
            let matrix = &mut self.matrices[degree + 1];
            let column = Column { boundary: matrix.store(&self.boundary), chain: matrix.store(&self.chain) };
            matrix.pivots[pivot as usize] = Some(column);
            matrix.opens[rank as usize] = false;
            alive -= 1;
            self.check_limits(degree + 1)?;
            let bar = Bar { degree: degree as i32, birth: self.complex.value(degree, pivot), death };
            if bar.birth < death && visit(Pair { bar, opens: Some(pivot), closes: Some(rank) }).is_break() {
                return Ok(ControlFlow::Break(()));
            }
        }
        let opens = &self.matrices[degree].opens;
        let pivots = &self.matrices[degree + 1].pivots;
        let mut everlasting = (0..rows).filter(|&rank| opens[rank as usize] && pivots[rank as usize].is_none());
        Ok(everlasting.try_for_each(|rank| {
            let bar = Bar { degree: degree as i32, birth: self.complex.value(degree, rank), death: f64::INFINITY };
            visit(Pair { bar, opens: Some(rank), closes: None })
        }))
    }

    fn check_limits(&self, dimension: usize) -> Result<(), TooLarge> {
        let within = self.work <= WORK_LIMIT && self.matrices[dimension].terms.len() <= STORAGE_LIMIT;
        if within { Ok(()) } else { Err(TooLarge) }
    }

    /// Reduces the boundary of a simplex, and returns the pivot unless the column becomes zero. Afterwards `boundary`
    /// holds the reduced column, and `chain` a chain with that boundary if chains are kept.
    fn reduce_column(&mut self, dimension: usize, rank: u32) -> Option<u32> {
        let matrix = &self.matrices[dimension];
        self.boundary.clear();
        for (omitted, facet) in self.complex.facets(dimension, rank).enumerate() {
            let position = self.boundary.iter().filter(|term| term.0 < facet).count();
            self.boundary.insert(position, (facet, self.field.sign(omitted)));
        }
        self.chain.clear();
        self.chain.extend(self.keeps_chains.then_some((rank, 1)));
        loop {
            let &(pivot, coefficient) = self.boundary.last()?;
            let Some(earlier) = &matrix.pivots[pivot as usize] else { return Some(pivot) };
            let boundary = matrix.stored(&earlier.boundary);
            let factor = self.field.cancelling(coefficient, boundary[boundary.len() - 1].1);
            self.work += (self.boundary.len() + boundary.len()) as u64;
            add_multiple(self.field, &mut self.boundary, factor, boundary, &mut self.buffer);
            if self.keeps_chains {
                add_multiple(self.field, &mut self.chain, factor, matrix.stored(&earlier.chain), &mut self.buffer);
            }
        }
    }

    /// The local indices of the vertices of a simplex of the last link, in increasing order.
    pub(super) fn simplex(&self, dimension: usize, rank: u32) -> Vec<u32> {
        self.complex.vertices(dimension, rank)
    }

    /// A cycle of the last link that exists from the bar's birth and is no boundary before its death.
    pub(super) fn cycle(&mut self, pair: Pair) -> Vec<(Vec<u32>, u8)> {
        let (Some(opens), Ok(degree)) = (pair.opens, usize::try_from(pair.bar.degree)) else { return Vec::new() };
        let above = &self.matrices[degree + 1];
        let terms = match &above.pivots[opens as usize] {
            Some(filled) => above.stored(&filled.boundary).to_vec(),
            None if degree == 0 => vec![(0, self.field.sign(1)), (opens, 1)],
            None => {
                self.reduce_column(degree, opens);
                self.chain.clone()
            }
        };
        terms.into_iter().map(|(rank, coefficient)| (self.simplex(degree, rank), coefficient)).collect()
    }
}

/// `sum += factor · other`, for chains sorted by rank.
pub(crate) fn add_multiple(field: Field, sum: &mut Vec<Term>, factor: u8, other: &[Term], buffer: &mut Vec<Term>) {
    buffer.clear();
    let mut own = sum.iter().copied().peekable();
    for &(rank, coefficient) in other {
        while let Some(term) = own.next_if(|term| term.0 < rank) {
            buffer.push(term);
        }
        let own_coefficient = own.next_if(|term| term.0 == rank).map_or(0, |term| term.1);
        let total = field.add_multiple(own_coefficient, factor, coefficient);
        if total != 0 {
            buffer.push((rank, total));
        }
    }
    buffer.extend(own);
    std::mem::swap(sum, buffer);
}
