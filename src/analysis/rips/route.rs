//! The route from points or a matrix to a small subcomplex with the same diagrams.

use super::bands::{Sizes, Sweeper};
use super::exposed::Exposed;
use super::sample::Sample;
use super::stops::{death_of_long_loop, enclosing_radius};
use super::stored_values::StoredValues;
use crate::analysis::diagram::bars_of_trimmed;
use crate::analysis::watch::{Stage, Watch};
use crate::certificate::BandedSweep;
use crate::filtration::{PairSource, PairTable, Rips, Rows};
use crate::{Bar, Edge, Filtration, Homology, PersistenceError};

/// A short loop dies soon after its birth, so the first sweep takes this many times the edges up to the last birth.
const FIRST_MARGIN: f64 = 1.3;

/// A sweep that leaves a loop open is followed by one of this many times the edges.
const GROWTH: f64 = 2.0;

/// A sweep is planned for at most this share of the limit, since the number of its edges is only estimated.
const LAST_SHARE: f64 = 0.9;

/// The persistence diagrams of points or of a matrix, as [`diagram`](crate::diagram) gives them for the filtration of
/// all pairs. Up to degree 1 this stops as soon as nothing more can happen, and in any degree it holds few of the edges
/// at a time.
///
/// ```
/// use homtrim::{Bar, Homology, Metric, Rips, rips_diagram};
///
/// let corners = [[0.0, 0.0], [3.0, 0.0], [3.0, 4.0], [0.0, 4.0]];
/// let bars = rips_diagram(&Rips::of_points(corners, Metric::Euclidean)?, Homology::default())?;
/// assert_eq!(bars.last(), Some(&Bar { degree: 1, birth: 4.0, death: 5.0 }));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
///
/// # Errors
/// If too many edges or simplices matter in those degrees.
pub fn rips_diagram(rips: &Rips<'_>, homology: Homology) -> Result<Vec<Bar>, PersistenceError> {
    Ok(TrimmedRips::new(rips, homology, Sizes::default(), Watch::NONE)?.bars)
}

/// A subcomplex on all the vertices whose inclusion is an isomorphism of persistent homology, in the degrees that
/// count. Its bars and its cycles are therefore those of the whole.
pub(crate) struct TrimmedRips {
    /// In the input's indices.
    pub edges: Vec<Edge>,
    pub bars: Vec<Bar>,
}

impl TrimmedRips {
    pub fn new(rips: &Rips<'_>, homology: Homology, sizes: Sizes, watch: Watch<'_>) -> Result<Self, PersistenceError> {
        let count = rips.vertex_count();
        let (table, copies) = match &rips.pairs {
            PairSource::Cloud(cloud) => cloud.table_of_distinct_points(),
            PairSource::Matrix(value) => {
                let each_alone = Rows::grouped(count, (0..count as u32).map(|vertex| (vertex, vertex)));
                (PairTable::Matrix { count, value }, each_alone)
            }
        };
        // The vertices keep the table's order, in which neighbours are near in memory. Further copies of points follow.
        let mut indices = Vec::from_iter(copies.iter().map(|copies| copies[0]));
        let mut edges_to_copies = Vec::new();
        for (copies, vertex) in copies.iter().zip(0..) {
            for &copy in &copies[1..] {
                // The first copy dominates the others, so one edge to each is enough.
                if rips.threshold >= 0.0 {
                    edges_to_copies.push(Edge { a: vertex, b: indices.len() as u32, value: 0.0 });
                }
                indices.push(copy);
            }
        }
        let stored = StoredValues::of(&table, watch)?;
        let stored_value = stored.as_ref().map(|stored| |a, b| stored.value(a, b));
        let table = match &stored_value {
            Some(value) => PairTable::Matrix { count: table.vertex_count(), value },
            None => table,
        };
        let sample = Sample::new(&table);
        let route = Route {
            sweeper: Sweeper { table: &table, sample: &sample, degree: homology.local(0).top, sizes, watch },
            births: indices.iter().map(|&index| rips.births[index as usize]).collect(),
            edges_to_copies,
            threshold: rips.threshold,
            homology,
        };
        let mut trimmed = if route.should_stop_early() { route.stop_early() } else { route.sweep_everything() }?;
        for edge in &mut trimmed.edges {
            *edge = edge.renumbered(|end| indices[end as usize]);
        }
        Ok(trimmed)
    }
}

/// Trims points or a matrix while a front end reads them, and keeps their bars for later.
#[cfg(any(feature = "cli", feature = "python"))]
pub(crate) struct DiagramOnReading {
    pub homology: Homology,
    pub sizes: Sizes,
    /// The bars, once [`DiagramOnReading::trim`] has been called.
    pub bars: std::cell::Cell<Option<Vec<Bar>>>,
}

#[cfg(any(feature = "cli", feature = "python"))]
impl DiagramOnReading {
    pub fn new(homology: Homology) -> DiagramOnReading {
        DiagramOnReading { homology, sizes: Sizes::default(), bars: None.into() }
    }

    /// The edges of a subcomplex with the same bars and cycles, or the reason why they cannot be found.
    pub fn trim(&self, rips: &Rips<'_>, watch: Watch<'_>) -> Result<Vec<Edge>, String> {
        let trimmed = TrimmedRips::new(rips, self.homology, self.sizes, watch).map_err(|error| error.to_string())?;
        self.bars.set(Some(trimmed.bars));
        Ok(trimmed.edges)
    }
}

struct Route<'a> {
    sweeper: Sweeper<'a>,
    births: Vec<f64>,
    edges_to_copies: Vec<Edge>,
    threshold: f64,
    homology: Homology,
}

impl Route<'_> {
    fn should_stop_early(&self) -> bool {
        let Sweeper { table, sample, sizes, .. } = self.sweeper;
        if self.homology.dim != 1 {
            return self.homology.dim == 0;
        }
        let edges = sample.edges_up_to(self.threshold);
        edges > sizes.few_edges_per_vertex * table.vertex_count() as f64 || !self.surely_fits(edges)
    }

    /// Whether a sweep fits even if its number of `edges` is estimated somewhat too low.
    fn surely_fits(&self, edges: f64) -> bool {
        self.sweeper.check_fits(edges / LAST_SHARE).is_ok()
    }

    fn sweep_everything(&self) -> Result<TrimmedRips, PersistenceError> {
        let last = self.radius_before(self.threshold)?.unwrap_or(self.threshold);
        self.with_bars(self.sweeper.survivors(last)?)
    }

    /// Once the last loop has been born and none is alive, only the edges of the spanning forest matter.
    fn stop_early(&self) -> Result<TrimmedRips, PersistenceError> {
        let Sweeper { table, sample, sizes, watch, .. } = self.sweeper;
        let Exposed { forest, last_birth } = Exposed::find(table, sample, self.threshold, sizes.most_edges, watch)?;
        if self.homology.dim == 0 {
            return self.with_bars(forest);
        }
        let Some(last_birth) = last_birth else { return self.with_bars(forest) };
        let mut last = self.value_with_more_edges(last_birth, FIRST_MARGIN)?;
        if last < self.threshold
            && let Some(death) = death_of_long_loop(table, self.homology)?
        {
            // The death is only a guess, which must never be the reason for a refusal.
            let guess = last.max(death).min(self.threshold);
            if self.surely_fits(sample.edges_up_to(guess)) {
                last = guess;
            }
        }
        loop {
            // No loop is alive at the enclosing radius, and none is born later.
            last = self.radius_before(last)?.unwrap_or(last);
            let mut edges = self.sweeper.survivors(last)?;
            edges.extend(forest.iter().filter(|edge| edge.value > last));
            let trimmed = self.with_bars(edges)?;
            let has_open_loop = trimmed.bars.iter().any(|bar| bar.degree == 1 && bar.death == f64::INFINITY);
            if !has_open_loop || last == self.threshold {
                return Ok(trimmed);
            }
            last = self.value_with_more_edges(last, GROWTH)?;
        }
    }

    /// A later value, by which about `factor` times as many edges have entered, or else the threshold.
    fn value_with_more_edges(&self, value: f64, factor: f64) -> Result<f64, PersistenceError> {
        let sample = self.sweeper.sample;
        let edges = sample.edges_up_to(value);
        self.sweeper.check_fits(edges)?;
        // A loop that the threshold cuts short never dies, so a threshold that is only one more step away is taken at once.
        let all_edges = sample.edges_up_to(self.threshold);
        if all_edges <= factor * factor * edges && self.surely_fits(all_edges) {
            return Ok(self.threshold);
        }
        let most = LAST_SHARE * self.sweeper.sizes.most_edges as f64;
        let is_too_far = !self.surely_fits(factor * edges);
        let wanted = if is_too_far && edges < most { most } else { factor * edges };
        Ok(sample.value_after(wanted).min(self.threshold))
    }

    /// The enclosing radius, if it comes before `bound`.
    fn radius_before(&self, bound: f64) -> Result<Option<f64>, PersistenceError> {
        // With too many vertices for the bit matrix, the edges up to the radius would not fit, and finding it takes long.
        if self.sweeper.table.vertex_count() > BandedSweep::MOST_VERTICES {
            return Ok(None);
        }
        enclosing_radius(self.sweeper.table, bound, self.sweeper.watch)
    }

    fn with_bars(&self, mut edges: Vec<Edge>) -> Result<TrimmedRips, PersistenceError> {
        let watch = self.sweeper.watch;
        watch.report(Stage::Reducing, 0, 1)?;
        edges.extend(&self.edges_to_copies);
        let subcomplex = Filtration::flag_with_births(self.births.clone(), edges.as_slice());
        let subcomplex = subcomplex.expect("a subcomplex of a filtration is one");
        let bars = bars_of_trimmed(&subcomplex, self.homology, watch.should_stop)?;
        Ok(TrimmedRips { edges, bars })
    }
}
