//! Why a candidate was deleted or kept, in technical and in plain words.

use crate::{Kind, Reason};

/// A reason in a word or two, and what it means.
pub(crate) fn reason_words(reason: Reason) -> (&'static str, &'static str) {
    match reason {
        Reason::Cone => ("cone", "Deleted: its link was always a cone, which has no homology."),
        Reason::Acyclic => {
            ("acyclic, no cone", "Deleted: its link had no homology, although it was not always a cone.")
        }
        Reason::Price => ("for a price", "Deleted at a cost above zero."),
        Reason::Empty => ("empty link", "Kept: its longest future bar is a time in which its link is empty."),
        Reason::Disconnected => {
            ("disconnected link", "Kept: its longest future bar is a time in which its link is in pieces.")
        }
        Reason::Loop => ("loop in link", "Kept: its longest future bar is a loop in its link."),
        Reason::Void => ("void in link", "Kept: its longest future bar is a void, or a higher hole, in its link."),
        Reason::Budget => {
            ("budget used up", "Kept: it is cheap enough alone, but earlier deletions have used up the budget there.")
        }
        Reason::NoCone => ("no cone", "Kept: its link has no homology, but domination deletes only cones."),
        Reason::Undecided => ("undecided", "Kept: its link is too large to reduce."),
        Reason::Waiting => ("waiting", "Still there: it waits for a test, or would pass another."),
    }
}

/// A reason in a few words, for a reader who has not met links, cones or acyclicity.
pub(crate) fn plain_reason(reason: Reason, kind: Kind) -> &'static str {
    match (reason, kind) {
        (Reason::Cone, _) => "covered by a neighbour",
        (Reason::Acyclic, _) => "covered by neighbours together",
        (Reason::Price, _) => "at a price",
        (Reason::Empty, Kind::Flag) => "in no triangle when it enters",
        (Reason::Empty, Kind::LowerStar) => "alone when it enters",
        (Reason::Disconnected, Kind::Flag) => "shared neighbours lie apart",
        (Reason::Disconnected, Kind::LowerStar) => "joins neighbours that lie apart",
        (Reason::Loop, Kind::Flag) => "shared neighbours form a loop",
        (Reason::Loop, Kind::LowerStar) => "caps a loop of neighbours",
        (Reason::Void, Kind::Flag) => "shared neighbours enclose a void",
        (Reason::Void, Kind::LowerStar) => "fills a void among neighbours",
        (Reason::Budget, _) => "budget used up",
        (Reason::NoCone, _) => "no single neighbour covers it",
        (Reason::Undecided, _) => "too large to decide",
        (Reason::Waiting, _) => "waiting for a test",
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use strum::VariantArray;

    use super::*;

    #[test]
    fn plain_reasons_differ_and_use_no_technical_term() {
        for kind in [Kind::Flag, Kind::LowerStar] {
            let texts: BTreeSet<_> = Reason::VARIANTS.iter().map(|&reason| plain_reason(reason, kind)).collect();
            assert_eq!(texts.len(), Reason::VARIANTS.len());
            for term in ["link", "cone", "acyclic"] {
                assert!(texts.iter().all(|text| !text.contains(term)), "{term}");
            }
        }
    }
}
