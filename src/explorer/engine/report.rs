//! The inspector's report on one generator.

use super::document::Document;
use super::link;
use super::session::Session;
use super::verdict::{Narrator, Standing};
use super::view::View;
use crate::analysis::Explanation;
use crate::explorer::protocol::wording::Digits;
use crate::explorer::protocol::{Focus, Frame, Link, Look, Past, Report, Status, Window};
use crate::filtration::FilteredLink;
use crate::number::readable_difference;
use crate::obstruction::{ApexInterval, apexes};
use crate::{Generator, Homology, Slack};

/// The dear part of a report, kept while only τ, ε or the chosen bar changes.
struct Analysis {
    of: (Generator, Homology, Past),
    /// None if the link is too large to reduce.
    explanation: Option<Explanation>,
    apexes: Option<Vec<ApexInterval>>,
    link: Link,
}

#[derive(Default)]
pub(super) struct Inspector(Option<Analysis>);

impl Inspector {
    pub(super) fn report(
        &mut self,
        document: &Document,
        session: &Session,
        frame: &Frame,
        look: &Look,
    ) -> Option<Report> {
        let (filtration, settings) = (&*document.filtration, &look.plan.settings);
        let generator = match (look.focus, frame.last) {
            (Focus::Follow(_), Some(row)) => filtration.local().candidate(row.candidate),
            (Focus::On(generator) | Focus::Follow(Some(generator)), _) => generator.sorted(),
            _ => return None,
        };
        let (value, candidate) = (filtration.value(generator)?, filtration.local().candidate_index(generator));
        let now = View::new(filtration, &frame.past).at(frame.step);
        let (view, gone_at) = (now.last_with(generator), now.gone_at(generator));
        let of = (generator, settings.homology(), frame.past.clone());
        let analysis =
            self.0.take().filter(|analysis| analysis.of == of).unwrap_or_else(|| analyse(document, view, of));
        let Analysis { explanation, apexes, link, .. } = self.0.insert(analysis);
        let tests = candidate.map(|candidate| session.tests(candidate, frame.step)).unwrap_or_default();
        let status = match candidate {
            Some(candidate) => frame.status(candidate as usize),
            None => gone_at.map_or(Status::Untested, |_| Status::Deleted),
        };

        let inspection = explanation.as_ref().map(|explanation| explanation.inspection.clone());
        let bars = inspection.as_ref().map(|it| it.bars.clone()).unwrap_or_default();
        let decisive = inspection.as_ref().and_then(|it| it.costliest_bar());
        let shown = look.bar.map(|bar| bar as usize).filter(|&bar| bar < bars.len()).or(decisive);
        let slack = |tau| candidate.and_then(|_| Slack::new(&bars, value, tau));
        let (exact, robust) = (slack(0.0), slack(look.tau).filter(|_| look.tau > 0.0));
        let cone_cost = apexes.as_ref().map(|_| 0.0);
        let shown_cost = inspection.as_ref().map(|it| it.readable_cost()).or(cone_cost);
        let mut told = vec![value, settings.epsilon];
        told.extend(shown_cost.into_iter().chain(exact.iter().flat_map(|slack| slack.window)));
        told.extend(shown.iter().chain(&decisive).flat_map(|&bar| [bars[bar].birth, bars[bar].death]));
        let digits = Digits::separating(&told);

        let mut witness_of = |bar: Option<usize>| Some((bars[bar?], explanation.as_mut()?.witness(bar?)?));
        let (deciding, chosen) = (witness_of(decisive), witness_of(shown));
        let narrator = Narrator { view, generator, value, settings, digits };
        let standing = Standing { status, gone_at, last_test: tests.last().map(|test| test.outcome) };
        let window = |slack: &Slack| window(&narrator, slack);
        Some(Report {
            generator,
            value,
            status,
            seen_at: view.step,
            cost: inspection.as_ref().map(|it| it.cost).or(cone_cost),
            shown_cost,
            digits,
            verdict: narrator.verdict(explanation.as_ref(), apexes.as_deref(), deciding.as_ref(), standing),
            link: link.clone(),
            top_degree: settings.homology().local(generator.dimension()).top,
            decisive: decisive.map(|bar| bar as u32),
            witness: shown.zip(chosen).map(|(index, (bar, witness))| narrator.witness(index, bar, witness)),
            moment: shown.map_or(value, |bar| moment(bars[bar], value, link)),
            window: exact.as_ref().map(window),
            robust_window: robust.as_ref().map(window),
            slack_text: narrator.slack(inspection.as_ref(), exact.as_ref()),
            conflicts: filtration.local().conflicts(generator, &view.alive()).len() as u32,
            bars,
            tests,
        })
    }
}

fn analyse(document: &Document, view: View<'_>, of: (Generator, Homology, Past)) -> Analysis {
    let (generator, homology, _) = of;
    let explanation = view.explain(generator, homology, 0.0).ok();
    let mut unreduced = FilteredLink::default();
    if explanation.is_none() {
        view.filtration.local().link(generator, &view.alive(), &mut unreduced);
    }
    let filtered = explanation.as_ref().map_or(&unreduced, |explanation| &explanation.link);
    // A cone is recognised without a barcode.
    let may_be_cone = explanation.as_ref().is_none_or(|it| it.inspection.cost == 0.0);
    let apexes = view.filtration.value(generator).filter(|_| may_be_cone).and_then(|x| apexes(filtered, x));
    let link = link::link(document, generator, filtered, apexes.as_deref().unwrap_or_default());
    Analysis { of, explanation, apexes, link }
}

/// A time at which a bar is alive, as near to x as can be.
fn moment(bar: crate::Bar, x: f64, link: &Link) -> f64 {
    if bar.death > x {
        return bar.birth.max(x);
    }
    let last_entry = link.entries.iter().copied().filter(|&entry| entry < bar.death).fold(bar.birth, f64::max);
    // Only the empty link has no entry before it ends.
    if last_entry.is_finite() {
        last_entry
    } else {
        bar.death - (x - bar.death).max(0.1 * bar.death.abs()).max(0.1) / 2.0
    }
}

fn window(narrator: &Narrator<'_>, slack: &Slack) -> Window {
    let [left, right] = slack.window;
    let (backward, forward) = (readable_difference(left, narrator.value), readable_difference(narrator.value, right));
    Window {
        ends: slack.window,
        backward,
        forward,
        margin: backward.min(forward),
        blockers: [&slack.left_blockers, &slack.right_blockers].map(|bars| narrator.blockers(bars)),
        bigrade: slack.bigrade(),
    }
}
