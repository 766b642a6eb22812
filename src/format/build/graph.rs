//! A weighted graph as a reader found it, and the flag filtration that it gives.

use super::{Pairs, VertexData, cut, metric, trimmer};
use crate::filtration::{Edge, Filtration, PointCloud};
use crate::format::{Fault, Format, Merge, Place, ReadAttempt, ReadError, Setting};
use crate::number::Exact;
use crate::words::counted;

/// Finds where a file gives this value to this pair, in either order. Only errors call it.
pub(in crate::format) type Locate<'a> = Box<dyn Fn(Edge) -> Option<Place> + 'a>;

pub(in crate::format) struct Graph<'a> {
    pub count: usize,
    /// A list may have repeats, either direction, infinite values for no edge, and loops for births.
    pub pairs: Pairs<'a>,
    /// The vertices whose birth the file gives.
    pub births: Vec<(u32, f64)>,
    /// Whether births that come after an edge are left out with a note, and are no error.
    pub births_are_optional: bool,
    /// Whether the source calls its births that, so that they need no note.
    pub births_are_stated: bool,
    /// Whether all vertices without a birth get the same one, even if other vertices have theirs.
    pub has_one_default_birth: bool,
    pub vertices: VertexData,
    pub locate: Locate<'a>,
}

/// A graph with its final vertices, births and values, whose pairs are still to be cut and stored.
pub(in crate::format) struct CheckedGraph<'a> {
    /// A list has each finite edge once, and no loops.
    pub pairs: Pairs<'a>,
    pub births: Vec<f64>,
    pub vertices: VertexData,
    /// The points as they were given, if the values are their distances.
    pub positions: Option<PointCloud>,
}

impl CheckedGraph<'_> {
    pub fn build(self, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
        let count = self.births.len();
        let edges =
            trimmer::edges_or(self.pairs, &self.births, attempt, |pairs, attempt| cut::edges(pairs, count, attempt))?;
        let mut filtration = Filtration::flag_with_births(self.births, edges)?;
        if let Some(points) = self.positions {
            filtration = filtration.with_positions(points.coordinates.chunks(points.dimension))?;
            attempt.cloud_dimension = Some(points.dimension);
        }
        self.vertices.attach(filtration)
    }
}

impl<'a> Graph<'a> {
    pub fn new(count: usize, pairs: Pairs<'a>) -> Self {
        Graph {
            count,
            pairs,
            births: Vec::new(),
            births_are_optional: false,
            births_are_stated: false,
            has_one_default_birth: false,
            vertices: VertexData::default(),
            locate: Box::new(|_| None),
        }
    }

    pub fn cloud(cloud: PointCloud, attempt: &mut ReadAttempt) -> Result<Self, ReadError> {
        if let Some(at) = cloud.coordinates.iter().position(|x| x.is_nan() || x.abs() > PointCloud::MAX_COORDINATE) {
            let cause = format!("point {} has the coordinate {}", at / cloud.dimension, Exact(cloud.coordinates[at]));
            return Err(ReadError::new(cause, "coordinates must be numbers below 1e149 in size"));
        }
        if attempt.options.negate {
            let cause = "distances between points are not strengths, so they cannot be negated";
            let error = ReadError::new(cause, "").because(Fault::UnsuitableOption);
            // Negating many columns that were only taken for points is far more likely meant for an image.
            let is_guess =
                matches!(attempt.format, Some(Format::PointCloud | Format::Npy | Format::Npz | Format::MatrixMarket))
                    && attempt.options.format != Some(Format::PointCloud);
            return Err(match is_guess && cloud.dimension > 3 {
                true => error.or_format(Format::Grid, "if the file is an image or a terrain"),
                false => error.or([Setting::Negate(false)], ""),
            });
        }
        attempt.detail += &format!(" in {}", counted(cloud.dimension, "dimension"));
        Ok(Graph::new(cloud.len(), Pairs::Cloud(cloud)))
    }

    pub fn build(self, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
        let graph = self.checked(attempt)?;
        if attempt.is_trial { Ok(Filtration::flag(0, [])?) } else { graph.build(attempt) }
    }

    /// Applies every option except the cuts.
    pub fn checked(mut self, attempt: &mut ReadAttempt) -> Result<CheckedGraph<'a>, ReadError> {
        let options = attempt.options;
        attempt.vertex_count(self.count as u64)?;
        let size = options.subsample.map_or(self.count, |size| self.count.min(size as usize));
        if size as u64 > options.limits.vertices {
            return Err(ReadError::too_large(
                size as u64,
                options.limits.vertices,
                "vertex",
                "take a smaller subsample",
            ));
        }
        let mut positions = None;
        if let Pairs::Cloud(cloud) = self.pairs {
            positions = Some(cloud.clone());
            self.pairs = Pairs::Cloud(metric::measured(cloud, &self.vertices, &self.locate, attempt)?);
        } else {
            attempt.used.merge = true;
            attempt.used.absent = true;
            // Among rows that are merged, a loop is more likely an observation than a birth.
            self.births_are_optional |= options.merge.is_some();
        }
        self.sort_and_deduplicate(attempt)?;
        if options.negate {
            self.negate();
            attempt.note("Values were negated, so that the largest enters first.");
        }
        let births = self.all_births(attempt)?;
        let graph = CheckedGraph { pairs: self.pairs, births, vertices: self.vertices, positions };
        Ok(if size < self.count && !attempt.is_trial { graph.subsampled(size, attempt) } else { graph })
    }

    /// Sorts a list and leaves each finite edge in it once.
    fn sort_and_deduplicate(&mut self, attempt: &mut ReadAttempt) -> Result<(), ReadError> {
        let Pairs::Listed(edges) = &mut self.pairs else { return Ok(()) };
        if let Some(absent) = attempt.options.absent {
            let count = edges.extract_if(.., |edge| edge.value == absent).count();
            attempt.note(format!("A value of {} is no edge ({}).", Exact(absent), counted(count, "entry")));
        }
        for edge in edges.iter_mut().filter(|edge| edge.a > edge.b) {
            std::mem::swap(&mut edge.a, &mut edge.b);
        }
        edges.sort_unstable_by_key(Edge::key);
        if let Some(merge) = attempt.options.merge {
            *edges = merged(edges, merge, attempt)?;
        }
        let listed = edges.len();
        edges.dedup();
        if let Some(&pair) = edges.array_windows().find(|[first, second]| first.key() == second.key()) {
            return Err(self.two_values(pair));
        }
        let distinct = edges.len();
        edges.retain(|edge| edge.value.is_finite());
        let finite = edges.len();
        let loops = edges.extract_if(.., |edge| edge.a == edge.b);
        self.births.extend(loops.map(|edge| (edge.a, edge.value)));
        for (count, sentence) in [
            (listed - distinct, "Repeats of an edge with its value were merged"),
            (distinct - finite, "An infinite value means no edge"),
        ] {
            if count > 0 {
                attempt.note(format!("{sentence} ({}).", counted(count, "entry")));
            }
        }
        Ok(())
    }

    fn two_values(&self, pair: [Edge; 2]) -> ReadError {
        let [x, y] = pair.map(|edge| ((self.locate)(edge), Exact(edge.value)));
        let [(before, first), (place, second)] = if x.0 <= y.0 { [x, y] } else { [y, x] };
        let [a, b] = [pair[0].a, pair[0].b].map(|end| self.vertices.name(end));
        let subject = if pair[0].a == pair[0].b { format!("vertex {a}") } else { format!("the edge {a}–{b}") };
        let before = before.map_or("before".to_owned(), |place| format!("at {place}"));
        let cause = format!("{subject} has two values: {second} here, and {first} {before}");
        ReadError::new(cause, "keep one of them").or_merge(&[]).at(place)
    }

    fn negate(&mut self) {
        // Loops of value 0 only say that their vertices exist.
        if self.births.iter().all(|birth| birth.1 == 0.0) {
            self.births.clear();
        }
        self.births.iter_mut().for_each(|birth| birth.1 = -birth.1);
        self.pairs = match std::mem::replace(&mut self.pairs, Pairs::Listed(Vec::new())) {
            Pairs::Listed(edges) => Pairs::Listed(edges.into_iter().map(|e| Edge { value: -e.value, ..e }).collect()),
            Pairs::Dense(value) => Pairs::Dense(Box::new(move |a, b| {
                Some(-value(a, b)).filter(|x| x.is_finite()).unwrap_or(f64::INFINITY)
            })),
            cloud => cloud,
        };
    }
}

/// One edge for each pair of a sorted list.
fn merged(edges: &mut [Edge], merge: Merge, attempt: &mut ReadAttempt) -> Result<Vec<Edge>, ReadError> {
    let mut merged = Vec::new();
    let mut pairs = 0u64;
    for group in edges.chunk_by_mut(|first, second| first.key() == second.key()) {
        // A sum must not depend on the order of the rows.
        group.sort_unstable_by(|first, second| first.value.total_cmp(&second.value));
        merged.push(Edge { value: merge.of(group.iter().map(|edge| edge.value))?, ..group[0] });
        pairs += u64::from(group.len() > 1);
    }
    attempt.note(format!("A pair with several values got their {merge} ({}).", counted(pairs, "pair")));
    Ok(merged)
}
