//! Which style each candidate gets, and which styles the legend lists.

use super::view::ComplexView;
use crate::Reason;
use crate::explorer::address::ColourBy;
use crate::explorer::page::draw::style::{SHADES, Style};
use crate::explorer::protocol::Status;
use crate::explorer::state::KeptBy;
use crate::explorer::words::reason_words;
use crate::number::finite_range;

pub(crate) struct ColourScheme<'a> {
    view: &'a ComplexView,
    /// The number by which each candidate is shaded. This is empty if the colours show rounds, statuses or reasons.
    numbers: &'a [f64],
    /// The numbers that the first and the last shade stand for.
    pub range: Option<[f64; 2]>,
    /// The current round, in a schedule that has families.
    round: Option<u32>,
}

impl ComplexView {
    pub(crate) fn scheme(&self) -> ColourScheme<'_> {
        let ComplexView { snapshot, colour_by, .. } = self;
        let numbers: &[f64] = match (colour_by, &self.cost_table) {
            (ColourBy::Value, _) => self.scene.candidate_values(),
            (ColourBy::Cost, Some(cost_table)) => &cost_table.costs,
            (ColourBy::Margin, Some(cost_table)) => &cost_table.margins,
            _ => &[],
        };
        let range = match colour_by {
            ColourBy::Round => (snapshot.round > 0).then_some([1.0, snapshot.round.into()]),
            ColourBy::Value => finite_range(numbers.iter().copied()),
            // A negative margin marks a critical candidate, which has a style of its own.
            _ => finite_range(numbers.iter().copied().filter(|&number| number >= 0.0)),
        };
        ColourScheme {
            view: self,
            numbers,
            range,
            round: (self.in_rounds && !snapshot.is_done()).then_some(snapshot.round),
        }
    }

    /// Whether the colours say something of every candidate, whatever the time.
    pub(crate) fn is_timeless(&self) -> bool {
        self.reasons.is_some() || self.comparison.is_some()
    }
}

impl ColourScheme<'_> {
    fn shade(&self, number: f64) -> u8 {
        let [low, high] = self.range.unwrap_or_default();
        // The numbers are halved so that their differences cannot overflow.
        let share = if high > low { (number / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0) } else { 0.0 };
        ((share * f64::from(SHADES)) as u8).min(SHADES - 1)
    }

    pub(super) fn is_deleted(&self, candidate: usize) -> bool {
        self.view.snapshot.status(candidate) == Status::Deleted
    }

    fn is_picked_out(&self, candidate: usize, reason: Reason) -> bool {
        let has_fate =
            self.view.fate_members.as_ref().is_none_or(|members| members.binary_search(&(candidate as u32)).is_ok());
        has_fate && self.view.reason.is_none_or(|picked| picked == reason)
    }

    pub(super) fn style(&self, candidate: usize, has_entered: bool) -> Style {
        let ComplexView { snapshot, colour_by, .. } = self.view;
        if let Some(reason) = self.view.reasons.as_ref().and_then(|reasons| reasons.of(candidate)) {
            return match self.is_picked_out(candidate, reason) {
                true if self.view.fate_members.is_some() => self.fate_style(reason),
                true => Style::Reason(reason),
                false if reason.is_deleted() => Style::DeletedFuture,
                false => Style::Future,
            };
        }
        if let Some(comparison) = &self.view.comparison {
            return match comparison.kept_by(candidate) {
                KeptBy::Both => Style::Plain,
                KeptBy::OnlyNow => Style::OnlyNow,
                KeptBy::OnlyBefore => Style::OnlyBefore,
                KeptBy::Neither => Style::DeletedFuture,
            };
        }
        let round = snapshot.rounds.get(candidate).copied();
        match (colour_by, snapshot.status(candidate), self.numbers.get(candidate)) {
            (ColourBy::Round, Status::Deleted, _) => Style::Round(self.shade(round.unwrap_or(0).into())),
            (ColourBy::Round, ..) if has_entered => Style::Kept,
            (ColourBy::Status, Status::Deleted, _) if round == self.round => Style::Family,
            (_, Status::Deleted, _) if has_entered => Style::Deleted,
            (_, Status::Deleted, _) => Style::DeletedFuture,
            (_, Status::Kept, _) if !has_entered => Style::KeptFuture,
            _ if !has_entered => Style::Future,
            (ColourBy::Status, Status::Kept, _) => Style::Kept,
            (ColourBy::Status, Status::Requeued, _) => Style::Requeued,
            (ColourBy::Value, _, Some(&value)) => Style::Shade(self.shade(value)),
            (_, _, Some(&number)) if number.is_infinite() || number < 0.0 => Style::Extreme,
            (_, _, Some(&number)) if !number.is_nan() => Style::Shade(self.shade(number)),
            _ => Style::Plain,
        }
    }

    /// The style of a freed or a blocked candidate. A freed candidate was deleted, and a blocked candidate was kept.
    fn fate_style(&self, reason: Reason) -> Style {
        if reason.is_deleted() { Style::FREED } else { Style::BLOCKED }
    }

    /// The styles, other than shades, that the legend lists.
    pub(crate) fn legend(&self) -> Vec<(Style, &'static str)> {
        let ComplexView { snapshot, colour_by, .. } = self.view;
        if let Some(members) = &self.view.fate_members {
            let are_freed = members.first().is_some_and(|&first| self.is_deleted(first as usize));
            return vec![if are_freed { (Style::FREED, "freed") } else { (Style::BLOCKED, "blocked") }];
        }
        if let Some(reasons) = &self.view.reasons {
            let shown =
                reasons.counts.iter().filter(|(reason, _)| self.view.reason.is_none_or(|picked| picked == *reason));
            return shown.map(|&(reason, _)| (Style::Reason(reason), reason_words(reason).0)).collect();
        }
        if self.view.comparison.is_some() {
            return vec![
                (Style::Plain, "kept by both"),
                (Style::OnlyBefore, "by the first run only"),
                (Style::OnlyNow, "by this run only"),
            ];
        }
        let has = |status: Status| snapshot.statuses.contains(&(status as u8));
        let by_status = *colour_by == ColourBy::Status;
        let all = [
            (Style::Plain, "untested", by_status && has(Status::Untested) && snapshot.step > 0),
            (Style::Kept, "still there", *colour_by == ColourBy::Round),
            (Style::Kept, "kept", by_status && has(Status::Kept)),
            (Style::Requeued, "re-queued", by_status && has(Status::Requeued)),
            (Style::Extreme, "∞", *colour_by == ColourBy::Cost),
            (Style::Extreme, "critical", *colour_by == ColourBy::Margin),
            (Style::Family, "this round", by_status && self.round.is_some() && snapshot.deleted > 0),
            (Style::Deleted, "deleted", *colour_by != ColourBy::Round && snapshot.deleted > 0),
        ];
        all.into_iter().filter(|&(_, _, applies)| applies).map(|(style, name, _)| (style, name)).collect()
    }
}
