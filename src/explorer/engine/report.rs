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
    Snapshot, Status, Window,
};
use crate::filtration::FilteredLink;
use crate::number::readable_difference;
use crate::obstruction::{self, ApexInterval, apexes};
use crate::{Bar, Generator, Homology, Reason, Slack, Witness};

/// The expensive part of a report, cached while only τ, ε or the chosen bar changes.
struct Analysis {
    key: (Generator, Homology, DeletionSteps),
    /// None if the link is too large to reduce.
    explanation: Option<Explanation>,
    apexes: Option<Vec<ApexInterval>>,
    /// If its cost is zero although it is not always a cone: the first time at which it is none.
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
        let (filtration, settings) = (&*document.filtration, &request.plan.settings);
        let generator = match (request.focus, snapshot.last) {
            (Focus::Follow(_), Some(row)) => filtration.local().candidate(row.candidate),
            (Focus::On(generator) | Focus::Follow(Some(generator)), _) => generator.sorted(),
            _ => return None,
        };
        let (value, candidate) = (filtration.value(generator)?, filtration.local().candidate_index(generator));
        let now = FiltrationAtStep::new(filtration, &snapshot.deletion_steps).at(snapshot.step);
        let (view, removed_at) = (now.latest_containing(generator), now.removed_at(generator));
        let key = (generator, settings.homology(), snapshot.deletion_steps.clone());
        let analysis =
            self.0.take().filter(|analysis| analysis.key == key).unwrap_or_else(|| analyse(document, view, key));
        let Analysis { explanation, apexes, no_cone_at, is_due_to_deletions, link, .. } = self.0.insert(analysis);
        let tests = candidate.map(|candidate| session.tests(candidate, snapshot.step)).unwrap_or_default();
        let status = match candidate {
            Some(candidate) => snapshot.status(candidate as usize),
            None => removed_at.map_or(Status::Untested, |_| Status::Deleted),
        };

        let inspection = explanation.as_ref().map(|explanation| explanation.inspection.clone());
        let bars = inspection.as_ref().map(|it| it.bars.clone()).unwrap_or_default();
        let costliest = inspection.as_ref().and_then(|it| it.costliest_bar());
        let shown = request.bar.map(|bar| bar as usize).filter(|&bar| bar < bars.len()).or(costliest);
        // A link that could not be reduced has no bars here, which must not be taken for an endless window.
        let may_have_window = candidate.is_some() && inspection.is_some();
        let slack = |tau| obstruction::slack(&bars, value, tau).filter(|_| may_have_window);
        let (exact, robust) = (slack(0.0), slack(request.tau).filter(|_| request.tau > 0.0));
        let cone_cost = apexes.as_ref().map(|_| 0.0);
        let shown_cost = inspection.as_ref().map(|it| it.readable_cost()).or(cone_cost);
        let mut shown_values = vec![value, settings.limit().0];
        shown_values.extend(shown_cost.into_iter().chain(exact.iter().flat_map(|slack| slack.window)));
        shown_values.extend(shown.iter().chain(&costliest).flat_map(|&bar| [bars[bar].birth, bars[bar].death]));
        let is_cheap =
            |it: &&crate::Inspection| removed_at.is_none() && it.cost > 0.0 && settings.passes(Some(it), || false);
        let budget = inspection.as_ref().filter(is_cheap).and_then(|_| session.run.budget_at(snapshot.step as usize));
        let overrun = budget.as_ref().zip(inspection.as_ref()).and_then(|(budget, it)| budget.overrun(&it.future_bars));
        let chain = paid_bars::chain(&session.run, overrun.and_then(|overrun| overrun.previous));
        let refused_bar = overrun.map(|it| RefusedBar {
            bar: it.bar,
            chain_start: it.start,
            chain_length: paid_bars::readable_chain_length(it),
        });
        shown_values.extend(refused_bar.map(|it| it.chain_length));
        shown_values.extend(overrun.map(|it| it.start));
        shown_values.extend(settings.budget);
        let reason = candidate.map(|_| match (removed_at, &inspection) {
            (Some(step), _) => Reason::of_deletion(&session.run, session.run.record().deleted_by(step as usize) - 1),
            (None, Some(it)) => Reason::of_inspection(it, || apexes.is_some(), session.run.options(), budget.as_ref()),
            (None, None) => Reason::Undecided,
        });
        let digits = Digits::separating(&shown_values);

        let mut witness_of = |bar: Option<usize>| Some((bars[bar?], explanation.as_mut()?.witness(bar?)?));
        let deciding = witness_of(costliest);
        let chosen = witness_of(shown);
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
            cost: inspection.as_ref().map(|it| it.cost).or(cone_cost),
            shown_cost,
            digits,
            verdict: evidence.verdict(),
            reason,
            link: link.clone(),
            top_degree: settings.homology().local(generator.dimension()).top,
            costliest: costliest.map(|bar| bar as u32),
            witness: shown.zip(chosen).map(|(index, (bar, witness))| drawn_witness(index, bar, witness)),
            key_time: shown.map_or(no_cone_at.unwrap_or(value), |bar| key_time(bars[bar], value, link)),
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

fn analyse(document: &Document, view: FiltrationAtStep<'_>, key: (Generator, Homology, DeletionSteps)) -> Analysis {
    let (generator, homology, _) = key;
    let explanation = view.explain(generator, homology, 0.0).ok();
    let mut unreduced = FilteredLink::default();
    if explanation.is_none() {
        view.filtration.local().link(generator, &view.alive(), &mut unreduced);
    }
    let filtered = explanation.as_ref().map_or(&unreduced, |explanation| &explanation.link);
    // A cone is recognised without a barcode.
    let may_be_cone = explanation.as_ref().is_none_or(|it| it.inspection.cost == 0.0);
    let apexes = view.filtration.value(generator).filter(|_| may_be_cone).and_then(|x| apexes(filtered, x));
    let link = link::link(document, generator, filtered, apexes.as_deref().unwrap_or_default());
    let free = explanation.as_ref().filter(|it| it.inspection.cost == 0.0 && apexes.is_none());
    let no_cone_at = free.map(|it| first_time_without_apex(filtered, it.inspection.value));
    let inspection = explanation.as_ref().map(|it| &it.inspection);
    let is_due_to_deletions = is_due_to_deletions(view, generator, homology, inspection, apexes.is_some());
    Analysis { key, explanation, apexes, no_cone_at, is_due_to_deletions, link }
}

/// The first time from `x` on at which a link is no cone. There must be one.
fn first_time_without_apex(link: &FilteredLink, x: f64) -> f64 {
    let mut times: Vec<f64> =
        link.entries.iter().copied().chain(link.edges.iter().map(|edge| edge.value)).map(|it| it.max(x)).collect();
    times.sort_by(f64::total_cmp);
    times.dedup();
    let is_cone_until = |&time: &f64| {
        let mut cut = link.clone();
        let values = cut.entries.iter_mut().chain(cut.edges.iter_mut().map(|edge| &mut edge.value));
        values.filter(|value| **value > time).for_each(|value| *value = f64::INFINITY);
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
    // Only the empty link has no entry before it ends.
    if last_entry.is_finite() {
        last_entry
    } else {
        bar.death - (x - bar.death).max(0.1 * bar.death.abs()).max(0.1) / 2.0
    }
}

fn drawn_witness(index: usize, bar: Bar, witness: Witness) -> DrawnWitness {
    let (cycle, coefficients) = witness.cycle.into_iter().filter(|_| bar.degree > 0).unzip();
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
