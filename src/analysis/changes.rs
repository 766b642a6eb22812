//! A consequence as points that move, vanish or appear, and in words. The command and the page share the sentences.

use crate::number::readable;
use crate::rounding::is_negligible;
use crate::words::{class_noun, grouped};
use crate::{Bar, Homology};

/// A sentence spells out at most this many kinds of change, and only counts the rest.
const MOST_CLAUSES: usize = 3;

/// One point of a diagram before a deletion and after it. At most one of the two is missing.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Change {
    pub before: Option<Bar>,
    pub after: Option<Bar>,
}

/// What a clause of the sentence says about a change. Changes with the same degree and clause are counted together.
#[derive(Clone, Copy, PartialEq)]
enum Clause {
    Dies { from: f64, to: f64 },
    IsBorn { from: f64, to: f64 },
    Vanishes([f64; 2]),
    Appears([f64; 2]),
}

impl Change {
    /// How far the point moves: to its partner, or else to or from the diagonal.
    fn distance(self) -> f64 {
        match self.clause().1 {
            Clause::Dies { from, to } | Clause::IsBorn { from, to } => (to - from).abs(),
            Clause::Vanishes([birth, death]) | Clause::Appears([birth, death]) => (death - birth) / 2.0,
        }
    }

    fn clause(self) -> (i32, Clause) {
        match (self.before, self.after) {
            (Some(old), Some(new)) if old.birth == new.birth => {
                (old.degree, Clause::Dies { from: old.death, to: new.death })
            }
            (Some(old), Some(new)) => (old.degree, Clause::IsBorn { from: old.birth, to: new.birth }),
            (Some(old), None) => (old.degree, Clause::Vanishes([old.birth, old.death])),
            (None, Some(new)) => (new.degree, Clause::Appears([new.birth, new.death])),
            (None, None) => unreachable!("a change has a bar"),
        }
    }
}

#[cfg(any(feature = "cli", feature = "engine"))]
impl super::Consequence {
    /// Pairs a removed bar with an added one of the same birth, or else of the same death. The others vanish or appear.
    pub(crate) fn changes(&self) -> Vec<Change> {
        use std::collections::{HashMap, VecDeque};

        let mut changes: Vec<Change> =
            self.removed.iter().map(|&bar| Change { before: Some(bar), after: None }).collect();
        let mut added = self.added.clone();
        for end in [|bar: Bar| bar.birth, |bar: Bar| bar.death] {
            let key = |bar: Bar| (bar.degree, end(bar).to_bits());
            let mut unpaired: HashMap<_, VecDeque<&mut Change>> = HashMap::new();
            for change in changes.iter_mut().filter(|change| change.after.is_none()) {
                unpaired.entry(change.before.map(key)).or_default().push_back(change);
            }
            for bar in std::mem::take(&mut added) {
                match unpaired.get_mut(&Some(key(bar))).and_then(VecDeque::pop_front) {
                    Some(partner) => partner.after = Some(bar),
                    None => added.push(bar),
                }
            }
        }
        changes.extend(added.into_iter().map(|bar| Change { before: None, after: Some(bar) }));
        changes.sort_by_key(|change| change.clause().0);
        changes
    }

    /// As [`changes_in_words`].
    #[cfg(any(feature = "cli", all(test, not(target_arch = "wasm32"))))]
    pub(crate) fn in_words(
        &self,
        homology: Homology,
        cost: Option<f64>,
        is_past: bool,
        number: &dyn Fn(f64) -> String,
    ) -> String {
        changes_in_words(&self.changes(), self.distance(), homology, cost, is_past, number)
    }
}

/// One or two sentences on changes that move the diagrams by `distance`, for a generator of this `cost` if that is
/// known. `is_past` says that the generator has been deleted.
pub(crate) fn changes_in_words(
    changes: &[Change],
    distance: f64,
    homology: Homology,
    cost: Option<f64>,
    is_past: bool,
    number: &dyn Fn(f64) -> String,
) -> String {
    let (clauses, unnamed) = count_clauses(changes);
    let verb = |base: &str, past: &str| if is_past { past.to_owned() } else { format!("would {base}") };
    if clauses.is_empty() {
        let caveat = if cost.is_some_and(|cost| cost > 0.0) { ": the certificate is too careful here" } else { "" };
        return format!("Nothing up to degree {} {}{caveat}.", homology.dim, verb("change", "changed"));
    }
    let mut parts = Vec::new();
    for ((degree, clause), count) in clauses {
        parts.push(clause.in_words(degree, count, &verb, number));
    }
    if unnamed > 0 {
        let points = if unnamed == 1 { "point" } else { "points" };
        parts.push(format!("{} more {points} {}", grouped(unnamed), verb("change", "changed")));
    }
    let last = parts.pop().unwrap_or_default();
    let list = if parts.is_empty() { last } else { format!("{}, and {last}", parts.join(", ")) };
    let (initial, rest) = list.split_at(1);
    format!("{}{rest}. {}", initial.to_uppercase(), distance_in_words(changes, distance, cost, number))
}

/// A clause about bars of one degree, with the number of changes that it describes.
type CountedClause = ((i32, Clause), usize);

/// The first few kinds of change with their counts, and the number of changes of other kinds.
fn count_clauses(changes: &[Change]) -> (Vec<CountedClause>, u64) {
    let mut clauses: Vec<CountedClause> = Vec::new();
    let mut unnamed = 0;
    for clause in changes.iter().copied().map(Change::clause) {
        match clauses.iter().position(|(other, _)| *other == clause) {
            Some(index) => clauses[index].1 += 1,
            None if clauses.len() < MOST_CLAUSES => clauses.push((clause, 1)),
            None => unnamed += 1,
        }
    }
    (clauses, unnamed)
}

/// The sentence that gives the distance, and compares it with the cost if that is known.
fn distance_in_words(changes: &[Change], distance: f64, cost: Option<f64>, number: &dyn Fn(f64) -> String) -> String {
    // A distance that differs from ρ only by rounding is written with the digits of ρ,
    // so that it never seems to exceed ρ.
    let equal_cost = cost.filter(|cost| distance.is_finite() && is_negligible((cost - distance).abs(), distance));
    let distance_words = match equal_cost.unwrap_or(distance) {
        f64::INFINITY => "an infinite distance".to_owned(),
        distance => format!("a distance of {}", number(readable(distance))),
    };
    let relation = match cost.filter(|_| distance.is_finite()) {
        Some(cost) if equal_cost.is_some() => {
            format!(", as large as ρ = {} allows", number(readable(cost)))
        }
        Some(cost) => format!(", within ρ = {}", number(cost)),
        None => String::new(),
    };
    // The changes pair bars that share an end.
    // The distance uses the best matching, so it can be less than they suggest.
    let furthest = changes.iter().copied().map(Change::distance).fold(0.0, f64::max);
    let is_rematched = distance.is_finite() && !is_negligible(furthest - distance, distance);
    let lead = if is_rematched { "Paired with other points or the diagonal, that is only" } else { "That is" };
    format!("{lead} {distance_words}{relation}.")
}

impl Clause {
    fn in_words(
        self,
        degree: i32,
        count: usize,
        verb: &dyn Fn(&str, &str) -> String,
        number: &dyn Fn(f64) -> String,
    ) -> String {
        const FROM_TWO: [&str; 8] = ["two", "three", "four", "five", "six", "seven", "eight", "nine"];
        let noun = class_noun(degree, count != 1);
        let subject = match count {
            1 => format!("a {noun}"),
            2..=9 => format!("{} {noun}", FROM_TWO[count - 2]),
            _ => format!("{} {noun}", grouped(count as u64)),
        };
        let until =
            |time: f64| if time.is_finite() { format!("until {}", number(time)) } else { "for ever".to_owned() };
        let span = |[birth, death]: [f64; 2]| {
            if death.is_finite() {
                format!("from {} to {}", number(birth), number(death))
            } else {
                format!("from {} on", number(birth))
            }
        };
        let last = verb("last", "lasted");
        let appear = verb("appear", "appeared");
        match self {
            Clause::Dies { from, to } => {
                let old_end = if from.is_finite() && to.is_finite() { number(from) } else { until(from) };
                format!("{subject} {last} {} instead of {old_end}", until(to))
            }
            Clause::IsBorn { from, to } => format!("{subject} {appear} at {} instead of {}", number(to), number(from)),
            Clause::Vanishes(ends) => format!("{subject} lasting {} {}", span(ends), verb("vanish", "vanished")),
            Clause::Appears(ends) => format!("{subject} {appear} {}", span(ends)),
        }
    }
}
