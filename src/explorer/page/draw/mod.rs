//! Pictures of complexes and links. A `figure` is made once, and shown on a canvas or as SVG.

pub(super) mod camera;
pub(super) mod canvas;
pub(super) mod colouring;
pub(super) mod complex;
pub(super) mod figure;
mod layer;
pub(super) mod link;
pub(super) mod palette;
mod sketch;
pub(super) mod svg;
