//! What the colour of a candidate stands for.

use super::figure::Pen;
use super::palette::Palette;
use crate::explorer::protocol::address::ColourBy;
use crate::explorer::protocol::{CostTable, Scene, Snapshot, Status};
use crate::number::finite_range;

pub(crate) const SHADES: u8 = 8;

/// How a vertex or an edge is drawn. Later ones are drawn on top.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Style {
    /// It enters after t.
    Future,
    Deleted,
    Plain,
    Kept,
    /// Its cost is infinite, or it is critical.
    Extreme,
    Requeued,
    /// It was deleted in the current round.
    Family,
    Shade(u8),
}

impl Style {
    pub(super) fn all() -> impl Iterator<Item = Style> {
        use Style::*;
        [Future, Deleted, Plain, Kept, Extreme, Requeued, Family].into_iter().chain((0..SHADES).map(Shade))
    }

    /// Its index in `all`.
    pub(super) fn index(self) -> usize {
        match self {
            Style::Future => 0,
            Style::Deleted => 1,
            Style::Plain => 2,
            Style::Kept => 3,
            Style::Extreme => 4,
            Style::Requeued => 5,
            Style::Family => 6,
            Style::Shade(shade) => 7 + usize::from(shade),
        }
    }

    /// The pen for an uncrowded picture. Styles differ in width and dashes too, for those who cannot tell the colours.
    pub(crate) fn pen(self, palette: &Palette) -> Pen {
        match self {
            Style::Future => Pen::new(palette.tint(0.17), 1.0),
            Style::Deleted => Pen::new(palette.tint(0.36), 1.1).dashed(3.0),
            Style::Plain => Pen::new(palette.tint(0.58), 1.4),
            Style::Kept => Pen::new(palette.foreground, 2.2),
            Style::Extreme => Pen::new(palette.tint(0.85), 1.0),
            Style::Requeued => Pen::new(palette.foreground, 2.2).dashed(9.0),
            Style::Family => Pen::new(palette.accent, 2.6).dashed(3.0),
            Style::Shade(shade) => {
                let share = f32::from(shade) / f32::from(SHADES - 1);
                Pen::new(palette.ramp(share), 1.6 + 1.6 * share)
            }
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
}

impl<'a> ColourScheme<'a> {
    pub(crate) fn new(
        colour_by: ColourBy,
        scene: &'a Scene,
        snapshot: &'a Snapshot,
        cost_table: Option<&'a CostTable>,
        in_rounds: bool,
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
        match (self.colour_by, status, self.numbers.get(candidate)) {
            (ColourBy::Round, Status::Deleted, _) => self.shade(round.unwrap_or(0).into()),
            (ColourBy::Status, Status::Deleted, _) if round == self.round => Style::Family,
            (_, Status::Deleted, _) => Style::Deleted,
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
        let has = |status: Status| self.snapshot.statuses.contains(&(status as u8));
        let by_status = self.colour_by == ColourBy::Status;
        let all = [
            (Style::Plain, "untested", by_status && has(Status::Untested)),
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
