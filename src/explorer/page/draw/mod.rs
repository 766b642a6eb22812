//! Pictures of complexes and links. A `figure` is made once, and shown on a canvas or as SVG.

mod builder;
pub(crate) mod camera;
pub(crate) mod canvas;
pub(crate) mod complex;
pub(crate) mod figure;
mod layer;
pub(crate) mod link;
pub(crate) mod palette;
pub(crate) mod style;
pub(crate) mod svg;
