//! A link as a matrix of slots, whichever way the graph is stored.

use fearless_simd::Simd;

use super::gathered::Gathered;
use super::lanes::Block;
use super::sparse::Lists;

/// When each vertex enters, and for each a row of its edges, with 0 on the diagonal. Rows also cover vertices outside
/// the link, whose entry is `NEVER`.
pub(super) struct LinkMatrix<'a> {
    pub entries: &'a [Block],
    pub rows: RowSource<'a>,
}

pub(super) enum RowSource<'a> {
    /// The rows of the whole component, used in place.
    Dense(&'a [Block]),
    Sparse(&'a Lists, &'a mut Gathered),
}

impl LinkMatrix<'_> {
    #[inline(always)]
    pub(super) fn row<S: Simd>(&mut self, simd: S, vertex: usize) -> &[Block] {
        let blocks = self.entries.len();
        match &mut self.rows {
            RowSource::Dense(rows) => &rows[vertex * blocks..][..blocks],
            RowSource::Sparse(lists, gathered) => &gathered.row(simd, lists, vertex)[..blocks],
        }
    }
}
