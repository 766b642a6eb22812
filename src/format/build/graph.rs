//! A weighted graph as a reader found it, and the flag filtration that it gives.

use super::{Pairs, VertexData, cut};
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
    pub vertices: VertexData,
    pub locate: Locate<'a>,
}

impl<'a> Graph<'a> {
    pub fn new(count: usize, pairs: Pairs<'a>) -> Self {
        Graph {
            count,
            pairs,
            births: Vec::new(),
            births_are_optional: false,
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

    pub fn build(mut self, attempt: &mut ReadAttempt) -> Result<Filtration, ReadError> {
        attempt.vertex_count(self.count as u64)?;
        if !matches!(self.pairs, Pairs::Cloud(_)) {
            (attempt.used.merge, attempt.used.absent) = (true, true);
            // Among rows that are merged, a loop is more likely an observation than a birth.
            self.births_are_optional |= attempt.options.merge.is_some();
        }
        self.sort_and_deduplicate(attempt)?;
        if attempt.options.negate {
            self.negate();
            attempt.note("Values were negated, so that the largest enters first.");
        }
        let births = self.births(attempt)?;
        if attempt.is_trial {
            return Ok(Filtration::flag(0, [])?);
        }
        let points = match &self.pairs {
            Pairs::Cloud(cloud) => Some((cloud.coordinates.clone(), cloud.dimension)),
            _ => None,
        };
        let mut filtration = Filtration::flag_with_births(births, cut::edges(self.pairs, self.count, attempt)?)?;
        if let Some((coordinates, dimension)) = points {
            filtration = filtration.with_positions(coordinates.chunks(dimension))?;
            attempt.cloud_dimension = Some(dimension);
        }
        self.vertices.attach(filtration)
    }

    /// Sorts a list and leaves each finite edge in it once.
    fn sort_and_deduplicate(&mut self, attempt: &mut ReadAttempt) -> Result<(), ReadError> {
        let Pairs::Listed(edges) = &mut self.pairs else { return Ok(()) };
        if let Some(absent) = attempt.options.absent {
            let count = edges.extract_if(.., |edge| edge.value == absent).count();
            attempt.note(format!("A value of {} is no edge ({}).", Exact(absent), counted(count, "entry")));
        }
        edges.iter_mut().for_each(|edge| (edge.a, edge.b) = (edge.a.min(edge.b), edge.a.max(edge.b)));
        edges.sort_unstable_by_key(Edge::key);
        if let Some(merge) = attempt.options.merge {
            *edges = merged(edges, merge, attempt)?;
        }
        let listed = edges.len();
        edges.dedup();
        if let Some(&pair) = edges.array_windows().find(|[first, second]| first.key() == second.key()) {
            return Err(self.two_values(pair));
        }
        let (distinct, given) = (edges.len(), self.births.len());
        edges.retain(|edge| {
            self.births.extend((edge.a == edge.b && edge.value.is_finite()).then_some((edge.a, edge.value)));
            edge.a != edge.b && edge.value.is_finite()
        });
        let loops = self.births.len() - given;
        for (count, sentence) in [
            (listed - distinct, "Repeats of an edge with its value were merged"),
            (loops, "A row that joins a vertex to itself gives its birth"),
            (distinct - loops - edges.len(), "An infinite value means no edge"),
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
        let (a, b) = (self.vertices.name(pair[0].a), self.vertices.name(pair[0].b));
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

    /// The birth of every vertex. The default looks at all edges, so that a cut does not move it.
    fn births(&self, attempt: &mut ReadAttempt) -> Result<Vec<f64>, ReadError> {
        let (negated, mut births) = (attempt.options.negate, vec![f64::NEG_INFINITY; self.count]);
        self.births.iter().for_each(|&(vertex, value)| births[vertex as usize] = value);
        let (mut default, mut greatest, mut early) = (0.0, 0.0, None);
        if !matches!(self.pairs, Pairs::Cloud(_)) {
            self.pairs.for_each(self.count, |edge| {
                (default, greatest) = (edge.value.min(default), edge.value.max(greatest));
                let late = [edge.a, edge.b].into_iter().find(|&end| births[end as usize] > edge.value);
                early = early.or(late.map(|vertex| (edge, vertex)));
            });
        }
        let are_dropped = self.births_are_optional && early.take().is_some();
        if are_dropped {
            births.fill(f64::NEG_INFINITY);
            attempt.note(
                "The diagonal, or the loops, were not used as births, since some come after an edge at their vertex.",
            );
        }
        // A list of negative values is what negation writes.
        let is_signed = default < 0.0
            && (greatest > 0.0 || matches!(self.pairs, Pairs::Dense(_)))
            && self.births.iter().all(|birth| birth.1 >= 0.0);
        if !negated
            && (is_signed || are_dropped)
            && -1.0 <= default
            && greatest <= 1.0
            && attempt.format != Some(Format::Json)
        {
            let text = "The values are from −1 to 1, and look like correlations.";
            attempt.suggest(text, [Setting::Negate(true)], "if the strongest should enter first");
        }
        if let Some((edge, vertex)) = early {
            let written = |value: f64| if negated { -value } else { value } + 0.0;
            let [a, b, name] = [edge.a, edge.b, vertex].map(|vertex| self.vertices.name(vertex));
            let (value, birth) = (written(edge.value), Exact(written(births[vertex as usize])));
            let cause = format!("the edge {a}–{b} enters at {}, before its vertex {name} at {birth}", Exact(value));
            let error = match negated {
                false => ReadError::new(cause, "lower the vertex's value")
                    .or([Setting::Negate(true)], "if the values are strengths, like correlations"),
                true => ReadError::new(cause, "raise the vertex's value").or([Setting::Negate(false)], ""),
            };
            return Err(error.because(Fault::NotAFiltration).at((self.locate)(Edge { value, ..edge })));
        }
        births.iter_mut().filter(|birth| birth.is_infinite()).for_each(|birth| *birth = default);
        Ok(births)
    }
}

/// One edge for each pair of a sorted list.
fn merged(edges: &mut [Edge], merge: Merge, attempt: &mut ReadAttempt) -> Result<Vec<Edge>, ReadError> {
    let (mut merged, mut pairs) = (Vec::new(), 0u64);
    for group in edges.chunk_by_mut(|first, second| first.key() == second.key()) {
        // A sum must not depend on the order of the rows.
        group.sort_unstable_by(|first, second| first.value.total_cmp(&second.value));
        merged.push(Edge { value: merge.of(group.iter().map(|edge| edge.value))?, ..group[0] });
        pairs += u64::from(group.len() > 1);
    }
    attempt.note(format!("A pair with several values got their {merge} ({}).", counted(pairs, "pair")));
    Ok(merged)
}
