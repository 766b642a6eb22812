//! A generator's tests, and what each deletion in its conflict neighbourhood did to its cost.

use super::Patience;
use super::verdict::feature;
use super::view::View;
use crate::explorer::protocol::wording::{Digits, short};
use crate::explorer::protocol::{Event, History, HistoryQuestion, Outcome};
use crate::words::grouped;
use crate::{Bar, Filtration, Generator, Kind};

/// If there are at most this many deletions nearby for each one listed, all are examined.
const READ_FOR_EACH: usize = 3;

/// What the link says after some of the deletions nearby.
#[derive(Clone)]
struct Reading {
    /// NaN if the link is too large to reduce.
    cost: f64,
    passes: bool,
    bars: Vec<Bar>,
    decisive: Option<Bar>,
}

/// The readings for one question, by the number of deletions nearby that come before them.
#[derive(Default)]
pub(super) struct Historian {
    question: Option<HistoryQuestion>,
    readings: Vec<Option<Reading>>,
}

struct Inquiry<'a> {
    question: &'a HistoryQuestion,
    view: View<'a>,
    /// The deletions that changed the link, as step and generator, in order.
    nearby: Vec<(u32, Generator)>,
    readings: &'a mut Vec<Option<Reading>>,
    patience: Patience<'a>,
    worked: bool,
}

impl Historian {
    pub(super) fn history(
        &mut self,
        filtration: &Filtration,
        question: &HistoryQuestion,
        patience: Patience<'_>,
    ) -> History {
        if self.question.as_ref() != Some(question) {
            *self = Historian { question: Some(question.clone()), readings: Vec::new() };
        }
        let view = View::new(filtration, &question.past).last_with(question.generator);
        let nearby = deletions_nearby(view, question.generator);
        self.readings.resize(nearby.len() + 1, None);
        Inquiry { question, view, nearby, readings: &mut self.readings, patience, worked: false }
            .history()
            .unwrap_or_default()
    }
}

fn deletions_nearby(view: View<'_>, generator: Generator) -> Vec<(u32, Generator)> {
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

impl Inquiry<'_> {
    /// The reading after the first `count` deletions nearby, or `None` if patience has run out.
    fn after(&mut self, count: usize) -> Option<Reading> {
        if self.readings[count].is_none() {
            if std::mem::replace(&mut self.worked, true) && !(self.patience)() {
                return None;
            }
            let (settings, step) = (&self.question.settings, self.nearby[..count].last().map_or(0, |last| last.0));
            let reading = match self.view.at(step).explain(self.question.generator, settings.homology(), 0.0) {
                Ok(explanation) => Reading {
                    cost: explanation.inspection.readable_cost(),
                    passes: settings.passes(Some(&explanation.inspection), || explanation.apexes().is_some()),
                    decisive: explanation.inspection.costliest_bar().map(|bar| explanation.inspection.bars[bar]),
                    bars: explanation.inspection.bars,
                },
                Err(_) => Reading { cost: f64::NAN, passes: false, bars: Vec::new(), decisive: None },
            };
            self.readings[count] = Some(reading);
        }
        self.readings[count].clone()
    }

    fn history(mut self) -> Option<History> {
        let deletions = self.nearby.iter().map(|&(step, other)| (step, Err(other)));
        let tests = self.question.tests.iter().map(|test| (test.step, Ok(test.outcome)));
        let mut happenings: Vec<(u32, Result<Outcome, Generator>)> = deletions.chain(tests).collect();
        happenings.sort_by_key(|happening| happening.0);
        let earlier = happenings.len().saturating_sub(self.question.limit as usize);
        let cost = |reading: Reading| if reading.cost.is_nan() { "?".into() } else { short(reading.cost) };
        let mut events = vec![Event { step: 0, text: "At the start".into(), cost: cost(self.after(0)?) }];
        for &(step, what) in &happenings[earlier..] {
            let text = match what {
                Ok(Outcome::Kept) => "Tested and kept".into(),
                Ok(Outcome::Undecided) => "Tested, undecided and kept".into(),
                Ok(Outcome::Qualified) => "Tested and given a colour".into(),
                Ok(Outcome::Deleted) => "Tested and deleted".into(),
                Ok(Outcome::DeletedByHand) => "Deleted by hand".into(),
                Err(other) => format!("{} deleted", self.view.name(other.vertices())),
            };
            let count = self.nearby.partition_point(|deletion| deletion.0 <= step);
            events.push(Event { step, text, cost: cost(self.after(count)?) });
        }
        let unlisted = happenings[..earlier].iter().filter(|happening| happening.1.is_err()).count();
        let unread = if self.nearby.len() <= READ_FOR_EACH * self.question.limit as usize { 0 } else { unlisted };
        let turns = self.turning_points(unread)?;
        let mut story = match turns.first() {
            Some(&index) => self.story(index, unread == 0)?,
            None if self.nearby.is_empty() => "No deletion has touched its link.".into(),
            None if unread == 0 => "The deletions nearby have not changed its cost.".into(),
            None => "The latest deletions nearby have not changed its cost.".into(),
        };
        if let [_, .., last] = turns[..] {
            let ((step, other), is_free) = (self.nearby[last], self.after(last + 1)?.passes);
            let when = if turns.len() > 2 { "After more turns," } else { "Later" };
            let step = grouped(step.into());
            let effect = if is_free { "frees" } else { "blocks" };
            story += &format!(" {when} step {step} {effect} it by deleting {}.", self.view.name(other.vertices()));
        }
        let named = turns.first().into_iter().chain(turns.last().filter(|_| turns.len() > 1));
        let turning_steps = named.map(|&index| self.nearby[index].0).collect();
        Some(History { complete: true, story, turning_steps, events, earlier: earlier as u32 })
    }

    /// The deletions that blocked or freed the generator, or failing that the last one to change its cost.
    fn turning_points(&mut self, unread: usize) -> Option<Vec<usize>> {
        let (mut turns, mut changed) = (Vec::new(), None);
        for index in unread..self.nearby.len() {
            let (before, after) = (self.after(index)?, self.after(index + 1)?);
            turns.extend((before.passes != after.passes).then_some(index));
            changed = before.cost.total_cmp(&after.cost).is_ne().then_some(index).or(changed);
        }
        let (mut low, mut high, later) = (0, unread, self.after(unread)?.passes);
        if !turns.is_empty() || self.after(0)?.passes == later {
            return Some(if turns.is_empty() { changed.into_iter().collect() } else { turns });
        }
        // Among the unread ones, bisection finds one that turned the verdict.
        while high - low > 1 {
            let middle = low.midpoint(high);
            *(if self.after(middle)?.passes == later { &mut high } else { &mut low }) = middle;
        }
        Some(vec![low])
    }

    /// `is_first` says that no earlier deletion turned the verdict.
    fn story(&mut self, index: usize, is_first: bool) -> Option<String> {
        let (before, after) = (self.after(index)?, self.after(index + 1)?);
        let digits = Digits::separating(&[before.cost, after.cost, self.question.settings.epsilon]);
        let cost = |reading: &Reading| match reading.cost {
            f64::INFINITY => "infinite".into(),
            cost if cost.is_nan() => "unknown".into(),
            cost => digits.show(cost),
        };
        let when = if index == 0 || is_first && before.passes != after.passes { "at first" } else { "for a while" };
        let (opening, link_word) = match (before.passes, after.passes) {
            (true, false) => (format!("passes {when}"), "but"),
            (false, true) => (format!("is blocked {when}"), "but"),
            _ if before.cost.is_infinite() => (format!("has an infinite cost {when}"), "then"),
            _ => (format!("costs {} {when}", cost(&before)), "then"),
        };
        let becomes = if before.cost == after.cost { "stays" } else { "becomes" };
        let (step, other) = (grouped(self.nearby[index].0.into()), self.nearby[index].1);
        Some(format!(
            "{} {opening}, {link_word} step {step} deletes {}, which {}, and its cost {becomes} {}.",
            self.view.name(self.question.generator.vertices()),
            self.view.name(other.vertices()),
            role(&before, &after),
            cost(&after),
        ))
    }
}

/// What the deleted generator had been doing in the link.
fn role(before: &Reading, after: &Reading) -> String {
    let born_with = |bar: Bar, it: &Reading| {
        it.bars.iter().filter(|other| (other.degree, other.birth) == (bar.degree, bar.birth)).count()
    };
    match (before.decisive, after.decisive) {
        (_, Some(bar)) if after.cost > before.cost => match bar.degree {
            -1 => "kept its link from being empty".into(),
            0 => "held its link together".into(),
            degree if born_with(bar, before) == born_with(bar, after) => format!("filled its {}", feature(degree)),
            degree => format!("kept a {} out of its link", feature(degree)),
        },
        (Some(bar), _) if after.cost < before.cost => match bar.degree {
            0 => "brought a separate piece into its link".into(),
            degree => format!("held up the {} in its link", feature(degree)),
        },
        _ if before.passes && !after.passes => "its link needed".into(),
        _ => "was in the way".into(),
    }
}
