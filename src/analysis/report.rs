//! All that the command line, JavaScript and Python say about one generator, in the shape of `inspect --json`.

use serde::Serialize;

use super::consequence::consequence_in_view;
use super::watch::Watch;
use super::{Explanation, explain_in_view};
use crate::filtration::Alive;
use crate::number::Exact;
use crate::obstruction::{ApexInterval, Witness};
use crate::{Consequence, ConsequenceError, Filtration, Generator, Homology, InspectError, Inspection, Slack};

/// Each witness takes a pass over the link, and a link can have a bar for each vertex,
/// so a report gives only this many.
const MOST_WITNESSES: usize = 1000;

/// What is asked about a generator.
#[derive(Clone, Copy)]
pub(crate) struct ReportOptions {
    pub homology: Homology,
    pub tau: f64,
    /// The tolerance that the verdict is for. Without one there is no verdict, and no evidence for it.
    pub epsilon: Option<f64>,
    pub conflicts: bool,
    pub consequence: bool,
}

#[derive(Serialize)]
pub(crate) struct GeneratorReport {
    #[serde(flatten)]
    pub decision: Decision,
    pub labels: Vec<String>,
    #[serde(flatten)]
    pub evidence: Option<Evidence>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub conflicts: Option<Vec<Generator>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub consequence: Option<Consequence>,
}

#[derive(Serialize)]
#[serde(untagged)]
pub(crate) enum Decision {
    Decided(Inspection),
    Undecided { generator: Generator, value: f64, undecided: bool },
}

#[derive(Serialize)]
pub(crate) struct Evidence {
    pub passes: bool,
    pub bad_set: Vec<[Exact; 2]>,
    pub bigrade: Option<(i32, i32)>,
    /// One for each bar. Past the first [`MOST_WITNESSES`], only the bar that sets the cost has one.
    pub witnesses: Vec<Option<Witness>>,
    pub apexes: Option<Vec<ApexInterval>>,
}

/// Why there is no report.
#[derive(Debug, thiserror::Error)]
pub(crate) enum ReportError {
    #[error(transparent)]
    Inspect(#[from] InspectError),
    #[error(transparent)]
    Consequence(#[from] ConsequenceError),
}

fn witnesses(explanation: &mut Explanation) -> Vec<Option<Witness>> {
    let costliest = explanation.inspection.costliest_bar();
    let is_wanted = |index: usize| index < MOST_WITNESSES || Some(index) == costliest;
    let indices = 0..explanation.inspection.bars.len();
    indices.map(|index| if is_wanted(index) { explanation.witness(index) } else { None }).collect()
}

impl ReportOptions {
    /// Reports on a generator in the view of `filtration` that has the `alive` candidates.
    pub fn report(
        self,
        filtration: &Filtration,
        alive: Alive<'_>,
        generator: Generator,
    ) -> Result<GeneratorReport, ReportError> {
        let local = filtration.local();
        let generator = generator.sorted();
        let value = local.value(generator, alive).ok_or(InspectError::Missing(generator))?;
        let mut explanation = match explain_in_view(filtration, alive, generator, self.homology, self.tau) {
            Err(InspectError::Undecided(_)) => None,
            other => Some(other?),
        };
        let evidence = match (&mut explanation, self.epsilon) {
            (Some(explanation), Some(epsilon)) => Some(Evidence::new(explanation, epsilon, self.tau)),
            _ => None,
        };
        let decision = match explanation {
            Some(explanation) => Decision::Decided(explanation.inspection),
            None => Decision::Undecided { generator, value, undecided: true },
        };
        let conflicts = || local.conflicts(generator, alive).into_iter().map(|index| local.candidate(index)).collect();
        let consequence = || consequence_in_view(filtration, alive, generator, self.homology, Watch::NONE);
        Ok(GeneratorReport {
            decision,
            labels: generator.vertices().map(|vertex| filtration.label(vertex).into_owned()).collect(),
            evidence,
            conflicts: self.conflicts.then(conflicts),
            consequence: self.consequence.then(consequence).transpose()?,
        })
    }
}

impl Evidence {
    fn new(explanation: &mut Explanation, epsilon: f64, tau: f64) -> Evidence {
        let inspection = &explanation.inspection;
        Evidence {
            passes: inspection.passes(epsilon),
            bad_set: inspection.bad_set(tau).into_iter().map(|ends| ends.map(Exact)).collect(),
            bigrade: inspection.slack.as_ref().and_then(Slack::bigrade),
            witnesses: witnesses(explanation),
            apexes: explanation.apexes(),
        }
    }
}

#[cfg(any(all(test, not(target_arch = "wasm32")), all(feature = "js", target_arch = "wasm32")))]
impl crate::Run {
    /// Reports on a generator in what is left now. Its verdict is that of the run's own test, by method and budget.
    pub(crate) fn generator_report(&self, generator: Generator) -> Result<GeneratorReport, ReportError> {
        let options = self.options();
        let epsilon = Some(options.tolerance());
        let asked =
            ReportOptions { homology: options.homology, tau: 0.0, epsilon, conflicts: true, consequence: false };
        let mut report = asked.report(self.filtration(), &self.record().alive_at(usize::MAX), generator)?;
        if let (Decision::Decided(inspection), Some(evidence)) = (&report.decision, &mut report.evidence) {
            let is_cone = || evidence.apexes.is_some();
            let budget = self.budget_at(usize::MAX);
            let reason = crate::Reason::of_inspection(inspection, is_cone, options, budget.as_ref());
            evidence.passes = reason == crate::Reason::Waiting;
        }
        Ok(report)
    }
}
