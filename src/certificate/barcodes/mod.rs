//! The barcodes of flag links. A link is itself a flag filtration, so it can be trimmed before it is reduced.
//!
//! | File | Job |
//! |---|---|
//! | `every_link` | The barcodes of many candidates of one filtration |
//! | `free_vertices` | Deletes a link's vertices of cost zero |
//! | `free_edges` | Deletes a link's edges of cost zero |

mod every_link;
mod free_edges;
mod free_vertices;

pub(crate) use every_link::LinkBarcodes;
pub(super) use free_edges::future_barcode_within;
pub(crate) use free_edges::thinned_barcode;
