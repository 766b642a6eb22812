//! One sweep of the edges up to a value. Few edges are listed all at once, and many a band at a time.

use std::ops::RangeInclusive;

use super::sample::Sample;
use super::threads::for_each_block;
use crate::analysis::watch::{Stage, Watch};
use crate::certificate::{BandedSweep, Sweep};
use crate::filtration::PairTable;
use crate::{Edge, PersistenceError, PersistenceErrorKind};

const STEPS_PER_REPORT: usize = 1024;

/// Each band takes a pass over the pairs, so bands grow with the number of pairs to keep the passes this few.
const MOST_BANDS: usize = 64;

/// The sizes at which the route changes its method. The diagrams do not depend on them.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sizes {
    /// The most edges that are listed at a time. Each takes about 55 bytes.
    pub most_edges: usize,
    /// The edges in a band, unless that would make too many bands.
    pub band_edges: usize,
    /// The graph is stored as bits if that takes at most this many for each edge.
    pub bits_per_edge: f64,
    /// Up to this many edges for each vertex, sweeping them all is about as quick as finding where to stop.
    pub few_edges_per_vertex: f64,
}

impl Default for Sizes {
    fn default() -> Sizes {
        let most_edges = if cfg!(target_pointer_width = "64") { 64_000_000 } else { 16_000_000 };
        Sizes { most_edges, band_edges: 4_000_000, bits_per_edge: 256.0, few_edges_per_vertex: 64.0 }
    }
}

/// The sweeps of one table.
pub(super) struct Sweeper<'a> {
    pub table: &'a PairTable<'a>,
    pub sample: &'a Sample<'a>,
    /// The highest degree to keep.
    pub degree: i32,
    pub sizes: Sizes,
    pub watch: Watch<'a>,
}

impl Sweeper<'_> {
    /// Fails if a sweep of about this many edges cannot fit.
    pub fn check_fits(&self, edges: f64) -> Result<(), PersistenceError> {
        if self.uses_bits(edges) { Ok(()) } else { self.check_listed(edges as usize) }
    }

    fn uses_bits(&self, edges: f64) -> bool {
        let count = self.table.vertex_count();
        count <= BandedSweep::MOST_VERTICES && (count as f64).powi(2) < self.sizes.bits_per_edge * edges
    }

    fn check_listed(&self, edges: usize) -> Result<(), PersistenceError> {
        let limit = self.sizes.most_edges;
        if edges > limit { Err(PersistenceErrorKind::TooManyEdges { limit }.into()) } else { Ok(()) }
    }

    /// The edges that survive a sweep of those up to `last`.
    pub fn survivors(&self, last: f64) -> Result<Vec<Edge>, PersistenceError> {
        let estimate = self.sample.edges_up_to(last);
        self.check_fits(estimate)?;
        if self.uses_bits(estimate) { self.sweep_in_bands(last, estimate as usize) } else { self.sweep_at_once(last) }
    }

    fn sweep_at_once(&self, last: f64) -> Result<Vec<Edge>, PersistenceError> {
        let mut edges = Vec::new();
        self.pass(f64::NEG_INFINITY..=last, |block, found| {
            edges.extend(found);
            self.check_listed(edges.len())?;
            self.watch.report(Stage::Listing, block, self.table.block_count())
        })?;
        let mut sweep = Sweep::new(self.table.vertex_count(), &edges, self.degree);
        while let untested @ 1.. = sweep.advance(STEPS_PER_REPORT) {
            self.watch.report(Stage::Trimming, edges.len() - untested, edges.len())?;
        }
        Ok(sweep.finish(&edges))
    }

    fn sweep_in_bands(&self, last: f64, estimate: usize) -> Result<Vec<Edge>, PersistenceError> {
        let band_size = self.sizes.band_edges.max(estimate / MOST_BANDS);
        let boundaries = if estimate > band_size { self.sample.band_boundaries(last, band_size) } else { Vec::new() };
        let mut bands = Band::all(last, &boundaries);
        let mut band = bands.next().expect("there is one more band than there are boundaries");

        // The pass that fills in the graph also lists the first band.
        let mut sweep = BandedSweep::new(&self.hubs_first(), self.degree);
        let mut total = 0;
        let mut edges = Vec::new();
        self.pass(f64::NEG_INFINITY..=last, |block, found| {
            sweep.insert(&found);
            total += found.len();
            edges.extend(found.iter().filter(|edge| band.contains(edge)));
            self.check_listed(edges.len())?;
            self.watch.report(Stage::Listing, block, self.table.block_count())
        })?;

        let mut tested = 0;
        loop {
            tested += edges.len();
            sweep.sweep_band(&mut edges, STEPS_PER_REPORT, |untested| {
                self.watch.report(Stage::Trimming, tested - untested, total)
            })?;
            let Some(next) = bands.next() else { return Ok(sweep.survivors().to_vec()) };
            band = next;
            self.pass(band.values(), |_, found| {
                edges.extend(found.iter().filter(|edge| band.contains(edge)));
                self.check_listed(edges.len() + sweep.survivors().len())?;
                self.watch.report(Stage::Trimming, tested, total)
            })?;
        }
    }

    /// The order of the bits in a row. A test tries the vertices of a link in this order, and a hub settles most tests.
    /// The other vertices keep the table's order, so that the neighbours of a point lie in few parts of its row.
    fn hubs_first(&self) -> Vec<u32> {
        let mut order = self.sample.hubs(BandedSweep::HUBS);
        let mut is_hub = vec![false; self.table.vertex_count()];
        for &hub in &order {
            is_hub[hub as usize] = true;
        }
        order.extend((0..is_hub.len() as u32).filter(|&vertex| !is_hub[vertex as usize]));
        order
    }

    /// Calls `visit` with each block and the edges in `range` whose smaller end is in that block.
    fn pass(
        &self,
        range: RangeInclusive<f64>,
        visit: impl FnMut(usize, Vec<Edge>) -> Result<(), PersistenceError>,
    ) -> Result<(), PersistenceError> {
        for_each_block(self.table, |table, block| table.edges_from_block(block, &range), visit)
    }
}

/// The edges after one edge and up to another, in filtration order. A band can end within a tie, so its size does not
/// depend on how many values are equal.
struct Band {
    after: Edge,
    last: Edge,
}

impl Band {
    /// The bands between the `boundaries`, from the one that ends at the value `last` to the earliest.
    fn all(last: f64, boundaries: &[Edge]) -> impl Iterator<Item = Band> {
        // Adding 0 turns −0 into 0, which is the later of the two in the order of the edges.
        let after_all = Edge { a: u32::MAX, b: u32::MAX, value: last + 0.0 };
        let before_all = Edge { a: 0, b: 0, value: f64::NEG_INFINITY };
        let upper_ends = [after_all].into_iter().chain(boundaries.iter().copied());
        let lower_ends = boundaries.iter().copied().chain([before_all]);
        lower_ends.zip(upper_ends).map(|(after, last)| Band { after, last })
    }

    fn values(&self) -> RangeInclusive<f64> {
        self.after.value..=self.last.value
    }

    #[inline]
    fn contains(&self, edge: &Edge) -> bool {
        edge.filtration_order(&self.after).is_gt() && edge.filtration_order(&self.last).is_le()
    }
}
