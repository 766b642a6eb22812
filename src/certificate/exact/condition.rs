//! What the exact test asks of a link, and what it finds.

use crate::filtration::{FilteredLink, TooLarge};
use crate::homology::LocalHomology;
use crate::obstruction::Reducer;

/// Decides by reduction whether a complex whose simplices all enter at 0 is acyclic.
pub(crate) type ReductionTest = fn(&FilteredLink, LocalHomology, &mut Reducer) -> Result<bool, TooLarge>;

/// What a link must be at every time from its edge's entry on.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Condition {
    Cone,
    /// Acyclic in these degrees. The reduction is the last resort.
    Acyclic(LocalHomology, ReductionTest),
    /// Acyclic up to this degree, as shown without a reduction. Some acyclic links fail, but none takes long.
    AcyclicWithoutReduction(i32),
}

impl Condition {
    /// The highest degree that must vanish, unless a cone is asked for.
    pub(crate) fn top(self) -> Option<i32> {
        match self {
            Condition::Cone => None,
            Condition::Acyclic(homology, _) => Some(homology.top),
            Condition::AcyclicWithoutReduction(top) => Some(top),
        }
    }
}

/// The result of the exact test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Shape {
    /// A cone at every time.
    Cone,
    /// Acyclic at every time, and not always a cone. A test without a reduction may also give this answer for a cone.
    Acyclic,
    /// The condition does not hold.
    Obstructed,
}
