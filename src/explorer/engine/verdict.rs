//! The verdict, witness and slack window as sentences, with the generator's own labels and numbers.

use super::at_step::FiltrationAtStep;
use super::link::last_entering_face;
use super::paid_bars::readable_chain_length;
use crate::analysis::Explanation;
use crate::explorer::protocol::{DeletionBar, DrawnWitness, Outcome, Settings, Status, Verdict};
use crate::explorer::words::{Digits, listed, noun, subscript};
use crate::obstruction::{ApexInterval, Witness};
use crate::trim::{Method, PaidBar};
use crate::words::{class_noun, counted, grouped};
use crate::{Bar, Generator, Inspection, Kind, Slack};

/// A loop with more vertices than this is not spelt out.
const LONGEST_NAMED_LOOP: usize = 8;

pub(super) struct Explainer<'a> {
    pub view: FiltrationAtStep<'a>,
    pub generator: Generator,
    pub value: f64,
    pub settings: &'a Settings,
    pub digits: Digits,
    /// Whether deletions have changed its link.
    pub is_link_trimmed: bool,
    /// If its cost is zero although its link is not always a cone: the first time at which that is none.
    pub no_cone_at: Option<f64>,
}

/// What the run has done with the generator.
#[derive(Clone, Copy)]
pub(super) struct RunStatus<'a> {
    pub status: Status,
    pub removed_at: Option<u32>,
    pub last_test: Option<Outcome>,
    /// If the budget refuses it: its bar that would overrun the budget, and the bars that lead up to that.
    pub overrun: Option<(PaidBar, &'a [DeletionBar])>,
}

/// What a class of this degree is called.
pub(super) fn class_name(degree: i32) -> String {
    match degree {
        -1 => "emptiness".into(),
        0 => "gap".into(),
        _ => class_noun(degree, false),
    }
}

/// The vertices of a cycle of edges in order, if it is one simple loop.
fn simple_loop(cycle: &[(Vec<u32>, u8)]) -> Option<Vec<u32>> {
    let mut left: Vec<&[u32]> = cycle.iter().map(|(edge, _)| &edge[..]).collect();
    left.sort_unstable();
    let mut walk = vec![left.first()?[0]];
    while !left.is_empty() {
        let here = *walk.last()?;
        let edge = left.remove(left.iter().position(|edge| edge.contains(&here))?);
        let next = edge[0] + edge[1] - here;
        if walk.contains(&next) {
            return (left.is_empty() && next == walk[0]).then_some(walk);
        }
        walk.push(next);
    }
    None
}

/// "the loop a–b–c", with `article`, for a cycle above degree 0.
pub(super) fn cycle_words(view: FiltrationAtStep<'_>, article: &str, degree: i32, cycle: &[(Vec<u32>, u8)]) -> String {
    let walk = (degree == 1 && cycle.len() <= LONGEST_NAMED_LOOP).then(|| simple_loop(cycle));
    let cells = counted(cycle.len(), ["edge", "triangle", "simplex"][degree.clamp(1, 3) as usize - 1]);
    match walk.flatten() {
        Some(walk) => format!("{article} loop {}", view.name(walk)),
        None if degree == 1 => format!("{article} loop of {cells}"),
        None => format!("{article} {} enclosed by {cells}", class_name(degree)),
    }
}

impl Explainer<'_> {
    fn show(&self, value: f64) -> String {
        self.digits.show(value)
    }

    fn labels(&self, vertices: &[u32]) -> String {
        let names = vertices.iter().map(|&vertex| self.view.name([vertex]));
        listed(names.clone(), if names.take(3).all(|name| name.len() <= 4) { 3 } else { 1 })
    }

    /// How a sentence on the link begins.
    fn subject(&self) -> &'static str {
        if self.is_link_trimmed { "After earlier deletions, its link" } else { "Its link" }
    }

    fn is_candidate(&self) -> bool {
        self.view.filtration.local().candidate_index(self.generator).is_some()
    }

    pub(super) fn verdict(
        &self,
        explanation: Option<&Explanation>,
        apexes: Option<&[ApexInterval]>,
        deciding: Option<&(Bar, Witness)>,
        run_status: RunStatus<'_>,
    ) -> Verdict {
        let by_domination = self.settings.method == Method::Domination;
        let passes = self.settings.passes(explanation.map(|it| &it.inspection), || apexes.is_some())
            && run_status.overrun.is_none();
        let by_hand = run_status.last_test == Some(Outcome::DeletedByHand);
        let headline = match run_status.removed_at {
            Some(step) if by_hand => format!("Deleted by hand at step {step}."),
            Some(step) if self.is_candidate() => format!("Deleted at step {step}."),
            Some(step) => format!("Went with a vertex at step {step}."),
            None if explanation.is_none() && apexes.is_none() => "Undecided.".into(),
            None if !self.is_candidate() => "Not a candidate.".into(),
            None if passes => "Can be deleted.".into(),
            None if run_status.overrun.is_some() => "Refused for the budget.".into(),
            None if by_domination && explanation.is_some_and(|it| it.inspection.cost == 0.0) => {
                "Blocked, but only by domination.".into()
            }
            None => "Blocked.".into(),
        };
        let mut sentences = vec![match (explanation, apexes, deciding) {
            (None, None, _) => format!(
                "Its link has too many simplices for a barcode at p = {}. {} Try a lower p.",
                self.settings.dim,
                if run_status.last_test == Some(Outcome::Deleted) {
                    "It passed a test that needs none."
                } else {
                    "Its cost is unknown."
                }
            ),
            (Some(explanation), _, Some((bar, witness))) => self.obstruction(explanation, *bar, witness, run_status),
            (_, Some(intervals), _) => self.cone(intervals),
            _ => self.acyclic(),
        }];
        let is_infinite = explanation.is_some_and(|it| it.inspection.cost.is_infinite());
        let aside = match self.view.filtration.kind() {
            Kind::Flag if !self.is_candidate() => Some("Trimming a flag filtration deletes only edges."),
            Kind::LowerStar if !self.is_candidate() => Some("Trimming a lower-star filtration deletes only vertices."),
            _ if by_hand && is_infinite => Some("The guarantee is gone."),
            _ if by_domination && !passes && !by_hand => {
                Some("Domination deletes only cones, whatever error is allowed.")
            }
            _ if passes && run_status.status == Status::Kept => {
                Some("It failed its test, and one colouring pass does not come back.")
            }
            _ => None,
        };
        sentences.extend(aside.map(str::to_owned));
        Verdict { passes, headline, text: sentences.join(" ") }
    }

    fn cone(&self, intervals: &[ApexInterval]) -> String {
        let interval = |interval: &ApexInterval| {
            let (apex, from) = (self.view.name([interval.apex]), self.show(interval.from));
            match interval.until {
                f64::INFINITY => format!("{apex} from {from} on"),
                until => format!("{apex} from {from} until {}", self.show(until)),
            }
        };
        let apexes = listed(intervals.iter().map(interval), 3);
        let apex = if intervals.len() == 1 { "apex" } else { "apexes" };
        format!("{} is a cone, with {apex} {apexes}. A cone has no reduced homology, so ρ = 0.", self.subject())
    }

    fn acyclic(&self) -> String {
        let field = format!("F{}", subscript(self.settings.field.modulus() as i32));
        let property = match self.settings.homology().local(self.generator.dimension()).top {
            ..0 => "is never empty".into(),
            0 => "stays in one piece".into(),
            1 => format!("stays in one piece, with no loop over {field}"),
            top => format!("stays in one piece, with no homology over {field} up to degree {top}"),
        };
        let when = self.no_cone_at.map_or(String::new(), |time| format!(" at {}", self.show(time)));
        let (x, dim) = (self.show(self.value), self.settings.dim);
        format!(
            "{} is acyclic but not a cone{when}: from {x} on it {property}, which is all that p = {dim} asks. So ρ = 0.",
            self.subject()
        )
    }

    fn obstruction(&self, explanation: &Explanation, bar: Bar, witness: &Witness, run_status: RunStatus<'_>) -> String {
        let (from, until) = (self.show(bar.birth.max(self.value)), self.show(bar.death));
        let closer =
            witness.closes.as_ref().map(|it| self.view.name(last_entering_face(&explanation.link, it, bar.death)));
        let ending = |verb: &str| closer.as_ref().map(|closer| format!(" until {closer} {verb} at {until}"));
        let fact = match (bar.degree, &witness.parts) {
            (-1, _) => match ending("enters") {
                Some(ending) => format!("is empty from {from}{ending}"),
                None => {
                    let now = if self.is_link_trimmed { " any more" } else { "" };
                    let fact = if self.generator.dimension() == 0 { "has no neighbour" } else { "lies in no triangle" };
                    format!("is empty for good, as it {fact}{now}")
                }
            },
            (_, Some(parts)) => {
                // The parts grow until they are joined, and the sentence is of their start.
                let link = &explanation.link;
                let is_in =
                    |&vertex: &u32| link.place(vertex).is_some_and(|it| link.entry(&[it]) <= bar.birth.max(self.value));
                let [older, younger] =
                    parts.each_ref().map(|part| part.iter().copied().filter(is_in).collect::<Vec<_>>());
                format!(
                    "is disconnected at {from}: {} {} apart from {}{}",
                    self.labels(&younger),
                    if younger.len() == 1 { "stays" } else { "stay" },
                    self.labels(&older),
                    ending("joins them").unwrap_or_else(|| " for good".into()),
                )
            }
            (degree, None) => {
                let ending = ending("fills it").unwrap_or_else(|| " that nothing fills".into());
                let since = if bar.birth < self.value {
                    format!("(there since {}, but it counts only from {from})", self.show(bar.birth))
                } else {
                    format!("from {from}")
                };
                format!("has {} {since}{ending}", cycle_words(self.view, "a", degree, &witness.cycle))
            }
        };
        let inspection = &explanation.inspection;
        let (cost, subject, (limit, name)) =
            (self.show(inspection.readable_cost()), self.subject(), self.settings.limit());
        let limit_words = format!("{name} = {}", self.show(limit));
        if bar.death.is_infinite() {
            let link = &explanation.link;
            let is_circle = bar.degree == 1
                && witness.cycle.len() == link.vertices.len()
                && link.simplices.iter().all(|it| it.len() <= 2);
            let inside = if is_circle && !link.is_flag && self.is_candidate() {
                " It lies inside a surface, which trims only from its rim, and not at all if it is closed."
            } else {
                ""
            };
            format!("{subject} {fact}. This bar never dies, so ρ = ∞.{inside}")
        } else if self.settings.method == Method::Domination {
            format!("{subject} {fact}, so ρ = {cost}.")
        } else if let Some((overrun, chain)) = run_status.overrun {
            format!("{subject} {fact}, so ρ = {cost}. {}", self.overrun(overrun, chain))
        } else if inspection.passes(limit) {
            format!("{subject} {fact}. No future bar is longer, so ρ = {cost} ≤ {limit_words}.")
        } else {
            format!("{subject} {fact}, so ρ = {cost} > {limit_words}.")
        }
    }

    fn overrun(&self, overrun: PaidBar, chain: &[DeletionBar]) -> String {
        let local = self.view.filtration.local();
        let name = |it: &DeletionBar| {
            format!("{} (step {})", self.view.name(local.candidate(it.candidate).vertices()), grouped(it.step.into()))
        };
        let (start, used_until) =
            (self.show(overrun.start), self.show(chain.last().map_or(overrun.start, |last| last.bar.death)));
        format!(
            "That alone would fit, but deleting {} has used up the time from {start} to {used_until}. With its bar that ends at {}, the chain would have length {} > budget = {}.",
            listed(chain.iter().map(name), 3),
            self.show(overrun.bar.death),
            self.show(readable_chain_length(overrun)),
            self.show(self.settings.budget.unwrap_or_default()),
        )
    }

    fn interval(&self, bar: Bar) -> String {
        let open = if bar.birth.is_finite() { '[' } else { '(' };
        format!("H̃{} {open}{}, {})", subscript(bar.degree), self.show(bar.birth), self.show(bar.death))
    }

    pub(super) fn witness(&self, index: usize, bar: Bar, witness: Witness) -> DrawnWitness {
        let simplex = |vertices: &Vec<u32>| self.view.name(vertices.iter().copied());
        let mut what = match (bar.degree, &witness.parts) {
            (-1, _) => "the link is still empty".into(),
            (_, Some([older, younger])) => format!("{} apart from {}", self.labels(younger), self.labels(older)),
            (degree, None) => cycle_words(self.view, "the", degree, &witness.cycle),
        };
        // Over F₂ every coefficient is 1, so they are not written.
        if self.settings.field.modulus() > 2 && bar.degree > 0 && witness.cycle.len() <= LONGEST_NAMED_LOOP {
            let terms: Vec<_> =
                witness.cycle.iter().map(|(cell, factor)| format!("{factor}[{}]", simplex(cell))).collect();
            what = format!("{what}, as {}", terms.join(" + "));
        }
        let ends = match (witness.opens.as_ref().map(simplex), witness.closes.as_ref().map(simplex)) {
            (Some(opener), Some(closer)) => format!("Opened by {opener}, closed by {closer}."),
            (Some(opener), None) => format!("Opened by {opener}, never closed."),
            (None, Some(closer)) => format!("Closed by {closer}."),
            (None, None) => "Never closed.".into(),
        };
        DrawnWitness {
            bar: index as u32,
            text: format!("{}: {what}. {ends}", self.interval(bar)),
            parts: witness.parts.map(Vec::from).unwrap_or_default(),
            cycle: witness.cycle.into_iter().filter(|_| bar.degree > 0).map(|(cell, _)| cell).collect(),
            opener: witness.opens.unwrap_or_default(),
            closer: witness.closes.unwrap_or_default(),
        }
    }

    pub(super) fn blockers(&self, bars: &[Bar]) -> String {
        let times = |equal: &[Bar]| if equal.len() > 1 { format!(" ×{}", equal.len()) } else { String::new() };
        let kinds: Vec<_> = bars.chunk_by(|a, b| a == b).map(|equal| self.interval(equal[0]) + &times(equal)).collect();
        if kinds.is_empty() { "none".into() } else { listed(kinds.into_iter(), 2) }
    }

    pub(super) fn slack(&self, inspection: Option<&Inspection>, slack: Option<&Slack>) -> String {
        let x = self.show(self.value);
        if !self.is_candidate() {
            return format!(
                "No window: in this kind of filtration the value of one {} cannot move alone.",
                noun(self.generator)
            );
        }
        if let Some([left, right]) = slack.map(|slack| slack.window.map(|end| self.show(end))) {
            let range = if right == "∞" { format!("from {left} up") } else { format!("from {left} to {right}") };
            return format!("Regular: any value {range} gives the same diagrams.");
        }
        match inspection.and_then(|it| it.bars.iter().find(|bar| bar.contains(self.value))) {
            None => "The window is unknown.".into(),
            Some(bar) => {
                let state = match bar.degree {
                    -1 => "is empty".into(),
                    0 => "is disconnected".into(),
                    degree => format!("has a {}", class_name(degree)),
                };
                format!("Critical: when it enters, at {x}, its link {state}. So it has no window.")
            }
        }
    }
}
