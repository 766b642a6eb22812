//! One parser for each format, and what several share. A parser gives a plain shape, and chooses nothing.

pub(super) mod binary;
mod binary_number;
pub(super) mod dipha;
pub(super) mod document;
pub(super) mod gexf;
pub(super) mod gml;
pub(super) mod graphml;
pub(super) mod image;
mod json;
pub(super) mod market;
pub(super) mod molecule;
mod node_link;
mod nodes;
pub(super) mod npy;
pub(super) mod npz;
pub(super) mod obj;
pub(super) mod off;
pub(super) mod pajek;
pub(super) mod perseus;
pub(super) mod ply;
pub(super) mod records;
pub(super) mod simplices;
pub(super) mod stl;
mod structured;
mod xml;
