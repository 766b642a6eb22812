//! A finished run that is kept, to compare with runs under other settings.

use super::answers::Inspected;
use super::shared::Shared;
use super::work::Work;
use crate::explorer::protocol::{Focus, Goal, InspectRequest, Plan, Request, Settings, Snapshot, Status};

/// Two finished runs of one filtration.
#[derive(Clone, PartialEq)]
pub(crate) struct Comparison {
    pub before: Shared<Snapshot>,
    pub now: Shared<Snapshot>,
}

/// Which of two runs kept a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum KeptBy {
    Both,
    OnlyNow,
    OnlyBefore,
    Neither,
}

impl Comparison {
    pub(crate) fn kept_by(&self, candidate: usize) -> KeptBy {
        match [&self.before, &self.now].map(|run| run.status(candidate) != Status::Deleted) {
            [true, true] => KeptBy::Both,
            [false, true] => KeptBy::OnlyNow,
            [true, false] => KeptBy::OnlyBefore,
            [false, false] => KeptBy::Neither,
        }
    }

    pub(crate) fn count(&self, kept_by: KeptBy) -> usize {
        (0..self.now.statuses.len()).filter(|&candidate| self.kept_by(candidate) == kept_by).count()
    }
}

impl Work {
    /// The settings of the kept run. `None` if no run is kept, or if the kept run is the run that is shown.
    fn other_settings(&self) -> Option<Settings> {
        self.view.versus.filter(|&versus| versus != self.settings() || !self.run.plan.by_hand.is_empty())
    }

    pub(super) fn versus_request(&self) -> Option<Request> {
        let plan = Plan { settings: self.other_settings()?, by_hand: Vec::new() };
        let focus = self.focus.selection.map_or(Focus::Nothing, Focus::On);
        Some(Request::Inspect(InspectRequest { plan, goal: Goal::End, focus, tau: 0.0, bar: None }))
    }

    /// The kept run and the one that is shown, once both have ended.
    pub(crate) fn comparison(&self) -> Option<Comparison> {
        // The kept run's snapshot does not depend on the selection, so an answer about an earlier selection will do.
        let Request::Inspect(request) = self.answers.versus.request()? else { return None };
        let before = &self.answers.versus.any()?.snapshot;
        let is_current = Some(request.plan.settings) == self.other_settings() && self.has_current_run();
        let have_ended = before.is_done() && self.snapshot().is_done();
        (is_current && have_ended).then(|| Comparison { before: before.clone(), now: self.snapshot().clone() })
    }

    /// The report on the selection at the end of the kept run.
    pub(crate) fn inspected_before(&self) -> Option<Inspected> {
        let request = self.versus_request()?;
        let kept_run = self.answers.versus.to(&request)?;
        let report = kept_run.report.clone()?;
        Some(Inspected { scene: self.scene().clone(), settings: self.other_settings()?, report })
    }
}
