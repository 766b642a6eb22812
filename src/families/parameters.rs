//! The parameters of the families, and their ranges.

use serde::{Deserialize, Serialize};

use super::{Family, FamilyError, FamilyFault, Parameter};

/// Values for a family's parameters. `None` leaves a parameter at the family's default.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default, deny_unknown_fields)]
#[non_exhaustive]
pub struct Parameters {
    /// The number of vertices.
    pub vertices: Option<u32>,
    /// How many nearest neighbours each point is joined to.
    pub neighbours: Option<u32>,
    /// The dimension of the cube that points are drawn from.
    pub dimension: Option<u32>,
    /// The number of vertices in a block. The last block may be smaller.
    pub block_size: Option<u32>,
    /// The mean degree.
    pub degree: Option<f64>,
    /// How far each coordinate of a sample may be moved, uniformly.
    pub noise: Option<f64>,
    /// The longest edge of a Rips filtration. Without it every pair is an edge.
    pub threshold: Option<f64>,
}

/// Checked parameters. Those that the family does not take are zero.
pub(super) struct CheckedParameters {
    pub vertices: u32,
    pub neighbours: usize,
    pub dimension: usize,
    pub block_size: u32,
    pub degree: f64,
    pub noise: f64,
    pub threshold: f64,
    pub edge_limit: usize,
}

impl CheckedParameters {
    pub(super) fn check_edges(&self, count: f64) -> Result<(), FamilyError> {
        if count <= self.edge_limit as f64 {
            return Ok(());
        }
        Err(FamilyFault::TooManyEdges(self.edge_limit).into())
    }
}

impl Parameters {
    pub(super) fn check(&self, family: Family, edge_limit: usize) -> Result<CheckedParameters, FamilyError> {
        let value = |parameter: Parameter, given: Option<f64>, least: f64, most: f64| {
            let default = family.defaults().iter().find(|&&(taken, _)| taken == parameter);
            match (given, default) {
                (None, _) => Ok(default.map_or(0.0, |&(_, default)| default.min(most))),
                (Some(_), None) => Err(FamilyFault::UnusedParameter(family, parameter)),
                (Some(given), _) if (least..=most).contains(&given) => Ok(given),
                (Some(given), _) => Err(FamilyFault::OutOfRange { parameter, given, least, most }),
            }
        };
        let whole = |parameter, given: Option<u32>, least, most| value(parameter, given.map(f64::from), least, most);
        // These families look at every pair of vertices.
        let is_quadratic = !matches!(family, Family::GeomKnn | Family::BlockClique | Family::SparseMatrix);
        let vertices = whole(Parameter::Vertices, self.vertices, 2.0, if is_quadratic { 5e4 } else { 1e7 })?;
        let settings = CheckedParameters {
            vertices: vertices as u32,
            neighbours: whole(Parameter::Neighbours, self.neighbours, 1.0, vertices - 1.0)? as usize,
            dimension: whole(Parameter::Dimension, self.dimension, 1.0, 32.0)? as usize,
            block_size: whole(Parameter::BlockSize, self.block_size, 1.0, vertices)? as u32,
            degree: value(Parameter::Degree, self.degree, 0.0, vertices - 1.0)?,
            noise: value(Parameter::Noise, self.noise, 0.0, 1000.0)?,
            threshold: value(Parameter::Threshold, self.threshold, 0.0, f64::INFINITY)?,
            edge_limit,
        };
        // A family takes only some of the terms of this estimate of the mean degree, and the others are zero.
        let across = vertices * super::graphs::crossing_probability(family);
        let degree = settings.degree + f64::from(settings.block_size) + across + settings.neighbours as f64;
        settings.check_edges(vertices * degree / 2.0)?;
        Ok(settings)
    }
}
