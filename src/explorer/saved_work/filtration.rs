//! A filtration that is no point cloud, as saved work holds it.

use serde::{Deserialize, Serialize};

use super::error::SavedWorkError;
use super::lists::{Differences, Numbers};
use super::provenance::Provenance;
use crate::explorer::protocol::LIMITS;
use crate::format::ReadError;
#[cfg(feature = "engine")]
use crate::format::stored;
use crate::{Edge, Filtration, Kind};

#[derive(Serialize, Deserialize)]
pub(super) struct SavedFiltration {
    /// Whether the values are minus the strengths.
    negated: bool,
    /// One for each vertex, or empty. The barycentres of a subdivision get their labels from their corners.
    labels: Vec<Option<String>>,
    /// `None` if the vertices have no positions, or only the default positions of a grid.
    positions: Option<Positions>,
    complex: Complex,
}

#[derive(Serialize, Deserialize)]
struct Positions {
    /// The number of coordinates of each vertex.
    dimensions: Vec<u32>,
    coordinates: Numbers,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
enum Complex {
    /// Without `edges`, the values are those of all pairs, as the upper triangle of a matrix lists them.
    Flag {
        births: Numbers,
        edges: Option<Differences>,
        values: Numbers,
    },
    LowerStar {
        values: Numbers,
        simplices: Differences,
    },
    Grid {
        shape: Vec<u64>,
        values: Numbers,
    },
    /// Every simplex of the complex that was subdivided, with its value.
    Subdivision {
        simplices: Differences,
        values: Numbers,
    },
}

impl SavedFiltration {
    pub(super) fn new(filtration: &Filtration, provenance: &Provenance) -> SavedFiltration {
        let count = match &provenance.barycentres[..] {
            [] => filtration.vertex_count(),
            barycentres => barycentres.partition_point(|simplex| simplex.len() == 1),
        };
        SavedFiltration {
            negated: provenance.is_negated,
            labels: super::provenance::labels(filtration, count),
            positions: (!filtration.has_default_positions()).then(|| Positions::new(filtration, count)),
            complex: Complex::new(filtration, &provenance.barycentres),
        }
    }

    #[cfg(feature = "engine")]
    pub(super) fn build(self) -> Result<(Filtration, Provenance), SavedWorkError> {
        let SavedFiltration { negated, labels, positions, complex } = self;
        let positions = positions.map(Positions::rows).transpose()?;
        let mut provenance = Provenance { is_negated: negated, ..Provenance::default() };
        let mut filtration = match complex {
            Complex::Flag { births, edges, values } => flag(births.0, edges, values.0)?,
            Complex::LowerStar { values, simplices } => {
                let simplices = simplices.simplices(values.0.len()).ok_or(BAD_SIMPLEX)?;
                stored::lower_star(values.0, simplices, LIMITS)?
            }
            Complex::Grid { shape, values } => stored::grid(&shape, values.0, LIMITS)?,
            Complex::Subdivision { simplices, values } => {
                let simplices = simplices.simplices(labels.len()).ok_or(BAD_SIMPLEX)?;
                if simplices.len() != values.0.len() {
                    return Err(SavedWorkError::Inconsistent("it does not have one value for each simplex"));
                }
                let listed = simplices.iter().map(<[u32]>::to_vec).zip(values.0).collect();
                let (filtration, barycentres) =
                    stored::subdivision(listed, labels, positions.unwrap_or_default(), LIMITS)?;
                provenance.barycentres = barycentres;
                return Ok((filtration, provenance));
            }
        };
        if !labels.is_empty() {
            filtration = filtration.with_labels(labels).map_err(ReadError::from)?;
        }
        if let Some(positions) = positions {
            filtration = filtration.with_positions(positions).map_err(ReadError::from)?;
        }
        Ok((filtration, provenance))
    }
}

const BAD_SIMPLEX: SavedWorkError = SavedWorkError::Inconsistent("a simplex does not list existing vertices in order");

impl Positions {
    /// The positions of the first `count` vertices.
    fn new(filtration: &Filtration, count: usize) -> Positions {
        let rows = (0..count as u32).map(|vertex| filtration.position(vertex).unwrap_or_default());
        Positions {
            dimensions: rows.clone().map(|row| row.len() as u32).collect(),
            coordinates: Numbers(rows.flatten().copied().collect()),
        }
    }

    fn rows(self) -> Result<Vec<Vec<f64>>, SavedWorkError> {
        let expected: u64 = self.dimensions.iter().copied().map(u64::from).sum();
        if expected != self.coordinates.0.len() as u64 {
            return Err(SavedWorkError::Inconsistent("the coordinates do not match the dimensions of the positions"));
        }
        let mut coordinates = self.coordinates.0.into_iter();
        Ok(self.dimensions.iter().map(|&dimension| coordinates.by_ref().take(dimension as usize).collect()).collect())
    }
}

impl Complex {
    fn new(filtration: &Filtration, barycentres: &[Vec<u32>]) -> Complex {
        let vertex_values = Numbers(filtration.vertex_values().to_vec());
        if !barycentres.is_empty() {
            return Complex::Subdivision { simplices: Differences::of(barycentres.iter()), values: vertex_values };
        }
        if let Some(shape) = filtration.grid_shape() {
            return Complex::Grid { shape: shape.iter().map(|&length| length as u64).collect(), values: vertex_values };
        }
        if filtration.kind() == Kind::LowerStar {
            return Complex::LowerStar { values: vertex_values, simplices: Differences::of(filtration.simplices()) };
        }
        let edges = filtration.edges();
        let is_complete = edges.len() as u64 == pair_count(filtration.vertex_count());
        Complex::Flag {
            births: vertex_values,
            edges: (!is_complete).then(|| Differences::of(edges.iter().map(|edge| [edge.a, edge.b]))),
            values: Numbers(edges.iter().map(|edge| edge.value).collect()),
        }
    }
}

fn pair_count(vertex_count: usize) -> u64 {
    let count = vertex_count as u64;
    count * count.saturating_sub(1) / 2
}

fn flag(births: Vec<f64>, edges: Option<Differences>, values: Vec<f64>) -> Result<Filtration, SavedWorkError> {
    let count = births.len();
    if count as u64 > LIMITS.vertices || values.len() as u64 > LIMITS.edges {
        return Err(SavedWorkError::Inconsistent("it has more vertices or edges than the explorer ever saves"));
    }
    let listed = edges.map(|edges| edges.simplices(count).ok_or(BAD_SIMPLEX)).transpose()?;
    let edge_count = listed.as_ref().map_or(pair_count(count), |listed| listed.len() as u64);
    if edge_count != values.len() as u64 {
        return Err(SavedWorkError::Inconsistent("it does not have one value for each edge"));
    }
    let ends: Vec<[u32; 2]> = match listed {
        Some(listed) => {
            let pairs: Result<_, _> = listed.iter().map(<[u32; 2]>::try_from).collect();
            pairs.or(Err(SavedWorkError::Inconsistent("an edge does not have two ends")))?
        }
        None => (0..count as u32).flat_map(|a| (a + 1..count as u32).map(move |b| [a, b])).collect(),
    };
    let edges: Vec<Edge> = ends.into_iter().zip(values).map(|([a, b], value)| Edge { a, b, value }).collect();
    Ok(Filtration::flag_with_births(births, edges).map_err(ReadError::from)?)
}
