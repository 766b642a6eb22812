//! What the user can choose about reading a file.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use serde_untagged::UntaggedEnumVisitor;
use strum::{Display, EnumString, VariantArray};

use crate::number::Exact;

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

/// Where to cut a filtration. In JSON it is a number or `"enclosing"`.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Threshold {
    /// Keep the edges, or the vertices of a lower-star filtration, of at most this value after any negation.
    Value(f64),
    /// Cut where one vertex is first joined to all others. That changes no diagram.
    Enclosing,
}

impl fmt::Display for Threshold {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Threshold::Value(value) => Exact(*value).fmt(out),
            Threshold::Enclosing => out.write_str("enclosing"),
        }
    }
}

impl FromStr for Threshold {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        match word.parse::<f64>().ok() {
            Some(value) if !value.is_nan() => Ok(Threshold::Value(value)),
            _ if word == "enclosing" => Ok(Threshold::Enclosing),
            _ => Err(format!("a threshold is a number or \"enclosing\", not {word:?}")),
        }
    }
}

impl Serialize for Threshold {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        match self {
            Threshold::Value(value) => Exact(*value).serialize(serializer),
            Threshold::Enclosing => serializer.collect_str(self),
        }
    }
}

impl<'de> Deserialize<'de> for Threshold {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        UntaggedEnumVisitor::new()
            .expecting("a number or \"enclosing\"")
            .f64(|value| Ok(Threshold::Value(value)))
            .i64(|value| Ok(Threshold::Value(value as f64)))
            .u64(|value| Ok(Threshold::Value(value as f64)))
            .string(|word| word.parse().map_err(de::Error::custom))
            .deserialize(deserializer)
    }
}

/// The coordinate that serves as the function on a mesh.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, Display, EnumString)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Axis {
    /// The first coordinate.
    X,
    /// The second.
    Y,
    /// The third.
    Z,
}

/// The largest input that is accepted. Sizes that a file claims are checked before anything is allocated for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Limits {
    /// The size of the file.
    pub bytes: u64,
    /// The number of vertices.
    pub vertices: u64,
    /// The number of edges that are left after the threshold and the neighbour count.
    pub edges: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Limits { bytes: 4_000_000_000, vertices: 25_000_000, edges: 40_000_000 }
    }
}

/// How to read a file. The default detects the format and changes nothing.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The file's name. Its extension helps detection.
    pub name: Option<String>,
    /// The format, or `None` to detect it.
    pub format: Option<Format>,
    /// Leaves out the edges, or the vertices of a lower-star filtration, that enter later.
    pub threshold: Option<Threshold>,
    /// Keeps an edge only if it is among this many earliest edges at one of its ends. Ties go to the lower index.
    pub knn: Option<u32>,
    /// Values are strengths: negate them, so that the largest enters first.
    pub negate: bool,
    /// The function on a mesh, if not z.
    pub height: Option<Axis>,
    /// The largest input to accept.
    pub limits: Limits,
}
