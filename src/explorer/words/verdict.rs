//! A verdict as sentences, with the generator's own labels and numbers.

use super::cycle::cycle_name;
use super::lists::listed;
use super::names::{simplex_name, vertex_list};
use super::settings::field_name;
use crate::Kind;
use crate::explorer::protocol::{
    Caveat, Class, DeletionBar, Finding, GeneratorReport, Obstruction, RefusedBar, Ruling, Scene, Settings, Standing,
};
use crate::words::grouped;

#[derive(Clone, Debug, PartialEq)]
pub(crate) struct VerdictText {
    /// A word or two, such as "Blocked."
    pub headline: String,
    pub text: String,
}

/// Whether the generator can be deleted, and why. The report must have been made for this scene and these settings.
pub(crate) fn verdict(scene: &Scene, settings: &Settings, report: &GeneratorReport) -> VerdictText {
    let mut text = Writer { scene, settings, report }.finding();
    if let Some(caveat) = report.verdict.caveat {
        text = format!("{text} {}", caveat_sentence(caveat, scene.kind));
    }
    VerdictText { headline: headline(report.verdict.standing), text }
}

fn headline(standing: Standing) -> String {
    match standing {
        Standing::Deleted { step } => format!("Deleted at step {}.", grouped(step.into())),
        Standing::DeletedByHand { step } => format!("Deleted by hand at step {}.", grouped(step.into())),
        Standing::WentWithVertex { step } => format!("Went with a vertex at step {}.", grouped(step.into())),
        Standing::Undecided => "Undecided.".into(),
        Standing::NotCandidate => "Not a candidate.".into(),
        Standing::Deletable => "Can be deleted.".into(),
        Standing::RefusedForBudget => "Refused for the budget.".into(),
        Standing::BlockedOnlyByDomination => "Blocked, but only by domination.".into(),
        Standing::Blocked => "Blocked.".into(),
    }
}

fn caveat_sentence(caveat: Caveat, kind: Kind) -> &'static str {
    match (caveat, kind) {
        (Caveat::NotCandidate, Kind::Flag) => "Trimming a flag filtration deletes only edges.",
        (Caveat::NotCandidate, Kind::LowerStar) => "Trimming a lower-star filtration deletes only vertices.",
        (Caveat::GuaranteeLost, _) => "The guarantee is gone.",
        (Caveat::OnlyCones, _) => "Domination deletes only cones, whatever error is allowed.",
        (Caveat::NotTestedAgain, _) => "It failed its test, and one colouring pass does not come back.",
    }
}

/// Writes the sentences about one generator's link.
struct Writer<'a> {
    scene: &'a Scene,
    settings: &'a Settings,
    report: &'a GeneratorReport,
}

impl Writer<'_> {
    fn show(&self, value: f64) -> String {
        self.report.digits.show(value)
    }

    fn finding(&self) -> String {
        let verdict = &self.report.verdict;
        let subject = if verdict.is_due_to_deletions { "After earlier deletions, its link" } else { "Its link" };
        match &verdict.finding {
            Finding::TooLarge { has_passed } => format!("{subject} {}", self.too_large(*has_passed)),
            Finding::Cone => format!("{subject} {}", self.cone()),
            Finding::Acyclic { no_cone_at } => format!("{subject} {}", self.acyclic(*no_cone_at)),
            Finding::Obstructed(obstruction) => {
                format!("{subject} {}{}", self.class(obstruction), self.ruling(obstruction))
            }
        }
    }

    fn too_large(&self, has_passed: bool) -> String {
        let cost = if has_passed { "It passed a test that needs none." } else { "Its cost is unknown." };
        format!("has too many simplices for a barcode at p = {}. {cost} Try a lower p.", self.settings.dim)
    }

    fn cone(&self) -> String {
        let interval = |&(apex, from, until): &(u32, f64, f64)| {
            let apex = self.scene.vertex_name(apex);
            match until {
                f64::INFINITY => format!("{apex} from {} on", self.show(from)),
                _ => format!("{apex} from {} until {}", self.show(from), self.show(until)),
            }
        };
        let intervals = &self.report.link.apexes;
        let noun = if intervals.len() == 1 { "apex" } else { "apexes" };
        let apexes = listed(intervals.iter().map(interval), 3);
        format!("is a cone, with {noun} {apexes}. A cone has no reduced homology, so ρ = 0.")
    }

    fn acyclic(&self, no_cone_at: f64) -> String {
        let field = field_name(self.settings.field);
        let property = match self.report.top_degree {
            ..0 => "is never empty".into(),
            0 => "stays in one piece".into(),
            1 => format!("stays in one piece, with no loop over {field}"),
            top => format!("stays in one piece, with no homology over {field} up to degree {top}"),
        };
        format!(
            "is acyclic but not always a cone: at {} it has no apex. Once {} has entered, the link {property}. \
             That is all that p = {} asks, so ρ = 0.",
            self.show(no_cone_at),
            self.scene.name(self.report.generator),
            self.settings.dim,
        )
    }

    /// Says what obstructs the link and for how long, as in "is empty from 1 until w enters at 2". The sentence is
    /// left open for `ruling` to finish.
    fn class(&self, Obstruction { bar, class, closed_by, .. }: &Obstruction) -> String {
        let from = self.show(bar.birth.max(self.report.value));
        let until = |verb: &str| {
            let closer = simplex_name(self.scene, closed_by.as_ref()?);
            Some(format!("until {closer} {verb} at {}", self.show(bar.death)))
        };
        match class {
            Class::Empty => match until("enters") {
                Some(ending) => format!("is empty from {from} {ending}"),
                None => {
                    let is_vertex = self.report.generator.dimension() == 0;
                    let cause = if is_vertex { "has no neighbour" } else { "lies in no triangle" };
                    let since = if self.report.verdict.is_due_to_deletions { " any more" } else { "" };
                    format!("is empty for good, as it {cause}{since}")
                }
            },
            Class::Apart { older, younger } => format!(
                "is disconnected at {from}: {} {} apart from {} {}",
                vertex_list(self.scene, younger),
                if younger.len() == 1 { "stays" } else { "stay" },
                vertex_list(self.scene, older),
                until("joins them").unwrap_or_else(|| "for good".into()),
            ),
            Class::Cycle(simplices) => {
                let since = if bar.birth < self.report.value {
                    format!("(there since {}, but it counts only from {from})", self.show(bar.birth))
                } else {
                    format!("from {from}")
                };
                let ending = until("fills it").unwrap_or_else(|| "that nothing fills".into());
                format!("has a {} {since} {ending}", cycle_name(self.scene, bar.degree, simplices))
            }
        }
    }

    /// Finishes the sentence that `class` leaves open, with the cost and how the settings judge it.
    fn ruling(&self, obstruction: &Obstruction) -> String {
        let cost = self.show(obstruction.cost);
        let (limit, setting) = self.settings.limit();
        let limit = self.show(limit);
        match (obstruction.ruling, self.report.refused_bar) {
            (Ruling::Infinite { is_inside_surface }, _) => {
                let surface =
                    " It lies inside a surface, which trims only from its rim, and not at all if it is closed.";
                format!(". This bar never dies, so ρ = ∞.{}", if is_inside_surface { surface } else { "" })
            }
            (Ruling::OverBudget, Some(refused)) => format!(", so ρ = {cost}. {}", self.overrun(refused)),
            (Ruling::OverBudget | Ruling::OnlyCones, _) => format!(", so ρ = {cost}."),
            (Ruling::WithinLimit, _) => {
                let is_excused = obstruction.cost > self.settings.limit().0;
                let caveat = if is_excused { ", up to rounding" } else { "" };
                format!(". No future bar is longer, so ρ = {cost} ≤ {setting} = {limit}{caveat}.")
            }
            (Ruling::AboveLimit, _) => format!(", so ρ = {cost} > {setting} = {limit}."),
        }
    }

    fn overrun(&self, refused: RefusedBar) -> String {
        let chain = &self.report.chain;
        let deletion = |paid: &DeletionBar| {
            let name = self.scene.name(self.scene.candidate(paid.candidate));
            format!("{name} (step {})", grouped(paid.step.into()))
        };
        let used_until = chain.last().map_or(refused.chain_start, |last| last.bar.death);
        format!(
            "That alone would fit, but deleting {} has used up the time from {} to {}. With its bar that ends at {}, the chain would have length {} > budget = {}.",
            listed(chain.iter().map(deletion), 3),
            self.show(refused.chain_start),
            self.show(used_until),
            self.show(refused.bar.death),
            self.show(refused.chain_length),
            self.show(self.settings.budget.unwrap_or_default()),
        )
    }
}
