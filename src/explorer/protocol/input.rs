//! All that a worker needs to rebuild the user's filtration. It is stored, so its serde names must not change.

use serde::{Deserialize, Serialize};

use super::cloud::Cloud;
use super::packed::Packed;
use crate::Kind;
use crate::format::{Limits, Metric, Preview, ReadOptions, Rules, Threshold};

/// The largest input that fits in a browser tab, where each worker has its own copy.
pub(crate) const LIMITS: Limits = Limits { bytes: 250_000_000, vertices: 600_000, edges: 800_000 };
/// The sizes that a family's member can have.
pub(crate) const SAMPLE_SIZES: std::ops::RangeInclusive<u32> = 10..=20_000;
/// The size of a family's member until the user chooses a size.
pub(crate) const DEFAULT_SAMPLE_SIZE: u32 = 60;

/// Where the filtration came from, and what the user has done to it since.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Input {
    pub source: Source,
    pub edits: Vec<Edit>,
}

impl Input {
    /// The input as the browser stores it: with its reading in full, so that opening it again needs no detection.
    pub(crate) fn recorded(&self, read: Option<&FileReading>) -> Input {
        let mut input = self.clone();
        if let (Source::File { reading, .. }, Some(read)) = (&mut input.source, read) {
            reading.clone_from(&read.recorded);
        }
        input
    }

    /// Upgrades an input that was stored in version 1, whose file has to be detected by that version's rules.
    pub(crate) fn of_version_1(mut self) -> Input {
        if let Source::File { reading, .. } = &mut self.source {
            reading.rules = Rules::V1;
        }
        self.of_version_2()
    }

    /// Upgrades an input that was stored in version 2, in which removing a point did not cut the cloud again.
    pub(crate) fn of_version_2(mut self) -> Input {
        let Source::File { reading, .. } = &self.source else { return self };
        let cut_depends_on_points = reading.knn.is_some() || reading.threshold == Some(Threshold::Enclosing);
        // Only the first edit needs translating, since in version 2 it turned the cloud into a plain filtration.
        if cut_depends_on_points
            && let Some(first) = self.edits.first_mut()
            && let Edit::Remove { vertices } = first
            && let [vertex] = vertices[..]
        {
            *first = Edit::RemoveVertex { vertex };
        }
        self
    }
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
        reading: ReadOptions,
    },
    Points(Cloud),
    /// A filtration that was read and is no point cloud. `contents` is its JSON, as in saved work.
    Filtration {
        name: String,
        contents: Packed<u8>,
    },
    Family(Sample),
    Blank(Kind),
    /// The `data` part of a link.
    Link(String),
}

impl Source {
    /// A planar cloud without points. What is added to it is drawn at its own coordinates.
    pub(crate) fn blank_points() -> Source {
        Source::Points(Cloud {
            name: "Draw points".into(),
            labels: Vec::new(),
            dimension: 2,
            coordinates: Packed::default(),
            metric: Metric::Euclidean,
            period: Vec::new(),
            threshold: None,
            knn: None,
        })
    }

    pub(crate) fn name(&self) -> &str {
        match self {
            Source::File { name, .. } | Source::Filtration { name, .. } => name,
            Source::Points(cloud) => &cloud.name,
            Source::Family(sample) => &sample.family,
            Source::Blank(_) => "Untitled",
            Source::Link(_) => "The link",
        }
    }
}

/// One member of a seeded family.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub family: String,
    pub size: u32,
    pub seed: u32,
}

/// The options with which the page reads a file of this name.
pub(crate) fn page_options(chosen: &ReadOptions, name: &str) -> ReadOptions {
    ReadOptions { name: Some(name.into()), limits: LIMITS, ..chosen.clone() }
}

/// How the open file was read.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct FileReading {
    /// The user's choices with what was detected filled in. This is what is stored.
    pub recorded: ReadOptions,
    pub preview: Option<Preview>,
    /// The notices that are guesses.
    pub guesses: Vec<String>,
    /// The other readings that the notices name.
    pub offers: Vec<Offer>,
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
    /// The simplex on these labels enters at this value. From then on every simplex has a value of its own.
    Enter {
        labels: Vec<String>,
        value: f64,
    },
    /// The edge between two vertices.
    Join {
        ends: [u32; 2],
        value: Option<f64>,
    },
    /// Removes a simplex and its cofaces. A cloud that loses a point gets its edges anew.
    Remove {
        vertices: Vec<u32>,
    },
    /// Removes a vertex and its cofaces, and leaves all other edges as they are, even in a cloud.
    RemoveVertex {
        vertex: u32,
    },
    Value {
        vertices: Vec<u32>,
        value: f64,
    },
    /// Changes the drawing and no value, so a cloud becomes a plain filtration.
    Move {
        vertex: u32,
        place: [f32; 2],
    },
    /// New points of a planar cloud, in the coordinates of the data.
    AddPoints {
        points: Vec<[f64; 2]>,
    },
    /// Gives a point of a planar cloud other coordinates.
    MovePoint {
        vertex: u32,
        point: [f64; 2],
    },
}

/// Why a request failed, and for a file the choices that would open it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Refusal {
    pub message: String,
    pub offers: Vec<Offer>,
    /// What a file was being read as, and its first rows if it is a table.
    pub reading: Option<String>,
    pub preview: Option<Box<Preview>>,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Offer {
    pub text: String,
    pub reading: ReadOptions,
}
