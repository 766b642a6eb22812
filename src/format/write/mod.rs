//! Writing filtrations and results. Every writer streams, so give it a buffered `out`.

mod cells;
mod document;
mod lists;
#[cfg(any(feature = "cli", feature = "python"))]
mod name;
mod output;
#[cfg(feature = "engine")]
mod points;

use std::io::{self, Write};

pub(crate) use cells::{csv_writer, io_error, needs_quotes};
#[cfg(any(feature = "cli", feature = "protocol"))]
pub(crate) use document::list;
#[cfg(any(feature = "cli", feature = "python"))]
pub(crate) use name::choose_output;
pub use output::Output;
#[cfg(feature = "engine")]
pub(crate) use points::points;

use crate::filtration::Filtration;
use crate::homology::Bar;
use crate::number::Exact;

/// Writes a filtration, and returns a sentence for each thing that the format cannot hold. Values read back exactly.
///
/// # Errors
/// If `out` fails, or [`Output::check`] does.
pub fn filtration(mut out: impl Write, filtration: &Filtration, output: Output) -> io::Result<Vec<String>> {
    output.check(filtration.kind())?;
    let out: &mut dyn Write = &mut out;
    match output {
        Output::Json => {
            document::write(out, filtration)?;
            Ok(Vec::new())
        }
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
