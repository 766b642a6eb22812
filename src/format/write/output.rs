//! The formats that are written, and which one a file name asks for.

use std::io;

use serde::{Deserialize, Serialize};
use strum::{Display, EnumString};

use crate::filtration::Kind;
use crate::format::file_name::extension;

/// A format in which a filtration can be written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, Display, EnumString)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Output {
    /// The filtration document, which holds everything.
    Json,
    /// Ripser's `i j value` triplets.
    Sparse,
    /// A labelled edge list as CSV.
    Edges,
    /// A symmetric Matrix Market file in coordinate form.
    MatrixMarket,
}

impl Output {
    /// The format that a file name asks for: by the ending `.json`, `.csv` or `.mtx`, and otherwise triplets for a
    /// flag filtration and the document for a lower-star one.
    pub fn for_name(name: &str, kind: Kind) -> Output {
        match (extension(name).as_str(), kind) {
            ("csv", _) => Output::Edges,
            ("mtx", _) => Output::MatrixMarket,
            ("json", _) | (_, Kind::LowerStar) => Output::Json,
            (_, Kind::Flag) => Output::Sparse,
        }
    }

    /// Whether the format can hold this kind of filtration.
    ///
    /// # Errors
    /// If it cannot: a list of edges would turn a mesh into the flag complex of its edges.
    pub fn check(self, kind: Kind) -> io::Result<()> {
        if kind == Kind::Flag || self == Output::Json {
            return Ok(());
        }
        let message = "a list of edges cannot hold a lower-star filtration; write it as a .json document";
        Err(io::Error::new(io::ErrorKind::InvalidInput, message))
    }
}
