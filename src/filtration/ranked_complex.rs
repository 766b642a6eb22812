//! The simplices of a filtered link, or of a whole filtration, ranked in filtration order within each dimension.

use super::order::in_filtration_order;
use super::{FilteredLink, Skeleton, TooLarge};

/// A simplex is named by its dimension and its rank. The buffers are reused from link to link.
#[derive(Default)]
pub(crate) struct RankedComplex {
    skeleton: Skeleton,
    rankings: Vec<Ranking>,
}

/// Converts between a simplex's rank and its index in the skeleton, which lists in lexicographic order.
#[derive(Default)]
struct Ranking {
    indices: Vec<u32>,
    ranks: Vec<u32>,
}

impl RankedComplex {
    /// Forgets the previous complex, and ranks the vertices of `link`.
    pub(crate) fn start(&mut self, link: &FilteredLink) {
        self.skeleton.start(link);
        self.rank_top_dimension();
    }

    /// Lists and ranks the next dimension, unless that makes more than `limit` simplices in all.
    pub(crate) fn list_next_dimension(&mut self, link: &FilteredLink, limit: usize) -> Result<(), TooLarge> {
        self.skeleton.list_next_dimension(link, limit)?;
        self.rank_top_dimension();
        Ok(())
    }

    fn rank_top_dimension(&mut self) {
        let top = self.top();
        if self.rankings.len() == top {
            self.rankings.push(Ranking::default());
        }
        let values = self.skeleton.values(top);
        let Ranking { indices, ranks } = &mut self.rankings[top];
        indices.clear();
        indices.extend(in_filtration_order(values.len(), |index| values[index]));
        ranks.resize(values.len(), 0);
        for (&index, rank) in indices.iter().zip(0..) {
            ranks[index as usize] = rank;
        }
    }

    /// The highest dimension that is listed.
    pub(crate) fn top(&self) -> usize {
        self.skeleton.top()
    }

    pub(crate) fn count(&self, dimension: usize) -> u32 {
        self.rankings[dimension].indices.len() as u32
    }

    /// The position of a simplex in the lexicographic order of its dimension.
    pub(crate) fn index(&self, dimension: usize, rank: u32) -> u32 {
        self.rankings[dimension].indices[rank as usize]
    }

    /// When a simplex enters.
    pub(crate) fn value(&self, dimension: usize, rank: u32) -> f64 {
        self.skeleton.values(dimension)[self.index(dimension, rank) as usize]
    }

    /// The ranks of a simplex's facets: the i-th omits the i-th vertex.
    pub(crate) fn facets(&self, dimension: usize, rank: u32) -> impl Iterator<Item = u32> + Clone {
        let ranks = &self.rankings[dimension - 1].ranks;
        let facets = self.skeleton.facets(dimension, self.index(dimension, rank));
        facets.iter().map(|&facet| ranks[facet as usize])
    }

    /// The vertices of a simplex, in increasing order.
    pub(crate) fn vertices(&self, dimension: usize, rank: u32) -> Vec<u32> {
        self.skeleton.vertices(dimension, self.index(dimension, rank))
    }
}

/// What only the diagram of a whole filtration needs.
#[cfg(feature = "diagrams")]
impl RankedComplex {
    /// The number of simplices of a dimension that have entered at `time`.
    pub(crate) fn count_at(&self, dimension: usize, time: f64) -> u32 {
        let values = self.skeleton.values(dimension);
        self.rankings[dimension].indices.partition_point(|&index| values[index as usize] <= time) as u32
    }

    pub(crate) fn vertex_values(&self) -> &[f64] {
        self.skeleton.values(0)
    }

    pub(crate) fn vertex_rank(&self, vertex: u32) -> u32 {
        self.rankings[0].ranks[vertex as usize]
    }

    /// The simplices of a dimension in lexicographic order, each as its rank and the indices of its facets.
    pub(crate) fn facets_by_index(&self, dimension: usize) -> impl Iterator<Item = (u32, &[u32])> + Clone {
        let ranks = self.rankings[dimension].ranks.iter();
        ranks.zip(0..).map(move |(&rank, index)| (rank, self.skeleton.facets(dimension, index)))
    }

    /// The two ends of an edge, in increasing order.
    pub(crate) fn ends(&self, rank: u32) -> [u32; 2] {
        let facets = self.skeleton.facets(1, self.index(1, rank));
        [facets[1], facets[0]]
    }
}
