//! Decides the verdict on one generator, from its link and from what the run has done with it.

use super::link::last_entering_face;
use crate::analysis::Explanation;
use crate::explorer::protocol::{
    Caveat, Class, Finding, Obstruction, Outcome, Ruling, Settings, Standing, Status, Verdict,
};
use crate::filtration::FilteredLink;
use crate::{Bar, Method, Witness};

/// All that a verdict is decided from.
pub(super) struct Evidence<'a> {
    pub settings: &'a Settings,
    pub is_candidate: bool,
    /// `None` if the link is too large to reduce.
    pub explanation: Option<&'a Explanation>,
    pub is_cone: bool,
    /// The first time at which the link is no cone, if the cost is zero although the link is not always a cone.
    pub no_cone_at: Option<f64>,
    /// The bar that sets a cost above zero, and its witness.
    pub costliest: Option<(Bar, Witness)>,
    pub is_due_to_deletions: bool,
    pub status: Status,
    pub removed_at: Option<u32>,
    pub last_test: Option<Outcome>,
    pub is_over_budget: bool,
}

impl Evidence<'_> {
    pub(super) fn verdict(&self) -> Verdict {
        let inspection = self.explanation.map(|explanation| &explanation.inspection);
        let passes = self.settings.passes(inspection, || self.is_cone) && !self.is_over_budget;
        Verdict {
            passes,
            standing: self.standing(passes),
            finding: self.finding(passes),
            is_due_to_deletions: self.is_due_to_deletions,
            caveat: self.caveat(passes),
        }
    }

    fn is_by_domination(&self) -> bool {
        self.settings.method == Method::Domination
    }

    fn is_deleted_by_hand(&self) -> bool {
        self.last_test == Some(Outcome::DeletedByHand)
    }

    fn cost(&self) -> Option<f64> {
        self.explanation.map(|explanation| explanation.inspection.cost)
    }

    fn standing(&self, passes: bool) -> Standing {
        match self.removed_at {
            Some(step) if self.is_deleted_by_hand() => Standing::DeletedByHand { step },
            Some(step) if self.is_candidate => Standing::Deleted { step },
            Some(step) => Standing::WentWithVertex { step },
            None if self.explanation.is_none() && !self.is_cone => Standing::Undecided,
            None if !self.is_candidate => Standing::NotCandidate,
            None if passes => Standing::Deletable,
            None if self.is_over_budget => Standing::RefusedForBudget,
            None if self.is_by_domination() && self.cost() == Some(0.0) => Standing::BlockedOnlyByDomination,
            None => Standing::Blocked,
        }
    }

    fn caveat(&self, passes: bool) -> Option<Caveat> {
        if !self.is_candidate {
            Some(Caveat::NotCandidate)
        } else if self.is_deleted_by_hand() {
            (self.cost() == Some(f64::INFINITY)).then_some(Caveat::GuaranteeLost)
        } else if self.is_by_domination() && !passes {
            Some(Caveat::OnlyCones)
        } else {
            (passes && self.status == Status::Kept).then_some(Caveat::NotTestedAgain)
        }
    }

    fn finding(&self, passes: bool) -> Finding {
        if let (Some(explanation), Some((bar, witness))) = (self.explanation, &self.costliest) {
            let Explanation { inspection, link, .. } = explanation;
            return Finding::Obstructed(Obstruction {
                bar: *bar,
                class: class(link, *bar, witness, inspection.value),
                closed_by: witness.closes.as_ref().map(|simplex| last_entering_face(link, simplex, bar.death)),
                cost: inspection.readable_cost(),
                ruling: self.ruling(link, *bar, witness, passes),
            });
        }
        match self.no_cone_at {
            Some(no_cone_at) => Finding::Acyclic { no_cone_at },
            None if self.is_cone => Finding::Cone,
            None => Finding::TooLarge { has_passed: self.last_test == Some(Outcome::Deleted) },
        }
    }

    fn ruling(&self, link: &FilteredLink, bar: Bar, witness: &Witness, passes: bool) -> Ruling {
        if bar.death.is_infinite() {
            let is_graph = !link.is_flag && link.simplices.iter().all(|simplex| simplex.len() <= 2);
            let is_circle = is_graph && bar.degree == 1 && witness.cycle.len() == link.vertices.len();
            Ruling::Infinite { is_inside_surface: is_circle && self.is_candidate }
        } else if self.is_by_domination() {
            Ruling::OnlyCones
        } else if self.is_over_budget {
            Ruling::OverBudget
        } else if passes {
            Ruling::WithinLimit
        } else {
            Ruling::AboveLimit
        }
    }
}

/// The class of a bar in the link of a generator that enters at `value`.
fn class(link: &FilteredLink, bar: Bar, witness: &Witness, value: f64) -> Class {
    match &witness.parts {
        _ if bar.degree < 0 => Class::Empty,
        Some([older, younger]) => {
            // The witness lists the two components as they are just before they join. The verdict describes them at the
            // start of the future bar, so vertices that enter later are left out.
            let start = bar.birth.max(value);
            let has_entered =
                |&vertex: &u32| link.local_index(vertex).is_some_and(|place| link.entry(&[place]) <= start);
            let at_start = |part: &[u32]| part.iter().copied().filter(has_entered).collect();
            Class::Apart { older: at_start(older), younger: at_start(younger) }
        }
        None => Class::Cycle(witness.cycle.iter().map(|(simplex, _)| simplex.clone()).collect()),
    }
}
