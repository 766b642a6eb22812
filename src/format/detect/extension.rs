//! The endings of file names that stand for a format.

use crate::format::{Format, ReadAttempt, Rules};

/// The format that the ending of the file's name stands for. `.csv` and `.txt` stand for none.
pub(super) fn by_extension(attempt: &ReadAttempt) -> Option<Format> {
    format_of_extension(&attempt.extension(), attempt.options.rules)
}

pub(in crate::format) fn format_of_extension(extension: &str, rules: Rules) -> Option<Format> {
    Some(match extension.replace('-', "_").as_str() {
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
        _ if rules < Rules::V2 => return None,
        "xyzn" | "xyzrgb" => Format::PointCloud,
        "obj" => Format::Obj,
        "stl" => Format::Stl,
        "ply" => Format::Ply,
        "gml" => Format::Gml,
        _ => return None,
    })
}
