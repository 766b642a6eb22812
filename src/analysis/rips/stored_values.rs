//! The distances of a few points in many dimensions, computed once. The route asks for most of them several times.

use crate::PersistenceError;
use crate::analysis::watch::{Stage, Watch};
use crate::filtration::PairTable;

/// From this many coordinates on, a distance costs far more than looking it up, and a k-d tree rules out no pair.
const LEAST_DIMENSION: usize = 128;
/// The distances of this many points take 64 MB.
const MOST_POINTS: usize = 4000;

/// The lower triangle of the matrix of distances.
pub(super) struct StoredValues(Vec<f64>);

impl StoredValues {
    /// The values of a table, if storing them pays.
    pub fn of(table: &PairTable<'_>, watch: Watch<'_>) -> Result<Option<StoredValues>, PersistenceError> {
        let count = table.vertex_count();
        let is_wide = matches!(table, PairTable::Cloud(tree) if tree.cloud().dimension >= LEAST_DIMENSION);
        if !is_wide || count > MOST_POINTS {
            return Ok(None);
        }
        let mut values = vec![f64::INFINITY; position(0, count)];
        for block in 0..table.block_count() {
            watch.report(Stage::Searching, block, table.block_count())?;
            for edge in table.edges_from_block(block, &(0.0..=f64::INFINITY)) {
                values[position(edge.a as usize, edge.b as usize)] = edge.value;
            }
        }
        Ok(Some(StoredValues(values)))
    }

    /// The value of a pair `a < b`.
    pub fn value(&self, a: usize, b: usize) -> f64 {
        self.0[position(a, b)]
    }
}

fn position(a: usize, b: usize) -> usize {
    b * b.saturating_sub(1) / 2 + a
}
