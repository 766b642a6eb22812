//! A whole filtration, ready to draw.

use std::borrow::Cow;

use fixedbitset::FixedBitSet;
use serde::{Deserialize, Serialize};

use super::cloud::CloudView;
use super::input::FileReading;
use super::packed::Packed;
use crate::format::Format;
use crate::{Generator, Kind};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Scene {
    pub kind: Kind,
    /// The concatenated labels, and the end offset of each. Both are empty if vertices have no labels.
    pub labels: String,
    pub label_ends: Packed<u32>,
    pub vertex_values: Packed<f64>,
    pub places: Packed<[f32; 3]>,
    /// Whether the third coordinate varies, so that the drawing can be rotated.
    pub spatial: bool,
    /// The edges, sorted by their ends. In a flag filtration an edge's index here is its candidate index.
    pub edges: Packed<[u32; 2]>,
    pub edge_values: Packed<f64>,
    /// Each triangle as three edge indices. The list is empty if there are too many to draw.
    pub triangles: Packed<[u32; 3]>,
    /// The columns and rows of a filtration that is an image.
    pub image: Option<[u32; 2]>,
    /// Every time at which something enters, increasing.
    pub times: Packed<f64>,
    /// The format that the file was read as, if the input is a file.
    pub format: Option<Format>,
    /// A sentence on what the input held, and one for each assumption or cut that was made.
    pub notices: Vec<String>,
    pub reading: Option<FileReading>,
    /// Whether the values are minus the strengths in the file.
    pub is_negated: bool,
    /// `Some` while the filtration is a planar cloud whose edge values are its Euclidean distances.
    pub cloud: Option<CloudView>,
    /// Whether an edit has turned such a cloud into a plain filtration.
    pub was_cloud: bool,
    /// The number of corners of the simplex that each vertex stands for. The list is empty unless this is a
    /// subdivision.
    pub corner_counts: Packed<u8>,
    /// The `data` part of a link to this input, if it is short enough.
    pub link_data: Option<String>,
}

impl Scene {
    pub(crate) fn label(&self, vertex: u32) -> Cow<'_, str> {
        let vertex = vertex as usize;
        let Some(&end) = self.label_ends.get(vertex) else { return vertex.to_string().into() };
        let start = vertex.checked_sub(1).map_or(0, |before| self.label_ends[before]);
        self.labels[start as usize..end as usize].into()
    }

    pub(crate) fn edge_index(&self, a: u32, b: u32) -> Option<usize> {
        self.edges.binary_search(&[a.min(b), a.max(b)]).ok()
    }

    /// The vertex or edge with these labels. If labels repeat, the first match is taken.
    pub(crate) fn named(&self, labels: &[impl AsRef<str>]) -> Option<Generator> {
        match labels {
            [label] => self.labelled(label.as_ref()).next().map(Generator::Vertex),
            [first, second] => {
                let vertex_set =
                    |label: &str| -> FixedBitSet { self.labelled(label).map(|vertex| vertex as usize).collect() };
                let firsts = vertex_set(first.as_ref());
                let seconds = vertex_set(second.as_ref());
                let fits = |a: u32, b: u32| firsts.contains(a as usize) && seconds.contains(b as usize);
                self.edges.iter().find(|&&[a, b]| fits(a, b) || fits(b, a)).map(|&[a, b]| Generator::Edge(a, b))
            }
            _ => None,
        }
    }

    /// The vertices with this label.
    pub(crate) fn labelled(&self, label: &str) -> impl Iterator<Item = u32> {
        let count = self.places.len() as u32;
        // In a scene without labels, each vertex goes by its index, so only one vertex can match.
        let possible = match label.parse::<u32>() {
            _ if !self.label_ends.is_empty() => 0..count,
            Ok(index) if index < count => index..index + 1,
            _ => 0..0,
        };
        possible.filter(move |&vertex| self.label(vertex) == label)
    }

    /// A copy of the scene in which one candidate has another value.
    pub(crate) fn with_value(&self, generator: Generator, value: f64) -> Scene {
        let mut values = self.candidate_values().to_vec();
        let mut scene = self.clone();
        if let Some(index) = self.candidate_index(generator) {
            values[index] = value;
        }
        if self.kind == Kind::Flag {
            scene.edge_values = values.into();
        } else {
            scene.edge_values = self.edges.iter().map(|&[a, b]| values[a as usize].max(values[b as usize])).collect();
            scene.vertex_values = values.into();
        }
        scene
    }

    pub(crate) fn candidate_values(&self) -> &[f64] {
        if self.kind == Kind::Flag { &self.edge_values } else { &self.vertex_values }
    }

    pub(crate) fn candidate(&self, index: u32) -> Generator {
        match self.edges.get(index as usize) {
            Some(&[a, b]) if self.kind == Kind::Flag => Generator::Edge(a, b),
            _ => Generator::Vertex(index),
        }
    }

    pub(crate) fn candidate_index(&self, generator: Generator) -> Option<usize> {
        match (self.kind, generator) {
            (Kind::Flag, Generator::Edge(a, b)) => self.edge_index(a, b),
            (Kind::LowerStar, Generator::Vertex(vertex)) => Some(vertex as usize),
            _ => None,
        }
    }

    pub(crate) fn value(&self, generator: Generator) -> Option<f64> {
        match generator {
            Generator::Vertex(vertex) => self.vertex_values.get(vertex as usize).copied(),
            Generator::Edge(a, b) => Some(self.edge_values[self.edge_index(a, b)?]),
        }
    }

    pub(crate) fn last_time(&self) -> f64 {
        self.times.last().copied().unwrap_or(0.0)
    }
}
