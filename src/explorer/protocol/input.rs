//! Everything from which a worker can make the user's filtration afresh.

use serde::{Deserialize, Serialize};

use super::Packed;
use crate::Kind;
use crate::format::{Axis, Format, Limits, Threshold};

/// What a browser tab holds with room to spare: each of its workers has a copy.
pub(crate) const LIMITS: Limits = Limits { bytes: 250_000_000, vertices: 600_000, edges: 800_000 };
/// The sizes that a family's member can have.
pub(crate) const SAMPLE_SIZES: std::ops::RangeInclusive<u32> = 10..=20_000;
/// The size of a member until the user chooses another.
pub(crate) const USUAL_SAMPLE_SIZE: u32 = 60;

/// Where the filtration came from, and what the user has done to it since.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Input {
    pub source: Source,
    pub edits: Vec<Edit>,
}

impl From<Source> for Input {
    fn from(source: Source) -> Self {
        Input { source, edits: Vec::new() }
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Source {
    File {
        name: String,
        bytes: Packed<u8>,
        reading: Reading,
    },
    Family(Sample),
    Blank(Kind),
    /// The `data` part of a link.
    Link(String),
}

/// One member of a seeded family.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub family: String,
    pub size: u32,
    pub seed: u32,
}

/// The user's choices about a file, named as on the command line. Links and saved work store this.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
pub(crate) struct Reading {
    pub format: Option<Format>,
    pub threshold: Option<Threshold>,
    pub knn: Option<u32>,
    pub negate: bool,
    pub height: Option<Axis>,
}

/// One change, by the vertex indices of the filtration that it applies to. Links and saved work store this.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Edit {
    /// A new vertex at a place in the drawing.
    Vertex {
        place: [f32; 2],
        value: Option<f64>,
    },
    /// The simplex on these labels with all its faces. Whatever is new gets the value.
    Simplex {
        labels: Vec<String>,
        value: Option<f64>,
    },
    /// The edge between two vertices.
    Join {
        ends: [u32; 2],
        value: Option<f64>,
    },
    /// A simplex goes, with everything that contains it.
    Remove {
        vertices: Vec<u32>,
    },
    Value {
        vertices: Vec<u32>,
        value: f64,
    },
    Move {
        vertex: u32,
        place: [f32; 2],
    },
}

/// Why an input was not opened, and the readings that would open it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Refusal {
    pub message: String,
    pub offers: Vec<Offer>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Offer {
    pub text: String,
    pub reading: Reading,
}

impl From<String> for Refusal {
    fn from(message: String) -> Self {
        Refusal { message, offers: Vec::new() }
    }
}
