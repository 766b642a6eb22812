//! Seeded random flag filtrations. A family, its parameters and a seed give the same filtration on every platform.

mod error;
mod family;
mod graphs;
mod parameters;
mod points;
mod random;

pub use error::{FamilyError, FamilyFault};
pub use family::{Family, Parameter};
pub use parameters::Parameters;
use random::Random;

use crate::filtration::Filtration;

impl Family {
    /// Draws one filtration.
    ///
    /// # Errors
    /// If a parameter is not one of the family's, is out of range, or asks for too large a filtration.
    pub fn generate(self, parameters: &Parameters, seed: u64) -> Result<Filtration, FamilyError> {
        self.generate_within(parameters, seed, 50_000_000)
    }

    /// [`Family::generate`], refusing beforehand a filtration that would have more than about `edge_limit` edges.
    pub(crate) fn generate_within(
        self,
        parameters: &Parameters,
        seed: u64,
        edge_limit: usize,
    ) -> Result<Filtration, FamilyError> {
        let settings = parameters.check(self, edge_limit)?;
        let random = &mut Random::new(seed);
        let count = settings.vertices;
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
