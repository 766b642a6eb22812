//! The simplices of a filtration, listed, and in each dimension ranked in filtration order.

use super::clique_count::has_more_cliques_than;
use super::stop::{ShouldStop, check_stop};
use crate::filtration::{Skeleton, TooLarge, filtration_order};
use crate::{Filtration, PersistenceError, PersistenceErrorKind};

/// The most simplices that are listed, and the most entries of reduced columns. A simplex takes about 60 bytes.
pub(super) const SIZE_LIMIT: usize = if cfg!(target_pointer_width = "64") { 60_000_000 } else { 12_000_000 };

pub(super) fn too_large() -> PersistenceError {
    PersistenceErrorKind::TooLarge { limit: SIZE_LIMIT }.into()
}

/// A simplex is named by its dimension and its rank.
pub(super) struct RankedComplex {
    skeleton: Skeleton,
    /// By dimension: the skeleton's index of each rank, and the rank of each index.
    indices: Vec<Vec<u32>>,
    ranks: Vec<Vec<u32>>,
}

impl RankedComplex {
    /// Lists the dimensions up to `highest`, or to the first that has no simplex.
    pub(super) fn new(
        filtration: &Filtration,
        highest: usize,
        should_stop: ShouldStop<'_>,
    ) -> Result<RankedComplex, PersistenceError> {
        let whole = filtration.as_link();
        // Listing up to the limit takes gigabytes, which would be wasted on a complex that is then refused.
        let most_vertices = highest.saturating_add(1);
        if whole.is_flag
            && has_more_cliques_than(SIZE_LIMIT, whole.entries.len(), &whole.edges, most_vertices, should_stop)?
        {
            return Err(too_large());
        }
        let mut complex = RankedComplex { skeleton: Skeleton::default(), indices: Vec::new(), ranks: Vec::new() };
        complex.skeleton.start(&whole);
        complex.rank_next_dimension();
        while complex.top() < highest && (complex.top() == 0 || complex.count(complex.top()) > 0) {
            complex.skeleton.list_next_dimension(&whole, SIZE_LIMIT).map_err(|TooLarge| too_large())?;
            check_stop(should_stop)?;
            complex.rank_next_dimension();
        }
        Ok(complex)
    }

    fn rank_next_dimension(&mut self) {
        let values = &self.skeleton.layer(self.indices.len()).entries;
        let indices = filtration_order(values.len(), &|index| values[index]);
        let mut ranks = vec![0; indices.len()];
        indices.iter().zip(0..).for_each(|(&index, rank)| ranks[index as usize] = rank);
        self.indices.push(indices);
        self.ranks.push(ranks);
    }

    /// The highest dimension that is listed.
    pub(super) fn top(&self) -> usize {
        self.indices.len() - 1
    }

    pub(super) fn count(&self, dimension: usize) -> u32 {
        self.indices[dimension].len() as u32
    }

    pub(super) fn value(&self, dimension: usize, rank: u32) -> f64 {
        self.skeleton.layer(dimension).entries[self.indices[dimension][rank as usize] as usize]
    }

    /// The number of simplices of a dimension that have entered at `time`.
    pub(super) fn count_at(&self, dimension: usize, time: f64) -> u32 {
        let values = &self.skeleton.layer(dimension).entries;
        self.indices[dimension].partition_point(|&index| values[index as usize] <= time) as u32
    }

    pub(super) fn vertex_values(&self) -> &[f64] {
        &self.skeleton.layer(0).entries
    }

    pub(super) fn vertex_rank(&self, vertex: u32) -> u32 {
        self.ranks[0][vertex as usize]
    }

    /// The ranks of a simplex's facets: the i-th omits the i-th vertex.
    pub(super) fn facets(&self, dimension: usize, rank: u32) -> impl Iterator<Item = u32> + Clone {
        let facets = self.skeleton.facets(dimension, self.indices[dimension][rank as usize]);
        facets.iter().map(move |&facet| self.ranks[dimension - 1][facet as usize])
    }

    /// The place of a simplex in lexicographic order.
    pub(super) fn index(&self, dimension: usize, rank: u32) -> usize {
        self.indices[dimension][rank as usize] as usize
    }

    /// The simplices of a dimension in that order, each as its rank and the indices of its facets.
    pub(super) fn facets_by_index(&self, dimension: usize) -> impl Iterator<Item = (u32, &[u32])> + Clone {
        self.ranks[dimension].iter().zip(0..).map(move |(&rank, index)| (rank, self.skeleton.facets(dimension, index)))
    }

    /// The two ends of an edge, in increasing order.
    pub(super) fn ends(&self, rank: u32) -> [u32; 2] {
        let facets = self.skeleton.facets(1, self.indices[1][rank as usize]);
        [facets[1], facets[0]]
    }

    /// The vertices of a simplex, in increasing order.
    pub(super) fn vertices(&self, dimension: usize, rank: u32) -> Vec<u32> {
        let mut vertices: Vec<u32> = self.skeleton.places(dimension, self.indices[dimension][rank as usize]).collect();
        vertices.reverse();
        vertices
    }
}
