//! A whole filtration, ready to draw.

use std::borrow::Cow;

use serde::{Deserialize, Serialize};

use super::Packed;
use crate::format::Format;
use crate::{Generator, Kind};

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(crate) struct Scene {
    pub kind: Kind,
    /// The labels end to end, and where each stops. Both are empty if vertices go by their indices.
    pub labels: String,
    pub label_ends: Packed<u32>,
    pub vertex_values: Packed<f64>,
    pub places: Packed<[f32; 3]>,
    /// Whether the third coordinate matters, so that the drawing can be turned.
    pub spatial: bool,
    /// Sorted by their ends. In a flag filtration an edge's place here is its number as a candidate.
    pub edges: Packed<[u32; 2]>,
    pub edge_values: Packed<f64>,
    /// Each by its three edges. None if there are too many to read.
    pub triangles: Packed<[u32; 3]>,
    /// The columns and rows of a filtration that is an image.
    pub image: Option<[u32; 2]>,
    /// Every time at which something enters, increasing.
    pub times: Packed<f64>,
    /// Of a file: the format that it was read as, a sentence on what it held, and one for each assumption or cut.
    pub format: Option<Format>,
    pub notices: Vec<String>,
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

    /// The vertex or edge with these labels. Of equal labels, the first that fits counts.
    pub(crate) fn named(&self, labels: &[impl AsRef<str>]) -> Option<Generator> {
        match labels {
            [label] => self.labelled(label.as_ref()).next().map(Generator::Vertex),
            [first, second] => {
                let (first, second) = (first.as_ref(), second.as_ref());
                let mut ends = vec![0u8; self.places.len()];
                self.labelled(first).for_each(|v| ends[v as usize] |= 1);
                self.labelled(second).for_each(|v| ends[v as usize] |= 2);
                let fits = |a: u32, b: u32| ends[a as usize] & 1 != 0 && ends[b as usize] & 2 != 0;
                self.edges.iter().find(|&&[a, b]| fits(a, b) || fits(b, a)).map(|&[a, b]| Generator::Edge(a, b))
            }
            _ => None,
        }
    }

    pub(crate) fn labelled(&self, label: &str) -> impl Iterator<Item = u32> {
        let count = self.places.len() as u32;
        let index = label.parse::<u32>().map_or(0..0, |index| index.min(count)..index.saturating_add(1).min(count));
        let among = if self.label_ends.is_empty() { index } else { 0..count };
        among.filter(move |&vertex| self.label(vertex) == label)
    }
}
