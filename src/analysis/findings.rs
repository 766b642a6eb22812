//! All that the command line and the JavaScript API say about one generator, in the shape of `inspect --json`.

use serde::Serialize;

use super::{Explanation, explain};
use crate::filtration::Alive;
use crate::number::Exact;
use crate::obstruction::{ApexInterval, Witness};
use crate::{Filtration, Generator, Homology, InspectError, Inspection, Slack};

/// Each witness takes a pass over the link, so a hub with a bar for each neighbour gets only this many.
const WITNESSES: usize = 1000;

/// What is asked about a generator.
#[derive(Clone, Copy)]
pub(crate) struct Question {
    pub homology: Homology,
    pub tau: f64,
    /// The tolerance that the verdict is for. Without one there is no verdict, and no reasons are worked out.
    pub epsilon: Option<f64>,
    pub conflicts: bool,
}

#[derive(Serialize)]
pub(crate) struct Findings {
    #[serde(flatten)]
    pub outcome: Outcome,
    pub labels: Vec<String>,
    #[serde(flatten)]
    pub reasons: Option<Reasons>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conflicts: Option<Vec<Generator>>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Outcome {
    Decided(Inspection),
    Undecided { generator: Generator, value: f64, undecided: bool },
}

#[derive(Serialize)]
pub(crate) struct Reasons {
    pub passes: bool,
    pub bad_set: Vec<[Exact; 2]>,
    pub bigrade: Option<(i32, i32)>,
    /// One for each bar. Past the first [`WITNESSES`], only the bar that sets the cost has one.
    pub witnesses: Vec<Option<Witness>>,
    pub apexes: Option<Vec<ApexInterval>>,
}

fn witnesses(explanation: &mut Explanation) -> Vec<Option<Witness>> {
    let costliest = explanation.inspection.costliest_bar();
    let is_wanted = |index: usize| index < WITNESSES || Some(index) == costliest;
    (0..explanation.inspection.bars.len()).map(|index| is_wanted(index).then(|| explanation.witness(index))?).collect()
}

impl Question {
    /// Answers the question in the view of `filtration` that has the `alive` candidates.
    pub fn answer(
        self,
        filtration: &Filtration,
        alive: Alive<'_>,
        generator: Generator,
    ) -> Result<Findings, InspectError> {
        let (local, generator) = (filtration.local(), generator.sorted());
        let value = local.value(generator, alive).ok_or(InspectError::Missing(generator))?;
        let mut explanation = match explain(filtration, alive, generator, self.homology, self.tau) {
            Err(InspectError::Undecided(_)) => None,
            other => Some(other?),
        };
        let reasons = explanation.as_mut().zip(self.epsilon).map(|(it, epsilon)| Reasons {
            passes: it.inspection.passes(epsilon),
            bad_set: Slack::bad_set(&it.inspection.bars, self.tau).into_iter().map(|ends| ends.map(Exact)).collect(),
            bigrade: it.inspection.slack.as_ref().and_then(Slack::bigrade),
            witnesses: witnesses(it),
            apexes: it.apexes(),
        });
        let undecided = Outcome::Undecided { generator, value, undecided: true };
        let conflicts = || local.conflicts(generator, alive).into_iter().map(|it| local.candidate(it)).collect();
        Ok(Findings {
            outcome: explanation.map_or(undecided, |it| Outcome::Decided(it.inspection)),
            labels: generator.vertices().map(|vertex| filtration.label(vertex).into_owned()).collect(),
            reasons,
            conflicts: self.conflicts.then(conflicts),
        })
    }
}
