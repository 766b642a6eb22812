//! The latest answer of each kind that the workers have given about the open input.

use super::shared::Shared;
use crate::explorer::protocol::{
    CostTable, CycleReply, Diagrams, DrawnConsequence, Findings, GeneratorReport, History, LogRow, PaidBars, Reasons,
    Request, Scene, Settings, Snapshot,
};

#[derive(Clone, Default)]
pub(crate) struct Answers {
    /// The settings of the run that the snapshot and the report are from.
    pub settings: Settings,
    pub snapshot: Shared<Snapshot>,
    pub report: Option<Shared<GeneratorReport>>,
    pub log: Latest<Vec<LogRow>>,
    pub history: Latest<History>,
    pub cost_table: Latest<CostTable>,
    pub diagrams: Latest<Diagrams>,
    pub cycle: Latest<CycleReply>,
    pub consequence: Latest<DrawnConsequence>,
    pub reasons: Latest<Reasons>,
    pub paid_bars: Latest<PaidBars>,
    pub findings: Latest<Findings>,
    pub above: Latest<Diagrams>,
    pub versus: Latest<KeptRun>,
}

/// The end of the run that is kept for comparison, and its report on the selection.
#[derive(Clone)]
pub(crate) struct KeptRun {
    pub snapshot: Shared<Snapshot>,
    pub report: Option<Shared<GeneratorReport>>,
}

/// A report, with the scene and the settings that are needed to put it into words.
#[derive(Clone, PartialEq)]
pub(crate) struct Inspected {
    pub scene: Shared<Scene>,
    pub settings: Settings,
    pub report: Shared<GeneratorReport>,
}

/// The latest answer of one kind, if there has been any. The request is stored with the answer, so that an outdated
/// answer is never mistaken for a current one.
#[derive(Clone)]
pub(crate) struct Latest<T>(Option<Answer<T>>);

#[derive(Clone)]
struct Answer<T> {
    request: Shared<Request>,
    value: Shared<T>,
    is_complete: bool,
}

impl<T> Default for Latest<T> {
    fn default() -> Self {
        Latest(None)
    }
}

impl<T> Latest<T> {
    pub(super) fn new(request: Request, is_complete: bool, value: T) -> Self {
        Latest(Some(Answer { request: request.into(), value: value.into(), is_complete }))
    }

    /// A copy that counts as the answer to no request. It stays in view after an edit, until the new answer arrives.
    pub(super) fn outdated(&self) -> Self {
        let Some(Answer { request, value, .. }) = &self.0 else { return Latest(None) };
        Latest(Some(Answer { request: request.clone(), value: value.clone(), is_complete: false }))
    }

    pub(super) fn request(&self) -> Option<&Request> {
        self.0.as_ref().map(|answer| &*answer.request)
    }

    /// The latest value, even if it is unfinished or answers an earlier request.
    pub(crate) fn any(&self) -> Option<&Shared<T>> {
        self.0.as_ref().map(|answer| &answer.value)
    }

    /// The value, if it is the complete answer to this request.
    pub(super) fn to(&self, request: &Request) -> Option<&Shared<T>> {
        let answer = self.0.as_ref()?;
        (answer.is_complete && *answer.request == *request).then_some(&answer.value)
    }

    /// The request, unless it has been answered completely.
    pub(super) fn unanswered(&self, request: Request) -> Option<Request> {
        self.to(&request).is_none().then_some(request)
    }
}
