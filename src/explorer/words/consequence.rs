//! What deleting a generator does to the diagrams. The sentences are those of the command.

use crate::analysis::changes::{Change, changes_in_words};
use crate::explorer::protocol::{DrawnConsequence, GeneratorReport, Settings, Status};

/// For up to this many moved points, numbers get enough digits to tell a point's old ends from its new ones.
const MOST_SEPARATED_MOVES: usize = 3;

pub(crate) fn consequence(settings: &Settings, report: &GeneratorReport, consequence: &DrawnConsequence) -> String {
    let changes: Vec<Change> = consequence.changes.iter().map(|&[before, after]| Change { before, after }).collect();
    let moves = changes.iter().filter_map(|change| change.before.zip(change.after)).take(MOST_SEPARATED_MOVES);
    let ends = moves.flat_map(|(old, new)| [[old.birth, new.birth], [old.death, new.death]]);
    let digits = report.digits.also_separating(ends);
    // The past tense is true only of a deleted candidate. Any other generator was removed along with a candidate, and
    // that deletion may have had other consequences.
    let is_candidate = report.reason.is_some();
    let is_past = is_candidate && report.status == Status::Deleted;
    let number = |value| digits.show(value);
    changes_in_words(&changes, consequence.distance, settings.homology(), report.shown_cost, is_past, &number)
}
