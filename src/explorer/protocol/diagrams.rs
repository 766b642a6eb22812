//! Whole diagrams, what made one of their bars, and what a deletion would do to them.
//!
//! A diagram is computed after trimming, which may take several replies. An unfinished reply has the finished share of
//! that trimming in `progress`, and repeating the request continues the work.

use serde::{Deserialize, Serialize};

use super::packed::Packed;
use super::run::{DeletionSteps, Settings};
use crate::{Bar, Generator};

/// Bars as (degree, birth, death), sorted.
pub(crate) type PackedBars = Packed<[f64; 3]>;

pub(crate) fn unpacked(&[degree, birth, death]: &[f64; 3]) -> Bar {
    Bar { degree: degree as i32, birth, death }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct DiagramRequest {
    pub settings: Settings,
    pub deletion_steps: DeletionSteps,
    /// A candidate and a trial value for it. If given, the current filtration is compared with the one that has this
    /// value. Otherwise the input is compared with the current filtration.
    pub moved: Option<(Generator, f64)>,
    /// Whether to compute the diagrams without trimming, even if that takes long.
    pub measure: bool,
}

/// Two persistence diagrams, and their bottleneck distance in each degree.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Diagrams {
    pub progress: Option<f64>,
    /// The diagram before the change and the diagram after it. A side is `None` until it has been computed.
    pub sides: [Option<PackedBars>; 2],
    /// The indices of the bars of the first side that the second lacks.
    pub only_first: Packed<u32>,
    /// Each point that differs between the sides, as it is in the first and in the second.
    pub changes: Vec<[Option<Bar>; 2]>,
    /// The distance in each degree. The list is empty while a side is missing.
    pub distances: Vec<f64>,
    /// Whether both sides were computed without trimming, so that the distance is an independent check of the run.
    pub measured: bool,
    /// A time that shows the data's shape: the middle of the first side's longest finite bar,
    /// preferably above degree 0.
    pub shape_time: Option<f64>,
    /// A lower bound on the candidates of any sub-filtration with the input's diagrams. `None` while the first side is
    /// missing, or if a value is moved.
    pub fewest: Option<u32>,
}

/// A bar of one side of [`Diagrams`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct PointId {
    pub side: usize,
    pub index: u32,
}

impl Diagrams {
    pub(crate) fn largest_distance(&self) -> Option<f64> {
        self.distances.iter().copied().reduce(f64::max)
    }

    pub(crate) fn bars(&self, side: usize) -> Option<Vec<Bar>> {
        Some(self.sides[side].as_ref()?.iter().map(unpacked).collect())
    }

    pub(crate) fn bar(&self, point: PointId) -> Option<Bar> {
        self.sides[point.side].as_ref()?.get(point.index as usize).map(unpacked)
    }

    /// The bars of the second side, and then those that only the first has.
    pub(crate) fn points(&self) -> impl Iterator<Item = (PointId, Bar)> {
        let second_count = self.sides[1].as_ref().map_or(0, |bars| bars.len() as u32);
        let second = (0..second_count).map(|index| PointId { side: 1, index });
        let only_first = self.only_first.iter().map(|&index| PointId { side: 0, index });
        second.chain(only_first).filter_map(|id| Some((id, self.bar(id)?)))
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct CycleRequest {
    pub settings: Settings,
    /// The deletions that precede the diagram. The list is empty for the input's diagram.
    pub deletion_steps: DeletionSteps,
    /// The bar's index in the diagram.
    pub index: u32,
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct CycleReply {
    pub progress: Option<f64>,
    /// `None` while the work is unfinished, or if there is no such bar.
    pub cycle: Option<BarCycle>,
}

/// What made a bar of a diagram.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct BarCycle {
    pub bar: Bar,
    /// The simplex that opens the bar.
    pub opens: Vec<u32>,
    /// The simplex that closes the bar. It is empty if the bar never dies.
    pub closes: Vec<u32>,
    /// The vertices of the cycle's simplices, end to end.
    pub vertices: Packed<u32>,
    /// The edges or vertices whose values are the birth and the death.
    pub born_with: Generator,
    pub dies_with: Option<Generator>,
}

impl BarCycle {
    pub(crate) fn simplices(&self) -> impl ExactSizeIterator<Item = &[u32]> + Clone {
        self.vertices.chunks(self.opens.len())
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct ConsequenceRequest {
    pub settings: Settings,
    pub deletion_steps: DeletionSteps,
    pub generator: Generator,
    /// The generator's cost, if it is known. At cost zero the engine need not compute any diagram.
    pub cost: Option<f64>,
}

/// What deleting a generator does to the diagrams of the last filtration that has it.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct DrawnConsequence {
    pub progress: Option<f64>,
    /// The largest bottleneck distance.
    pub distance: f64,
    /// Each point that changes, before and after.
    pub changes: Vec<[Option<Bar>; 2]>,
    /// The points that do not change. The list is left empty if nothing changes.
    pub unchanged: PackedBars,
}
