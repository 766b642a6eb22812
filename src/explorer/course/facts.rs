//! Named facts about what the explorer shows. Lessons quote them, rely on them and check answers by them.

use std::fmt;

use crate::explorer::protocol::{
    BarCycle, Diagrams, DrawnConsequence, GeneratorReport, History, Reasons, Scene, Settings, Snapshot,
};
use crate::explorer::words::{self, rounded_up, short};
use crate::words::grouped;
use crate::{Bar, Kind};

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Fact {
    Count(usize),
    Number(f64),
    Text(String),
}

impl fmt::Display for Fact {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Fact::Count(count) => out.write_str(&grouped(*count as u64)),
            Fact::Number(number) => out.write_str(&short(*number)),
            Fact::Text(text) => out.write_str(text),
        }
    }
}

impl Fact {
    /// The number that a reader sees, which has no rounding noise.
    fn shown_number(&self) -> Option<f64> {
        match self {
            Fact::Count(count) => Some(*count as f64),
            Fact::Number(number) => short(*number).replace('−', "-").replace('∞', "inf").parse().ok(),
            Fact::Text(_) => None,
        }
    }
}

/// The workers' answers about one view. An answer that the view has not asked for is `None`.
#[derive(Clone, Copy)]
pub(crate) struct Facts<'a> {
    pub scene: &'a Scene,
    pub settings: &'a Settings,
    pub snapshot: &'a Snapshot,
    pub report: Option<&'a GeneratorReport>,
    pub history: Option<&'a History>,
    pub consequence: Option<&'a DrawnConsequence>,
    pub diagrams: Option<&'a Diagrams>,
    pub cycle: Option<&'a BarCycle>,
    pub reasons: Option<&'a Reasons>,
    pub tau: f64,
    pub moved: Option<f64>,
    /// The time that the user has set. `None` leaves the choice to `t`.
    pub time: Option<f64>,
    /// Whether discs are drawn. At the last time they would cover everything, so `t` then chooses an earlier time.
    pub shows_discs: bool,
}

impl Facts<'_> {
    /// The time that is set, or else the one that shows the selection, the chosen point, the run or the data best.
    pub(crate) fn t(&self) -> f64 {
        if let Some(time) = self.time {
            return time;
        }
        if let Some(report) = self.report {
            return report.key_time;
        }
        if let Some(BarCycle { bar, .. }) = self.cycle {
            // A component is shown at its death, because the edge that ends it is all there is to see.
            return if bar.degree == 0 && bar.death.is_finite() { bar.death } else { bar.birth };
        }
        let last_time = self.scene.last_time();
        if !self.is_crowded() && !self.shows_discs {
            return last_time;
        }
        let shape_time = self.diagrams.and_then(|diagrams| diagrams.shape_time);
        let early_time = self.scene.times.get(4 * self.scene.places.len()).copied();
        shape_time.or(early_time).unwrap_or(last_time)
    }

    /// Whether the graph is untrimmed, and has so many edges that drawing them all would give a blur.
    fn is_crowded(&self) -> bool {
        let vertices = self.scene.places.len();
        let most_edges = if self.scene.cloud.is_some() { 150.max(6 * vertices) } else { 400.max(8 * vertices) };
        self.scene.kind == Kind::Flag && self.scene.edges.len() > most_edges && self.snapshot.step == 0
    }

    /// The fact with this name, or `None` if the name is unknown or the fact has no value in this view.
    pub(crate) fn get(&self, name: &str) -> Option<Fact> {
        self.of_run(name).or_else(|| self.of_selection(name)).or_else(|| self.of_diagrams(name))
    }

    fn of_run(&self, name: &str) -> Option<Fact> {
        let snapshot = self.snapshot;
        let candidates = self.scene.candidate_values().len();
        Some(match name {
            "candidates" => Fact::Count(candidates),
            "vertices" => Fact::Count(self.scene.places.len()),
            "step" => Fact::Count(snapshot.step as usize),
            "deleted" => Fact::Count(snapshot.deleted as usize),
            "survivors" => Fact::Count(candidates - snapshot.deleted as usize),
            "requeued" => Fact::Count(snapshot.requeued.len()),
            "rounds" => Fact::Count(snapshot.round as usize),
            "family" => Fact::Count(snapshot.family.len()),
            "conflict-degree" => Fact::Count(snapshot.a_priori?.0 as usize),
            "bound" => Fact::Number(rounded_up(snapshot.bound)),
            "round-bound" => Fact::Number(rounded_up(snapshot.round_bound)),
            "additive-bound" => Fact::Number(rounded_up(snapshot.additive_bound)),
            "a-priori-bound" => Fact::Number(rounded_up(snapshot.a_priori?.1)),
            "p" => Fact::Count(self.settings.dim as usize),
            "modulus" => Fact::Count(self.settings.field.modulus() as usize),
            "epsilon" => Fact::Number(self.settings.epsilon),
            "budget" => Fact::Number(self.settings.budget?),
            "tau" => Fact::Number(self.tau),
            "t" => Fact::Number(self.t()),
            "moved" => Fact::Number(self.moved?),
            _ => {
                let reason = name.strip_prefix("count-")?.parse().ok()?;
                let counted = self.reasons?.counts.iter().find(|(counted, _)| *counted == reason);
                Fact::Count(counted.map_or(0, |&(_, count)| count as usize))
            }
        })
    }

    fn of_selection(&self, name: &str) -> Option<Fact> {
        let report = self.report?;
        let t = self.t();
        let bar = || report.bars.get(report.witness.as_ref()?.bar as usize);
        let window = || report.robust_window.as_ref().or(report.window.as_ref());
        let (vertices, edges) = report.link.entries.split_at(report.link.vertices.len());
        let entered = |entries: &[f64]| Fact::Count(entries.iter().filter(|&&entry| entry <= t).count());
        Some(match name {
            "selection" => Fact::Text(self.scene.name(report.generator)),
            "verdict" => Fact::Text(words::verdict(self.scene, self.settings, report).text),
            "reason" => Fact::Text(report.reason?.to_string()),
            "story" => Fact::Text(words::history(self.scene, self.settings, report.generator, self.history?)),
            "x" => Fact::Number(report.value),
            "cost" => Fact::Number(report.shown_cost?),
            "passes" => Fact::Count(report.verdict.passes.into()),
            "cone" => Fact::Count((!report.link.apexes.is_empty()).into()),
            "conflicts" => Fact::Count(report.conflicts as usize),
            "chain" => Fact::Count(report.chain.len()),
            "link-vertices" => Fact::Count(vertices.len()),
            "link-edges" => Fact::Count(edges.len()),
            "vertices-at-t" => entered(vertices),
            "edges-at-t" => entered(edges),
            "bars-at-t" => Fact::Count(report.bars.iter().filter(|bar| bar.contains(t)).count()),
            "lit" => Fact::Count(bar().is_some_and(|bar| bar.contains(t)).into()),
            "degree" => Fact::Number(bar()?.degree.into()),
            "birth" => Fact::Number(bar()?.birth),
            "death" => Fact::Number(bar()?.death),
            "regular" => Fact::Count(window().is_some().into()),
            "left" => Fact::Number(window()?.ends[0]),
            "right" => Fact::Number(window()?.ends[1]),
            "backward" => Fact::Number(window()?.backward),
            "forward" => Fact::Number(window()?.forward),
            "margin" => Fact::Number(window()?.margin),
            "consequence" => Fact::Text(words::consequence(self.settings, report, self.consequence?)),
            "effect" => Fact::Number(self.consequence?.distance),
            _ => {
                let (kind, degree) = name.rsplit_once("-in-h")?;
                let degree: i32 = degree.parse().ok()?;
                let is_counted = match kind {
                    "moves" => |change: &[Option<Bar>; 2]| matches!(change, [Some(_), Some(_)]),
                    "vanishes" => |change: &[Option<Bar>; 2]| matches!(change, [Some(_), None]),
                    "appears" => |change: &[Option<Bar>; 2]| matches!(change, [None, Some(_)]),
                    _ => return None,
                };
                let has_degree = |change: &[Option<Bar>; 2]| change.iter().flatten().any(|bar| bar.degree == degree);
                let changes = &self.consequence?.changes;
                Fact::Count(changes.iter().filter(|change| is_counted(change) && has_degree(change)).count())
            }
        })
    }

    fn of_diagrams(&self, name: &str) -> Option<Fact> {
        Some(match name {
            "distance" => Fact::Number(self.diagrams?.largest_distance()?),
            "measured" => Fact::Count(self.diagrams?.measured.into()),
            "point-degree" => Fact::Number(self.cycle?.bar.degree.into()),
            "point-birth" => Fact::Number(self.cycle?.bar.birth),
            "point-death" => Fact::Number(self.cycle?.bar.death),
            "cycle-size" => Fact::Count(self.cycle?.simplices().len()),
            "born-with" => Fact::Text(self.scene.name(self.cycle?.born_with)),
            "dies-with" => Fact::Text(self.scene.name(self.cycle?.dies_with?)),
            _ => {
                let (kind, degree) = name.rsplit_once("-in-h")?;
                let degree: i32 = degree.parse().ok()?;
                let bars = self.diagrams?.bars(1)?;
                let of_degree = bars.iter().filter(|bar| bar.degree == degree);
                match kind {
                    "points" => Fact::Count(of_degree.count()),
                    "infinite" => Fact::Count(of_degree.filter(|bar| bar.death == f64::INFINITY).count()),
                    _ => return None,
                }
            }
        })
    }
}

/// Replaces each `{name}` in a text by `value(name)`.
pub(crate) fn filled(text: &str, value: impl Fn(&str) -> String) -> String {
    let mut pieces = text.split('{');
    let mut result = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        match piece.split_once('}') {
            Some((name, rest)) => result += &format!("{}{rest}", value(name)),
            None => result += &format!("{{{piece}"),
        }
    }
    result
}

/// Whether a claim such as `cost > 0 and reason = 'loop'` holds. `None` if it is malformed or a fact has no value.
pub(crate) fn holds(claim: &str, fact: &dyn Fn(&str) -> Option<Fact>) -> Option<bool> {
    for comparison in claim.split(" and ") {
        if !comparison_holds(comparison, fact)? {
            return Some(false);
        }
    }
    Some(true)
}

fn comparison_holds(comparison: &str, fact: &dyn Fn(&str) -> Option<Fact>) -> Option<bool> {
    let words: Vec<&str> = comparison.split(' ').collect();
    let [left, relation, right] = words[..] else { return None };
    let order = match (operand(left, fact)?, operand(right, fact)?) {
        (Fact::Text(left), Fact::Text(right)) => left.cmp(&right),
        (left, right) => left.shown_number()?.partial_cmp(&right.shown_number()?)?,
    };
    match relation {
        "=" => Some(order.is_eq()),
        "!=" => Some(order.is_ne()),
        "<" => Some(order.is_lt()),
        "<=" => Some(order.is_le()),
        ">" => Some(order.is_gt()),
        ">=" => Some(order.is_ge()),
        _ => None,
    }
}

/// The value of one side of a comparison, which is a quoted text, a number or the name of a fact.
fn operand(word: &str, fact: &dyn Fn(&str) -> Option<Fact>) -> Option<Fact> {
    if let Some(text) = word.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        return Some(Fact::Text(text.to_owned()));
    }
    match word.parse() {
        Ok(number) => Some(Fact::Number(number)),
        Err(_) => fact(word),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_claim_is_true_false_or_meaningless() {
        let fact = |name: &str| match name {
            "cost" => Some(Fact::Number(1.1 - 0.6)),
            "reason" => Some(Fact::Text("loop".into())),
            _ => None,
        };
        let claims = [
            "cost = 0.5 and reason = 'loop'",
            "cost < inf and cost > 0.5",
            "bound = 0",
            "cost = 'loop'",
            "cost ~ 1",
            "cost",
        ];
        assert_eq!(claims.map(|claim| holds(claim, &fact)), [Some(true), Some(false), None, None, None, None]);
    }
}
