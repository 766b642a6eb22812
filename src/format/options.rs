//! What the user can choose about reading a file.

use std::fmt;
use std::str::FromStr;

use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use strum::{Display, EnumString};

use super::{Format, Metric};
use crate::number::{Exact, extended_list};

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
        #[derive(Deserialize)]
        #[serde(untagged, expecting = "a threshold is a number or \"enclosing\"")]
        enum Written {
            Number(f64),
            Word(String),
        }
        match Written::deserialize(deserializer)? {
            Written::Number(value) => Ok(Threshold::Value(value)),
            Written::Word(word) => word.parse().map_err(de::Error::custom),
        }
    }
}

/// Reads the periods from a list, or from one number, or from nothing.
fn periods<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Vec<f64>, D::Error> {
    #[derive(Deserialize)]
    #[serde(untagged, expecting = "a period is a number, or a list with one for each coordinate")]
    enum Written {
        One(Option<Exact>),
        Each(Vec<Exact>),
    }
    let lengths = match Written::deserialize(deserializer)? {
        Written::One(length) => Vec::from_iter(length),
        Written::Each(lengths) => lengths,
    };
    Ok(lengths.into_iter().map(|length| length.0).collect())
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

/// A column of a table. In JSON it is a number or a string.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(untagged, expecting = "a column is a name, or a number from 1")]
pub enum Column {
    /// Its number, from 1.
    Number(usize),
    /// Its name in the header.
    Name(String),
}

impl fmt::Display for Column {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Column::Number(number) => number.fmt(out),
            Column::Name(name) => name.fmt(out),
        }
    }
}

impl FromStr for Column {
    type Err = std::convert::Infallible;

    fn from_str(word: &str) -> Result<Self, Self::Err> {
        Ok(word.trim().parse().map_or_else(|_| Column::Name(word.trim().to_owned()), Column::Number))
    }
}

/// How the several values of one pair become one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, Display, EnumString)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Merge {
    /// The smallest.
    Min,
    /// The largest.
    Max,
    /// Their mean.
    Mean,
    /// Their sum.
    Sum,
}

/// What a mesh's face with more than three corners is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, Display, EnumString)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Faces {
    /// A polygon, which becomes a fan of triangles.
    Polygons,
    /// A simplex: four corners are a solid tetrahedron.
    Simplices,
}

/// How a text is laid out as a table. [`Loaded::options`](super::Loaded::options) has the one that was detected.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
#[non_exhaustive]
pub struct Layout {
    /// The ASCII character between two cells, or `None` for any run of blanks.
    pub separator: Option<char>,
    /// A point or a comma, or `None` if the file has both.
    pub decimal: Option<char>,
    /// The number of empty columns to the left of the table.
    pub margin: usize,
    /// The number of rows above the header, or above the data if there is no header.
    pub titles: usize,
    /// Whether there is a header.
    pub header: bool,
    /// Whether the header is the last of the comment lines at the top.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub commented: bool,
}

/// A version of the rules by which files are read. Stored work names one, so that it opens as it was saved.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum Rules {
    /// The rules of version 1 of saved work. They detect fewer formats, and misread some files.
    V1,
    /// The rules of version 2 of saved work. They take some identifiers for values, and some categories for
    /// coordinates.
    V2,
    /// The latest.
    #[default]
    V3,
}

/// The largest input that is accepted. Sizes that a file claims are checked before anything is allocated for them.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Limits {
    /// The size of the file, and of its contents if it is compressed.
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
    /// The columns to use: the source, target and value of edges; the coordinates of points; or those of a grid.
    /// For a network, the last is the name of the attribute that holds the values, or of a relation.
    /// For a mesh, it is the property that is the function on it.
    pub columns: Vec<Column>,
    /// Gives one value to a pair that has several. It applies before negation.
    pub merge: Option<Merge>,
    /// Entries equal to this are no edge, or no pixel.
    pub absent: Option<f64>,
    /// A triangle includes its diagonal. Without this option, only a diagonal of zeros is recognised.
    pub diagonal: bool,
    /// What a face with more than three corners is, if not a polygon.
    pub faces: Option<Faces>,
    /// Points are columns.
    pub transpose: bool,
    /// Leaves out the rows, entries or pixels with a missing value.
    #[serde(rename = "skipIncomplete", alias = "skip_incomplete", alias = "skip-incomplete")]
    pub skip_incomplete: bool,
    /// The edges of a list, a network or a sparse matrix all enter at 1, whatever values they have.
    #[serde(rename = "noValues", alias = "no_values", alias = "no-values")]
    pub no_values: bool,
    /// The distance between points, if not Euclidean.
    pub metric: Option<Metric>,
    /// The length after which coordinates wrap round: one for all, or one for each. An infinite one does not wrap.
    #[serde(serialize_with = "extended_list::serialize", deserialize_with = "periods")]
    pub period: Vec<f64>,
    /// Keeps this many points, or rows of a distance matrix: the first, and then again and again the one that is
    /// farthest from those kept so far.
    pub subsample: Option<u32>,
    /// The layout of a table, or `None` to detect it.
    pub layout: Option<Layout>,
    /// The version of the rules.
    pub rules: Rules,
    /// The largest input to accept.
    pub limits: Limits,
}
