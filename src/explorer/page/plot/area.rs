//! A plotters drawing area in pixels, and a linear axis on it.

use plotters::coord::Shift;
use plotters::coord::types::RangedCoordf64;
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use crate::explorer::page::draw::figure::{Point, SERIF};
use crate::explorer::page::draw::palette::{Colour, Palette};
use crate::explorer::words::Digits;
use crate::number::finite_range;

pub(crate) type Pixel = (i32, i32);

pub(super) const SMALL: f64 = 12.0;
pub(super) const LARGE: f64 = 14.0;

pub(super) fn text_width(text: &str, size: f64) -> i32 {
    (text.chars().count() as f64 * size * 0.55) as i32
}

/// A range of values laid along a range of pixels.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Axis {
    pub values: [f64; 2],
    pub pixels: [i32; 2],
}

impl Axis {
    /// An axis that holds all finite `values`. `spare` is the room to leave at each end, as a share of their range.
    pub(super) fn around(values: impl Iterator<Item = f64>, spare: [f64; 2], pixels: [i32; 2]) -> Axis {
        let clamped = values.filter(|value| value.is_finite()).map(|value| value.clamp(-1e300, 1e300));
        let [low, high] = finite_range(clamped).unwrap_or([0.0, 1.0]);
        let size = low.abs().max(high.abs());
        let span = if high > low { (high - low).max(1e-12 * size).max(1e-290) } else { size.max(1.0) * 4.0 };
        Axis { values: [low - spare[0] * span, high + spare[1] * span], pixels }
    }

    pub(crate) fn span(&self) -> f64 {
        self.values[1] - self.values[0]
    }

    /// The pixel of a value. A value beyond an end of the axis, even an infinite value, is placed at that end.
    pub(crate) fn pixel(&self, value: f64) -> i32 {
        let [low, high] = self.values;
        RangedCoordf64::from(low..high).map(&value.clamp(low, high), self.pixels.into())
    }

    pub(crate) fn value(&self, pixel: f32) -> f64 {
        let share = (f64::from(pixel) - f64::from(self.pixels[0])) / f64::from(self.pixels[1] - self.pixels[0]);
        self.values[0] + share * (self.values[1] - self.values[0])
    }

    /// Round values with their labels, no closer than the labels need.
    pub(super) fn ticks(&self, is_horizontal: bool) -> Vec<(i32, String)> {
        let [low, high] = self.values;
        let length = self.pixels[0].abs_diff(self.pixels[1]) as usize;
        // plotters finds round values only in a range of ordinary size, so the range is scaled and shifted for it.
        let unit = 10f64.powi((high - low).log10().floor() as i32);
        let origin = (low / unit / 100.0).floor() * 100.0;
        let labelled = |most: usize| -> Vec<(i32, String)> {
            let found = RangedCoordf64::from(low / unit - origin..high / unit - origin).key_points(most);
            let values: Vec<f64> = found.iter().map(|value| ((value + origin) * 1e3).round() / 1e3 * unit).collect();
            let digits = Digits::separating(&values);
            values.into_iter().map(|value| (self.pixel(value), digits.show(value))).collect()
        };
        let fits = |ticks: &Vec<(i32, String)>| {
            let needed = |label: &str| if is_horizontal { text_width(label, SMALL) + 16 } else { 24 };
            let are_apart = |(a, a_label): &(i32, String), (b, b_label): &(i32, String)| {
                (b - a).abs() >= needed(a_label).max(needed(b_label))
            };
            ticks.windows(2).all(|pair| are_apart(&pair[0], &pair[1]))
        };
        let most = (length / 30).clamp(3, 10);
        (2..=most).rev().map(labelled).find(fits).unwrap_or_default()
    }
}

pub(super) struct PlotArea<'a> {
    area: DrawingArea<SVGBackend<'a>, Shift>,
    pub palette: Palette,
}

fn rgb(Colour([red, green, blue]): Colour) -> RGBColor {
    RGBColor(red, green, blue)
}

/// Runs `draw` on a new area, and returns the SVG. Drawing into a string cannot fail, so results are dropped.
pub(super) fn plot(size: Point, palette: Palette, draw: impl FnOnce(&PlotArea<'_>)) -> String {
    let mut svg = String::new();
    let area = SVGBackend::with_string(&mut svg, (size[0] as u32, size[1] as u32)).into_drawing_area();
    _ = area.fill(&rgb(palette.background));
    draw(&PlotArea { area, palette });
    svg
}

impl PlotArea<'_> {
    pub(super) fn line(&self, points: &[Pixel], colour: Colour, width: u32) {
        _ = self.area.draw(&PathElement::new(points, rgb(colour).stroke_width(width)));
    }

    /// A dashed vertical line.
    pub(super) fn dashes(&self, x: i32, top: i32, bottom: i32, colour: Colour) {
        for y in (top..bottom).step_by(7) {
            self.line(&[(x, y), (x, bottom.min(y + 4))], colour, 1);
        }
    }

    pub(super) fn rectangle(&self, from: Pixel, to: Pixel, colour: Colour) {
        _ = self.area.draw(&Rectangle::new([from, to], rgb(colour).filled()));
    }

    /// An arrow that stops short of both points by `gap`.
    pub(super) fn arrow(&self, from: Pixel, to: Pixel, gap: f32, colour: Colour) {
        let dx = (to.0 - from.0) as f32;
        let dy = (to.1 - from.1) as f32;
        let length = dx.hypot(dy);
        let at = |along: f32, across: f32| {
            let x = (along * dx - across * dy) / length;
            let y = (along * dy + across * dx) / length;
            (from.0 + x.round() as i32, from.1 + y.round() as i32)
        };
        if length > 2.0 * gap {
            let tip = length - gap;
            let head = 6f32.min(length - 2.0 * gap).max(3.0);
            self.line(&[at(gap, 0.0), at(tip - 1.0, 0.0)], colour, 1);
            self.polygon(&[at(tip, 0.0), at(tip - head, 3.0), at(tip - head, -3.0)], colour);
        }
    }

    pub(super) fn polygon(&self, corners: &[Pixel], colour: Colour) {
        _ = self.area.draw(&Polygon::new(corners, rgb(colour).filled()));
    }

    pub(super) fn circle(&self, centre: Pixel, radius: i32, colour: Colour, filled: bool) {
        let style = ShapeStyle { color: rgb(colour).into(), filled, stroke_width: 2 };
        _ = self.area.draw(&Circle::new(centre, radius, style));
    }

    pub(super) fn ring(&self, centre: Pixel, radius: i32, colour: Colour) {
        _ = self.area.draw(&Circle::new(centre, radius, rgb(colour).stroke_width(1)));
    }

    /// A bar from `left` to `right` on the middle line `y`, with an arrow at each end that goes on for ever.
    pub(super) fn bar(&self, [left, right]: [i32; 2], y: i32, thickness: i32, is_infinite: [bool; 2], colour: Colour) {
        let top = y - thickness / 2;
        let head = thickness / 2 + if thickness > 3 { 3 } else { 1 };
        let start = if is_infinite[0] { left + 8 } else { left };
        let stop = if is_infinite[1] { right - 8 } else { right };
        self.rectangle((start, top), (stop.max(start + 2), top + thickness), colour);
        let arrowhead = |tip: i32, base: i32| self.polygon(&[(tip, y), (base, y - head), (base, y + head)], colour);
        if is_infinite[0] {
            arrowhead(left, start);
        }
        if is_infinite[1] {
            arrowhead(right, stop);
        }
    }

    pub(super) fn text(&self, text: &str, at: Pixel, align: HPos, size: f64, colour: Colour) {
        self.styled_text(text, at, align, size, colour, FontTransform::None);
    }

    pub(super) fn styled_text(
        &self,
        text: &str,
        at: Pixel,
        align: HPos,
        size: f64,
        colour: Colour,
        turn: FontTransform,
    ) {
        // The size is multiplied by 1.24, because plotters' SVG backend divides it by that.
        let font = FontDesc::new(FontFamily::Name(SERIF), size * 1.24, FontStyle::Normal).transform(turn);
        _ = self.area.draw_text(text, &font.color(&rgb(colour)).pos(Pos::new(align, VPos::Center)), at);
    }

    /// "H̃₁" or "H₁", set piece by piece because few fonts have these signs together.
    pub(super) fn degree_label(&self, degree: i32, reduced: bool, (x, y): Pixel) {
        let colour = self.palette.degree(degree);
        self.text("H", (x + 6, y), HPos::Center, 15.0, colour);
        self.text(&degree.to_string().replace('-', "−"), (x + 13, y + 5), HPos::Left, 11.0, colour);
        if reduced {
            self.text("~", (x + 6, y - 9), HPos::Center, 14.0, colour);
        }
    }

    /// A horizontal axis with its ticks and labels below it.
    pub(super) fn horizontal_axis(&self, axis: &Axis, y: i32) {
        self.line(&[(axis.pixels[0], y), (axis.pixels[1], y)], self.palette.muted, 1);
        let width = self.area.dim_in_pixel().0 as i32;
        for (x, label) in axis.ticks(true) {
            self.line(&[(x, y), (x, y + 4)], self.palette.muted, 1);
            let half = text_width(&label, SMALL) / 2;
            if x + half <= width && x >= half {
                self.text(&label, (x, y + 13), HPos::Center, SMALL, self.palette.muted);
            }
        }
    }
}
