//! Named facts about what the explorer shows. Lessons quote them, rely on them and check answers by them.

use std::fmt;

use crate::explorer::protocol::GeneratorReport;
use crate::explorer::protocol::Scene;
use crate::explorer::protocol::{BarCycle, Diagrams, DrawnConsequence};
use crate::explorer::protocol::{History, Reasons};
use crate::explorer::protocol::{Settings, Snapshot};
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

/// The workers' answers about one view. Those that it has not asked for are `None`.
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
    /// The time, unless it is automatic.
    pub time: Option<f64>,
    /// Discs would cover everything at the end of time.
    pub shows_discs: bool,
}

impl Facts<'_> {
    /// The time that is set, or else the one that shows the selection, the chosen point, the run or the data best.
    pub(crate) fn t(&self) -> f64 {
        let Facts { scene, .. } = self;
        let (vertices, edges) = (scene.places.len(), scene.edges.len());
        // At its end, a graph with this many edges is a blur.
        let most_edges = if scene.cloud.is_some() { 150.max(6 * vertices) } else { 400.max(8 * vertices) };
        let is_dense = scene.kind == Kind::Flag && edges > most_edges && self.snapshot.step == 0;
        let early = || scene.times.get(4 * vertices).copied();
        let shape = || {
            (is_dense || self.shows_discs).then(|| self.diagrams.and_then(|it| it.shape_time).or_else(early)).flatten()
        };
        // All that there is to see of a component is the edge that ends it.
        let key_time = |bar: Bar| if bar.degree == 0 && bar.death.is_finite() { bar.death } else { bar.birth };
        let selected = self.report.map(|report| report.key_time).or(self.cycle.map(|cycle| key_time(cycle.bar)));
        self.time.or(selected).or_else(shape).unwrap_or(scene.last_time())
    }

    pub(crate) fn get(&self, name: &str) -> Option<Fact> {
        self.of_run(name).or_else(|| self.of_selection(name)).or_else(|| self.of_diagrams(name))
    }

    fn of_run(&self, name: &str) -> Option<Fact> {
        let (snapshot, candidates) = (self.snapshot, self.scene.candidate_values().len());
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
                Fact::Count(self.reasons?.counts.iter().find(|it| it.0 == reason).map_or(0, |it| it.1 as usize))
            }
        })
    }

    fn of_selection(&self, name: &str) -> Option<Fact> {
        let (report, t) = (self.report?, self.t());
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
                let wanted = [("moves", [true, true]), ("vanishes", [true, false]), ("appears", [false, true])];
                let (sides, degree): (_, i32) = (wanted.into_iter().find(|it| it.0 == kind)?.1, degree.parse().ok()?);
                let changes =
                    self.consequence?.changes.iter().filter(|change| change.map(|bar| bar.is_some()) == sides);
                Fact::Count(changes.filter(|change| change.iter().flatten().any(|bar| bar.degree == degree)).count())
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
                let least_death =
                    [("points", f64::NEG_INFINITY), ("infinite", f64::INFINITY)].into_iter().find(|it| it.0 == kind)?.1;
                let (bars, degree) = (self.diagrams?.bars(1)?, degree.parse::<i32>().ok()?);
                Fact::Count(bars.iter().filter(|bar| bar.degree == degree && bar.death >= least_death).count())
            }
        })
    }
}

/// A text with each `{name}` replaced.
pub(crate) fn filled(text: &str, value: impl Fn(&str) -> String) -> String {
    let mut pieces = text.split('{');
    let prefix = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(prefix, |done, piece| match piece.split_once('}') {
        Some((name, rest)) => done + &value(name) + rest,
        None => done + "{" + piece,
    })
}

/// Whether a claim such as `cost > 0 and reason = 'loop'` holds. `None` if it is malformed or a fact has no value.
pub(crate) fn holds(claim: &str, fact: &dyn Fn(&str) -> Option<Fact>) -> Option<bool> {
    let operand = |word: &str| match word.strip_prefix('\'').and_then(|rest| rest.strip_suffix('\'')) {
        Some(text) => Some(Fact::Text(text.to_owned())),
        None => word.parse().ok().map(Fact::Number).or_else(|| fact(word)),
    };
    let comparison = |comparison: &str| {
        let [left, relation, right] = <[&str; 3]>::try_from(comparison.split(' ').collect::<Vec<_>>()).ok()?;
        let order = match (operand(left)?, operand(right)?) {
            (Fact::Text(left), Fact::Text(right)) => left.cmp(&right),
            (left, right) => left.shown_number()?.partial_cmp(&right.shown_number()?)?,
        };
        let relations = [
            ("=", order.is_eq()),
            ("!=", order.is_ne()),
            ("<", order.is_lt()),
            ("<=", order.is_le()),
            (">", order.is_gt()),
            (">=", order.is_ge()),
        ];
        relations.into_iter().find(|it| it.0 == relation).map(|it| it.1)
    };
    claim.split(" and ").try_fold(true, |all, part| Some(all && comparison(part)?))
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
