//! The top of a table, for a front end to show with the role of each column.

use serde::{Deserialize, Serialize};

/// The first rows and columns of a table.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Preview {
    /// The names of the columns. It is empty without a header.
    pub header: Vec<String>,
    /// The first cells of the first rows of data.
    pub rows: Vec<Vec<String>>,
    /// The role of every column, shown or not. All are unused if the table was refused before they were known.
    pub roles: Vec<Role>,
}

/// What a column of a table was read as.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord, Serialize, Deserialize, strum::Display)]
#[serde(rename_all = "lowercase")]
#[strum(serialize_all = "lowercase")]
#[non_exhaustive]
pub enum Role {
    /// One end of an edge.
    Source,
    /// The other end.
    Target,
    /// The value of an edge, or values of a grid or a matrix.
    Value,
    /// A coordinate of a point.
    Coordinate,
    /// The name of a vertex.
    Label,
    /// The column was not read.
    Unused,
}
