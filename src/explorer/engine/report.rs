//! The inspector's report on one generator.

use super::at_step::FiltrationAtStep;
use super::deadline::Deadline;
use super::document::Document;
use super::error::RequestError;
use super::input_link::is_due_to_deletions;
use super::session::Session;
use super::verdict::Evidence;
use super::{link, paid_bars};
use crate::analysis::Explanation;
use crate::explorer::protocol::{
    DeletionSteps, Digits, DrawnLink, DrawnWitness, Focus, GeneratorReport, InspectReply, InspectRequest, RefusedBar,
    Settings, Snapshot, Status, Window,
};
use crate::filtration::FilteredLink;
use crate::number::readable_difference;
use crate::obstruction::{self, ApexInterval, apexes};
use crate::{Bar, Generator, Homology, Inspection, Reason, Slack, Witness};

/// The expensive part of a report, cached while only τ, ε or the chosen bar changes.
struct Analysis {
    key: (Generator, Homology, DeletionSteps),
    /// `None` if the link is too large to reduce.
    explanation: Option<Explanation>,
    apexes: Option<Vec<ApexInterval>>,
    /// The first time at which the link is no cone, if the cost is zero although the link is not always a cone.
    no_cone_at: Option<f64>,
    is_due_to_deletions: bool,
    link: DrawnLink,
}

#[derive(Default)]
pub(super) struct ReportCache(Option<Analysis>);

impl ReportCache {
    /// Goes to the request's position in a run, and reports on its focus there.
    pub(super) fn inspect(
        &mut self,
        document: &Document,
        session: &mut Session,
        request: &InspectRequest,
        has_time: Deadline<'_>,
    ) -> Result<InspectReply, RequestError> {
        let (step, reached) = session.seek(request.goal, has_time)?;
        let snapshot = session.snapshot(step);
        let report = if reached { self.report(document, session, &snapshot, request) } else { None };
        Ok(InspectReply { reached, snapshot, report })
    }

    fn report(
        &mut self,
        document: &Document,
        session: &Session,
        snapshot: &Snapshot,
        request: &InspectRequest,
    ) -> Option<GeneratorReport> {
        let filtration = &*document.filtration;
        let settings = &request.plan.settings;
        let generator = match (request.focus, snapshot.last) {
            (Focus::Follow(_), Some(row)) => filtration.local().candidate(row.candidate),
            (Focus::On(generator) | Focus::Follow(Some(generator)), _) => generator.sorted(),
            _ => return None,
        };
        let value = filtration.value(generator)?;
        let candidate = filtration.local().candidate_index(generator);
        let now = FiltrationAtStep::new(filtration, &snapshot.deletion_steps).at(snapshot.step);
        let view = now.latest_containing(generator);
        let removed_at = now.removed_at(generator);
        let key = (generator, settings.homology(), snapshot.deletion_steps.clone());
        self.0.take_if(|analysis| analysis.key != key);
        let analysis = self.0.get_or_insert_with(|| analyse(document, view, key));
        let Analysis { explanation, apexes, no_cone_at, is_due_to_deletions, link, .. } = analysis;
        let tests = candidate.map(|candidate| session.tests(candidate, snapshot.step)).unwrap_or_default();
        let status = match candidate {
            Some(candidate) => snapshot.status(candidate as usize),
            None if removed_at.is_some() => Status::Deleted,
            None => Status::Untested,
        };

        let inspection = explanation.as_ref().map(|explanation| explanation.inspection.clone());
        let bars = inspection.as_ref().map(|inspection| inspection.bars.clone()).unwrap_or_default();
        let costliest = inspection.as_ref().and_then(Inspection::costliest_bar);
        let requested = request.bar.map(|bar| bar as usize).filter(|&bar| bar < bars.len());
        let shown = requested.or(costliest);
        // A cone is known to cost zero even if its link is too large to reduce.
        let cone_cost = apexes.is_some().then_some(0.0);
        let shown_cost = inspection.as_ref().map(Inspection::readable_cost).or(cone_cost);

        // A link that could not be reduced has no bars here, which must not be taken for an endless window.
        let may_have_window = candidate.is_some() && inspection.is_some();
        let slack = |tau| if may_have_window { obstruction::slack(&bars, value, tau) } else { None };
        let exact = slack(0.0);
        let robust = if request.tau > 0.0 { slack(request.tau) } else { None };

        // The budget matters only for a survivor whose cost is above zero but within the limit.
        let mut budget = None;
        let mut overrun = None;
        if let Some(inspection) = &inspection
            && removed_at.is_none()
            && inspection.cost > 0.0
            && settings.passes(Some(inspection), || false)
        {
            budget = session.run.budget_at(snapshot.step as usize);
            overrun = budget.as_ref().and_then(|budget| budget.overrun(&inspection.future_bars));
        }
        let chain = paid_bars::chain(&session.run, overrun.and_then(|overrun| overrun.previous));
        let refused_bar = overrun.map(|overrun| RefusedBar {
            bar: overrun.bar,
            chain_start: overrun.start,
            chain_length: paid_bars::readable_chain_length(overrun),
        });
        let run = &session.run;
        let reason = candidate.map(|_| match (removed_at, &inspection) {
            (Some(step), _) => Reason::of_deletion(run, run.record().deleted_by(step as usize) - 1),
            (None, Some(inspection)) => {
                Reason::of_inspection(inspection, || apexes.is_some(), run.options(), budget.as_ref())
            }
            (None, None) => Reason::Undecided,
        });

        let shown_bars = [shown, costliest].into_iter().flatten().map(|index| bars[index]);
        let digits = separating_digits(value, shown_cost, settings, exact.as_ref(), shown_bars, refused_bar);
        let key_time = match shown {
            Some(index) => key_time(bars[index], value, link),
            None => no_cone_at.unwrap_or(value),
        };

        let mut with_witness = |index: usize| {
            let witness = explanation.as_mut()?.witness(index)?;
            Some((bars[index], witness))
        };
        let deciding = costliest.and_then(&mut with_witness);
        let chosen = shown.and_then(&mut with_witness);
        let evidence = Evidence {
            settings,
            is_candidate: candidate.is_some(),
            explanation: explanation.as_ref(),
            is_cone: apexes.is_some(),
            no_cone_at: *no_cone_at,
            costliest: deciding,
            is_due_to_deletions: *is_due_to_deletions,
            status,
            removed_at,
            last_test: tests.last().map(|test| test.outcome),
            is_over_budget: overrun.is_some(),
        };
        Some(GeneratorReport {
            generator,
            value,
            status,
            inspected_at: view.step,
            cost: inspection.as_ref().map(|inspection| inspection.cost).or(cone_cost),
            shown_cost,
            digits,
            verdict: evidence.verdict(),
            reason,
            link: link.clone(),
            top_degree: settings.homology().local(generator.dimension()).top,
            costliest: costliest.map(|bar| bar as u32),
            witness: shown.zip(chosen).map(|(index, (bar, witness))| drawn_witness(index, bar, witness)),
            key_time,
            window: exact.map(|slack| window(slack, value)),
            robust_window: robust.map(|slack| window(slack, value)),
            conflicts: view.conflict_count(generator) as u32,
            chain,
            refused_bar,
            bars,
            tests,
        })
    }
}

/// The page shows all these numbers together, so different ones must not be rounded to the same text.
fn separating_digits(
    value: f64,
    cost: Option<f64>,
    settings: &Settings,
    slack: Option<&Slack>,
    bars: impl Iterator<Item = Bar>,
    refused: Option<RefusedBar>,
) -> Digits {
    let mut values = vec![value, settings.limit().0];
    values.extend(cost);
    values.extend(settings.budget);
    values.extend(slack.into_iter().flat_map(|slack| slack.window));
    values.extend(bars.flat_map(|bar| [bar.birth, bar.death]));
    values.extend(refused.into_iter().flat_map(|refused| [refused.chain_start, refused.chain_length]));
    Digits::separating(&values)
}

fn analyse(document: &Document, view: FiltrationAtStep<'_>, key: (Generator, Homology, DeletionSteps)) -> Analysis {
    let (generator, homology, _) = key;
    let explanation = view.explain(generator, homology, 0.0).ok();
    let mut unreduced = FilteredLink::default();
    if explanation.is_none() {
        view.filtration.local().link(generator, &view.alive(), &mut unreduced);
    }
    let filtered = explanation.as_ref().map_or(&unreduced, |explanation| &explanation.link);
    let inspection = explanation.as_ref().map(|explanation| &explanation.inspection);
    // Apexes are found without a barcode, so they are also looked for in a link that is too large to reduce.
    let may_be_cone = inspection.is_none_or(|inspection| inspection.cost == 0.0);
    let apexes = match view.filtration.value(generator) {
        Some(value) if may_be_cone => apexes(filtered, value),
        _ => None,
    };
    let link = link::link(document, generator, filtered, apexes.as_deref().unwrap_or_default());
    let no_cone_at = match inspection {
        Some(inspection) if inspection.cost == 0.0 && apexes.is_none() => {
            Some(first_time_without_apex(filtered, inspection.value))
        }
        _ => None,
    };
    let is_due_to_deletions = is_due_to_deletions(view, generator, homology, inspection, apexes.is_some());
    Analysis { key, explanation, apexes, no_cone_at, is_due_to_deletions, link }
}

/// The first time from `x` on at which a link is no cone. The caller must know that there is such a time.
fn first_time_without_apex(link: &FilteredLink, x: f64) -> f64 {
    let entries = link.entries.iter().copied().chain(link.edges.iter().map(|edge| edge.value));
    let mut times: Vec<f64> = entries.map(|entry| entry.max(x)).collect();
    times.sort_by(f64::total_cmp);
    times.dedup();
    let is_cone_until = |&time: &f64| {
        let mut cut = link.clone();
        let values = cut.entries.iter_mut().chain(cut.edges.iter_mut().map(|edge| &mut edge.value));
        for value in values.filter(|value| **value > time) {
            *value = f64::INFINITY;
        }
        apexes(&cut, x).is_some()
    };
    times.get(times.partition_point(is_cone_until)).copied().unwrap_or(x)
}

/// A time at which a bar is alive, as near to x as can be.
fn key_time(bar: Bar, x: f64, link: &DrawnLink) -> f64 {
    if bar.death > x {
        return bar.birth.max(x);
    }
    let last_entry = link.entries.iter().copied().filter(|&entry| entry < bar.death).fold(bar.birth, f64::max);
    if last_entry.is_finite() {
        return last_entry;
    }
    // The bar of the empty link starts at −∞ and contains no entry, so a time shortly before its death is chosen.
    let distance = (x - bar.death).max(0.1 * bar.death.abs()).max(0.1);
    bar.death - distance / 2.0
}

fn drawn_witness(index: usize, bar: Bar, witness: Witness) -> DrawnWitness {
    let terms = if bar.degree > 0 { witness.cycle } else { Vec::new() };
    let (cycle, coefficients) = terms.into_iter().unzip();
    DrawnWitness {
        bar: index as u32,
        parts: witness.parts.map(Vec::from).unwrap_or_default(),
        cycle,
        coefficients,
        opener: witness.opens.unwrap_or_default(),
        closer: witness.closes.unwrap_or_default(),
    }
}

fn window(slack: Slack, value: f64) -> Window {
    let [left, right] = slack.window;
    let backward = readable_difference(left, value);
    let forward = readable_difference(value, right);
    Window {
        ends: slack.window,
        backward,
        forward,
        margin: backward.min(forward),
        bigrade: slack.bigrade(),
        blockers: [slack.left_blockers, slack.right_blockers],
    }
}
