//! Finding pairs of vertices by their values, without storing the values.
//!
//! | File | Job |
//! |---|---|
//! | `blocks` | The distances from one point to sixteen others at once |
//! | `kd_tree` | Boxes around nearby points, which bound their distances |
//! | `table` | One view of a cloud and of a matrix, and the pass over all pairs |
//! | `cloud` | The nearest neighbours and the short edges of a cloud |

mod blocks;
mod cloud;
mod kd_tree;
mod table;

#[cfg(feature = "diagrams")]
pub(crate) use blocks::{BLOCK, Lanes};
#[cfg(feature = "diagrams")]
pub(crate) use table::PairTable;
pub(crate) use table::PairValue;
