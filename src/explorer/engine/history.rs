//! A generator's tests, and what each deletion in its conflict neighbourhood did to its cost.

use super::at_step::FiltrationAtStep;
use super::deadline::Deadline;
use crate::explorer::protocol::{EventKind, History, HistoryEvent, HistoryRequest, Role, Story, TestResult, Turn};
use crate::{Bar, Filtration, Generator, Kind};

/// If there are at most this many deletions nearby for each one listed, all are examined.
const EXAMINED_PER_LISTED: usize = 3;

/// If the verdict turns at most this many times after its first turn, the story names every turn.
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

struct HistoryBuilder<'a> {
    request: &'a HistoryRequest,
    view: FiltrationAtStep<'a>,
    /// The deletions that changed the link, as step and generator, in order.
    nearby: Vec<(u32, Generator)>,
    states: &'a mut Vec<Option<LinkState>>,
    has_time: Deadline<'a>,
    /// Whether this request has computed a state yet.
    /// The first ignores the deadline, so that each reply makes progress.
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
        let builder = HistoryBuilder { request, view, nearby, states: &mut self.states, has_time, has_computed: false };
        builder.history().unwrap_or_default()
    }
}

/// The deletions that changed the generator's link, each as its step and the deleted candidate, in order.
fn deletions_nearby(view: FiltrationAtStep<'_>, generator: Generator) -> Vec<(u32, Generator)> {
    let local = view.filtration.local();
    let mut nearby = Vec::new();
    for candidate in local.conflicts(generator, &|_| true) {
        let Some(step) = view.deleted_at(candidate) else { continue };
        let deleted = local.candidate(candidate);
        // Two generators of a flag complex stop conflicting once an edge between their ends has gone.
        let alive = view.at(step - 1).alive();
        let are_joined = |a, b| a == b || local.value(Generator::Edge(a, b), &alive).is_some();
        let was_in_conflict = view.filtration.kind() == Kind::LowerStar
            || generator.vertices().all(|a| deleted.vertices().all(|b| are_joined(a, b)));
        if was_in_conflict {
            nearby.push((step, deleted));
        }
    }
    nearby.sort_by_key(|&(step, _)| step);
    nearby
}

impl HistoryBuilder<'_> {
    /// The link's state after the first `count` deletions nearby, or `None` if the deadline has passed.
    fn after(&mut self, count: usize) -> Option<LinkState> {
        if self.states[count].is_none() {
            if self.has_computed && !(self.has_time)() {
                return None;
            }
            self.has_computed = true;
            let settings = &self.request.settings;
            let step = self.nearby[..count].last().map_or(0, |last| last.0);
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
        let deletions = self.nearby.iter().map(|&(step, other)| (step, EventKind::ConflictDeleted(other)));
        let tests = self.request.tests.iter().map(|test| (test.step, EventKind::Tested(test.outcome)));
        let mut all: Vec<(u32, EventKind)> = deletions.chain(tests).collect();
        all.sort_by_key(|&(step, _)| step);
        let limit = self.request.limit as usize;
        let (earlier, listed) = all.split_at(all.len().saturating_sub(limit));
        let mut events = vec![HistoryEvent { step: 0, kind: EventKind::Start, cost: self.after(0)?.cost }];
        for &(step, kind) in listed {
            let count = self.nearby.partition_point(|deletion| deletion.0 <= step);
            events.push(HistoryEvent { step, kind, cost: self.after(count)?.cost });
        }
        let unlisted = earlier.iter().filter(|(_, kind)| matches!(kind, EventKind::ConflictDeleted(_))).count();
        let unexamined = if self.nearby.len() <= EXAMINED_PER_LISTED * limit { 0 } else { unlisted };
        let story = self.story(unexamined)?;
        Some(History { complete: true, story: Some(story), events, earlier: earlier.len() as u32 })
    }

    /// The story of the deletions nearby, of which the first `unexamined` are not looked at one by one.
    fn story(&mut self, unexamined: usize) -> Option<Story> {
        if self.nearby.is_empty() {
            return Some(Story::Untouched);
        }
        let examined_all = unexamined == 0;
        let turning_points = self.turning_points(unexamined)?;
        let Some((&first_index, rest)) = turning_points.split_first() else {
            return Some(Story::SameCost { examined_all });
        };
        let first = self.turn(first_index)?;
        let is_from_start = first_index == 0 || examined_all && first.before.passes != first.after.passes;
        // The last turn is always named, so that the story ends as the run did.
        let skipped = if rest.len() > MOST_LATER_TURNS { rest.len() - 1 } else { 0 };
        let later = rest[skipped..].iter().map(|&index| self.turn(index)).collect::<Option<_>>()?;
        Some(Story::Changed { first, is_from_start, skipped: skipped as u32, later })
    }

    /// The indices of the deletions nearby that blocked or freed the generator. If there are none, the result is the
    /// last deletion that changed the cost, if any did.
    fn turning_points(&mut self, unexamined: usize) -> Option<Vec<usize>> {
        let mut turns = Vec::new();
        let mut last_cost_change = None;
        for index in unexamined..self.nearby.len() {
            let before = self.after(index)?;
            let after = self.after(index + 1)?;
            if before.passes != after.passes {
                turns.push(index);
            }
            if before.cost.total_cmp(&after.cost).is_ne() {
                last_cost_change = Some(index);
            }
        }
        let passes_later = self.after(unexamined)?.passes;
        if !turns.is_empty() {
            return Some(turns);
        }
        if self.after(0)?.passes == passes_later {
            return Some(last_cost_change.into_iter().collect());
        }
        // The verdict turned among the unexamined deletions, so bisection finds a deletion that turned it.
        let mut low = 0;
        let mut high = unexamined;
        while high - low > 1 {
            let middle = low.midpoint(high);
            if self.after(middle)?.passes == passes_later {
                high = middle;
            } else {
                low = middle;
            }
        }
        Some(vec![low])
    }

    /// What the deletion nearby with this index did.
    fn turn(&mut self, index: usize) -> Option<Turn> {
        let (step, deleted) = self.nearby[index];
        let before = self.after(index)?;
        let after = self.after(index + 1)?;
        let result = |state: &LinkState| TestResult { cost: state.cost, passes: state.passes };
        Some(Turn {
            step,
            deleted,
            role: role_in_link(&before, &after),
            before: result(&before),
            after: result(&after),
        })
    }
}

/// What the deleted generator had been doing in the link.
fn role_in_link(before: &LinkState, after: &LinkState) -> Role {
    let born_with = |bar: Bar, state: &LinkState| {
        state.bars.iter().filter(|other| (other.degree, other.birth) == (bar.degree, bar.birth)).count()
    };
    match (before.costliest, after.costliest) {
        (_, Some(bar)) if after.cost > before.cost => match bar.degree {
            -1 => Role::KeptNonempty,
            0 => Role::KeptConnected,
            degree if born_with(bar, before) == born_with(bar, after) => Role::Filled { degree },
            degree => Role::KeptOut { degree },
        },
        (Some(bar), _) if after.cost < before.cost => Role::HeldUp { degree: bar.degree },
        _ if before.passes && !after.passes => Role::Needed,
        _ => Role::InTheWay,
    }
}
