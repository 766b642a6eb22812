//! Whether a generator can be deleted, and why.

use serde::{Deserialize, Serialize};

use crate::Bar;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Verdict {
    /// Whether the current settings would delete the generator.
    pub passes: bool,
    pub standing: Standing,
    pub finding: Finding,
    /// Whether earlier deletions caused the finding, that is, whether the finding is known to be false in the input.
    pub is_due_to_deletions: bool,
    pub caveat: Option<Caveat>,
}

/// What has become of a generator, or what its next test would do.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Standing {
    Deleted {
        step: u32,
    },
    DeletedByHand {
        step: u32,
    },
    /// An edge of a lower-star filtration, one of whose ends was deleted.
    WentWithVertex {
        step: u32,
    },
    Undecided,
    NotCandidate,
    Deletable,
    RefusedForBudget,
    /// The cost is zero, but the link is not always a cone.
    BlockedOnlyByDomination,
    Blocked,
}

/// What the link is like from the generator's value on.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Finding {
    /// The link is too large to reduce. The generator may still have passed a test that needs no barcode.
    TooLarge {
        has_passed: bool,
    },
    /// The link is always a cone, on the apexes that the report's link lists.
    Cone,
    /// The cost is zero, although the link is no cone at this time.
    Acyclic {
        no_cone_at: f64,
    },
    Obstructed(Obstruction),
}

/// The bar that sets a cost above zero. Vertices are those of the whole filtration.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) struct Obstruction {
    pub bar: Bar,
    pub class: Class,
    /// The vertex or edge whose entry ends the bar, if the bar ends.
    pub closed_by: Option<Vec<u32>>,
    /// The length of the bar's future part, without rounding noise.
    pub cost: f64,
    pub ruling: Ruling,
}

/// The homology class of an obstruction, where it can be seen in the link.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Class {
    Empty,
    /// Two components, as they are when the bar starts to count.
    Apart {
        older: Vec<u32>,
        younger: Vec<u32>,
    },
    /// The simplices of a cycle above degree 0.
    Cycle(Vec<Vec<u32>>),
}

/// How the settings judge a cost above zero.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Ruling {
    /// The bar never dies. The link of a vertex inside a surface is a circle, which is such a case.
    Infinite {
        is_inside_surface: bool,
    },
    /// The method is domination, which allows no cost.
    OnlyCones,
    /// The cost is within the limit, but the report's refused bar would overrun the budget.
    OverBudget,
    WithinLimit,
    AboveLimit,
}

/// Why the standing is not what the finding alone suggests.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub(crate) enum Caveat {
    NotCandidate,
    /// A deletion by hand had an infinite cost.
    GuaranteeLost,
    OnlyCones,
    /// The generator would pass now, but a single colouring pass has already tested it.
    NotTestedAgain,
}
