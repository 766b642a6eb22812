//! The report of one generator, for people.

use std::io::{self, Write};

use super::terminal::{candidate_noun, chain, columns, first_few, name};
use crate::analysis::report::{Decision, Evidence, GeneratorReport};
use crate::number::{Exact, readable_difference};
use crate::obstruction::Witness;
use crate::{ApexInterval, Bar, Filtration, Homology, Inspection};

pub(super) struct TextReport<'a> {
    pub filtration: &'a Filtration,
    pub epsilon: f64,
    pub tau: f64,
    pub homology: Homology,
}

impl TextReport<'_> {
    pub fn write(&self, out: &mut dyn Write, report: &GeneratorReport) -> io::Result<()> {
        let (Decision::Decided(Inspection { generator, value, .. }) | Decision::Undecided { generator, value, .. }) =
            report.decision;
        let noun = if generator.dimension() == 0 { "Vertex" } else { "Edge" };
        writeln!(out, "{noun} {} enters at {}.", name(self.filtration, generator.vertices()), Exact(value))?;
        let mut facts = Vec::new();
        if let (Decision::Decided(inspection), Some(evidence)) = (&report.decision, &report.evidence) {
            writeln!(out, "{}", self.verdict(inspection, evidence))?;
            self.write_consequence(out, report, Some(inspection.readable_cost()))?;
            writeln!(out, "\nObstruction barcode")?;
            let bars = inspection.bars.iter().zip(&evidence.witnesses);
            let rows: Vec<_> = bars.map(|(&bar, witness)| self.bar(bar, inspection, witness.as_ref())).collect();
            columns(out, &rows)?;
            facts = self.facts(inspection, evidence);
        } else {
            writeln!(out, "Undecided: its link has too many simplices to reduce. Try a lower --dim.")?;
            writeln!(out, "Trimming keeps it, unless it sees without a barcode that the cost is 0.")?;
            self.write_consequence(out, report, None)?;
        }
        if let Some(conflicts) = &report.conflicts {
            let names: Vec<String> = conflicts.iter().map(|other| name(self.filtration, other.vertices())).collect();
            facts.push(("conflicts", if names.is_empty() { "none".to_owned() } else { names.join(", ") }));
        }
        writeln!(out)?;
        let rows: Vec<_> = facts.into_iter().map(|(head, fact)| vec![head.to_owned(), fact]).collect();
        columns(out, &rows)
    }

    fn write_consequence(&self, out: &mut dyn Write, report: &GeneratorReport, cost: Option<f64>) -> io::Result<()> {
        let Some(consequence) = &report.consequence else { return Ok(()) };
        writeln!(out, "{}", consequence.in_words(self.homology, cost, false, &|value| Exact(value).to_string()))?;
        let mut rows = Vec::new();
        for (head, bars) in [("  removed", &consequence.removed), ("  added", &consequence.added)] {
            if !bars.is_empty() {
                rows.push(vec![head.to_owned(), first_few(bars.iter().map(Bar::to_string), ", ")]);
            }
        }
        columns(out, &rows)
    }

    fn is_candidate(&self, inspection: &Inspection) -> bool {
        self.filtration.local().candidate_index(inspection.generator).is_some()
    }

    fn verdict(&self, inspection: &Inspection, evidence: &Evidence) -> String {
        let cost = Exact(inspection.readable_cost());
        let epsilon = Exact(self.epsilon);
        let head = match (self.is_candidate(inspection), evidence.passes) {
            (false, _) => {
                format!("No candidate, as trimming deletes one {} at a time", candidate_noun(self.filtration.kind()))
            }
            (true, true) => "Can be deleted".to_owned(),
            (true, false) => "Blocked".to_owned(),
        };
        let costliest = inspection.costliest_bar().map(|index| inspection.bars[index]);
        let Some(bar) = costliest.and_then(|bar| bar.future(inspection.value)) else {
            let link = if evidence.apexes.is_some() {
                "a cone"
            } else {
                "acyclic in these degrees, though not always a cone,"
            };
            return format!("{head}: its link is {link} from {} on, so ρ = 0.", Exact(inspection.value));
        };
        let state = match bar.degree {
            -1 => "is empty".to_owned(),
            0 => "is disconnected".to_owned(),
            1 => "has a loop".to_owned(),
            2 => "has a void".to_owned(),
            degree => format!("has homology in degree {degree}"),
        };
        let end = if bar.death.is_finite() { format!("until {}", Exact(bar.death)) } else { "for good".to_owned() };
        let relation = if evidence.passes { '≤' } else { '>' };
        let caveat = if evidence.passes && cost > epsilon { ", up to rounding" } else { "" };
        let start = Exact(bar.birth);
        format!("{head}: its link {state} from {start} {end}, so ρ = {cost} {relation} ε = {epsilon}{caveat}.")
    }

    /// The row of one bar in the table of the barcode.
    fn bar(&self, bar: Bar, inspection: &Inspection, witness: Option<&Witness>) -> Vec<String> {
        let cost = match bar.future(inspection.value) {
            Some(future) => format!("costs {}", Exact(readable_difference(future.birth, future.death))),
            None => "past".to_owned(),
        };
        let touched = inspection.generator.touched_degrees(bar.degree).map(|degree| format!("H{degree}"));
        let touched = touched.collect::<Vec<_>>().join(" or ");
        let witness = witness.map(|witness| self.witness(bar, witness)).unwrap_or_default();
        vec![format!("  {bar}"), cost, format!("touches {touched}"), witness]
    }

    fn witness(&self, bar: Bar, witness: &Witness) -> String {
        let simplex = |vertices: &[u32]| name(self.filtration, vertices.iter().copied());
        let part = |vertices: &[u32]| first_few(vertices.iter().map(|&vertex| name(self.filtration, [vertex])), ", ");
        let class = match &witness.parts {
            _ if bar.degree < 0 => "empty".to_owned(),
            Some([older, younger]) => format!("{{{}}} apart from {{{}}}", part(younger), part(older)),
            None => format!("cycle {}", chain(self.filtration, &witness.cycle)),
        };
        let mut clauses = vec![class];
        if let Some(opener) = &witness.opens {
            clauses.push(format!("opened by {}", simplex(opener)));
        }
        clauses.push(match &witness.closes {
            Some(closer) => format!("closed by {}", simplex(closer)),
            None => "never closed".to_owned(),
        });
        clauses.join("; ")
    }

    fn facts(&self, inspection: &Inspection, evidence: &Evidence) -> Vec<(&'static str, String)> {
        let x = inspection.value;
        let mut facts = vec![("cost ρ", Exact(inspection.readable_cost()).to_string())];
        if let Some(apexes) = &evidence.apexes {
            let describe = |&ApexInterval { apex, from, .. }: &ApexInterval| {
                format!("{} from {}", name(self.filtration, [apex]), Exact(from))
            };
            let apexes = apexes.iter().map(describe);
            facts.push(("apexes", first_few(apexes, ", ")));
        }
        if self.tau > 0.0 {
            facts.push(("scale τ", Exact(self.tau).to_string()));
        }
        facts.push(("bad set", first_few(evidence.bad_set.iter().map(|[from, to]| format!("{from} to {to}")), ", ")));
        let Some(slack) = &inspection.slack else {
            let why = if self.is_candidate(inspection) {
                format!("it is critical, since {} is in the bad set", Exact(x))
            } else {
                "its value cannot move alone".to_owned()
            };
            facts.push(("window", format!("none: {why}")));
            return facts;
        };
        let [left, right] = slack.window;
        let backward = readable_difference(left, x);
        let forward = readable_difference(x, right);
        let blockers = |bars: &[Bar]| first_few(bars.iter().map(|&bar| bar.to_string()), ", ");
        let bigrade = match evidence.bigrade {
            Some((left, right)) => format!("({left}, {right})"),
            None => "none: it needs one blocker at each end".to_owned(),
        };
        facts.extend([
            ("window", format!("{} to {}", Exact(left), Exact(right))),
            ("slack", format!("{} backward, {} forward", Exact(backward), Exact(forward))),
            ("margin", Exact(backward.min(forward)).to_string()),
            ("left blockers", blockers(&slack.left_blockers)),
            ("right blockers", blockers(&slack.right_blockers)),
            ("bi-grade", bigrade),
        ]);
        facts
    }
}
