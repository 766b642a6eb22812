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

// Reading has three stages. `parse` turns a file into a plain `shape`, `interpret` decides what a shape means, and
// `build` measures, cuts and stores. `detect` finds formats, `stages` joins these up, and `earlier` has the old rules.
mod attempt;
mod build;
mod detect;
mod dispatch;
mod earlier;
mod error;
mod file_name;
mod formats;
pub(crate) mod guard;
mod inflate;
mod interpret;
#[cfg(feature = "python")]
pub(crate) mod memory;
mod options;
mod parse;
mod preview;
mod shape;
mod stages;
#[cfg(feature = "engine")]
pub(crate) mod stored;
mod suggestion;
mod text;
mod trial;
pub mod write;

use attempt::ReadAttempt;
pub(crate) use attempt::Trimmer;
pub use error::{Cut, Fault, Offer, Place, Problem, ReadError};
#[cfg(feature = "cli")]
pub(crate) use file_name::extension;
pub use formats::Format;
pub use options::{Axis, Column, Faces, Layout, Limits, Merge, ReadOptions, Rules, Threshold};
pub use preview::{Preview, Role};
#[cfg(any(feature = "cli", feature = "python", all(feature = "page", target_arch = "wasm32")))]
pub(crate) use suggestion::with_commas;
pub use suggestion::{Note, Setting, Spelling, Suggestion};

pub use crate::filtration::Metric;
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
    /// The same as data, for a front end that writes options in its own way.
    pub notes: Vec<Note>,
    /// The options with what was detected filled in: format, layout, columns. They give the same filtration again.
    pub options: ReadOptions,
    /// The top of the file, if it is a table.
    pub preview: Option<Preview>,
    /// If a filtration given simplex by simplex was subdivided: the simplex that each vertex is the barycentre of.
    /// The original vertices come first. Otherwise it is empty.
    pub barycentres: Vec<Vec<u32>>,
    /// The dimension of the points, if the edge values are their distances.
    pub(crate) cloud_dimension: Option<usize>,
    /// The row of the source that each vertex came from, if points were left out or put in another order.
    pub(crate) rows: Option<Vec<u32>>,
}

/// Reads a filtration from the contents of a file.
///
/// # Errors
/// If the file is faulty, is past a limit, or could be one of several formats, or if an option makes no sense.
pub fn read(bytes: &[u8], options: &ReadOptions) -> Result<Loaded, ReadError> {
    read_with(bytes, options, None)
}

/// [`read`], except that points and dense matrices get only the edges that the `trimmer` keeps.
pub(crate) fn read_with(
    bytes: &[u8],
    options: &ReadOptions,
    trimmer: Option<Trimmer<'_>>,
) -> Result<Loaded, ReadError> {
    options.check()?;
    options.limits.check_bytes(bytes.len() as u64)?;
    let contents = inflate::gunzip(bytes, options)?;
    let mut attempt = ReadAttempt { trimmer, ..ReadAttempt::new(options) };
    let filtration = dispatch::read(&contents, &mut attempt)
        .map_err(|error| trial::with_working_suggestions(error, &contents, options))?;
    Ok(loaded(filtration, attempt))
}

/// The result of an attempt that gave a filtration.
fn loaded(filtration: Filtration, mut attempt: ReadAttempt) -> Loaded {
    attempt.note_unused_options();
    let format = attempt.format.expect("the format is set before reading");
    let pieces = match filtration.kind() {
        Kind::Flag => counted(filtration.edges().len(), "edge"),
        Kind::LowerStar => counted(filtration.simplices().count(), "simplex"),
    };
    let vertices = counted(filtration.vertex_count(), "vertex");
    // The edges of a trimmed input were never counted.
    let size = if attempt.is_trimmed { vertices } else { format!("{vertices} and {pieces}") };
    let summary = format!("Read as {}{}: {size}.", format.description(), attempt.detail);
    let ReadAttempt { mut resolved, notes, preview, barycentres, cloud_dimension, rows, .. } = attempt;
    resolved.format.get_or_insert(format);
    let notices = notes.iter().map(Note::to_string).collect();
    Loaded {
        filtration,
        format,
        summary,
        notices,
        notes,
        options: resolved,
        preview,
        barycentres,
        cloud_dimension,
        rows,
    }
}
