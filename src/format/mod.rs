//! Reading and writing files.
//!
//! ```
//! use homtrim::format::{self, Format, ReadOptions};
//!
//! let loaded = format::read(b"from;to;km\nAachen;Bonn;73,5\nCelle\n", &ReadOptions::default())?;
//! assert_eq!(loaded.format, Format::Edges);
//! assert_eq!(loaded.summary, "Read as an edge list: 3 vertices and 1 edge.");
//! assert_eq!(loaded.filtration.edges()[0].value, 73.5);
//! # Ok::<(), format::ReadError>(())
//! ```

// Each of these uses only those before it: `text` (cells, header), `build` (checks, cuts, limits), `read` (one file a
// format), `detect` (which may try readers), `dispatch`.
mod attempt;
mod build;
mod detect;
mod dispatch;
mod error;
mod file_name;
pub(crate) mod guard;
mod options;
mod read;
mod suggestion;
mod text;
pub mod write;

use attempt::ReadAttempt;
pub use error::{Cut, Fault, Offer, Place, Problem, ReadError};
pub(crate) use file_name::extension;
pub use options::{Axis, Format, Limits, ReadOptions, Threshold};
pub use suggestion::{Setting, Spelling, Suggestion};

use crate::filtration::{Filtration, Kind};
use crate::words::counted;

/// A file that was read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loaded {
    /// What it holds, after the options were applied.
    pub filtration: Filtration,
    /// The format that it was read as. Choosing this format reads the file in the same way.
    pub format: Format,
    /// One sentence on what was read, and how much.
    pub summary: String,
    /// A sentence for each thing that was assumed, skipped or cut.
    pub notices: Vec<String>,
}

/// Reads a filtration from the contents of a file.
///
/// # Errors
/// If the file is faulty, is past a limit, or could be one of several formats, or if an option makes no sense.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Loaded, ReadError> {
    options.check()?;
    options.limits.check_bytes(bytes.len() as u64)?;
    let mut attempt = ReadAttempt::new(options);
    let filtration = dispatch::read(bytes, &mut attempt).map_err(|error| match error.problem {
        Problem::Ambiguous(_) => error,
        _ => ReadError { format: attempt.format, ..error },
    })?;
    let format = attempt.format.expect("dispatch sets the format before it reads");
    let pieces = match filtration.kind() {
        Kind::Flag => counted(filtration.edges().len(), "edge"),
        Kind::LowerStar => counted(filtration.simplices().count(), "simplex"),
    };
    let vertices = counted(filtration.vertex_count(), "vertex");
    let summary = format!("Read as {}{}: {vertices} and {pieces}.", format.description(), attempt.detail);
    Ok(Loaded { filtration, format, summary, notices: attempt.notices })
}
