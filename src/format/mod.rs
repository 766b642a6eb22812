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

// bytes → text (cells, header) → detect → read (one file a format) → build (checks, cuts, limits) → Filtration
// `detect` and `read` are one layer: a reader asks what its shape could be, and a doubt is settled by trial readings.
mod build;
mod detect;
mod error;
pub(crate) mod guard;
mod options;
mod read;
mod scalar;
mod text;
pub mod write;

pub(crate) use build::nearest_edges;
pub use error::{Cut, Offer, Place, Problem, ReadError};
pub use options::{Axis, Format, Limits, ReadOptions, Threshold};

use crate::words::counted;
use crate::{Filtration, Kind};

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

/// One attempt to read a file: the user's choices, and what there is to tell them so far.
struct Reading<'a> {
    options: &'a ReadOptions,
    /// The format, once it is settled.
    format: Option<Format>,
    /// What follows the format's description in the summary, such as " in 3 dimensions".
    detail: String,
    notices: Vec<String>,
}

impl<'a> Reading<'a> {
    fn new(options: &'a ReadOptions) -> Self {
        Reading { options, format: options.format, detail: String::new(), notices: Vec::new() }
    }

    fn note(&mut self, notice: impl Into<String>) {
        self.notices.push(notice.into());
    }

    /// `count` as a size, if that many vertices are allowed.
    fn vertex_count(&self, count: u64) -> Result<usize, ReadError> {
        let limit = self.options.limits.vertices.min(1 << 30);
        if count > limit {
            return Err(ReadError::too_large(count, limit, "vertex", "use a part or a sample of the data"));
        }
        Ok(count as usize)
    }
}

/// Reads a filtration from the contents of a file.
///
/// # Errors
/// If the file is faulty, is past a limit, or could be one of several formats, or if an option makes no sense.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Loaded, ReadError> {
    options.check()?;
    options.limits.check_bytes(bytes.len() as u64)?;
    let mut reading = Reading::new(options);
    let filtration = read::any(bytes, &mut reading).map_err(|error| match error.problem {
        Problem::Ambiguous(_) => error,
        _ => ReadError { format: reading.format, ..error },
    })?;
    let format = reading.format.expect("a reader settles its format");
    let pieces = match filtration.kind() {
        Kind::Flag => counted(filtration.edges().len(), "edge"),
        Kind::LowerStar => counted(filtration.simplices().count(), "simplex"),
    };
    let vertices = counted(filtration.vertex_count(), "vertex");
    let summary = format!("Read as {}{}: {vertices} and {pieces}.", format.description(), reading.detail);
    Ok(Loaded { filtration, format, summary, notices: reading.notices })
}

/// What follows the last dot of a file name, in lower case.
pub(crate) fn extension(name: &str) -> String {
    name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).unwrap_or_default()
}
