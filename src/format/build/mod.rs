//! From what a source means to a filtration: distances, checks, negation, cuts and limits, alike for every format.

mod births;
mod cut;
mod function;
mod graph;
mod merge;
mod metric;
mod offer;
mod pairs;
mod simplices;
mod subsample;
mod trimmer;
mod vertices;

pub(super) use function::{Domain, VertexFunction};
pub(super) use graph::Graph;
pub(super) use pairs::Pairs;
pub(super) use simplices::SimplexList;

pub(super) use vertices::VertexData;

use super::{Fault, Format, ReadAttempt, ReadError, Setting};
use crate::filtration::Filtration;

/// What a source means, once its shape has been interpreted.
pub(super) enum Data<'a> {
    Graph(Graph<'a>),
    Function(VertexFunction),
    Simplices(SimplexList<'a>),
}

impl Data<'_> {
    pub fn build(self, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
        self.check_options(attempt)?;
        match self {
            Data::Graph(graph) => graph.build(attempt),
            Data::Function(function) => function.build(attempt),
            Data::Simplices(simplices) => simplices.build(attempt),
        }
    }

    /// Refuses the options that are about points if there are none, since ignoring them would give other numbers.
    pub fn check_options(&self, attempt: &ReadAttempt) -> Result<(), ReadError> {
        let options = attempt.options;
        let pairs = if let Data::Graph(graph) = self { Some(&graph.pairs) } else { None };
        let (cause, without) = match pairs {
            Some(Pairs::Cloud(_)) => return Ok(()),
            _ if options.metric.is_some() => ("a metric needs points", Setting::Metric(None)),
            _ if !options.period.is_empty() => ("a period needs points", Setting::Period(Vec::new())),
            Some(Pairs::Dense(_)) => return Ok(()),
            _ if options.subsample.is_some() => {
                ("a subsample needs points or a dense distance matrix", Setting::Subsample(None))
            }
            _ => return Ok(()),
        };
        let error = ReadError::new(format!("{cause}, and this data has none"), "").because(Fault::UnsuitableOption);
        Err(error.or([without], "").or_format(Format::PointCloud, "if its rows or vertices are points"))
    }
}
