//! The chained bound: the bars that have been paid for, beside the paper's bounds.

use std::rc::Rc;

use yew::prelude::*;

use super::measure::{pointer, use_size};
use super::terms::term;
use super::widgets::{ByAddress, FilterCallback, fact, picture, text_button};
use crate::Schedule;
use crate::explorer::page::draw::figure::{distance_to_segment, nearest};
use crate::explorer::page::plot::paid_bars::paid_bars;
use crate::explorer::page::state::{Action, Store};
use crate::explorer::protocol::wording::short;
use crate::explorer::protocol::{DeletionBar, Goal};
use crate::words::{counted, grouped};

fn go_to(paid: &DeletionBar) -> Action {
    Action::FollowRequested(Goal::Step(paid.step))
}

#[component]
pub(super) fn BoundPanel(store: &Store) -> Html {
    let ((node, size), state, snapshot) = (use_size(), &store.state, &store.state.snapshot);
    let paid = state.current_paid_bars();
    let drawn = use_memo((paid.cloned().map(ByAddress), size, state.palette), |(paid, size, palette)| {
        let paid = &paid.as_ref().filter(|paid| paid.0.total > 0)?.0;
        let plotted = paid_bars(state.scene()?, &paid.shown, snapshot.bound, (*size)?, *palette);
        Some((picture(plotted.svg), plotted.rows))
    });
    let (element, plotted) = (node.clone(), Rc::clone(&drawn));
    let onclick = store.send.filter_map(move |event: MouseEvent| {
        let (at, (_, rows)) = (pointer(&element, &event), plotted.as_ref().as_ref()?);
        nearest(rows.iter().map(|(paid, line)| (paid, distance_to_segment(at, *line))), 12.0)
            .map(|(paid, _)| go_to(paid))
    });
    let count = paid.map(|paid| match paid.shown.len() {
        shown if shown < paid.total as usize => {
            format!("the longest {} of {}", grouped(shown as u64), counted(paid.total, "bar"))
        }
        _ => format!("{}, first deletion on top", counted(paid.total, "bar")),
    });
    let chain: Vec<&DeletionBar> =
        paid.iter().flat_map(|paid| &paid.shown).filter(|it| it.is_in_longest_chain).collect();
    let member = |paid: &&DeletionBar| {
        Some(text_button(state.scene()?.name(state.scene()?.candidate(paid.candidate)), store.on(go_to(paid))))
    };
    html! {
        <>
            <h3>{"Bars paid for"}<span class="status">{count.filter(|_| drawn.is_some())}</span></h3>
            <div class="plots" data-testid="paid-bars">
                <figure>
                    <div class="frame" ref={node}>
                        if let Some((drawn, _)) = &*drawn {
                            <div class="picture pointing" role="img" aria-label="The future bars of the deletions so far" {onclick}>{drawn.clone()}</div>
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
                        <h4>{"The longest chain"}</h4>
                        <p><span class="chips">{for chain.iter().filter_map(member)}</span></p>
                    }
                </div>
            </div>
        </>
    }
}
