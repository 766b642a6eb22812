//! A consequence as points that move, vanish or appear, and in words. The command and the page share the sentences.

use crate::number::readable;
use crate::rounding::is_negligible;
use crate::words::{class_noun, grouped};
use crate::{Bar, Homology};

/// So many kinds of change are spelled out. The rest are counted.
const MOST_CLAUSES: usize = 3;

/// One point of a diagram before a deletion and after it. At least one of the two is there.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Change {
    pub before: Option<Bar>,
    pub after: Option<Bar>,
}

/// What a clause says of a change. Changes that agree in this share a clause.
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
            (None, new) => {
                new.map(|new| (new.degree, Clause::Appears([new.birth, new.death]))).expect("a change has a bar")
            }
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
            added.retain(|&bar| {
                let partner = unpaired.get_mut(&Some(key(bar))).and_then(VecDeque::pop_front);
                partner.map(|change| change.after = Some(bar)).is_none()
            });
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
    let mut clauses: Vec<((i32, Clause), usize)> = Vec::new();
    let mut unnamed = 0;
    for clause in changes.iter().copied().map(Change::clause) {
        match clauses.iter().position(|(other, _)| *other == clause) {
            Some(index) => clauses[index].1 += 1,
            None if clauses.len() < MOST_CLAUSES => clauses.push((clause, 1)),
            None => unnamed += 1,
        }
    }
    let verb = |base: &str, past: &str| if is_past { past.to_owned() } else { format!("would {base}") };
    if clauses.is_empty() {
        let caveat = if cost.is_some_and(|cost| cost > 0.0) { ": the certificate is too careful here" } else { "" };
        return format!("Nothing up to degree {} {}{caveat}.", homology.dim, verb("change", "changed"));
    }
    let words = |&((degree, clause), count): &((i32, Clause), usize)| clause.in_words(degree, count, &verb, number);
    let mut parts: Vec<String> = clauses.iter().map(words).collect();
    if unnamed > 0 {
        let points = if unnamed == 1 { "point" } else { "points" };
        parts.push(format!("{} more {points} {}", grouped(unnamed), verb("change", "changed")));
    }
    let last = parts.pop().unwrap_or_default();
    let list = if parts.is_empty() { last } else { format!("{}, and {last}", parts.join(", ")) };
    // A distance that equals ρ but for rounding is written as ρ is, or it could seem to exceed ρ.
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
    // The sentence pairs bars by a shared end, and the distance by the best matching.
    let furthest = changes.iter().copied().map(Change::distance).fold(0.0, f64::max);
    let is_rematched = distance.is_finite() && !is_negligible(furthest - distance, distance);
    let lead = if is_rematched { "Paired with other points or the diagonal, that is only" } else { "That is" };
    format!("{}{}. {lead} {distance_words}{relation}.", list[..1].to_uppercase(), &list[1..])
}

impl Clause {
    fn in_words(
        self,
        degree: i32,
        count: usize,
        verb: &dyn Fn(&str, &str) -> String,
        number: &dyn Fn(f64) -> String,
    ) -> String {
        let subject = match count {
            1 => format!("a {}", class_noun(degree, false)),
            2..=9 => format!(
                "{} {}",
                ["two", "three", "four", "five", "six", "seven", "eight", "nine"][count - 2],
                class_noun(degree, true)
            ),
            _ => format!("{} {}", grouped(count as u64), class_noun(degree, true)),
        };
        let until =
            |time: f64| if time.is_finite() { format!("until {}", number(time)) } else { "for ever".to_owned() };
        let span = |[birth, death]: [f64; 2]| match death.is_finite() {
            true => format!("from {} to {}", number(birth), number(death)),
            false => format!("from {} on", number(birth)),
        };
        let (last, appear) = (verb("last", "lasted"), verb("appear", "appeared"));
        match self {
            Clause::Dies { from, to } => format!(
                "{subject} {last} {} instead of {}",
                until(to),
                if from.is_finite() && to.is_finite() { number(from) } else { until(from) }
            ),
            Clause::IsBorn { from, to } => format!("{subject} {appear} at {} instead of {}", number(to), number(from)),
            Clause::Vanishes(ends) => format!("{subject} lasting {} {}", span(ends), verb("vanish", "vanished")),
            Clause::Appears(ends) => format!("{subject} {appear} {}", span(ends)),
        }
    }
}
