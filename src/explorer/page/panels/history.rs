//! What the run has done to the selection.

use yew::prelude::*;

use super::terms::term;
use super::widgets::{task_status, text_button};
use crate::explorer::page::state::{Action, Store, Task};
use crate::explorer::protocol::{Goal, Request};
use crate::words::grouped;

pub(super) fn history(store: &Store) -> Html {
    let state = &store.state;
    let is_about_selection =
        |to: &Request| matches!(to, Request::History(request) if Some(request.generator) == state.selection);
    let history = state.history.as_ref().filter(|answer| is_about_selection(&answer.to)).map(|answer| &answer.value);
    let go = |step: u32| store.on(Action::SeekRequested(Goal::Step(step)));
    html! {
        <section class="history" data-testid="history" aria-label="History">
            <h3>{term("History")}{task_status(store, Task::History, None)}</h3>
            if let Some(history) = history {
                <p>
                    {&history.summary}{" "}
                    for &step in &history.turning_steps { {text_button(format!("Go to step {}", grouped(step.into())), go(step))}{" "} }
                </p>
                <ol>
                    for (index, event) in history.events.iter().enumerate().rev() {
                        if index == 0 && history.earlier > 0 {
                            <li>{text_button(format!("{} earlier…", grouped(history.earlier.into())), store.on(Action::MoreHistoryRequested))}</li>
                        }
                        <li>
                            <button type="button" onclick={go(event.step)}>
                                <span>{grouped(event.step.into())}</span><span>{&event.text}</span><span>{"ρ = "}{&event.cost}</span>
                            </button>
                        </li>
                    }
                </ol>
            }
        </section>
    }
}
