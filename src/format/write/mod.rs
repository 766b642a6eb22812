//! Writing filtrations and results. Every writer streams, so give it a buffered `out`.

mod cells;
mod document;
mod lists;

use std::io::{self, Write};

use serde::{Deserialize, Serialize};
use strum::{Display, EnumString};

pub(crate) use cells::{csv_writer, io_error, needs_quotes};
#[cfg(any(feature = "cli", feature = "protocol"))]
pub(crate) use document::list;

use crate::filtration::{Filtration, Kind};
use crate::homology::Bar;
use crate::number::Exact;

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
        match (super::extension(name).as_str(), kind) {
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

/// Writes a filtration, and returns a sentence for each thing that the format cannot hold. Values read back exactly.
///
/// # Errors
/// If `out` fails, or [`Output::check`] does.
pub fn filtration(mut out: impl Write, filtration: &Filtration, output: Output) -> io::Result<Vec<String>> {
    output.check(filtration.kind())?;
    let out: &mut dyn Write = &mut out;
    match output {
        Output::Json => document::write(out, filtration).map(|()| Vec::new()),
        Output::Sparse => lists::triplets(out, filtration),
        Output::Edges => lists::labelled(out, filtration),
        Output::MatrixMarket => lists::matrix_market(out, filtration),
    }
}

/// Writes a diagram as lines of `degree birth death`, the form that GUDHI reads.
///
/// # Errors
/// If `out` fails.
pub fn diagram(mut out: impl Write, bars: &[Bar]) -> io::Result<()> {
    bars.iter().try_for_each(|bar| writeln!(out, "{} {} {}", bar.degree, Exact(bar.birth), Exact(bar.death)))
}
