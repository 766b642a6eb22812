//! Barcodes and diagrams, drawn by plotters as SVG.

pub(crate) mod area;
pub(crate) mod obstruction;
pub(crate) mod paid_bars;
pub(crate) mod persistence;
pub(crate) mod regularity;
pub(crate) mod scatter;
pub(crate) mod whole_barcode;
