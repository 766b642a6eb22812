//! Passes over the blocks of a table, on several threads where that pays.

use crate::filtration::PairTable;
use crate::{Edge, PersistenceError};

/// Calls `visit` with each block, in order, and the edges that `find` gives for that block.
pub(super) fn for_each_block(
    table: &PairTable<'_>,
    find: impl Fn(&PairTable<'_>, usize) -> Vec<Edge> + Sync,
    mut visit: impl FnMut(usize, Vec<Edge>) -> Result<(), PersistenceError>,
) -> Result<(), PersistenceError> {
    // The function behind a matrix may not be safe to share between threads.
    #[cfg(feature = "parallel")]
    if let PairTable::Cloud(tree) = table
        && let Some(pool) = parallel::pool_for(table)
    {
        let find = |block| find(&PairTable::Cloud(std::sync::Arc::clone(tree)), block);
        return parallel::for_each_block(&pool, table.block_count(), find, visit);
    }
    (0..table.block_count()).try_for_each(|block| visit(block, find(table, block)))
}

#[cfg(feature = "parallel")]
mod parallel {
    use rayon::prelude::*;
    use rayon::{ThreadPool, ThreadPoolBuilder};

    use super::{Edge, PairTable, PersistenceError};

    /// A pass over fewer vertices is over before threads would help.
    const FEWEST_VERTICES: usize = if cfg!(test) { 256 } else { 2048 };

    /// The edges of a batch of blocks wait in memory together, so a batch grows only while they are fewer than this.
    const EDGES_PER_BATCH: usize = 100_000;
    const MOST_BLOCKS_PER_THREAD: usize = 32;

    /// The pool ends with its pass. A lasting pool would hang in a process that is forked later, as Python's often are.
    pub fn pool_for(table: &PairTable<'_>) -> Option<ThreadPool> {
        if table.vertex_count() < FEWEST_VERTICES {
            return None;
        }
        ThreadPoolBuilder::new().build().ok().filter(|pool| pool.current_num_threads() > 1)
    }

    pub fn for_each_block(
        pool: &ThreadPool,
        block_count: usize,
        find: impl Fn(usize) -> Vec<Edge> + Sync,
        mut visit: impl FnMut(usize, Vec<Edge>) -> Result<(), PersistenceError>,
    ) -> Result<(), PersistenceError> {
        let mut blocks_per_thread = 1;
        let mut start = 0;
        while start < block_count {
            let batch = start..block_count.min(start + blocks_per_thread * pool.current_num_threads());
            start = batch.end;
            let found: Vec<Vec<Edge>> = pool.install(|| batch.clone().into_par_iter().map(&find).collect());
            let has_room = found.iter().map(Vec::len).sum::<usize>() < EDGES_PER_BATCH;
            blocks_per_thread = if has_room { 2 * blocks_per_thread } else { blocks_per_thread / 2 };
            blocks_per_thread = blocks_per_thread.clamp(1, MOST_BLOCKS_PER_THREAD);
            batch.zip(found).try_for_each(|(block, edges)| visit(block, edges))?;
        }
        Ok(())
    }
}
