//! What the colour of a candidate stands for.

use strum::VariantArray;

use super::figure::Pen;
use super::palette::Palette;
use crate::Reason;

pub(crate) const SHADES: u8 = 8;

/// How a vertex or an edge is drawn. Later variants are drawn on top of earlier variants.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Style {
    /// A deleted candidate that would enter after t.
    DeletedFuture,
    /// A candidate that enters after t, or that is outside the group that the user has picked out.
    Future,
    Deleted,
    /// A kept candidate that enters after t. It is darker than deleted ones, so that a run's result is seen at any t.
    KeptFuture,
    Plain,
    Kept,
    /// A candidate whose cost is infinite, or that is critical.
    Extreme,
    Requeued,
    /// A candidate that was deleted in the current round.
    Family,
    /// In a comparison of two runs, a candidate that only the first run keeps.
    OnlyBefore,
    /// In a comparison of two runs, a candidate that only the run on show keeps.
    OnlyNow,
    Shade(u8),
    /// A deleted candidate, shaded by the round of its deletion.
    Round(u8),
    Reason(Reason),
}

impl Style {
    /// Fates are never shown together with a comparison, so they share its two styles.
    pub(crate) const FREED: Style = Style::OnlyBefore;
    pub(crate) const BLOCKED: Style = Style::OnlyNow;

    pub(super) fn all() -> impl Iterator<Item = Style> {
        use Style::*;
        let fixed =
            [DeletedFuture, Future, Deleted, KeptFuture, Plain, Kept, Extreme, Requeued, Family, OnlyBefore, OnlyNow];
        let shades = (0..SHADES).map(Shade).chain((0..SHADES).map(Round));
        fixed.into_iter().chain(shades).chain(crate::Reason::VARIANTS.iter().copied().map(Reason))
    }

    /// The style's position in `Style::all`.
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
            Style::OnlyBefore => 9,
            Style::OnlyNow => 10,
            Style::Shade(shade) => 11 + usize::from(shade),
            Style::Round(shade) => 11 + usize::from(SHADES + shade),
            Style::Reason(reason) => 11 + usize::from(2 * SHADES) + reason as usize,
        }
    }

    /// Whether the style's hue has a meaning, and so must stay visible in a thin line.
    pub(super) fn is_coloured(self) -> bool {
        self >= Style::Family
    }

    /// Whether the style belongs to the background of the picture.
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
            Style::OnlyBefore => Pen::new(palette.degree(3), 2.6).dashed(6.0),
            Style::OnlyNow => Pen::new(palette.degree(2), 2.6),
            Style::Round(shade) => Pen { width: 2.0, ..Style::Shade(shade).pen(palette) }.dashed(3.0),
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
