//! A filtered graph that can lose edges. An edge is named by its *slot*, which is its rank in the filtration order.
//!
//! | File | Job |
//! |---|---|
//! | `graph` | Chooses a storage, and gives the links of edges in any of them |
//! | `slots` | Sorts the edges into their slots |
//! | `matrices` | The storage of a dense graph |
//! | `lists`, `gathered_link` | The storage of a sparse graph, and one link copied out of it |
//! | `bit_rows` | The storage of a dense graph while it is swept from its last edge |
//! | `components` | The connected components, each of which has its own matrix or rows |
//! | `prefetch` | Loads the lists or rows of an edge while an earlier edge is tested |

mod bit_rows;
mod components;
mod gathered_link;
mod graph;
mod lists;
mod matrices;
mod prefetch;
mod slots;

pub(super) use bit_rows::{BitRows, Component, LateEdge, late_slot};
pub(crate) use graph::Graph;
pub(super) use graph::{LoadedLink, RowSource, Storage};
