//! Why the engine refuses an input or a request. The page shows these texts as they are.

use std::io;

use thiserror::Error;

use crate::explorer::protocol::{Refusal, SAMPLE_SIZES};
use crate::explorer::saved_work::SavedWorkError;
use crate::explorer::words::short;
use crate::format::ReadError;
use crate::number::Exact;
use crate::words::grouped;
use crate::{FamilyError, InvalidFiltration, PersistenceError, TrimError};

/// Why a family, a stored cloud or a blank filtration was not made.
#[derive(Debug, Error)]
pub(super) enum SourceError {
    #[error("a family has from {} to {} vertices here, not {size}.", SAMPLE_SIZES.start(), grouped((*SAMPLE_SIZES.end()).into()))]
    SampleSize { size: u32 },
    #[error("there is no such family.")]
    UnknownFamily,
    #[error("{0}.")]
    Family(#[from] FamilyError),
    #[error(transparent)]
    Blank(#[from] InvalidFiltration),
    #[error("the stored points are damaged: {count} coordinates are no points of dimension {dimension}.")]
    Coordinates { count: usize, dimension: usize },
    #[error("the stored points cannot be used: {}.", .0.cause)]
    Cloud(#[source] Box<ReadError>),
}

/// Why an edit was not made. Vertices and simplices are named by their labels.
#[derive(Debug, Error)]
pub(super) enum EditError {
    #[error("name at least one vertex, and only vertices that exist.")]
    UnknownVertex,
    #[error("a simplex has up to {max_vertices} vertices, each named once.")]
    InvalidSimplex { max_vertices: usize },
    #[error("{0} is there already.")]
    AlreadyPresent(String),
    #[error("there is no simplex {0}.")]
    UnknownSimplex(String),
    #[error("there is no edge {0}.")]
    UnknownEdge(String),
    #[error("a flag complex has every clique as a simplex; remove one of its edges.")]
    CliqueRemoval,
    #[error("a simplex enters with its last edge; change that edge's value.")]
    ValueSetByEdges,
    #[error("a simplex enters with its last vertex; change that vertex's value.")]
    ValueSetByVertices,
    #[error("edge {edge} would enter before {vertex} does, at {}; change one of the two values.", short(*.birth))]
    EdgeBeforeVertex { edge: String, vertex: String, birth: f64 },
    #[error("a barycentre stays at the mean of its corners; move one of those.")]
    BarycentreMove,
    #[error("points can be added and moved only in a planar point cloud, whose edge values are its distances.")]
    NotPlanarCloud,
    #[error("the point ({}, {}) is too far from the cloud to be drawn.", Exact(.0[0]), Exact(.0[1]))]
    PointOutOfRange([f64; 2]),
    #[error("{}; for more points, export these and open them with a threshold or a neighbour count.", .0.cause)]
    TooManyPoints(#[source] Box<ReadError>),
    #[error("only a complex of up to {} simplices can have a value for each.", grouped(*.limit as u64))]
    TooManySimplices { limit: usize },
    #[error("{}; {}.", .0.cause, .0.advice())]
    OwnValues(#[source] Box<ReadError>),
    #[error("{0}.")]
    Invalid(#[source] InvalidFiltration),
}

/// Why a request about an open filtration was not answered.
#[derive(Debug, Error)]
pub(super) enum RequestError {
    #[error(transparent)]
    Settings(TrimError),
    #[error("A deletion by hand was not made: {0}.")]
    DeletionByHand(#[source] TrimError),
    #[error("The diagram was not computed: {0}.")]
    Diagram(#[source] PersistenceError),
    #[error("The distance was not computed: {0}.")]
    Distance(#[source] PersistenceError),
    #[error("The file was not written: {0}.")]
    Write(#[source] io::Error),
    #[error("The file was not written: the filtration is not a point cloud.")]
    NotCloud,
    #[error("The file was not written: the cloud has no points.")]
    NoPoints,
    #[error(transparent)]
    Edit(#[from] EditError),
    #[error(transparent)]
    SavedWork(#[from] SavedWorkError),
}

impl<E: std::error::Error> From<E> for Refusal {
    fn from(error: E) -> Self {
        Refusal { message: error.to_string(), ..Refusal::default() }
    }
}
