//! The obstruction barcode of a generator, and its slack window on the same axis.

use plotters::style::text_anchor::HPos;

use super::sheet::{Axis, LARGE, SMALL, Sheet, plot, text_width};
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::{Report, Window};

const GUTTER: i32 = 44;
const TOP: i32 = 20;
const FOOT: i32 = 22;
/// The room for the bracket above the bar that sets ρ, and for ε below it.
const BRACKET: i32 = 20;
const RULER: i32 = 14;
/// The height of the slack window's strip, and of the line in it on which the value is dragged.
pub(in crate::explorer::page) const STRIP: f32 = 46.0;
const TRACK: i32 = 14;

pub(in crate::explorer::page) fn axis(report: &Report, width: f32) -> Axis {
    let ends = report.bars.iter().flat_map(|bar| [bar.birth, bar.death]);
    // The future gets room even if nothing happens in it.
    let spare = if ends.clone().any(|end| end.is_finite() && end > report.value) { 0.28 } else { 0.6 };
    Axis::around(ends.chain([report.value]), [0.2, spare], [GUTTER, width as i32 - 6])
}

pub(in crate::explorer::page) struct Barcode {
    pub svg: String,
    /// Each bar that is drawn: its place in the report, its ends and its middle line.
    pub rows: Vec<(u32, [Point; 2])>,
}

/// The bars that fit, in order: the decisive and the chosen one, then those with the longest future and length.
fn shown(report: &Report, most: usize) -> Vec<usize> {
    let chosen = [report.decisive, report.witness.as_ref().map(|witness| witness.bar)];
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

pub(in crate::explorer::page) fn barcode(
    report: &Report,
    t: f64,
    epsilon: f64,
    size: Point,
    palette: Palette,
) -> Barcode {
    let (axis, bottom) = (axis(report, size[0]), size[1] as i32 - FOOT);
    let has_bars = |&degree: &i32| degree <= 2 || report.bars.iter().any(|bar| bar.degree == degree);
    let degrees: Vec<i32> = (-1..=report.top_degree).filter(has_bars).collect();
    let room = bottom - TOP - report.decisive.map_or(0, |_| BRACKET + RULER);
    let shown = shown(report, ((room - 20 * degrees.len() as i32) / 3).max(4) as usize);
    let of_degree = |degree| shown.iter().copied().filter(move |&index| report.bars[index].degree == degree);
    let is_decisive = |index: usize| report.decisive == Some(index as u32);
    let filled = |degree, pitch: i32| -> i32 {
        of_degree(degree).map(|index| pitch + if is_decisive(index) { BRACKET + RULER } else { 0 }).sum()
    };
    let height = |degree, pitch| filled(degree, pitch).max(18) + 6;
    let total = |pitch| degrees.iter().map(|&degree| height(degree, pitch)).sum::<i32>();
    let pitch = (3..=15).rev().find(|&pitch| total(pitch) <= bottom - TOP).unwrap_or(2);
    let spare = (bottom - TOP - total(pitch)).max(0) / degrees.len() as i32;
    let mut rows = Vec::new();
    let svg = plot(size, palette, |sheet| {
        let x = axis.pixel(report.value);
        sheet.block((GUTTER, TOP), (x, bottom), palette.tint(0.055));
        let mut top = TOP;
        for &degree in &degrees {
            let (band, mut y) = (height(degree, pitch) + spare, top);
            y += (band - filled(degree, pitch)) / 2;
            sheet.line(&[(0, top), (axis.pixels[1], top)], palette.rule, 1);
            sheet.group(degree, true, (4, top + band / 2 + 1));
            for index in of_degree(degree) {
                y += if is_decisive(index) { BRACKET } else { 0 };
                let ends = draw_bar(sheet, report, &axis, index, y + pitch / 2, (pitch * 3 / 5).max(2));
                rows.push((index as u32, ends.map(|end| [end as f32, (y + pitch / 2) as f32])));
                if is_decisive(index) {
                    draw_cost(sheet, report, &axis, epsilon, [y, y + pitch]);
                }
                y += pitch + if is_decisive(index) { RULER } else { 0 };
            }
            let left_out = report.bars.iter().filter(|bar| bar.degree == degree).count() - of_degree(degree).count();
            if left_out > 0 {
                sheet.text(&format!("+{left_out} more"), (axis.pixels[1], top + 10), HPos::Right, SMALL, palette.muted);
            }
            top += band;
        }
        draw_times(sheet, report, &axis, t, bottom);
        sheet.level_axis(&axis, bottom);
    });
    Barcode { svg, rows }
}

/// Draws a bar, pale where it is in the past, and returns its ends.
fn draw_bar(sheet: &Sheet<'_>, report: &Report, axis: &Axis, index: usize, y: i32, thickness: i32) -> [i32; 2] {
    let (bar, palette) = (report.bars[index], sheet.palette);
    let (colour, ends @ [left, right]) =
        (palette.degree(bar.degree), [bar.birth, bar.death].map(|end| axis.pixel(end)));
    let endless = [bar.birth, bar.death].map(f64::is_infinite);
    if report.witness.as_ref().is_some_and(|witness| witness.bar == index as u32) {
        sheet.bar([left - 3, right + 3], y, thickness + 6, [false; 2], palette.glow);
    }
    sheet.bar(ends, y, thickness, endless, colour.mixed(palette.tint(0.12), 0.62));
    if let Some(future) = bar.future(report.value) {
        sheet.bar([axis.pixel(future.birth), right], y, thickness, [false, endless[1]], colour);
    }
    ends
}

/// Brackets the future of the bar that sets ρ, and lays ε along it from the same start.
fn draw_cost(sheet: &Sheet<'_>, report: &Report, axis: &Axis, epsilon: f64, [above, below]: [i32; 2]) {
    let Some(bar) = report.decisive.and_then(|index| report.bars[index as usize].future(report.value)) else { return };
    let ([left, right], ink, edge) =
        ([bar.birth, bar.death].map(|end| axis.pixel(end)), sheet.palette.ink, axis.pixels[1]);
    let bracket = [(left, above - 1), (left, above - 4), (right, above - 4), (right, above - 1)];
    sheet.line(&bracket[..if bar.death.is_finite() { 4 } else { 3 }], ink, 1);
    let cost = format!("ρ = {}", report.digits.show(report.shown_cost.unwrap_or(f64::INFINITY)));
    let half = text_width(&cost, LARGE) / 2;
    let middle = ((left + right) / 2).max(axis.pixel(report.value) + half + 5).min(edge - half);
    sheet.text(&cost, (middle, above - 13), HPos::Center, LARGE, ink);
    let (stop, y, muted) = (axis.pixel(bar.birth + epsilon), below + 6, sheet.palette.muted);
    let ruler = [(left, y - 3), (left, y + 3), (left, y), (stop, y), (stop, y - 3), (stop, y + 3)];
    sheet.line(&ruler[..if stop < edge { 6 } else { 4 }], muted, 1);
    let tolerance = format!("ε = {}", report.digits.show(epsilon));
    let fits = stop + 6 + text_width(&tolerance, SMALL) <= edge;
    sheet.text(
        &tolerance,
        (if fits { stop + 6 } else { left - 6 }, y),
        if fits { HPos::Left } else { HPos::Right },
        SMALL,
        muted,
    );
}

fn draw_times(sheet: &Sheet<'_>, report: &Report, axis: &Axis, t: f64, bottom: i32) {
    let (x, now, palette) = (axis.pixel(report.value), axis.pixel(t), sheet.palette);
    let label = format!("x = {}{}", if t == report.value { "t = " } else { "" }, report.digits.show(report.value));
    let width = text_width(&label, LARGE);
    sheet.line(&[(x, TOP - 3), (x, bottom)], palette.ink, 1);
    // The two labels lean away from each other.
    let left = if t == report.value {
        x - width / 2
    } else if now >= x {
        x + 4 - width
    } else {
        x - 4
    };
    let left = left.min(axis.pixels[1] - width).max(0);
    sheet.text(&label, (left + width / 2, 8), HPos::Center, LARGE, palette.ink);
    if t != report.value && (axis.values[0]..=axis.values[1]).contains(&t) {
        sheet.dashes(now, TOP - 3, bottom, palette.accent);
        let at = if now >= x { now.max(left + width + 8) } else { now.min(left - 8) };
        sheet.text("t", (at, 8), HPos::Center, LARGE, palette.accent);
    }
}

/// The bad set, the window round x, and under it the τ-robust window.
pub(in crate::explorer::page) fn slack(report: &Report, width: f32, palette: Palette) -> String {
    let axis = axis(report, width);
    plot([width, STRIP], palette, |sheet| {
        let x = axis.pixel(report.value);
        sheet.text("slack", (2, TRACK), HPos::Left, 13.0, palette.muted);
        sheet.line(&[(GUTTER, TRACK), (axis.pixels[1], TRACK)], palette.rule, 1);
        let mut covered: Vec<[i32; 2]> =
            report.bars.iter().map(|bar| [bar.birth, bar.death].map(|end| axis.pixel(end))).collect();
        covered.dedup();
        covered.into_iter().for_each(|ends| sheet.bar(ends, TRACK, 4, [false; 2], palette.tint(0.3)));
        let span = |window: &Window| (window.ends.map(|end| axis.pixel(end)), window.ends.map(f64::is_infinite));
        if let Some((ends, endless)) = report.robust_window.as_ref().map(span) {
            sheet.bar(ends, TRACK + 10, 3, endless, palette.amber);
        }
        if let Some(window) = &report.window {
            let (ends @ [left, right], endless) = span(window);
            sheet.bar(ends, TRACK, 10, endless, palette.paper.mixed(palette.accent, 0.45));
            let labels = [("ℓ", window.ends[0]), ("r", window.ends[1])]
                .map(|(name, end)| format!("{name} = {}", report.digits.show(end)));
            let [first, second] = [0, 1].map(|side| text_width(&labels[side], SMALL));
            let stop = (right + second / 2).max(left + first / 2 + 10 + second).min(axis.pixels[1]);
            sheet.text(&labels[1], (stop, TRACK + 23), HPos::Right, SMALL, palette.ink);
            sheet.text(
                &labels[0],
                ((left + first / 2).min(stop - second - 10), TRACK + 23),
                HPos::Right,
                SMALL,
                palette.ink,
            );
        } else if report.robust_window.is_none() {
            sheet.text("no window", (x, TRACK + 21), HPos::Center, SMALL, palette.muted);
        }
        sheet.line(&[(x, 0), (x, TRACK + 8)], palette.ink, 1);
    })
}
