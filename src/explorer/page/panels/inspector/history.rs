//! What the run has done to the selection: one sentence, and on request a row for each event.

use yew::prelude::*;

use crate::explorer::page::widgets::{Dispatch, task_status, text_button, unfolder};
use crate::explorer::protocol::{Goal, History};
use crate::explorer::state::{Inspected, Shared, TaskStatus, WorkAction};
use crate::explorer::words;
use crate::words::grouped;

#[derive(PartialEq, Properties)]
pub(crate) struct HistoryProps {
    pub inspected: Inspected,
    pub history: Option<Shared<History>>,
    pub status: TaskStatus,
    pub send: Dispatch,
}

#[component]
pub(crate) fn HistoryPanel(HistoryProps { inspected, history, status, send }: &HistoryProps) -> Html {
    let Inspected { scene, settings, report } = inspected;
    let is_open = use_state_eq(|| false);
    let toggle = {
        let is_open = is_open.clone();
        Callback::from(move |_| is_open.set(!*is_open))
    };
    let go = |step: u32| send.on(WorkAction::SeekRequested(Goal::Step(step)));
    html! {
        <section class="history" data-testid="history" aria-label="History">
            <p>
                <b>{"History: "}</b>
                if let Some(history) = history {
                    {words::history(scene, settings, report.generator, history)}{" "}
                    for step in history.turning_steps() { {text_button(format!("Go to step {}", grouped(step.into())), go(step))}{" "} }
                    {unfolder("Every step", *is_open, toggle)}{" "}
                }
                {task_status(status, send)}
            </p>
            if let Some(history) = history.as_ref().filter(|_| *is_open) {
                <ol>
                    for (index, event) in history.events.iter().enumerate().rev() {
                        if index == 0 && history.earlier > 0 {
                            <li>{text_button(format!("{} earlier…", grouped(history.earlier.into())), send.on(WorkAction::MoreHistoryRequested))}</li>
                        }
                        <li>
                            <button type="button" onclick={go(event.step)}>
                                <span>{grouped(event.step.into())}</span>
                                <span>{words::history_event(scene, event)}</span>
                                <span>{"ρ = "}{words::cost(event.cost)}</span>
                            </button>
                        </li>
                    }
                </ol>
            }
        </section>
    }
}
