//! A generator's tests, and what each deletion in its conflict neighbourhood did to its cost.

use super::at_step::FiltrationAtStep;
use super::deadline::Deadline;
use super::verdict::class_name;
use crate::explorer::protocol::{History, HistoryEvent, HistoryRequest, Outcome};
use crate::explorer::words::{Digits, short};
use crate::words::grouped;
use crate::{Bar, Filtration, Generator, Kind};

/// If there are at most this many deletions nearby for each one listed, all are examined.
const EXAMINED_PER_LISTED: usize = 3;

/// So many turns of the verdict after the first are all named.
const MOST_LATER_TURNS: usize = 2;

/// The barcode and cost of the link after some of the deletions nearby.
#[derive(Clone)]
struct LinkState {
    /// NaN if the link is too large to reduce.
    cost: f64,
    passes: bool,
    bars: Vec<Bar>,
    costliest: Option<Bar>,
}

/// The link states for one request, indexed by the number of deletions nearby that precede them.
#[derive(Default)]
pub(super) struct HistoryCache {
    request: Option<HistoryRequest>,
    states: Vec<Option<LinkState>>,
}

/// What happened at one step of a history.
#[derive(Clone, Copy)]
enum Change {
    Tested(Outcome),
    ConflictDeleted(Generator),
}

struct HistoryBuilder<'a> {
    request: &'a HistoryRequest,
    view: FiltrationAtStep<'a>,
    /// The deletions that changed the link, as step and generator, in order.
    nearby: Vec<(u32, Generator)>,
    states: &'a mut Vec<Option<LinkState>>,
    has_time: Deadline<'a>,
    has_computed: bool,
}

impl HistoryCache {
    pub(super) fn history(
        &mut self,
        filtration: &Filtration,
        request: &HistoryRequest,
        has_time: Deadline<'_>,
    ) -> History {
        if self.request.as_ref() != Some(request) {
            *self = HistoryCache { request: Some(request.clone()), states: Vec::new() };
        }
        let view = FiltrationAtStep::new(filtration, &request.deletion_steps).latest_containing(request.generator);
        let nearby = deletions_nearby(view, request.generator);
        self.states.resize(nearby.len() + 1, None);
        HistoryBuilder { request, view, nearby, states: &mut self.states, has_time, has_computed: false }
            .history()
            .unwrap_or_default()
    }
}

fn deletions_nearby(view: FiltrationAtStep<'_>, generator: Generator) -> Vec<(u32, Generator)> {
    let local = view.filtration.local();
    // Two generators of a flag complex stop conflicting once an edge between their ends has gone.
    let conflicted = |&(step, other): &(u32, Generator)| {
        let joined = |a, b| a == b || local.value(Generator::Edge(a, b), &view.at(step - 1).alive()).is_some();
        view.filtration.kind() == Kind::LowerStar
            || generator.vertices().all(|a| other.vertices().all(|b| joined(a, b)))
    };
    let deleted = local
        .conflicts(generator, &|_| true)
        .into_iter()
        .filter_map(|it| Some((view.deleted_at(it)?, local.candidate(it))));
    let mut nearby: Vec<_> = deleted.filter(conflicted).collect();
    nearby.sort_by_key(|deletion| deletion.0);
    nearby
}

impl HistoryBuilder<'_> {
    /// The link's state after the first `count` deletions nearby, or `None` if the deadline has passed.
    fn after(&mut self, count: usize) -> Option<LinkState> {
        if self.states[count].is_none() {
            if std::mem::replace(&mut self.has_computed, true) && !(self.has_time)() {
                return None;
            }
            let (settings, step) = (&self.request.settings, self.nearby[..count].last().map_or(0, |last| last.0));
            let state = match self.view.at(step).explain(self.request.generator, settings.homology(), 0.0) {
                Ok(explanation) => LinkState {
                    cost: explanation.inspection.readable_cost(),
                    passes: settings.passes(Some(&explanation.inspection), || explanation.apexes().is_some()),
                    costliest: explanation.inspection.costliest_bar().map(|bar| explanation.inspection.bars[bar]),
                    bars: explanation.inspection.bars,
                },
                Err(_) => LinkState { cost: f64::NAN, passes: false, bars: Vec::new(), costliest: None },
            };
            self.states[count] = Some(state);
        }
        self.states[count].clone()
    }

    fn history(mut self) -> Option<History> {
        let deletions = self.nearby.iter().map(|&(step, other)| (step, Change::ConflictDeleted(other)));
        let tests = self.request.tests.iter().map(|test| (test.step, Change::Tested(test.outcome)));
        let mut changes: Vec<(u32, Change)> = deletions.chain(tests).collect();
        changes.sort_by_key(|change| change.0);
        let earlier = changes.len().saturating_sub(self.request.limit as usize);
        let cost = |state: LinkState| if state.cost.is_nan() { "?".into() } else { short(state.cost) };
        let mut events = vec![HistoryEvent { step: 0, text: "At the start".into(), cost: cost(self.after(0)?) }];
        for &(step, what) in &changes[earlier..] {
            let text = match what {
                Change::Tested(Outcome::Kept) => "Tested and kept".into(),
                Change::Tested(Outcome::Undecided) => "Tested, undecided and kept".into(),
                Change::Tested(Outcome::Qualified) => "Tested and given a colour".into(),
                Change::Tested(Outcome::Deleted) => "Tested and deleted".into(),
                Change::Tested(Outcome::DeletedByHand) => "Deleted by hand".into(),
                Change::ConflictDeleted(other) => format!("{} deleted", self.view.name(other.vertices())),
            };
            let count = self.nearby.partition_point(|deletion| deletion.0 <= step);
            events.push(HistoryEvent { step, text, cost: cost(self.after(count)?) });
        }
        let unlisted =
            changes[..earlier].iter().filter(|(_, change)| matches!(change, Change::ConflictDeleted(_))).count();
        let unexamined =
            if self.nearby.len() <= EXAMINED_PER_LISTED * self.request.limit as usize { 0 } else { unlisted };
        let turns = self.turning_points(unexamined)?;
        let mut summary = match turns.first() {
            Some(&index) => self.summary(index, unexamined == 0)?,
            None if self.nearby.is_empty() => "No deletion has touched its link.".into(),
            None if unexamined == 0 => "The deletions nearby have not changed its cost.".into(),
            None => "The latest deletions nearby have not changed its cost.".into(),
        };
        // Every turn is named or counted, so that the story ends as the run did.
        let later = turns.get(1..).unwrap_or_default();
        let (skipped, named) = later.split_at(if later.len() > MOST_LATER_TURNS { later.len() - 1 } else { 0 });
        if !skipped.is_empty() {
            summary += &format!(" Its verdict then turns {} more times.", skipped.len());
        }
        for &index in named {
            let ((step, other), passes) = (self.nearby[index], self.after(index + 1)?.passes);
            let effect = if passes { "frees" } else { "blocks" };
            let when = if skipped.is_empty() { "Then" } else { "Last," };
            summary += &format!(
                " {when} step {} {effect} it by deleting {}.",
                grouped(step.into()),
                self.view.name(other.vertices())
            );
        }
        let turning_steps = turns.first().into_iter().chain(named).map(|&index| self.nearby[index].0).collect();
        Some(History { complete: true, summary, turning_steps, events, earlier: earlier as u32 })
    }

    /// The deletions that blocked or freed the generator, or failing that the last one to change its cost.
    fn turning_points(&mut self, unexamined: usize) -> Option<Vec<usize>> {
        let (mut turns, mut changed) = (Vec::new(), None);
        for index in unexamined..self.nearby.len() {
            let (before, after) = (self.after(index)?, self.after(index + 1)?);
            turns.extend((before.passes != after.passes).then_some(index));
            changed = before.cost.total_cmp(&after.cost).is_ne().then_some(index).or(changed);
        }
        let (mut low, mut high, later) = (0, unexamined, self.after(unexamined)?.passes);
        if !turns.is_empty() || self.after(0)?.passes == later {
            return Some(if turns.is_empty() { changed.into_iter().collect() } else { turns });
        }
        // Among the unexamined deletions, bisection finds one that changed the verdict.
        while high - low > 1 {
            let middle = low.midpoint(high);
            *(if self.after(middle)?.passes == later { &mut high } else { &mut low }) = middle;
        }
        Some(vec![low])
    }

    /// `is_first` says that no earlier deletion changed the verdict.
    fn summary(&mut self, index: usize, is_first: bool) -> Option<String> {
        let (before, after) = (self.after(index)?, self.after(index + 1)?);
        let digits = Digits::separating(&[before.cost, after.cost, self.request.settings.limit().0]);
        let cost = |state: &LinkState| match state.cost {
            f64::INFINITY => "infinite".into(),
            cost if cost.is_nan() => "unknown".into(),
            cost => digits.show(cost),
        };
        let when = if index == 0 || is_first && before.passes != after.passes { "at first" } else { "for a while" };
        let (first_clause, conjunction) = match (before.passes, after.passes) {
            (true, false) if self.request.settings.budget.is_some() => (format!("is cheap enough {when}"), "but"),
            (true, false) => (format!("passes {when}"), "but"),
            (false, true) => (format!("is blocked {when}"), "but"),
            _ if before.cost.is_infinite() => (format!("has an infinite cost {when}"), "then"),
            _ => (format!("costs {} {when}", cost(&before)), "then"),
        };
        let becomes = if before.cost == after.cost { "stays" } else { "becomes" };
        let (step, other) = (grouped(self.nearby[index].0.into()), self.nearby[index].1);
        Some(format!(
            "{} {first_clause}, {conjunction} step {step} deletes {}, which {}, and its cost {becomes} {}.",
            self.view.name(self.request.generator.vertices()),
            self.view.name(other.vertices()),
            role_in_link(&before, &after),
            cost(&after),
        ))
    }
}

/// What the deleted generator had been doing in the link.
fn role_in_link(before: &LinkState, after: &LinkState) -> String {
    let born_with = |bar: Bar, it: &LinkState| {
        it.bars.iter().filter(|other| (other.degree, other.birth) == (bar.degree, bar.birth)).count()
    };
    match (before.costliest, after.costliest) {
        (_, Some(bar)) if after.cost > before.cost => match bar.degree {
            -1 => "kept its link from being empty".into(),
            0 => "held its link together".into(),
            degree if born_with(bar, before) == born_with(bar, after) => format!("filled its {}", class_name(degree)),
            degree => format!("kept a {} out of its link", class_name(degree)),
        },
        (Some(bar), _) if after.cost < before.cost => match bar.degree {
            0 => "had brought a separate piece into its link".into(),
            degree => format!("held up the {} in its link", class_name(degree)),
        },
        _ if before.passes && !after.passes => "its link needed".into(),
        _ => "was in the way".into(),
    }
}
