//! Seeded random flag filtrations. A family, its parameters and a seed give the same filtration on every platform.

mod graphs;
mod parameters;
mod points;
mod random;

use serde::{Deserialize, Serialize};

pub use parameters::{FamilyError, Parameter, Parameters};
use random::Random;

use crate::Filtration;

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
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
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
    pub const ALL: &[Family] = &[
        Family::GeomKnn,
        Family::BlockClique,
        Family::SparseMatrix,
        Family::CliqueRich,
        Family::CycleRich,
        Family::SparseRandom,
        Family::Circle,
        Family::Sphere,
        Family::Torus,
    ];

    /// The name on the command line and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Family::GeomKnn => "geom-knn",
            Family::BlockClique => "block-clique",
            Family::SparseMatrix => "sparse-matrix",
            Family::CliqueRich => "clique-rich",
            Family::CycleRich => "cycle-rich",
            Family::SparseRandom => "sparse-random",
            Family::Circle => "circle",
            Family::Sphere => "sphere",
            Family::Torus => "torus",
        }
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

    /// Draws one filtration.
    ///
    /// # Errors
    /// If a parameter is not one of the family's, is out of range, or asks for too large a filtration.
    pub fn generate(self, parameters: &Parameters, seed: u64) -> Result<Filtration, FamilyError> {
        self.generate_within(parameters, seed, 50_000_000)
    }

    /// The same, refusing beforehand what would have more than about `edge_limit` edges.
    pub(crate) fn generate_within(
        self,
        parameters: &Parameters,
        seed: u64,
        edge_limit: usize,
    ) -> Result<Filtration, FamilyError> {
        let settings = parameters.resolve(self, edge_limit)?;
        let (random, count) = (&mut Random::new(seed), settings.vertices);
        let edges = match self {
            Family::GeomKnn => return points::nearest_in_cube(random, &settings),
            Family::Circle => return points::rips(random, &settings, Random::direction::<2>),
            Family::Sphere => return points::rips(random, &settings, Random::direction::<3>),
            Family::Torus => return points::rips(random, &settings, points::on_torus),
            Family::BlockClique => graphs::blocks(random, count, settings.block_size),
            Family::SparseMatrix => graphs::planted_cliques(random, count, settings.degree),
            Family::CliqueRich => graphs::clique_rich(random, count, settings.block_size),
            Family::CycleRich => graphs::cycle_rich(random, count),
            Family::SparseRandom => graphs::erdos_renyi(random, count, settings.degree / f64::from(count - 1)),
        };
        Ok(Filtration::flag(count as usize, edges)?)
    }
}
