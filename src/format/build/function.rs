//! A function on a complex as a reader found it, and the lower-star filtration that it gives.

use super::VertexData;
use crate::filtration::{Filtration, Rows};
use crate::format::{Fault, Format, ReadAttempt, ReadError, Setting, Threshold};
use crate::number::Exact;
use crate::words::counted;

pub(in crate::format) enum Domain {
    /// A grid of this shape.
    Grid(Vec<usize>),
    /// These simplices, with their faces.
    Simplices(Rows<u32>),
}

pub(in crate::format) struct VertexFunction {
    pub values: Vec<f64>,
    pub domain: Domain,
    pub vertices: VertexData,
}

impl Domain {
    /// A grid and its number of points, if that is within the limits. Call this before making room for the values.
    pub fn grid(shape: &[u64], attempt: &mut ReadAttempt) -> Result<(Domain, usize), ReadError> {
        if !(1..=3).contains(&shape.len()) {
            return Err(crate::filtration::InvalidFiltration::GridAxes(shape.len()).into());
        }
        let product =
            |factor: fn(u64) -> u64| shape.iter().fold(1u64, |all, &length| all.saturating_mul(factor(length)));
        let points = product(|length| length);
        if points == 0 {
            return Err(ReadError::empty());
        }
        let remedy = "scale it down or crop it";
        attempt.vertex_count(points).map_err(|error| error.advising(remedy))?;
        // An edge goes from a point to one that is a step further along some of the axes.
        let edges = product(|length| 2 * length - 1) - points;
        let limit = attempt.options.limits.edges;
        if edges > limit {
            return Err(ReadError::too_large(edges, limit, "edge", remedy));
        }
        let lengths: Vec<String> = shape.iter().map(u64::to_string).collect();
        attempt.detail += &format!(" of shape {}", lengths.join(" × "));
        Ok((Domain::Grid(shape.iter().map(|&length| length as usize).collect()), points as usize))
    }
}

impl VertexFunction {
    pub fn new(values: Vec<f64>, domain: Domain) -> Self {
        VertexFunction { values, domain, vertices: VertexData::default() }
    }

    pub fn build(mut self, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
        let options = attempt.options;
        attempt.vertex_count(self.values.len() as u64)?;
        if options.knn.is_some() || options.threshold == Some(Threshold::Enclosing) {
            let cause =
                "a neighbour count or an enclosing radius needs edges with values, but here the vertices have them";
            let knn = options.knn.map(|_| Setting::Knn(None));
            let threshold = (options.threshold == Some(Threshold::Enclosing)).then_some(Setting::Threshold(None));
            return Err(ReadError::new(cause, "")
                .because(Fault::UnsuitableOption)
                .or(knn.into_iter().chain(threshold), ""));
        }
        let is_masked = self.mask(attempt)?;
        if options.negate {
            self.values.iter_mut().for_each(|value| *value = -*value);
            attempt.note("Values were negated, so that the largest enters first.");
        }
        let bare = match self.domain {
            Domain::Grid(_) if attempt.is_trial => return Ok(Filtration::flag(0, [])?),
            Domain::Grid(shape) => Filtration::grid(&shape, self.values)?,
            Domain::Simplices(simplices) => {
                // On a surface two simplices share each edge.
                let pairs = |simplex: &[u32]| simplex.len() as u64 * (simplex.len() as u64).saturating_sub(1) / 2;
                let edges = simplices.iter().map(pairs).sum::<u64>() / 2;
                let limit = options.limits.edges;
                if edges > limit {
                    return Err(ReadError::too_large(edges, limit, "edge", "use a coarser complex"));
                }
                Filtration::lower_star(self.values, simplices.iter())?
            }
        };
        let filtration = self.vertices.attach(bare)?;
        let threshold = if let Some(Threshold::Value(threshold)) = options.threshold { Some(threshold) } else { None };
        if threshold.is_none() && !is_masked.contains(&true) {
            return Ok(filtration);
        }
        let is_late = |vertex: usize| threshold.is_some_and(|threshold| filtration.vertex_values()[vertex] > threshold);
        if let Some(threshold) = threshold {
            let count = (0..is_masked.len()).filter(|&vertex| !is_masked[vertex] && is_late(vertex)).count();
            attempt.note(format!("The threshold {} left out {}.", Exact(threshold), counted(count, "vertex")));
        }
        Ok(filtration.restricted(&|vertex| !is_masked[vertex as usize] && !is_late(vertex as usize)))
    }

    /// Which vertices are left out: the missing, and of a grid also the infinite and the absent. They get a finite value.
    fn mask(&mut self, attempt: &mut ReadAttempt) -> Result<Vec<bool>, ReadError> {
        let Domain::Grid(shape) = &self.domain else {
            let is_missing = self.values.iter().map(|value| value.is_nan()).collect();
            self.values.iter_mut().filter(|value| value.is_nan()).for_each(|value| *value = 0.0);
            return Ok(is_missing);
        };
        if shape.iter().filter(|&&length| length > 1).count() > 1 && attempt.format != Some(Format::Json) {
            attempt.note(
                "The grid is triangulated along one diagonal, so tools for cubical complexes give other diagrams.",
            );
        }
        attempt.used.absent = true;
        let absent = attempt.options.absent;
        let is_masked: Vec<bool> =
            self.values.iter().map(|&value| !value.is_finite() || Some(value) == absent).collect();
        if !is_masked.contains(&false) {
            return Err(ReadError::new("no pixel has a value", "give some finite values").because(Fault::Empty));
        }
        let missing = (0..self.values.len()).filter(|&at| self.values[at].is_nan());
        attempt.note_skipped(missing.clone().count(), "pixel", missing.map(|at| format!("pixel {at}")));
        for value in [f64::INFINITY].into_iter().chain(absent) {
            let count = self.values.iter().filter(|&&other| other == value).count();
            if count > 0 {
                attempt.note(format!(
                    "A pixel of value {} never enters, and was left out ({}).",
                    Exact(value),
                    counted(count, "pixel")
                ));
            }
        }
        self.values.iter_mut().filter(|value| !value.is_finite()).for_each(|value| *value = 0.0);
        Ok(is_masked)
    }
}
