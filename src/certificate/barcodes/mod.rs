//! The barcodes of flag links. A link is itself a flag filtration, so it can be trimmed before its barcode is computed.
//!
//! | File | Job |
//! |---|---|
//! | `every_link` | The barcodes of many candidates of one filtration |
//! | `low_degrees`, `loops` | The bars up to degree 1, from one pass over a link's vertices and edges |
//! | `free_vertices` | Deletes a link's vertices of cost zero |
//! | `free_edges` | Deletes a link's edges of cost zero |

mod every_link;
mod free_edges;
mod free_vertices;
mod loops;
mod low_degrees;

pub(crate) use every_link::LinkBarcodes;
pub(super) use free_edges::future_barcode_within;
pub(crate) use free_edges::thinned_barcode;
