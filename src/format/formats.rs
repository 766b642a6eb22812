//! The input formats and their names.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Serialize};
use strum::VariantArray;

/// An input format. It prints, parses and serialises as its [`name`](Format::name).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, VariantArray)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Format {
    /// The filtration document.
    Json,
    /// Rows of `source target value`, with names or numbers as labels.
    Edges,
    /// Ripser's `i j value` triplets, indexed from 0.
    Sparse,
    /// A square distance matrix.
    Distance,
    /// The part of a distance matrix below its diagonal, row by row.
    LowerDistance,
    /// The part of a distance matrix above its diagonal, row by row.
    UpperDistance,
    /// One point a row, with Euclidean distances.
    PointCloud,
    /// Ripser's lower triangle of 32-bit floats.
    Binary,
    /// A DIPHA distance matrix or image.
    Dipha,
    /// A NumPy array.
    Npy,
    /// A Matrix Market file.
    MatrixMarket,
    /// An OFF point cloud or mesh.
    Off,
    /// A PNG or PGM image.
    Image,
    /// A table or array of numbers, as a function on a grid.
    Grid,
    /// Lines that each give a simplex and its value.
    Simplicial,
    /// A GraphML network.
    Graphml,
    /// A GEXF network.
    Gexf,
    /// A GML network.
    Gml,
    /// A Pajek network.
    Pajek,
    /// A Wavefront OBJ mesh.
    Obj,
    /// A PLY mesh or point cloud.
    Ply,
    /// An STL mesh.
    Stl,
    /// A sparse matrix from SciPy's `save_npz`, or one array from NumPy's `savez`.
    Npz,
    /// A Perseus bitmap, as a function on a grid.
    Perseus,
}

impl Format {
    /// Every format.
    pub const ALL: &[Format] = Self::VARIANTS;

    /// The name in options and in JSON.
    pub fn name(self) -> &'static str {
        self.name_and_description().0
    }

    /// What follows "read as" in a sentence, such as "a point cloud".
    pub fn description(self) -> &'static str {
        self.name_and_description().1
    }

    fn name_and_description(self) -> (&'static str, &'static str) {
        match self {
            Format::Json => ("json", "a JSON document"),
            Format::Edges => ("edges", "an edge list"),
            Format::Sparse => ("sparse", "Ripser triplets"),
            Format::Distance => ("distance", "a square distance matrix"),
            Format::LowerDistance => ("lower-distance", "a lower triangle of distances"),
            Format::UpperDistance => ("upper-distance", "an upper triangle of distances"),
            Format::PointCloud => ("point-cloud", "a point cloud"),
            Format::Binary => ("binary", "Ripser's binary triangle"),
            Format::Dipha => ("dipha", "a DIPHA file"),
            Format::Npy => ("npy", "a NumPy array"),
            Format::MatrixMarket => ("matrix-market", "a Matrix Market file"),
            Format::Off => ("off", "an OFF file"),
            Format::Image => ("image", "an image"),
            Format::Grid => ("grid", "a function on a grid"),
            Format::Simplicial => ("simplicial", "a list of simplices"),
            Format::Graphml => ("graphml", "a GraphML network"),
            Format::Gexf => ("gexf", "a GEXF network"),
            Format::Gml => ("gml", "a GML network"),
            Format::Pajek => ("pajek", "a Pajek network"),
            Format::Obj => ("obj", "an OBJ file"),
            Format::Ply => ("ply", "a PLY file"),
            Format::Stl => ("stl", "an STL file"),
            Format::Npz => ("npz", "a NumPy archive"),
            Format::Perseus => ("perseus", "a Perseus bitmap"),
        }
    }
}

impl fmt::Display for Format {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

impl FromStr for Format {
    type Err = String;

    fn from_str(name: &str) -> Result<Self, String> {
        Format::ALL.iter().copied().find(|format| format.name() == name).ok_or_else(|| {
            let names: Vec<_> = Format::ALL.iter().map(|format| format.name()).collect();
            format!("there is no format {name:?}; the formats are {}", names.join(", "))
        })
    }
}
