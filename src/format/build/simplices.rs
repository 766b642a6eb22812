//! Simplices with their own values as a reader found them, and the filtration that stands for them.

use super::{Domain, Graph, Pairs, VertexData, VertexFunction};
use crate::filtration::{Edge, Filtration, Rows, SimplexValues, Simplicial, SimplicialFault, is_face};
use crate::format::{Fault, Place, Problem, ReadAttempt, ReadError, Setting, Threshold};
use crate::number::Exact;
use crate::words::{counted, grouped, quoted};

/// Joins the labels of a simplex's vertices into that of its barycentre.
const JOINT: &str = "+";
/// Faces that are only implied may be this many, and this many more for each listed simplex.
const IMPLIED_FACES: (usize, usize) = (200_000, 64);

pub(in crate::format) struct SimplexList<'a> {
    pub count: usize,
    /// Each simplex, by its sorted and distinct vertices, with its value. An infinite one never enters.
    pub simplices: Vec<(Vec<u32>, f64)>,
    pub vertices: VertexData,
    /// Where the file has the simplex at a position of the list.
    pub place: Box<dyn Fn(usize) -> Option<Place> + 'a>,
}

fn too_large(what: &str, limit: u64) -> ReadError {
    let cause = format!("{what} is past the limit of {}", grouped(limit));
    let error = ReadError::new(cause, "list fewer simplices, or only those of low dimension").because(Fault::TooLarge);
    ReadError { problem: Problem::TooLarge(Vec::new()), ..error }
}

/// The factor that undoes any negation, since the builders negate the values themselves.
fn sign(attempt: &ReadAttempt) -> f64 {
    if attempt.options.negate { -1.0 } else { 1.0 }
}

impl SimplexList<'_> {
    pub fn build(self, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
        let complex = self.completed(attempt)?;
        let sign = sign(attempt);
        let values: Vec<f64> = complex.vertex_values().into_iter().map(|value| sign * value).collect();
        if complex.is_flag() {
            attempt.note("The values are those of a flag filtration, so it was read as one.");
            let edges = complex.edges().into_iter().map(|edge| Edge { value: sign * edge.value, ..edge }).collect();
            let graph = Graph::new(self.count, Pairs::Listed(edges));
            return Graph {
                births: (0..).zip(values).collect(),
                births_are_stated: true,
                vertices: self.vertices,
                ..graph
            }
            .build(attempt);
        }
        if complex.is_lower_star() {
            attempt.note("The values are those of a lower-star filtration, so it was read as one.");
            let mut simplices = Rows::default();
            complex.maximal().into_iter().for_each(|simplex| simplices.push(simplex.iter().copied()));
            return VertexFunction { values, domain: Domain::Simplices(simplices), vertices: self.vertices }
                .build(attempt);
        }
        self.subdivided(&complex, attempt)
    }

    /// The subdivision, even if a flag or lower-star filtration could stand for the simplices.
    #[cfg(feature = "engine")]
    pub fn build_subdivided(self, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
        self.subdivided(&self.completed(attempt)?, attempt)
    }

    fn subdivided(&self, complex: &Simplicial, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
        let limit = attempt.options.limits.edges.saturating_mul(2).min(1 << 30);
        let chains = complex.subdivision(limit).ok_or_else(|| too_large("the size of the subdivision", limit))?;
        let simplices = || complex.simplices().map(|(simplex, _)| simplex);
        let vertices = VertexData {
            labels: simplices().map(|simplex| Some(self.label(simplex))).collect(),
            positions: simplices().map(|simplex| self.mean_position(simplex).unwrap_or_default()).collect(),
        };
        attempt.detail += ", subdivided";
        attempt.note(format!(
            "The values are neither flag nor lower-star, so the complex was subdivided: each of its {} became a vertex, \
             with its value and a label like a{JOINT}b. The diagrams are the same.",
            counted(vertices.labels.len(), "simplex")
        ));
        attempt.barycentres = kept_barycentres(complex, attempt.options.threshold);
        let values = complex.simplices().map(|(_, value)| sign(attempt) * value).collect();
        VertexFunction { values, domain: Domain::Simplices(chains), vertices }.build(attempt)
    }

    /// The complex with all its faces, after any negation.
    fn completed(&self, attempt: &mut ReadAttempt) -> Result<Simplicial, ReadError> {
        let (listed, never) = self.values(attempt)?;
        let allowed = IMPLIED_FACES.1.saturating_mul(listed.len()).saturating_add(IMPLIED_FACES.0);
        let limit = attempt.options.limits.vertices.min(allowed as u64);
        let complex = Simplicial::new(&listed, limit as usize).map_err(|fault| match fault {
            SimplicialFault::TooMany => too_large("the number of simplices with their faces", limit),
            SimplicialFault::LateFace { face, coface } => self.late_face(&face, &coface, attempt),
        })?;
        if let Some(face) = never.into_iter().find(|face| complex.value(face).is_some())
            && let Some(coface) = listed.keys().find(|other| is_face(face, other))
        {
            return Err(self.late_face(face, coface, attempt));
        }
        if let Some(vertex) = (0..self.count as u32).find(|&v| complex.value(&[v]).is_none()) {
            let cause = format!("vertex {} has no finite value, and is in no simplex", self.vertices.name(vertex));
            return Err(ReadError::new(cause, "give it a value, or leave it out")
                .because(Fault::NotAFiltration)
                .at(self.find(&[vertex]).0));
        }
        let implied = complex.simplices().count() - listed.len();
        if implied > 0 {
            attempt.note(format!(
                "A face that is not listed enters with its earliest coface ({}).",
                counted(implied, "face")
            ));
        }
        Ok(complex)
    }

    /// One finite value for each listed simplex that enters, and the simplices that never do.
    fn values(&self, attempt: &mut ReadAttempt) -> Result<(SimplexValues, Vec<&[u32]>), ReadError> {
        let mut order: Vec<usize> = (0..self.simplices.len()).collect();
        order.sort_by_key(|&at| &self.simplices[at].0);
        let mut listed = SimplexValues::new();
        let mut never = Vec::new();
        attempt.used.merge = true;
        for group in order.chunk_by(|&a, &b| self.simplices[a].0 == self.simplices[b].0) {
            let (simplex, first) = &self.simplices[group[0]];
            let value = match (attempt.options.merge, group.iter().find(|&&at| self.simplices[at].1 != *first)) {
                (Some(merge), _) => merge.of(group.iter().map(|&at| self.simplices[at].1))?,
                (None, None) => *first,
                (None, Some(&at)) => {
                    let name = quoted(&self.label(simplex));
                    let [first, second] = [*first, self.simplices[at].1].map(Exact);
                    let cause = format!("the simplex {name} has two values: {second} here, and {first} before");
                    return Err(ReadError::new(cause, "keep one of them").or_merge(&[]).at((self.place)(at)));
                }
            };
            if value.is_finite() {
                listed.insert(simplex.clone(), if attempt.options.negate { -value } else { value });
            } else {
                never.push(&simplex[..]);
            }
        }
        if !never.is_empty() {
            attempt.note(format!("A simplex of infinite value never enters ({}).", counted(never.len(), "simplex")));
        }
        Ok((listed, never))
    }

    /// The place and the value of a listed simplex.
    fn find(&self, simplex: &[u32]) -> (Option<Place>, Exact) {
        let at = self.simplices.iter().position(|listed| listed.0 == simplex);
        (at.and_then(&self.place), Exact(at.map_or(f64::INFINITY, |at| self.simplices[at].1)))
    }

    fn late_face(&self, face: &[u32], coface: &[u32], attempt: &ReadAttempt) -> ReadError {
        let [(place, late), (other, early)] = [face, coface].map(|simplex| self.find(simplex));
        let [face, coface] = [face, coface].map(|simplex| quoted(&self.label(simplex)));
        let other = other.map(|place| format!(" ({place})")).unwrap_or_default();
        let cause = format!("the face {face} enters at {late}, after its coface {coface} at {early}{other}");
        let error = ReadError::new(cause, "change one of the two values").because(Fault::NotAFiltration);
        error.or([Setting::Negate(!attempt.options.negate)], "").at(place)
    }

    fn label(&self, simplex: &[u32]) -> String {
        let label = |&vertex: &u32| {
            self.vertices.labels.get(vertex as usize).cloned().flatten().unwrap_or_else(|| vertex.to_string())
        };
        simplex.iter().map(label).collect::<Vec<_>>().join(JOINT)
    }

    /// The mean of the corners, if all have positions of one dimension.
    fn mean_position(&self, simplex: &[u32]) -> Option<Vec<f64>> {
        let corners: Vec<&Vec<f64>> =
            simplex.iter().map(|&vertex| self.vertices.positions.get(vertex as usize)).collect::<Option<_>>()?;
        let mean = |axis: usize| corners.iter().map(|corner| corner[axis] / corners.len() as f64).sum();
        corners.iter().all(|corner| corner.len() == corners[0].len()).then(|| (0..corners[0].len()).map(mean).collect())
    }
}

/// The simplices that a threshold leaves, on their vertices as those are then numbered.
fn kept_barycentres(complex: &Simplicial, threshold: Option<Threshold>) -> Vec<Vec<u32>> {
    let is_kept = |value: f64| !matches!(threshold, Some(Threshold::Value(threshold)) if value > threshold);
    let kept: Vec<u32> =
        (0..).zip(complex.vertex_values()).filter(|&(_, value)| is_kept(value)).map(|(vertex, _)| vertex).collect();
    let renumbered =
        |simplex: &[u32]| simplex.iter().map(|vertex| kept.partition_point(|other| other < vertex) as u32).collect();
    complex.simplices().filter(|&(_, value)| is_kept(value)).map(|(simplex, _)| renumbered(simplex)).collect()
}
