//! The obstruction barcode of a generator, and its slack window on the same axis.

use plotters::style::text_anchor::HPos;

use super::area::{Axis, LARGE, PlotArea, SMALL, plot, text_width};
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::{GeneratorReport, Window};
use crate::explorer::words::touched_degrees;
use crate::words::class_noun;

const GUTTER: i32 = 44;
const TOP: i32 = 20;
const BOTTOM_MARGIN: i32 = 22;
/// The room for the bracket above the bar that sets ρ, and for ε below it.
const BRACKET: i32 = 20;
const RULER: i32 = 16;
/// The room for the line that says what a degree's bars mean.
const MEANING: i32 = 13;
/// The height of the slack window's strip, and of the line in it on which the value is dragged.
const STRIP: f32 = 46.0;
const TRACK: i32 = 14;

pub(crate) fn axis(report: &GeneratorReport, width: f32) -> Axis {
    let ends = report.bars.iter().flat_map(|bar| [bar.birth, bar.death]);
    // The future gets room even if nothing happens in it.
    let spare = if ends.clone().any(|end| end.is_finite() && end > report.value) { 0.28 } else { 0.6 };
    Axis::around(ends.chain([report.value]), [0.2, spare], [GUTTER, width as i32 - 6])
}

pub(crate) struct Barcode {
    pub svg: String,
    /// Each bar that is drawn: its index in the report, and the ends of its middle line.
    pub rows: Vec<(u32, [Point; 2])>,
    pub ruler: Option<Ruler>,
}

/// The line along which the limit on the cost is laid: the time at which it starts, and its height in the plot.
#[derive(Clone, Copy)]
pub(crate) struct Ruler {
    pub start: f64,
    pub y: i32,
}

/// The bars that fit, in order: the costliest and the chosen one, then those with the longest future and length.
fn shown(report: &GeneratorReport, most: usize) -> Vec<usize> {
    let chosen = [report.costliest, report.witness.as_ref().map(|witness| witness.bar)];
    let weight = |&index: &usize| {
        let bar = report.bars[index];
        (chosen.contains(&Some(index as u32)), bar.future(report.value).map_or(0.0, |it| it.length()), bar.length())
    };
    let mut shown: Vec<usize> = (0..report.bars.len()).collect();
    shown.sort_by(|a, b| weight(b).partial_cmp(&weight(a)).unwrap_or(std::cmp::Ordering::Equal));
    shown.truncate(most);
    shown.sort_unstable();
    shown
}

/// What a lesson can leave out of the barcode.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct BarcodeLook {
    pub shows_cost: bool,
    /// The row of degree −1.
    pub shows_emptiness: bool,
    /// The diagrams that each row can touch.
    pub shows_degrees: bool,
}

/// `limit` is the most that a deletion may cost, with the name of that setting.
pub(crate) fn barcode(
    report: &GeneratorReport,
    t: f64,
    look: BarcodeLook,
    limit: Option<(f64, &str)>,
    size: Point,
    palette: Palette,
) -> Barcode {
    let (axis, bottom) = (axis(report, size[0]), size[1] as i32 - BOTTOM_MARGIN);
    let lowest = if look.shows_emptiness { -1 } else { report.top_degree.min(0) };
    let has_bars = |&degree: &i32| degree <= 2 || report.bars.iter().any(|bar| bar.degree == degree);
    let degrees: Vec<i32> = (lowest..=report.top_degree).filter(has_bars).collect();
    let room = bottom - TOP - report.costliest.map_or(0, |_| BRACKET + RULER);
    let shown = shown(report, ((room - (20 + MEANING) * degrees.len() as i32) / 3).max(4) as usize);
    let of_degree = |degree| shown.iter().copied().filter(move |&index| report.bars[index].degree == degree);
    let is_costliest = |index: usize| report.costliest == Some(index as u32);
    let filled = |degree, pitch: i32| -> i32 {
        of_degree(degree).map(|index| pitch + if is_costliest(index) { BRACKET + RULER } else { 0 }).sum()
    };
    let height = |degree, pitch| filled(degree, pitch).max(12) + MEANING + 4;
    let total = |pitch| degrees.iter().map(|&degree| height(degree, pitch)).sum::<i32>();
    let pitch = (3..=15).rev().find(|&pitch| total(pitch) <= bottom - TOP).unwrap_or(2);
    let spare = (bottom - TOP - total(pitch)).max(0) / degrees.len() as i32;
    let mut rows = Vec::new();
    let mut ruler = None;
    let svg = plot(size, palette, |area| {
        let x = axis.pixel(report.value);
        area.rectangle((GUTTER, TOP), (x, bottom), palette.tint(0.055));
        let (mut top, mut meanings) = (TOP, Vec::new());
        for &degree in &degrees {
            let (band, mut y) = (height(degree, pitch) + spare, top);
            y += (band + MEANING - filled(degree, pitch)) / 2;
            meanings.push((if look.shows_degrees { meaning(report, degree) } else { link_state(degree) }, top + 8));
            area.line(&[(0, top), (axis.pixels[1], top)], palette.rule, 1);
            area.degree_label(degree, true, (4, top + band / 2 + 1));
            for index in of_degree(degree) {
                y += if is_costliest(index) { BRACKET } else { 0 };
                let ends = draw_bar(area, report, &axis, index, y + pitch / 2, (pitch * 3 / 5).max(2));
                rows.push((index as u32, ends.map(|end| [end as f32, (y + pitch / 2) as f32])));
                if look.shows_cost && is_costliest(index) {
                    ruler = draw_cost(area, report, &axis, limit, [y, y + pitch]);
                }
                y += pitch + if is_costliest(index) { RULER } else { 0 };
            }
            let left_out = report.bars.iter().filter(|bar| bar.degree == degree).count() - of_degree(degree).count();
            if left_out > 0 {
                area.text(
                    &format!("+{left_out} more"),
                    (axis.pixels[1], top + band - 8),
                    HPos::Right,
                    SMALL,
                    palette.muted,
                );
            }
            top += band;
        }
        draw_times(area, report, &axis, t, bottom);
        for (text, y) in meanings {
            let left = axis.pixels[1] - text_width(&text, SMALL) * 9 / 10;
            area.rectangle((left, y - 6), (axis.pixels[1], y + 7), palette.background);
            area.text(&text, (axis.pixels[1], y), HPos::Right, SMALL, palette.muted);
        }
        area.horizontal_axis(&axis, bottom);
    });
    Barcode { svg, rows, ruler }
}

fn link_state(degree: i32) -> String {
    match degree {
        -1 => "empty".to_owned(),
        0 => "in pieces".to_owned(),
        _ => class_noun(degree, false),
    }
}

/// What a bar of this degree says of the link, and which diagrams it can change.
pub(crate) fn meaning(report: &GeneratorReport, degree: i32) -> String {
    format!("{}: touches {}", link_state(degree), touched_degrees(report.generator, degree))
}

/// Draws a bar, pale where it is in the past, and returns its ends.
fn draw_bar(
    area: &PlotArea<'_>,
    report: &GeneratorReport,
    axis: &Axis,
    index: usize,
    y: i32,
    thickness: i32,
) -> [i32; 2] {
    let (bar, palette) = (report.bars[index], area.palette);
    let (colour, ends @ [left, right]) =
        (palette.degree(bar.degree), [bar.birth, bar.death].map(|end| axis.pixel(end)));
    let is_infinite = [bar.birth, bar.death].map(f64::is_infinite);
    if report.witness.as_ref().is_some_and(|witness| witness.bar == index as u32) {
        area.bar([left - 3, right + 3], y, thickness + 6, [false; 2], palette.highlight);
    }
    area.bar(ends, y, thickness, is_infinite, colour.mixed(palette.tint(0.12), 0.62));
    if let Some(future) = bar.future(report.value) {
        area.bar([axis.pixel(future.birth), right], y, thickness, [false, is_infinite[1]], colour);
    }
    ends
}

/// Brackets the future of the bar that sets ρ, and lays the limit along it from the same start.
fn draw_cost(
    area: &PlotArea<'_>,
    report: &GeneratorReport,
    axis: &Axis,
    limit: Option<(f64, &str)>,
    [above, below]: [i32; 2],
) -> Option<Ruler> {
    let bar = report.bars[report.costliest? as usize].future(report.value)?;
    let ([left, right], foreground, edge) =
        ([bar.birth, bar.death].map(|end| axis.pixel(end)), area.palette.foreground, axis.pixels[1]);
    let bracket = [(left, above - 1), (left, above - 4), (right, above - 4), (right, above - 1)];
    area.line(&bracket[..if bar.death.is_finite() { 4 } else { 3 }], foreground, 1);
    let cost = format!("ρ = {}", report.digits.show(report.shown_cost.unwrap_or(f64::INFINITY)));
    let half = text_width(&cost, LARGE) / 2;
    let middle = ((left + right) / 2).max(axis.pixel(report.value) + half + 5).min(edge - half);
    area.text(&cost, (middle, above - 13), HPos::Center, LARGE, foreground);
    let (limit, name) = limit?;
    let (stop, y, muted) = (axis.pixel(bar.birth + limit), below + 8, area.palette.muted);
    let ruler = [(left, y - 3), (left, y + 3), (left, y), (stop, y), (stop, y - 3), (stop, y + 3)];
    area.line(&ruler[..if stop < edge { 6 } else { 4 }], muted, 1);
    let tolerance = format!("{name} = {}", report.digits.show(limit));
    let fits = stop + 10 + text_width(&tolerance, SMALL) <= edge;
    let (at, anchor) = match fits {
        true => ((stop + 10, y), HPos::Left),
        false if left - text_width(&tolerance, SMALL) > 2 * GUTTER => ((left - 10, y), HPos::Right),
        false => ((left + 6, y + 9), HPos::Left),
    };
    area.text(&tolerance, at, anchor, SMALL, muted);
    Some(Ruler { start: bar.birth, y })
}

fn draw_times(area: &PlotArea<'_>, report: &GeneratorReport, axis: &Axis, t: f64, bottom: i32) {
    let (x, now, palette) = (axis.pixel(report.value), axis.pixel(t), area.palette);
    let label =
        format!("enters at {}{}", if t == report.value { "t = " } else { "" }, report.digits.show(report.value));
    let width = text_width(&label, LARGE) * 9 / 10;
    area.line(&[(x, TOP - 3), (x, bottom)], palette.foreground, 1);
    // The labels of x and t are placed on opposite sides.
    let left = if t == report.value {
        x - width / 2
    } else if now >= x {
        x + 4 - width
    } else {
        x - 4
    };
    let left = left.min(axis.pixels[1] - width).max(0);
    area.text(&label, (left + width / 2, 8), HPos::Center, LARGE, palette.foreground);
    if t != report.value && (axis.values[0]..=axis.values[1]).contains(&t) {
        area.dashes(now, TOP - 3, bottom, palette.accent);
        let at = if now >= x { now.max(left + width + 8) } else { now.min(left - 8) };
        area.text("t", (at, 8), HPos::Center, LARGE, palette.accent);
    }
}

/// The bad set, the window round x, and under it the τ-robust window.
pub(crate) fn slack(report: &GeneratorReport, width: f32, palette: Palette) -> String {
    let axis = axis(report, width);
    plot([width, STRIP], palette, |area| {
        let x = axis.pixel(report.value);
        area.text("slack", (2, TRACK), HPos::Left, 13.0, palette.muted);
        area.line(&[(GUTTER, TRACK), (axis.pixels[1], TRACK)], palette.rule, 1);
        let mut covered: Vec<[i32; 2]> =
            report.bars.iter().map(|bar| [bar.birth, bar.death].map(|end| axis.pixel(end))).collect();
        covered.dedup();
        covered.into_iter().for_each(|ends| area.bar(ends, TRACK, 4, [false; 2], palette.tint(0.3)));
        let span = |window: &Window| (window.ends.map(|end| axis.pixel(end)), window.ends.map(f64::is_infinite));
        if let Some((ends, is_infinite)) = report.robust_window.as_ref().map(span) {
            area.bar(ends, TRACK + 10, 3, is_infinite, palette.amber);
        }
        if let Some(window) = &report.window {
            let (ends @ [left, right], is_infinite) = span(window);
            area.bar(ends, TRACK, 10, is_infinite, palette.background.mixed(palette.accent, 0.45));
            let labels = [("ℓ", window.ends[0]), ("r", window.ends[1])]
                .map(|(name, end)| format!("{name} = {}", report.digits.show(end)));
            let [first, second] = [0, 1].map(|side| text_width(&labels[side], SMALL));
            let stop = (right + second / 2).max(left + first / 2 + 10 + second).min(axis.pixels[1]);
            area.text(&labels[1], (stop, TRACK + 23), HPos::Right, SMALL, palette.foreground);
            area.text(
                &labels[0],
                ((left + first / 2).min(stop - second - 10), TRACK + 23),
                HPos::Right,
                SMALL,
                palette.foreground,
            );
        } else if report.robust_window.is_none() {
            area.text("no window", (x, TRACK + 22), HPos::Center, SMALL, palette.muted);
        }
        area.line(&[(x, 0), (x, TRACK + 8)], palette.foreground, 1);
    })
}

/// The barcode with the slack window under it, as one picture to save.
pub(crate) fn with_slack(report: &GeneratorReport, t: f64, limit: (f64, &str), palette: Palette) -> String {
    let [width, height] = [560.0, 280.0];
    let look = BarcodeLook { shows_cost: true, shows_emptiness: true, shows_degrees: true };
    let bars = barcode(report, t, look, Some(limit), [width, height], palette).svg;
    let slack = slack(report, width, palette);
    let total = height + STRIP;
    let attributes =
        format!(r#"xmlns="http://www.w3.org/2000/svg" width="{width}" height="{total}" viewBox="0 0 {width} {total}""#);
    format!(r#"<svg {attributes}>{bars}<g transform="translate(0 {height})">{slack}</g></svg>"#)
}
