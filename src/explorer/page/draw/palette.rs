//! The style sheet's colours as numbers, because a canvas and a saved picture cannot refer to CSS variables.

use std::fmt;

use gloo::utils::{document_element, window};

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Colour(pub [u8; 3]);

impl Colour {
    /// The mixture of this colour with `share` of the other colour.
    pub(crate) fn mixed(self, other: Colour, share: f32) -> Colour {
        let mix = |channel: usize| f32::from(self.0[channel]) * (1.0 - share) + f32::from(other.0[channel]) * share;
        Colour([0, 1, 2].map(|channel| mix(channel) as u8))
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
    pub highlight: Colour,
    /// A darker shade of the highlight, for thin lines.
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
            let text = text.unwrap_or_default();
            let digits = text.trim().trim_start_matches('#');
            let [_, red, green, blue] = u32::from_str_radix(digits, 16).unwrap_or(0x80_80_80).to_be_bytes();
            Colour([red, green, blue])
        };
        Palette {
            background: colour("paper"),
            foreground: colour("ink"),
            muted: colour("muted"),
            rule: colour("rule"),
            highlight: colour("glow"),
            amber: colour("amber"),
            accent: colour("accent"),
            degrees: ["empty", "h0", "h1", "h2", "h3", "h4"].map(colour),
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

    /// The colour of an image's deleted pixels. It is not a grey, which would be taken for a value.
    pub(crate) fn deleted_pixel(&self) -> Colour {
        self.background.mixed(self.accent, 0.28)
    }

    /// A light tint. On a dark ground the same share is much harder to see, so it is larger there.
    pub(crate) fn faint(&self, share: f32) -> Colour {
        let is_dark = self.background.0[1] < self.foreground.0[1];
        self.tint(if is_dark { share + 0.11 } else { share })
    }

    /// The background with a share of the foreground.
    pub(crate) fn tint(&self, share: f32) -> Colour {
        self.background.mixed(self.foreground, share)
    }
}
