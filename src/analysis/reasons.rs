//! Why each candidate of a run was deleted or kept.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::{Inspector, explain_in_view};
use crate::filtration::Alive;
use crate::trim::Budget;
use crate::{Filtration, Generator, Inspection, Kind, Method, Options, Run};

/// Why a candidate was deleted, or is still there.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Hash,
    Serialize,
    Deserialize,
    strum::Display,
    strum::EnumString,
    strum::VariantArray,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Reason {
    /// Deleted: its link was a cone from its entry on.
    Cone,
    /// Deleted: its link was acyclic, and not always a cone. These are what homology adds to domination.
    Acyclic,
    /// Deleted at a cost above zero.
    Price,
    /// Kept: the bar that sets its cost has degree −1, so its link is empty.
    Empty,
    /// Kept: the bar that sets its cost has degree 0.
    Disconnected,
    /// Kept: the bar that sets its cost has degree 1.
    Loop,
    /// Kept: the bar that sets its cost has degree 2 or more.
    Void,
    /// Kept: its own cost is low enough, but earlier deletions have used up the budget there.
    Budget,
    /// Kept by the method of domination: its link is acyclic, but not always a cone.
    NoCone,
    /// Kept: its link is too large to reduce.
    Undecided,
    /// Still there, and would pass: the run is unfinished, or was a single colouring pass.
    Waiting,
}

impl Reason {
    /// Whether this is a reason for a deletion.
    pub fn is_deleted(self) -> bool {
        matches!(self, Reason::Cone | Reason::Acyclic | Reason::Price)
    }

    /// The reason for the deletion with this index.
    pub(crate) fn of_deletion(run: &Run, index: usize) -> Reason {
        match run.record().deletion(index) {
            deletion if deletion.cost > 0.0 => Reason::Price,
            deletion if deletion.is_cone => Reason::Cone,
            _ => Reason::Acyclic,
        }
    }

    /// The reason why a candidate is still in a view of the filtration.
    pub(crate) fn of_survivor(
        filtration: &Filtration,
        alive: Alive<'_>,
        generator: Generator,
        options: &Options,
        budget: Option<&Budget>,
    ) -> Reason {
        match explain_in_view(filtration, alive, generator, options.homology, 0.0) {
            Ok(explanation) => {
                Reason::of_inspection(&explanation.inspection, || explanation.apexes().is_some(), options, budget)
            }
            Err(_) => Reason::Undecided,
        }
    }

    /// The reason why an inspected candidate is still there. `is_cone` is only asked under the method of domination.
    pub(crate) fn of_inspection(
        inspection: &Inspection,
        is_cone: impl FnOnce() -> bool,
        options: &Options,
        budget: Option<&Budget>,
    ) -> Reason {
        let passes = inspection.passes(options.tolerance());
        let blocking_bar = if passes { None } else { inspection.costliest_bar() };
        match blocking_bar {
            Some(index) => match inspection.bars[index].degree {
                ..0 => Reason::Empty,
                0 => Reason::Disconnected,
                1 => Reason::Loop,
                _ => Reason::Void,
            },
            None if options.method == Method::Domination && !is_cone() => Reason::NoCone,
            None if budget.is_some_and(|budget| !budget.allows(&inspection.future_bars)) => Reason::Budget,
            None => Reason::Waiting,
        }
    }
}

impl Run {
    /// The reason for each candidate, in the order of [`Filtration::candidates`].
    /// This reduces the link of every survivor.
    pub fn reasons(&self) -> Vec<Reason> {
        self.reasons_unless_stopped(&|| false).expect("it is not stopped")
    }

    pub(crate) fn reasons_unless_stopped(&self, should_stop: &dyn Fn() -> bool) -> Option<Vec<Reason>> {
        let record = self.record();
        let budget = self.budget_at(usize::MAX);
        let filtration = self.filtration();
        let options = self.options();
        let alive = record.alive_at(usize::MAX);
        // The links of a flag filtration are found sooner in a copy without the deleted edges. A lower-star filtration
        // is not copied, because that would renumber its vertices.
        let trimmed = (filtration.kind() == Kind::Flag).then(|| self.trimmed());
        let view = trimmed.as_ref().unwrap_or(filtration);
        let mut inspector = Inspector::new(view, options.homology, 0.0);
        let mut reasons = vec![Reason::Undecided; record.candidate_count()];
        for index in 0..record.deleted_by(usize::MAX) {
            let candidate = record.deletion(index).candidate;
            reasons[candidate as usize] = Reason::of_deletion(self, index);
            if trimmed.is_none() {
                inspector.delete(candidate);
            }
        }
        let survivors = (0..reasons.len() as u32).filter(|&candidate| alive(candidate));
        for (candidate, renumbered) in survivors.zip(0..) {
            if should_stop() {
                return None;
            }
            let index = if trimmed.is_some() { renumbered } else { candidate };
            reasons[candidate as usize] = match inspector.inspect(view, index) {
                // A barcode does not show whether an acyclic link is a cone, so the link itself is needed.
                Ok(inspection) if options.method == Method::Domination && inspection.passes(0.0) => {
                    let alive = |other| trimmed.is_some() || alive(other);
                    Reason::of_survivor(view, &alive, inspection.generator, options, budget.as_ref())
                }
                Ok(inspection) => Reason::of_inspection(&inspection, || false, options, budget.as_ref()),
                Err(_) => Reason::Undecided,
            };
        }
        Some(reasons)
    }
}

/// How often each reason occurs, for those that do.
///
/// ```
/// use homtrim::{Edge, Filtration, Options, Reason, Run, count_reasons};
///
/// let triangle = Filtration::flag(3, [(0, 1), (0, 2), (1, 2)].map(|(a, b)| Edge { a, b, value: 1.0 }))?;
/// let mut run = Run::new(triangle, Options::default())?;
/// run.finish();
/// assert_eq!(count_reasons(&run.reasons()), [(Reason::Cone, 1), (Reason::Empty, 2)].into());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn count_reasons(reasons: &[Reason]) -> BTreeMap<Reason, usize> {
    let mut counts = BTreeMap::new();
    for &reason in reasons.iter() {
        *counts.entry(reason).or_default() += 1;
    }
    counts
}
