//! The chained bound: the bars that have been paid for, beside the paper's bounds.

use std::rc::Rc;

use yew::prelude::*;

use super::measure::{pointer, use_size};
use super::terms::term;
use super::widgets::{ByAddress, FilterCallback, fact, picture, text_button};
use crate::Schedule;
use crate::explorer::page::draw::figure::{Point, distance_to_segment, nearest};
use crate::explorer::page::plot::paid_bars::{Role, Row, paid_bars};
use crate::explorer::page::state::{Action, State, Store};
use crate::explorer::protocol::{DeletionBar, GeneratorReport, Goal, PaidBars};
use crate::explorer::words::short;
use crate::words::{counted, grouped};

fn go_to(paid: &DeletionBar) -> Action {
    Action::FollowRequested(Goal::Step(paid.step))
}

/// The selection's report, if the budget refuses it.
fn refusal(state: &State) -> Option<&Rc<GeneratorReport>> {
    state.report.as_ref().filter(|report| report.refused_bar.is_some())
}

/// The chain that is lit: the one that the selection would make too long, or else the longest.
fn lit_chain(state: &State, paid: &PaidBars) -> Vec<DeletionBar> {
    let longest = || paid.shown.iter().copied().filter(|it| it.is_in_longest_chain).collect();
    refusal(state).map_or_else(longest, |report| report.chain.clone())
}

struct Drawn {
    plot: Html,
    /// The deletion of each row, with its middle line.
    rows: Vec<(DeletionBar, [Point; 2])>,
    chain: Vec<DeletionBar>,
}

fn draw(state: &State, paid: &PaidBars, size: Point) -> Option<Drawn> {
    let (scene, chain) = (state.scene()?, lit_chain(state, paid));
    let is_among =
        |bars: &[DeletionBar], it: &DeletionBar| bars.iter().any(|other| (other.step, other.bar) == (it.step, it.bar));
    let mut bars = paid.shown.clone();
    bars.extend(chain.iter().filter(|it| !is_among(&paid.shown, it)));
    bars.sort_by_key(|it| it.step);
    let row = |it: &DeletionBar| Row {
        name: scene.name(scene.candidate(it.candidate)),
        bar: it.bar,
        role: if is_among(&chain, it) { Role::InChain } else { Role::Other },
    };
    let mut rows: Vec<Row> = bars.iter().map(row).collect();
    let mut caption = format!("longest chain: {}", short(state.snapshot.bound));
    if let Some((report, refused)) = refusal(state).and_then(|report| Some((report, report.refused_bar?))) {
        let name = scene.name(report.generator);
        caption = format!("with {name}: {}, over budget", report.digits.show(refused.chain_length));
        rows.push(Row { name, bar: refused.bar, role: Role::Refused });
    }
    let plotted = paid_bars(&rows, &caption, size, state.palette);
    Some(Drawn { plot: picture(plotted.svg), rows: bars.into_iter().zip(plotted.lines).collect(), chain })
}

#[component]
pub(super) fn BoundPanel(store: &Store) -> Html {
    let ((node, size), state, snapshot) = (use_size(), &store.state, &store.state.snapshot);
    let paid = state.current_paid_bars();
    let inputs = (paid.cloned().map(ByAddress), refusal(state).cloned().map(ByAddress), size, state.palette);
    let drawn =
        use_memo(inputs, |(paid, _, size, _)| draw(state, &paid.as_ref().filter(|it| it.0.total > 0)?.0, (*size)?));
    let (element, plotted) = (node.clone(), Rc::clone(&drawn));
    let onclick = store.send.filter_map(move |event: MouseEvent| {
        let (at, Drawn { rows, .. }) = (pointer(&element, &event), plotted.as_ref().as_ref()?);
        nearest(rows.iter().map(|(paid, line)| (paid, distance_to_segment(at, *line))), 12.0)
            .map(|(paid, _)| go_to(paid))
    });
    let count = paid.map(|paid| match paid.shown.len() {
        shown if shown < paid.total as usize => {
            format!("the longest {} of {}", grouped(shown as u64), counted(paid.total, "bar"))
        }
        _ => format!("{}, first deletion on top", counted(paid.total, "bar")),
    });
    let chain = drawn.as_ref().as_ref().map_or(&[][..], |drawn| &drawn.chain);
    let member = |paid: &DeletionBar| {
        Some(text_button(state.scene()?.name(state.scene()?.candidate(paid.candidate)), store.on(go_to(paid))))
    };
    html! {
        <>
            <h3>{"Bars paid for"}<span class="status">{count.filter(|_| drawn.is_some())}</span></h3>
            <div class="plots" data-testid="paid-bars">
                <figure>
                    <div class="frame" ref={node}>
                        if let Some(Drawn { plot, .. }) = &*drawn {
                            <div class="picture pointing" role="img" aria-label="The future bars of the deletions so far" {onclick}>{plot.clone()}</div>
                        } else if paid.is_some_and(|paid| paid.total == 0) {
                            <p class="status">{"Nothing has been paid: no deletion so far had a future bar. Set an error budget to allow some."}</p>
                        }
                    </div>
                </figure>
                <div class="side" tabindex="0" role="group" aria-label="Bounds">
                    <dl class="values" data-testid="bounds">
                        {fact(term("chained bound"), short(snapshot.bound))}
                        if state.plan.settings.schedule != Schedule::Sequential { {fact(term("round bound"), short(snapshot.round_bound))} }
                        {fact(term("sum of costs"), short(snapshot.additive_bound))}
                        if let Some((_, a_priori)) = snapshot.a_priori { {fact(term("a priori"), short(a_priori))} }
                    </dl>
                    if !chain.is_empty() {
                        <h4>{"The lit chain"}</h4>
                        <p><span class="chips">{for chain.iter().filter_map(member)}</span></p>
                        <p class="aside">{"A bar continues a chain if it is paid for later, and covers the chain's end."}</p>
                    }
                </div>
            </div>
        </>
    }
}
