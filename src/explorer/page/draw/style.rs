//! What the colour of a candidate stands for.

use strum::VariantArray;

use super::figure::Pen;
use super::palette::Palette;
use crate::Reason;
use crate::explorer::address::ColourBy;
use crate::explorer::protocol::{CostTable, Reasons, Scene, Snapshot, Status};
use crate::explorer::words::reason_words;
use crate::number::finite_range;

pub(crate) const SHADES: u8 = 8;

/// How a vertex or an edge is drawn. Later ones are drawn on top.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Style {
    /// It was deleted, and would enter after t.
    DeletedFuture,
    /// It enters after t, or has another reason than the one picked out.
    Future,
    Deleted,
    /// It was kept, and enters after t. It stands out from all that was deleted, so that a run's result is seen at any t.
    KeptFuture,
    Plain,
    Kept,
    /// Its cost is infinite, or it is critical.
    Extreme,
    Requeued,
    /// It was deleted in the current round.
    Family,
    Shade(u8),
    Reason(Reason),
}

impl Style {
    pub(super) fn all() -> impl Iterator<Item = Style> {
        use Style::*;
        let fixed = [DeletedFuture, Future, Deleted, KeptFuture, Plain, Kept, Extreme, Requeued, Family];
        fixed.into_iter().chain((0..SHADES).map(Shade)).chain(crate::Reason::VARIANTS.iter().copied().map(Reason))
    }

    /// Its index in `all`.
    pub(super) fn index(self) -> usize {
        match self {
            Style::DeletedFuture => 0,
            Style::Future => 1,
            Style::Deleted => 2,
            Style::KeptFuture => 3,
            Style::Plain => 4,
            Style::Kept => 5,
            Style::Extreme => 6,
            Style::Requeued => 7,
            Style::Family => 8,
            Style::Shade(shade) => 9 + usize::from(shade),
            Style::Reason(reason) => 9 + usize::from(SHADES) + reason as usize,
        }
    }

    /// Whether it belongs to the background of the picture.
    pub(super) fn is_faint(self) -> bool {
        self <= Style::Deleted || self == Style::Reason(Reason::Cone)
    }

    /// The pen for an uncrowded picture. Styles differ in width and dashes too, for those who cannot tell the colours.
    pub(crate) fn pen(self, palette: &Palette) -> Pen {
        match self {
            Style::DeletedFuture => Pen::new(palette.faint(0.13), 1.0).dashed(3.0),
            Style::Future => Pen::new(palette.faint(0.19), 1.0),
            Style::KeptFuture => Pen::new(palette.tint(0.55), 1.3),
            Style::Deleted => Pen::new(palette.faint(0.3), 1.1).dashed(3.0),
            Style::Plain => Pen::new(palette.tint(0.58), 1.4),
            Style::Kept => Pen::new(palette.foreground, 2.2),
            Style::Extreme => Pen::new(palette.tint(0.85), 1.0),
            Style::Requeued => Pen::new(palette.foreground, 2.2).dashed(9.0),
            Style::Family => Pen::new(palette.accent, 2.6).dashed(3.0),
            Style::Shade(shade) => {
                let share = f32::from(shade) / f32::from(SHADES - 1);
                Pen::new(palette.ramp(share), 1.6 + 1.6 * share)
            }
            Style::Reason(reason) => match reason {
                Reason::Cone => Pen::new(palette.tint(0.42), 1.2).dashed(3.0),
                Reason::Acyclic => Pen::new(palette.accent, 2.0).dashed(3.0),
                Reason::Price => Pen::new(palette.amber, 2.0).dashed(3.0),
                Reason::Empty => Pen::new(palette.degree(-1), 2.2),
                Reason::Disconnected => Pen::new(palette.degree(0), 2.2),
                Reason::Loop => Pen::new(palette.degree(1), 2.2),
                Reason::Void => Pen::new(palette.degree(2), 2.2),
                Reason::Budget => Pen::new(palette.amber, 2.6),
                Reason::NoCone => Pen::new(palette.accent, 2.2),
                Reason::Undecided => Style::Extreme.pen(palette),
                Reason::Waiting => Style::Plain.pen(palette),
            },
        }
    }
}

/// The style of each candidate under one choice of `ColourBy`.
pub(crate) struct ColourScheme<'a> {
    colour_by: ColourBy,
    snapshot: &'a Snapshot,
    /// A number for each candidate, or none if rounds or statuses are shown, and the range of the shades.
    numbers: &'a [f64],
    pub range: Option<[f64; 2]>,
    /// The current round, in a schedule that has families.
    round: Option<u32>,
    /// The reasons, if they are shown and known, and the one that is picked out.
    reasons: Option<&'a Reasons>,
    picked: Option<Reason>,
}

impl<'a> ColourScheme<'a> {
    pub(crate) fn new(
        colour_by: ColourBy,
        scene: &'a Scene,
        snapshot: &'a Snapshot,
        cost_table: Option<&'a CostTable>,
        in_rounds: bool,
        (reasons, picked): (Option<&'a Reasons>, Option<Reason>),
    ) -> Self {
        let numbers: &[f64] = match (colour_by, cost_table) {
            (ColourBy::Value, _) => scene.candidate_values(),
            (ColourBy::Cost, Some(cost_table)) => &cost_table.costs,
            (ColourBy::Margin, Some(cost_table)) => &cost_table.margins,
            _ => &[],
        };
        let ordinary = numbers.iter().copied().filter(|&number| colour_by == ColourBy::Value || number >= 0.0);
        let range = match colour_by {
            ColourBy::Round => (snapshot.round > 0).then_some([1.0, snapshot.round.into()]),
            _ => finite_range(ordinary),
        };
        ColourScheme {
            colour_by,
            snapshot,
            numbers,
            range,
            reasons: reasons.filter(|_| colour_by == ColourBy::Reason),
            picked,
            round: (in_rounds && !snapshot.is_done()).then_some(snapshot.round),
        }
    }

    fn shade(&self, number: f64) -> Style {
        let [low, high] = self.range.unwrap_or_default();
        let share = if high > low { (number / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0) } else { 0.0 };
        Style::Shade(((share * f64::from(SHADES)) as u8).min(SHADES - 1))
    }

    pub(super) fn is_deleted(&self, candidate: usize) -> bool {
        self.snapshot.status(candidate) == Status::Deleted
    }

    pub(super) fn style(&self, candidate: usize, has_entered: bool) -> Style {
        let (status, round) = (self.snapshot.status(candidate), self.snapshot.rounds.get(candidate).copied());
        if let Some(reason) = self.reasons.and_then(|reasons| reasons.of(candidate)) {
            return match self.picked {
                Some(picked) if picked != reason && reason.is_deleted() => Style::DeletedFuture,
                Some(picked) if picked != reason => Style::Future,
                _ => Style::Reason(reason),
            };
        }
        match (self.colour_by, status, self.numbers.get(candidate)) {
            (ColourBy::Round, Status::Deleted, _) => self.shade(round.unwrap_or(0).into()),
            (ColourBy::Status, Status::Deleted, _) if round == self.round => Style::Family,
            (_, Status::Deleted, _) if has_entered => Style::Deleted,
            (_, Status::Deleted, _) => Style::DeletedFuture,
            (_, Status::Kept, _) if !has_entered => Style::KeptFuture,
            _ if !has_entered => Style::Future,
            (ColourBy::Status, Status::Kept, _) => Style::Kept,
            (ColourBy::Status, Status::Requeued, _) => Style::Requeued,
            (ColourBy::Value, _, Some(&value)) => self.shade(value),
            (_, _, Some(&number)) if number.is_infinite() || number < 0.0 => Style::Extreme,
            (_, _, Some(&number)) if !number.is_nan() => self.shade(number),
            _ => Style::Plain,
        }
    }

    /// The styles, other than shades, that the legend lists.
    pub(crate) fn legend(&self) -> Vec<(Style, &'static str)> {
        if let Some(reasons) = self.reasons {
            let shown = reasons.counts.iter().filter(|it| self.picked.is_none_or(|picked| picked == it.0));
            return shown.map(|&(reason, _)| (Style::Reason(reason), reason_words(reason).0)).collect();
        }
        let has = |status: Status| self.snapshot.statuses.contains(&(status as u8));
        let by_status = self.colour_by == ColourBy::Status;
        let all = [
            (Style::Plain, "untested", by_status && has(Status::Untested) && self.snapshot.step > 0),
            (Style::Plain, "still there", self.colour_by == ColourBy::Round),
            (Style::Kept, "kept", by_status && has(Status::Kept)),
            (Style::Requeued, "re-queued", by_status && has(Status::Requeued)),
            (Style::Extreme, "∞", self.colour_by == ColourBy::Cost),
            (Style::Extreme, "critical", self.colour_by == ColourBy::Margin),
            (Style::Family, "this round", by_status && self.round.is_some() && self.snapshot.deleted > 0),
            (Style::Deleted, "deleted", self.colour_by != ColourBy::Round && self.snapshot.deleted > 0),
        ];
        all.into_iter().filter(|entry| entry.2).map(|(style, name, _)| (style, name)).collect()
    }
}
