//! Sentences, values and pictures as elements.

use yew::prelude::*;

use super::buttons::text_button;
use super::dispatch::Dispatch;
use crate::explorer::state::{TaskStatus, WorkAction};
use crate::words::grouped;

/// A name and its value, in a description list.
pub(crate) fn fact(name: Html, value: impl Into<AttrValue>) -> Html {
    html! { <div><dt>{name}</dt><dd>{value.into()}</dd></div> }
}

/// Inserts SVG unchecked. Pass only pictures from `draw` and `plot`, which escape the text in them.
pub(crate) fn picture(svg: String) -> Html {
    Html::from_html_unchecked(svg.into())
}

/// Why a task's answer is missing or old: it is being computed, or has been stopped.
pub(crate) fn task_status(status: &TaskStatus, send: &Dispatch) -> Html {
    match status {
        TaskStatus::Idle => html! {},
        TaskStatus::Working(None) => html! { <span class="status late">{"Working…"}</span> },
        TaskStatus::Working(Some(counts)) => {
            let [done, all] = counts.map(|count| grouped(count.into()));
            html! { <span class="status late">{format!("{done} of {all} links…")}</span> }
        }
        TaskStatus::Halted(task, reason) => {
            let retry = text_button("Try again", send.on(WorkAction::RetryRequested(*task)));
            html! { <span class="status">{reason}{" "}{retry}</span> }
        }
    }
}

/// A sentence whose lines never break inside something like `ρ = 0.5 > ε` or `a–b`.
pub(crate) fn with_whole_formulas(sentence: &str) -> Html {
    let is_relation = |word: &str| ["= ", "> ", "≤ "].contains(&word);
    let words: Vec<&str> = sentence.split_inclusive(' ').collect();
    let runs = words.chunk_by(|before, after| is_relation(before) || is_relation(after));
    runs.map(|run| match run {
        [word] if !word.contains('–') || word.chars().count() > 12 => Html::from(*word),
        _ => {
            let text = run.concat();
            let (formula, space) = text.split_at(text.trim_end().len());
            html! { <><span class="formula">{formula}</span>{space}</> }
        }
    })
    .collect()
}
