//! Writing CSV that reads back as it was meant.

use std::io::{self, Write};

/// Whether a bare cell would be trimmed, split or taken for a comment by a reader that guesses the dialect.
pub(crate) fn needs_quotes(cell: &str) -> bool {
    cell.trim() != cell || cell.starts_with(['%', '/', '`']) || cell.contains(['#', ';', '|', '\t', '{', '\u{feff}'])
}

pub(crate) fn csv_writer(out: &mut dyn Write, quote_all: bool) -> csv::Writer<&mut dyn Write> {
    let style = if quote_all { csv::QuoteStyle::Always } else { csv::QuoteStyle::Necessary };
    csv::WriterBuilder::new().quote_style(style).from_writer(out)
}

/// Unwraps the I/O error in a CSV error, because its kind tells a closed pipe from a full disk.
pub(crate) fn io_error(error: csv::Error) -> io::Error {
    match error.into_kind() {
        csv::ErrorKind::Io(error) => error,
        other => io::Error::other(format!("{other:?}")),
    }
}
