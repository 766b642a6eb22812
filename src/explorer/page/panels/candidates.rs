//! Candidates and their outcomes, as the log and the run controls name them.

use yew::prelude::*;

use super::widgets::text_button;
use crate::explorer::page::state::{Action, Store};
use crate::explorer::protocol::{Outcome, Scene};
use crate::words::grouped;

/// Some candidates as buttons that select them, and how many more there are.
pub(super) fn candidate_buttons(store: &Store, scene: &Scene, candidates: &[u32], most: usize, total: usize) -> Html {
    let chip = |&index: &u32| {
        text_button(scene.name(scene.candidate(index)), store.on(Action::Selected(Some(scene.candidate(index)))))
    };
    let rest = total.saturating_sub(most.min(candidates.len()));
    html! {
        <span class="chips">
            {for candidates.iter().take(most).map(chip)}
            if rest > 0 { <span>{format!("+{}", grouped(rest as u64))}</span> }
        </span>
    }
}

pub(super) fn outcome_text(outcome: Outcome) -> &'static str {
    match outcome {
        Outcome::Kept => "kept",
        Outcome::Undecided => "undecided",
        Outcome::Qualified => "coloured",
        Outcome::Deleted => "deleted",
        Outcome::DeletedByHand => "deleted by hand",
    }
}
