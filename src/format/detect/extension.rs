//! The endings of file names that stand for a format.

use crate::format::{Format, ReadAttempt};

/// The format that the ending of the file's name stands for. `.csv` and `.txt` stand for none.
pub(super) fn by_extension(attempt: &ReadAttempt) -> Option<Format> {
    format_of_extension(&attempt.extension)
}

pub(in crate::format) fn format_of_extension(extension: &str) -> Option<Format> {
    Some(match extension.replace('-', "_").as_str() {
        "lower_distance_matrix" | "lower_distance" | "ldm" => Format::LowerDistance,
        "upper_distance_matrix" | "upper_distance" => Format::UpperDistance,
        "distance_matrix" | "distance" => Format::Distance,
        "point_cloud" | "points" | "xyz" | "pts" | "xyzn" | "xyzrgb" => Format::PointCloud,
        "edges" | "edgelist" | "ncol" => Format::Edges,
        "sparse" | "sparse_distance_matrix" | "triplets" => Format::Sparse,
        "grid" => Format::Grid,
        "bin" | "binary" => Format::Binary,
        "mtx" => Format::MatrixMarket,
        "off" => Format::Off,
        "obj" => Format::Obj,
        "stl" => Format::Stl,
        "ply" => Format::Ply,
        "gml" => Format::Gml,
        _ => return None,
    })
}
