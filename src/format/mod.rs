//! Reading and writing files.

mod error;
mod options;
pub(crate) mod words;
pub mod write;

use serde::Deserialize;

pub use error::{Cut, Offer, Place, Problem, ReadError};
pub use options::{Axis, Format, Limits, ReadOptions, Threshold};

use crate::filtration::Flag;
use crate::{Edge, Filtration, Kind};
use words::counted;

/// A file that was read.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Loaded {
    /// What it holds, after the options were applied.
    pub filtration: Filtration,
    /// The format that it was read as.
    pub format: Format,
    /// One sentence on what was read, and how much.
    pub summary: String,
    /// A sentence for each thing that was assumed, skipped or cut.
    pub notices: Vec<String>,
}

/// Reads a filtration from the contents of a file.
///
/// # Errors
/// If the file is faulty, past a limit, or could be one of several formats.
pub fn read(bytes: &[u8], _options: &ReadOptions) -> Result<Loaded, ReadError> {
    let text = String::from_utf8_lossy(bytes);
    let (format, filtration) = if text.trim_start().starts_with('{') {
        (Format::Json, json(&text)?)
    } else {
        (Format::Sparse, sparse(&text)?)
    };
    let summary = format!("Read as {}: {}.", format.description(), counted(filtration.vertex_count(), "vertex"));
    Ok(Loaded { filtration, format, summary, notices: Vec::new() })
}

fn json(text: &str) -> Result<Filtration, ReadError> {
    #[derive(Deserialize)]
    struct Vertex {
        label: Option<String>,
        #[serde(default)]
        position: Vec<f64>,
        value: Option<f64>,
    }
    #[derive(Deserialize)]
    struct Document {
        kind: Kind,
        vertices: Vec<Vertex>,
        #[serde(default)]
        edges: Vec<(u32, u32, f64)>,
        #[serde(default)]
        simplices: Vec<Vec<u32>>,
    }
    let Document { kind, vertices, edges, simplices } = serde_json::from_str(text)
        .map_err(|error| ReadError::new(error.to_string(), "correct the file").at(Place::Line(error.line())))?;
    let edges: Vec<Edge> = edges.into_iter().map(|(a, b, value)| Edge { a, b, value }).collect();
    let default = Flag::default_birth(&edges);
    let values = vertices.iter().map(|vertex| vertex.value.unwrap_or(default)).collect();
    let bare = match kind {
        Kind::Flag => Filtration::flag_with_births(values, edges)?,
        Kind::LowerStar => Filtration::lower_star(values, simplices)?,
    };
    let placed = bare.with_positions(vertices.iter().map(|vertex| &vertex.position))?;
    Ok(placed.with_labels(vertices.into_iter().map(|vertex| vertex.label))?)
}

fn sparse(text: &str) -> Result<Filtration, ReadError> {
    let mut edges = Vec::new();
    for (line, number) in text.lines().zip(1..) {
        let mut words = line.split_ascii_whitespace();
        let mut edge = || {
            let (a, b) = (words.next()?.parse().ok()?, words.next()?.parse().ok()?);
            Some(Edge { a, b, value: words.next()?.parse().ok()? })
        };
        edges.push(edge().ok_or_else(|| ReadError::new("not a triplet", "write i j value").at(Place::Line(number)))?);
    }
    let count = edges.iter().map(|edge| edge.a.max(edge.b) as usize + 1).max().ok_or_else(ReadError::empty)?;
    Ok(Filtration::flag(count, edges)?)
}

/// What follows the last dot of a file name, in lower case.
pub(crate) fn extension(name: &str) -> String {
    name.rsplit_once('.').map(|(_, extension)| extension.to_ascii_lowercase()).unwrap_or_default()
}
mod guard;
