//! What a run has done to one generator.

use super::bars::class_name;
use crate::Generator;
use crate::explorer::protocol::{
    Digits, EventKind, History, HistoryEvent, Outcome, Role, Scene, Settings, Story, Turn,
};
use crate::words::grouped;

/// The deletions that changed the generator's verdict or cost. Empty while the history is incomplete.
pub(crate) fn history(scene: &Scene, settings: &Settings, generator: Generator, history: &History) -> String {
    match &history.story {
        None => String::new(),
        Some(Story::Untouched) => "No deletion has touched its link.".into(),
        Some(Story::SameCost { examined_all: true }) => "The deletions nearby have not changed its cost.".into(),
        Some(Story::SameCost { examined_all: false }) => {
            "The latest deletions nearby have not changed its cost.".into()
        }
        Some(Story::Changed { first, is_from_start, skipped, later }) => {
            let mut sentences = vec![first_turn(scene, settings, generator, first, *is_from_start)];
            if *skipped > 0 {
                sentences.push(format!("Its verdict then turns {skipped} more times."));
            }
            let when = if *skipped > 0 { "Last," } else { "Then" };
            for turn in later {
                let step = grouped(turn.step.into());
                let effect = if turn.after.passes { "frees" } else { "blocks" };
                sentences.push(format!("{when} step {step} {effect} it by deleting {}.", scene.name(turn.deleted)));
            }
            sentences.join(" ")
        }
    }
}

/// One row of a history, without its step and its cost.
pub(crate) fn history_event(scene: &Scene, event: &HistoryEvent) -> String {
    match event.kind {
        EventKind::Start => "At the start".into(),
        EventKind::Tested(Outcome::Kept) => "Tested and kept".into(),
        EventKind::Tested(Outcome::Undecided) => "Tested, undecided and kept".into(),
        EventKind::Tested(Outcome::Qualified) => "Tested and given a colour".into(),
        EventKind::Tested(Outcome::Deleted) => "Tested and deleted".into(),
        EventKind::Tested(Outcome::DeletedByHand) => "Deleted by hand".into(),
        EventKind::ConflictDeleted(other) => format!("{} deleted", scene.name(other)),
    }
}

fn first_turn(scene: &Scene, settings: &Settings, generator: Generator, turn: &Turn, is_from_start: bool) -> String {
    let Turn { before, after, .. } = turn;
    let digits = Digits::separating(&[before.cost, after.cost, settings.limit().0]);
    let cost = |cost: f64| match cost {
        f64::INFINITY => "infinite".into(),
        _ if cost.is_nan() => "unknown".into(),
        _ => digits.show(cost),
    };
    let when = if is_from_start { "at first" } else { "for a while" };
    let opening = match (before.passes, after.passes) {
        (true, false) if settings.budget.is_some() => format!("is cheap enough {when}, but"),
        (true, false) => format!("passes {when}, but"),
        (false, true) => format!("is blocked {when}, but"),
        _ if before.cost.is_infinite() => format!("has an infinite cost {when}, then"),
        _ if before.cost.is_nan() => format!("has an unknown cost {when}, then"),
        _ => format!("costs {} {when}, then", cost(before.cost)),
    };
    format!(
        "{} {opening} step {} deletes {}, which {}, and its cost {} {}.",
        scene.name(generator),
        grouped(turn.step.into()),
        scene.name(turn.deleted),
        role(turn.role),
        if before.cost == after.cost { "stays" } else { "becomes" },
        cost(after.cost),
    )
}

fn role(role: Role) -> String {
    match role {
        Role::KeptNonempty => "kept its link from being empty".into(),
        Role::KeptConnected => "held its link together".into(),
        Role::Filled { degree } => format!("filled its {}", class_name(degree)),
        Role::KeptOut { degree } => format!("kept a {} out of its link", class_name(degree)),
        Role::HeldUp { degree: 0 } => "had brought a separate piece into its link".into(),
        Role::HeldUp { degree } => format!("held up the {} in its link", class_name(degree)),
        Role::Needed => "its link needed".into(),
        Role::InTheWay => "was in the way".into(),
    }
}
