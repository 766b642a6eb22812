//! The families, their names and their defaults.

use std::fmt;

use serde::{Deserialize, Serialize};
use strum::{Display, EnumString, IntoStaticStr, VariantArray};

/// One of the numbers that shape a family.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
#[non_exhaustive]
#[expect(missing_docs, reason = "each is described at its field of `Parameters`")]
pub enum Parameter {
    Vertices,
    Neighbours,
    Dimension,
    BlockSize,
    Degree,
    Noise,
    Threshold,
}

impl Parameter {
    /// The name in messages.
    pub fn name(self) -> &'static str {
        match self {
            Parameter::Vertices => "number of vertices",
            Parameter::Neighbours => "number of neighbours",
            Parameter::Dimension => "dimension of the points",
            Parameter::BlockSize => "block size",
            Parameter::Degree => "mean degree",
            Parameter::Noise => "noise",
            Parameter::Threshold => "threshold",
        }
    }
}

impl fmt::Display for Parameter {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.pad(self.name())
    }
}

/// A kind of random filtration.
///
/// ```
/// use homtrim::{Family, Parameters};
///
/// let mut parameters = Parameters::default();
/// parameters.vertices = Some(30);
/// let three_blocks = Family::BlockClique.generate(&parameters, 1)?;
/// assert_eq!(three_blocks.edges().len(), 3 * 45);
/// # Ok::<(), homtrim::FamilyError>(())
/// ```
#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize, Display, EnumString, IntoStaticStr, VariantArray,
)]
#[strum(serialize_all = "kebab-case")]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Family {
    /// Uniform points in the unit cube, each joined to its nearest neighbours at their distance.
    GeomKnn,
    /// Disjoint complete graphs with uniform values.
    BlockClique,
    /// Random cliques of 4 to 8 vertices for 70% of the edges, then single random edges, with uniform values.
    SparseMatrix,
    /// Complete blocks, and one pair in a hundred joined across blocks, with uniform values.
    CliqueRich,
    /// Gadgets of six vertices in which an edge's link is a path that later closes, and a few edges across.
    CycleRich,
    /// An Erdős–Rényi graph with uniform values.
    SparseRandom,
    /// The Rips filtration of points near the unit circle.
    Circle,
    /// The Rips filtration of points near the unit sphere.
    Sphere,
    /// The Rips filtration of points near the torus of radii 2 and 1.
    Torus,
}

impl Family {
    /// Every family.
    pub const ALL: &[Family] = Self::VARIANTS;

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        self.into()
    }

    /// The parameters that the family takes, with their defaults.
    pub fn defaults(self) -> &'static [(Parameter, f64)] {
        use Parameter::{BlockSize, Degree, Dimension, Neighbours, Noise, Threshold, Vertices};
        match self {
            Family::GeomKnn => &[(Vertices, 1000.0), (Neighbours, 12.0), (Dimension, 3.0)],
            Family::BlockClique => &[(Vertices, 1000.0), (BlockSize, 10.0)],
            Family::SparseMatrix => &[(Vertices, 1000.0), (Degree, 12.0)],
            Family::CliqueRich => &[(Vertices, 80.0), (BlockSize, 10.0)],
            Family::CycleRich => &[(Vertices, 120.0)],
            Family::SparseRandom => &[(Vertices, 80.0), (Degree, 11.0)],
            Family::Circle | Family::Sphere | Family::Torus => {
                &[(Vertices, 100.0), (Noise, 0.0), (Threshold, f64::INFINITY)]
            }
        }
    }
}
