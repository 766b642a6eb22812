//! What the colour of a candidate stands for.

use super::figure::Pen;
use super::palette::Palette;
use crate::explorer::protocol::address::Colouring;
use crate::explorer::protocol::{Frame, Scene, Status, Survey};
use crate::number::finite_range;

pub(in crate::explorer::page) const SHADES: u8 = 8;

/// How a vertex or an edge is drawn. Later ones are drawn on top.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(in crate::explorer::page) enum Look {
    /// It enters after t.
    Coming,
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

impl Look {
    pub(super) fn all() -> impl Iterator<Item = Look> {
        use Look::*;
        [Coming, Deleted, Plain, Kept, Extreme, Requeued, Family].into_iter().chain((0..SHADES).map(Shade))
    }

    /// Its place in `all`.
    pub(super) fn index(self) -> usize {
        match self {
            Look::Coming => 0,
            Look::Deleted => 1,
            Look::Plain => 2,
            Look::Kept => 3,
            Look::Extreme => 4,
            Look::Requeued => 5,
            Look::Family => 6,
            Look::Shade(shade) => 7 + usize::from(shade),
        }
    }

    /// Its line in a picture with plenty of room. Width and dashes say what the colour says.
    pub(in crate::explorer::page) fn pen(self, palette: &Palette) -> Pen {
        match self {
            Look::Coming => Pen::new(palette.tint(0.17), 1.0),
            Look::Deleted => Pen::new(palette.tint(0.36), 1.1).dashed(3.0),
            Look::Plain => Pen::new(palette.tint(0.58), 1.4),
            Look::Kept => Pen::new(palette.ink, 2.2),
            Look::Extreme => Pen::new(palette.tint(0.85), 1.0),
            Look::Requeued => Pen::new(palette.ink, 2.2).dashed(9.0),
            Look::Family => Pen::new(palette.accent, 2.6).dashed(3.0),
            Look::Shade(shade) => {
                let share = f32::from(shade) / f32::from(SHADES - 1);
                Pen::new(palette.ramp(share), 1.6 + 1.6 * share)
            }
        }
    }
}

/// The looks of all candidates under one colouring.
pub(in crate::explorer::page) struct Scheme<'a> {
    colouring: Colouring,
    frame: &'a Frame,
    /// A number for each candidate, or none if rounds or statuses are shown, and the range of the shades.
    numbers: &'a [f64],
    pub range: Option<[f64; 2]>,
    /// The first step of the current round, in a schedule that has families.
    round: Option<u32>,
}

impl<'a> Scheme<'a> {
    pub(in crate::explorer::page) fn new(
        colouring: Colouring,
        scene: &'a Scene,
        frame: &'a Frame,
        survey: Option<&'a Survey>,
        in_rounds: bool,
    ) -> Self {
        let numbers: &[f64] = match (colouring, survey) {
            (Colouring::Value, _) => scene.candidate_values(),
            (Colouring::Cost, Some(survey)) => &survey.costs,
            (Colouring::Margin, Some(survey)) => &survey.margins,
            _ => &[],
        };
        let ordinary = numbers.iter().copied().filter(|&number| colouring == Colouring::Value || number >= 0.0);
        let range = match colouring {
            Colouring::Round => (frame.round > 0).then_some([1.0, frame.round.into()]),
            _ => finite_range(ordinary),
        };
        Scheme { colouring, frame, numbers, range, round: (in_rounds && !frame.is_done()).then_some(frame.round) }
    }

    fn shade(&self, number: f64) -> Look {
        let [low, high] = self.range.unwrap_or_default();
        let share = if high > low { (number / 2.0 - low / 2.0) / (high / 2.0 - low / 2.0) } else { 0.0 };
        Look::Shade(((share * f64::from(SHADES)) as u8).min(SHADES - 1))
    }

    pub(super) fn is_deleted(&self, candidate: usize) -> bool {
        self.frame.status(candidate) == Status::Deleted
    }

    pub(super) fn look(&self, candidate: usize, has_entered: bool) -> Look {
        let (status, round) = (self.frame.status(candidate), self.frame.rounds.get(candidate).copied());
        match (self.colouring, status, self.numbers.get(candidate)) {
            (Colouring::Round, Status::Deleted, _) => self.shade(round.unwrap_or(0).into()),
            (Colouring::Status, Status::Deleted, _) if round == self.round => Look::Family,
            (_, Status::Deleted, _) => Look::Deleted,
            _ if !has_entered => Look::Coming,
            (Colouring::Status, Status::Kept, _) => Look::Kept,
            (Colouring::Status, Status::Requeued, _) => Look::Requeued,
            (Colouring::Value, _, Some(&value)) => self.shade(value),
            (_, _, Some(&number)) if number.is_infinite() || number < 0.0 => Look::Extreme,
            (_, _, Some(&number)) if !number.is_nan() => self.shade(number),
            _ => Look::Plain,
        }
    }

    /// The looks other than shades that need a word in the legend.
    pub(in crate::explorer::page) fn legend(&self) -> Vec<(Look, &'static str)> {
        let has = |status: Status| self.frame.statuses.contains(&(status as u8));
        let by_status = self.colouring == Colouring::Status;
        let all = [
            (Look::Plain, "untested", by_status && has(Status::Untested)),
            (Look::Plain, "still there", self.colouring == Colouring::Round),
            (Look::Kept, "kept", by_status && has(Status::Kept)),
            (Look::Requeued, "re-queued", by_status && has(Status::Requeued)),
            (Look::Extreme, "∞", self.colouring == Colouring::Cost),
            (Look::Extreme, "critical", self.colouring == Colouring::Margin),
            (Look::Family, "this round", by_status && self.round.is_some() && self.frame.deleted > 0),
            (Look::Deleted, "deleted", self.colouring != Colouring::Round && self.frame.deleted > 0),
        ];
        all.into_iter().filter(|entry| entry.2).map(|(look, name, _)| (look, name)).collect()
    }
}
