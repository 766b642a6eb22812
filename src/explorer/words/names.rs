//! What vertices, simplices, statuses and limits are called.

use super::lists::listed;
use crate::explorer::protocol::{Scene, Settings, Status};
use crate::{Generator, Kind};

/// Joins the labels of some vertices, as in "u–v".
pub(crate) fn joined<L: AsRef<str>>(vertices: impl IntoIterator<Item = u32>, label: impl Fn(u32) -> L) -> String {
    let labels: Vec<String> = vertices.into_iter().map(|vertex| label(vertex).as_ref().to_owned()).collect();
    labels.join("–")
}

/// A label as it is shown. In a lower-star filtration a numeric label gets a "#", so that it is not taken for a value.
pub(crate) fn vertex_name(label: impl AsRef<str>, kind: Kind) -> String {
    let label = label.as_ref();
    if kind == Kind::LowerStar && label.parse::<u32>().is_ok() { format!("#{label}") } else { label.to_owned() }
}

pub(crate) fn noun(generator: Generator) -> &'static str {
    if generator.dimension() == 0 { "vertex" } else { "edge" }
}

/// Names a simplex or a path by its vertices, as in "u–v–w".
pub(super) fn simplex_name(scene: &Scene, vertices: &[u32]) -> String {
    joined(vertices.iter().copied(), |vertex| scene.vertex_name(vertex))
}

/// Lists vertices, as in "a, b and c". Fewer of the vertices are named if their names are long.
pub(super) fn vertex_list(scene: &Scene, vertices: &[u32]) -> String {
    let names = vertices.iter().map(|&vertex| scene.vertex_name(vertex));
    let are_short = names.clone().take(3).all(|name| name.len() <= 4);
    listed(names, if are_short { 3 } else { 1 })
}

impl Scene {
    pub(crate) fn name(&self, generator: Generator) -> String {
        joined(generator.vertices(), |vertex| self.vertex_name(vertex))
    }

    pub(crate) fn vertex_name(&self, vertex: u32) -> String {
        vertex_name(self.label(vertex), self.kind)
    }

    /// The noun for what trimming deletes from this kind of filtration.
    pub(crate) fn candidate_noun(&self) -> &'static str {
        if self.kind == Kind::Flag { "edge" } else { "vertex" }
    }
}

impl Status {
    pub(crate) fn word(self) -> &'static str {
        match self {
            Status::Untested => "untested",
            Status::Requeued => "re-queued",
            Status::Kept => "kept",
            Status::Deleted => "deleted",
        }
    }
}

impl Settings {
    /// The most that one deletion may cost, and the name of the setting that says so.
    pub(crate) fn limit(&self) -> (f64, &'static str) {
        match self.budget {
            Some(budget) if self.epsilon == 0.0 || budget < self.epsilon => (budget, "budget"),
            _ => (self.epsilon, "ε"),
        }
    }
}
