//! Choosing the format of an output file, whose ending may stand for one that is not written.

use super::output::Output;
use crate::filtration::Kind;
use crate::format::Format;
use crate::format::detect::format_of_extension;
use crate::format::file_name::extension;

/// The endings that `format_of_extension` does not know, because reading tells these formats by their contents.
const OTHER_ENDINGS: [&str; 14] =
    ["npy", "npz", "gz", "zip", "graphml", "gexf", "net", "dipha", "png", "pgm", "mat", "h5", "xlsx", "parquet"];

/// The format that was given. Without one, the format for this name, and a warning if its ending stands for another.
pub(crate) fn choose_output(given: Option<Output>, name: &str, kind: Kind) -> (Output, Option<String>) {
    if let Some(output) = given {
        return (output, None);
    }
    let output = Output::for_name(name, kind);
    (output, misleading_ending(&extension(name), output))
}

fn misleading_ending(ending: &str, output: Output) -> Option<String> {
    let written = match (output, format_of_extension(ending)) {
        (Output::MatrixMarket, _) | (Output::Sparse, Some(Format::Sparse)) => return None,
        (_, None) if !OTHER_ENDINGS.contains(&ending) => return None,
        (Output::Json, _) => Format::Json,
        _ => Format::Sparse,
    };
    Some(format!("The file holds {}, although its name ends in .{ending}.", written.description()))
}
