//! Barcodes and diagrams, drawn by plotters as SVG.

pub(super) mod obstruction;
pub(super) mod persistence;
pub(super) mod scatter;
pub(super) mod sheet;
