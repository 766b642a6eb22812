//! Which format a file has: by its first bytes if it says so, and otherwise by the shape of its numbers.

mod shape;
mod signature;
mod table;

pub(super) use shape::array;
pub(super) use signature::{DIPHA, NPY, PNG, Signature, marked_text, off_keyword, signature};
pub(super) use table::{numbers_are_names, table};

use super::{Format, Reading, extension};

/// The format that the ending of the file's name stands for. `.csv` and `.txt` stand for none.
fn by_extension(reading: &Reading) -> Option<Format> {
    Some(match extension(reading.options.name.as_deref()?).replace('-', "_").as_str() {
        "lower_distance_matrix" | "lower_distance" | "ldm" => Format::LowerDistance,
        "upper_distance_matrix" | "upper_distance" => Format::UpperDistance,
        "distance_matrix" | "distance" => Format::Distance,
        "point_cloud" | "points" | "xyz" | "pts" => Format::PointCloud,
        "edges" | "edgelist" | "ncol" => Format::Edges,
        "sparse" | "sparse_distance_matrix" | "triplets" => Format::Sparse,
        "grid" => Format::Grid,
        "bin" | "binary" => Format::Binary,
        "mtx" => Format::MatrixMarket,
        "off" => Format::Off,
        _ => return None,
    })
}
