//! What can be inspected and deleted.

use std::fmt;

use serde::{Deserialize, Serialize};

/// A vertex or an edge, by vertex index. In JSON it is `[v]` or `[a, b]`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(try_from = "Vec<u32>", into = "Vec<u32>")]
#[non_exhaustive]
pub enum Generator {
    /// A vertex.
    Vertex(u32),
    /// An edge. Either order is accepted; results have the smaller index first.
    Edge(u32, u32),
}

impl Generator {
    /// Its one or two vertices, in increasing order.
    pub fn vertices(self) -> impl ExactSizeIterator<Item = u32> + Clone {
        let (ends, count) = match self {
            Generator::Vertex(v) => ([v, v], 1),
            Generator::Edge(a, b) => ([a.min(b), a.max(b)], 2),
        };
        ends.into_iter().take(count)
    }

    /// 0 for a vertex, 1 for an edge.
    pub fn dimension(self) -> usize {
        self.vertices().len() - 1
    }

    /// The degrees of the diagrams that a bar of its link can change, the higher first (Theorem 4.2). A bar of degree
    /// q is a class of degree q + dim γ + 1, which the generator either creates, or trades for the death of a
    /// class of the degree below.
    pub fn touched_degrees(self, link_degree: i32) -> impl Iterator<Item = i32> {
        let created = link_degree + self.dimension() as i32 + 1;
        [created, created - 1].into_iter().filter(|&degree| degree >= 0)
    }

    /// The same generator with the smaller index first.
    pub(crate) fn sorted(self) -> Generator {
        match self {
            Generator::Edge(a, b) if a > b => Generator::Edge(b, a),
            sorted => sorted,
        }
    }
}

impl fmt::Display for Generator {
    /// As in "vertex 3" or "edge 0–1".
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Generator::Vertex(v) => write!(out, "vertex {v}"),
            Generator::Edge(a, b) => write!(out, "edge {a}–{b}"),
        }
    }
}

impl TryFrom<Vec<u32>> for Generator {
    type Error = &'static str;

    fn try_from(vertices: Vec<u32>) -> Result<Self, Self::Error> {
        match vertices[..] {
            [v] => Ok(Generator::Vertex(v)),
            [a, b] => Ok(Generator::Edge(a, b).sorted()),
            _ => Err("a generator is one vertex or the two ends of an edge"),
        }
    }
}

impl From<Generator> for Vec<u32> {
    fn from(generator: Generator) -> Self {
        generator.vertices().collect()
    }
}
