//! Names of outputs whose ending stands for a format that is not written.

use super::output::Output;
use crate::filtration::Kind;
use crate::format::detect::format_of_extension;
use crate::format::file_name::extension;
use crate::format::{Format, Rules};

/// Reading tells these by their contents, so it has no list of their endings.
const OTHER_ENDINGS: [&str; 14] =
    ["npy", "npz", "gz", "zip", "graphml", "gexf", "net", "dipha", "png", "pgm", "mat", "h5", "xlsx", "parquet"];

/// A warning if the format that is chosen for this name is not the one that its ending stands for.
pub(crate) fn misleading_name(name: &str, kind: Kind) -> Option<String> {
    let ending = extension(name);
    let written = match (Output::for_name(name, kind), format_of_extension(&ending, Rules::default())) {
        (Output::MatrixMarket, _) | (Output::Sparse, Some(Format::Sparse | Format::Edges)) => return None,
        (_, None) if !OTHER_ENDINGS.contains(&ending.as_str()) => return None,
        (Output::Json, _) => Format::Json,
        _ => Format::Sparse,
    };
    Some(format!("The file holds {}, although its name ends in .{ending}.", written.description()))
}
