//! The test of one candidate: is its cost within ε? (Section 5.3)

use super::barcodes::future_barcode_within;
use super::exact::{Condition, Shape, TestBuffers};
use super::storage::{Graph, LoadedLink};
use crate::Bar;
use crate::filtration::{FilteredLink, TooLarge};
use crate::homology::LocalHomology;
use crate::obstruction::{Reducer, apexes};

/// What a deletion needs.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Certificate {
    /// The link is a cone from the candidate's value on.
    Domination,
    /// No future bar in these degrees is longer than `epsilon`.
    Homology { homology: LocalHomology, epsilon: f64 },
}

/// What is tested.
#[derive(Clone, Copy)]
pub(crate) enum Candidate<'a> {
    /// The edge in this slot. At ε > 0 the graph must keep its values.
    Edge(&'a Graph, u32),
    /// The generator of this value, whose link is in [`Workspace::link`].
    Loaded(f64),
}

/// What is known of a candidate that may go.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Certified {
    /// The future bars of its link, of which there are none at cost zero.
    pub future_bars: Vec<Bar>,
    /// Whether its link is a cone from its entry on.
    pub is_cone: bool,
}

impl Verdict {
    pub(crate) const CONE: Verdict = Verdict::Passes(Certified { future_bars: Vec::new(), is_cone: true });
    pub(crate) const ACYCLIC: Verdict = Verdict::Passes(Certified { future_bars: Vec::new(), is_cone: false });
}

/// The result of a test.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Verdict {
    Passes(Certified),
    Fails,
    /// The link is too large to reduce, and is no cone.
    Undecided,
}

/// One thread's buffers, which hold the link of the candidate that was last tested or loaded.
#[derive(Default)]
pub(crate) struct Workspace {
    /// The link of a [`Candidate::Edge`].
    pub edge_link: LoadedLink,
    /// The link of a [`Candidate::Loaded`].
    pub link: FilteredLink,
    buffers: TestBuffers,
    reducer: Reducer,
}

impl Certificate {
    /// Tests a candidate, by the quickest way that decides it.
    pub(crate) fn test(self, candidate: Candidate<'_>, work: &mut Workspace) -> Verdict {
        match candidate {
            Candidate::Edge(graph, slot) => self.test_edge(graph, slot, work),
            Candidate::Loaded(x) => self.test_by_barcode(x, work),
        }
    }

    /// Whether the lengths of bars matter, and not only whether there are any.
    pub(crate) fn is_approximate(self) -> bool {
        matches!(self, Certificate::Homology { epsilon, .. } if epsilon > 0.0)
    }

    fn test_edge(self, graph: &Graph, slot: u32, work: &mut Workspace) -> Verdict {
        let condition = match self {
            Certificate::Domination => Condition::Cone,
            Certificate::Homology { homology, .. } => Condition::Acyclic(homology, is_acyclic_by_reduction),
        };
        match graph.test_exactly(slot, condition, &mut work.edge_link, &mut work.buffers) {
            Ok(Shape::Cone) => Verdict::CONE,
            Ok(Shape::Acyclic) => Verdict::ACYCLIC,
            Ok(Shape::Obstructed) if !self.is_approximate() => Verdict::Fails,
            Ok(Shape::Obstructed) | Err(TooLarge) => self.test_with_tolerance(graph, slot, work),
        }
    }

    /// Tests a loaded edge whose cost is not known to be zero.
    fn test_with_tolerance(self, graph: &Graph, slot: u32, work: &mut Workspace) -> Verdict {
        if let Certificate::Homology { homology, epsilon } = self
            && graph.has_long_bar_in_lowest_degrees(slot, homology.top, epsilon, &mut work.edge_link)
        {
            return Verdict::Fails;
        }
        graph.write_link(slot, slot, &work.edge_link, &mut work.link);
        self.test_by_barcode(graph.value(slot), work)
    }

    fn test_by_barcode(self, x: f64, Workspace { link, reducer, .. }: &mut Workspace) -> Verdict {
        let is_dominated = || apexes(link, x).is_some();
        let Certificate::Homology { homology, epsilon } = self else {
            return if is_dominated() { Verdict::CONE } else { Verdict::Fails };
        };
        // A large simplex has very many faces, and is often the whole link.
        if link.simplices.iter().any(|simplex| simplex.len() > 4) && is_dominated() {
            return Verdict::CONE;
        }
        match future_barcode_within(link, x, epsilon, homology, reducer) {
            Ok(Some(future_bars)) => {
                Verdict::Passes(Certified { is_cone: future_bars.is_empty() && is_dominated(), future_bars })
            }
            Ok(None) => Verdict::Fails,
            Err(TooLarge) if is_dominated() => Verdict::CONE,
            Err(TooLarge) => Verdict::Undecided,
        }
    }
}

fn is_acyclic_by_reduction(
    complex: &FilteredLink,
    homology: LocalHomology,
    reducer: &mut Reducer,
) -> Result<bool, TooLarge> {
    Ok(future_barcode_within(complex, 0.0, 0.0, homology, reducer)?.is_some())
}
