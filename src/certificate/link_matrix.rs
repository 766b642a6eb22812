//! A link as a matrix of slots, whichever way the graph is stored.

use fearless_simd::Simd;

use super::lanes::Block;
use super::sparse::Lists;
use super::sparse_link::SparseLink;

/// When each vertex enters, and for each a row of its edges, with 0 on the diagonal. Rows also cover vertices outside
/// the link, whose entry is `NEVER`.
pub(super) struct LinkMatrix<'a> {
    pub entries: &'a [Block],
    pub rows: RowSource<'a>,
}

pub(super) enum RowSource<'a> {
    /// The rows of the whole component, used in place.
    Dense(&'a [Block]),
    Sparse(&'a Lists, &'a mut SparseLink),
}

impl LinkMatrix<'_> {
    #[inline(always)]
    pub(super) fn row<S: Simd>(&mut self, simd: S, vertex: usize) -> &[Block] {
        self.load(simd, vertex);
        self.loaded_row(vertex)
    }

    #[inline(always)]
    pub(super) fn two_rows<S: Simd>(&mut self, simd: S, a: usize, b: usize) -> [&[Block]; 2] {
        self.load(simd, a);
        self.load(simd, b);
        [self.loaded_row(a), self.loaded_row(b)]
    }

    #[inline(always)]
    fn load<S: Simd>(&mut self, simd: S, vertex: usize) {
        if let RowSource::Sparse(lists, sparse_link) = &mut self.rows {
            sparse_link.load_row(simd, lists, vertex);
        }
    }

    #[inline(always)]
    fn loaded_row(&self, vertex: usize) -> &[Block] {
        let blocks = self.entries.len();
        match &self.rows {
            RowSource::Dense(rows) => &rows[vertex * blocks..][..blocks],
            RowSource::Sparse(_, sparse_link) => &sparse_link.row(vertex)[..blocks],
        }
    }
}
