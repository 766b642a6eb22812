//! The colours of the style sheet, for pictures that must also stand alone.

use std::fmt;

use gloo::utils::{document_element, window};

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Colour(pub [u8; 3]);

impl Colour {
    /// This colour with a share of another.
    pub(crate) fn mixed(self, other: Colour, share: f32) -> Colour {
        Colour([0, 1, 2].map(|at| (f32::from(self.0[at]) * (1.0 - share) + f32::from(other.0[at]) * share) as u8))
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(out, "#{:02x}{:02x}{:02x}", self.0[0], self.0[1], self.0[2])
    }
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Palette {
    pub background: Colour,
    pub foreground: Colour,
    pub muted: Colour,
    pub rule: Colour,
    /// The selection's highlight, and a darker shade of it for thin lines.
    pub highlight: Colour,
    pub amber: Colour,
    pub accent: Colour,
    degrees: [Colour; 6],
    ramp: [Colour; 4],
}

impl Palette {
    pub(crate) fn of_page() -> Palette {
        let style = window().get_computed_style(&document_element()).ok().flatten();
        let colour = |name: &str| {
            let text = style.as_ref().and_then(|style| style.get_property_value(&format!("--{name}")).ok());
            let [_, rgb @ ..] = u32::from_str_radix(text.unwrap_or_default().trim().trim_start_matches('#'), 16)
                .unwrap_or(0x80_80_80)
                .to_be_bytes();
            Colour(rgb)
        };
        let [background, foreground, muted, rule, highlight, amber, accent] =
            ["paper", "ink", "muted", "rule", "glow", "amber", "accent"].map(colour);
        let degrees = ["empty", "h0", "h1", "h2", "h3", "h4"].map(colour);
        Palette {
            background,
            foreground,
            muted,
            rule,
            highlight,
            amber,
            accent,
            degrees,
            ramp: ["ramp0", "ramp1", "ramp2", "ramp3"].map(colour),
        }
    }

    pub(crate) fn degree(&self, degree: i32) -> Colour {
        self.degrees[if degree < 0 { 0 } else { 1 + degree as usize % 5 }]
    }

    /// The colour for a share from 0 to 1 of a scale.
    pub(crate) fn ramp(&self, share: f32) -> Colour {
        let place = share.clamp(0.0, 0.999) * 3.0;
        self.ramp[place as usize].mixed(self.ramp[place as usize + 1], place.fract())
    }

    /// Unlike any grey, so that it cannot be taken for a value.
    pub(crate) fn deleted_pixel(&self) -> Colour {
        self.background.mixed(self.accent, 0.28)
    }

    /// A light tint. On a dark ground the same share is much harder to see, so it is larger there.
    pub(crate) fn faint(&self, share: f32) -> Colour {
        self.tint(if self.background.0[1] < self.foreground.0[1] { share + 0.11 } else { share })
    }

    /// The background with a share of the foreground.
    pub(crate) fn tint(&self, share: f32) -> Colour {
        self.background.mixed(self.foreground, share)
    }
}
