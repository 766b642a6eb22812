//! The obstruction barcode of a generator, and its slack window on the same axis.

use plotters::style::text_anchor::HPos;

use super::area::{Axis, LARGE, PlotArea, SMALL, plot, text_width};
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::{GeneratorReport, Window};
use crate::explorer::words::touched_degrees;
use crate::words::class_noun;

/// The room on the left for the degrees' labels.
const GUTTER: i32 = 44;
/// The room on top for the labels of the entry time and of t.
const TOP: i32 = 20;
const BOTTOM_MARGIN: i32 = 22;
/// The room above the bar that sets ρ, for the bracket that shows ρ.
const BRACKET: i32 = 20;
/// The room below the bar that sets ρ, for the ruler that shows ε.
const RULER: i32 = 16;
/// The height of the row on top of each band, whose caption says what the band's bars mean.
const CAPTION: i32 = 15;
/// The height of the slack window's strip.
const STRIP: f32 = 46.0;
/// The height within the strip of the line along which the value is dragged.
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

/// The indices of at most `most` bars to draw, in increasing order. The costliest bar and the chosen bar are taken
/// first, then the bars with the longest future, then the longest bars.
fn shown(report: &GeneratorReport, most: usize) -> Vec<usize> {
    let chosen = [report.costliest, report.witness.as_ref().map(|witness| witness.bar)];
    let weight = |&index: &usize| {
        let bar = report.bars[index];
        let is_chosen = chosen.contains(&Some(index as u32));
        let future = bar.future(report.value).map_or(0.0, |future| future.length());
        (is_chosen, future, bar.length())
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
    /// Whether there is a row for degree −1, whose bars say that the link is empty.
    pub shows_emptiness: bool,
    /// Whether each row's caption names the diagrams that its bars can change.
    pub shows_degrees: bool,
}

/// The bars of one degree, which share a band of the plot.
struct Band {
    degree: i32,
    /// The indices in the report of the bars that are drawn.
    bars: Vec<usize>,
    /// How many bars of this degree there is no room for.
    left_out: usize,
    /// The room for the bracket and the ruler, if the bar that sets ρ is in this band.
    room_for_cost: i32,
}

impl Band {
    /// The height that the bars take up if each gets `pitch`.
    fn filled(&self, pitch: i32) -> i32 {
        self.bars.len() as i32 * pitch + self.room_for_cost
    }

    fn least_height(&self, pitch: i32) -> i32 {
        self.filled(pitch).max(12) + CAPTION + 2
    }
}

/// Chooses the degrees and the bars to draw in a plot of the given height.
fn bands(report: &GeneratorReport, look: BarcodeLook, height: i32) -> Vec<Band> {
    let lowest = if look.shows_emptiness { -1 } else { report.top_degree.min(0) };
    let bar_count = |degree: i32| report.bars.iter().filter(|bar| bar.degree == degree).count();
    let degrees: Vec<i32> =
        (lowest..=report.top_degree).filter(|&degree| degree <= 2 || bar_count(degree) > 0).collect();
    let room_for_cost = if report.costliest.is_some() { BRACKET + RULER } else { 0 };
    let room_for_bars = height - room_for_cost - (18 + CAPTION) * degrees.len() as i32;
    let shown = shown(report, (room_for_bars / 3).max(4) as usize);
    let band = |degree: i32| {
        let bars: Vec<usize> = shown.iter().copied().filter(|&index| report.bars[index].degree == degree).collect();
        let has_costliest = report.costliest.is_some_and(|costliest| bars.contains(&(costliest as usize)));
        let left_out = bar_count(degree) - bars.len();
        Band { degree, bars, left_out, room_for_cost: if has_costliest { room_for_cost } else { 0 } }
    };
    degrees.into_iter().map(band).collect()
}

/// Plots the obstruction barcode. `limit` is the most that a deletion may cost, with the name of that setting.
pub(crate) fn barcode(
    report: &GeneratorReport,
    t: f64,
    look: BarcodeLook,
    limit: Option<(f64, &str)>,
    size: Point,
    palette: Palette,
) -> Barcode {
    let axis = axis(report, size[0]);
    let bottom = size[1] as i32 - BOTTOM_MARGIN;
    let bands = bands(report, look, bottom - TOP);
    let total_height = |pitch| bands.iter().map(|band| band.least_height(pitch)).sum::<i32>();
    let pitch = (3..=15).rev().find(|&pitch| total_height(pitch) <= bottom - TOP).unwrap_or(2);
    let thickness = (pitch * 3 / 5).max(2);
    let spare = (bottom - TOP - total_height(pitch)).max(0) / bands.len() as i32;
    let mut rows = Vec::new();
    let mut ruler = None;
    let svg = plot(size, palette, |area| {
        let x = axis.pixel(report.value);
        let mut top = TOP;
        for band in &bands {
            let height = band.least_height(pitch) + spare;
            let caption = if look.shows_degrees { meaning(report, band.degree) } else { link_state(band.degree) };
            area.line(&[(0, top), (axis.pixels[1], top)], palette.rule, 1);
            // The shading and the lines of the times start below the caption, so they can never run through it.
            area.text(&caption, (GUTTER, top + 8), HPos::Left, SMALL, palette.muted);
            area.rectangle((GUTTER, top + CAPTION), (x, top + height), palette.tint(0.055));
            area.degree_label(band.degree, true, (4, top + height / 2 + 1));
            let mut y = top + (height + CAPTION - band.filled(pitch)) / 2;
            for &index in &band.bars {
                let is_costliest = report.costliest == Some(index as u32);
                if is_costliest {
                    y += BRACKET;
                }
                let middle = y + pitch / 2;
                let ends = draw_bar(area, report, &axis, index, middle, thickness);
                rows.push((index as u32, ends.map(|end| [end as f32, middle as f32])));
                if is_costliest {
                    if look.shows_cost {
                        ruler = draw_cost(area, report, &axis, limit, [y, y + pitch]);
                    }
                    y += RULER;
                }
                y += pitch;
            }
            if band.left_out > 0 {
                let more = format!("+{} more", band.left_out);
                area.text(&more, (axis.pixels[1], top + height - 8), HPos::Right, SMALL, palette.muted);
            }
            draw_time_lines(area, report, &axis, t, [top + CAPTION, top + height]);
            top += height;
        }
        draw_time_labels(area, report, &axis, t);
        area.horizontal_axis(&axis, top);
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
    let bar = report.bars[index];
    let palette = area.palette;
    let colour = palette.degree(bar.degree);
    let ends @ [left, right] = [bar.birth, bar.death].map(|end| axis.pixel(end));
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
    let [left, right] = [bar.birth, bar.death].map(|end| axis.pixel(end));
    let foreground = area.palette.foreground;
    let edge = axis.pixels[1];
    let bracket = [(left, above - 1), (left, above - 4), (right, above - 4), (right, above - 1)];
    // An infinite bar's bracket stays open on the right.
    let corners = if bar.death.is_finite() { 4 } else { 3 };
    area.line(&bracket[..corners], foreground, 1);
    let cost = format!("ρ = {}", report.digits.show(report.shown_cost.unwrap_or(f64::INFINITY)));
    let half = text_width(&cost, LARGE) / 2;
    let middle = ((left + right) / 2).max(axis.pixel(report.value) + half + 5).min(edge - half);
    area.text(&cost, (middle, above - 13), HPos::Center, LARGE, foreground);
    let (limit, name) = limit?;
    let stop = axis.pixel(bar.birth + limit);
    let y = below + 8;
    let muted = area.palette.muted;
    let ruler = [(left, y - 3), (left, y + 3), (left, y), (stop, y), (stop, y - 3), (stop, y + 3)];
    // A ruler that runs off the axis has no tick at its end.
    let corners = if stop < edge { 6 } else { 4 };
    area.line(&ruler[..corners], muted, 1);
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

/// Draws a solid line at the entry time and a dashed line at t, between two heights.
fn draw_time_lines(area: &PlotArea<'_>, report: &GeneratorReport, axis: &Axis, t: f64, [top, bottom]: [i32; 2]) {
    let x = axis.pixel(report.value);
    area.line(&[(x, top), (x, bottom)], area.palette.foreground, 1);
    if t != report.value && (axis.values[0]..=axis.values[1]).contains(&t) {
        area.dashes(axis.pixel(t), top, bottom, area.palette.accent);
    }
}

/// Names the entry time and t above the plot, each over the start of its line.
/// If t lies beyond the axis, an arrow at that end points to it.
fn draw_time_labels(area: &PlotArea<'_>, report: &GeneratorReport, axis: &Axis, t: f64) {
    let x = axis.pixel(report.value);
    let now = axis.pixel(t);
    let palette = area.palette;
    let label =
        format!("enters at {}{}", if t == report.value { "t = " } else { "" }, report.digits.show(report.value));
    let width = text_width(&label, LARGE) * 9 / 10;
    draw_time_lines(area, report, axis, t, [TOP - 4, TOP]);
    // The label of the entry time extends away from t, to leave room for the label of t.
    let left = if t == report.value {
        x - width / 2
    } else if now >= x {
        x + 4 - width
    } else {
        x - 4
    };
    let left = left.min(axis.pixels[1] - width).max(0);
    area.text(&label, (left + width / 2, 8), HPos::Center, LARGE, palette.foreground);
    if t < axis.values[0] {
        area.text("← t", (GUTTER, 8), HPos::Right, LARGE, palette.accent);
    } else if t > axis.values[1] {
        area.text("t →", (axis.pixels[1], 8), HPos::Right, LARGE, palette.accent);
    } else if t != report.value {
        let at = if now >= x { now.max(left + width + 8) } else { now.min(left - 8) };
        area.text("t", (at, 8), HPos::Center, LARGE, palette.accent);
    }
}

/// Plots the times at which the link has a bar, the slack window round the entry time, and under it the
/// τ-robust window.
pub(crate) fn slack(report: &GeneratorReport, width: f32, palette: Palette) -> String {
    let axis = axis(report, width);
    plot([width, STRIP], palette, |area| {
        let x = axis.pixel(report.value);
        area.text("slack", (2, TRACK), HPos::Left, 13.0, palette.muted);
        area.line(&[(GUTTER, TRACK), (axis.pixels[1], TRACK)], palette.rule, 1);
        let mut covered: Vec<[i32; 2]> =
            report.bars.iter().map(|bar| [bar.birth, bar.death].map(|end| axis.pixel(end))).collect();
        covered.dedup();
        for ends in covered {
            area.bar(ends, TRACK, 4, [false; 2], palette.tint(0.3));
        }
        let span = |window: &Window| (window.ends.map(|end| axis.pixel(end)), window.ends.map(f64::is_infinite));
        if let Some((ends, is_infinite)) = report.robust_window.as_ref().map(span) {
            area.bar(ends, TRACK + 10, 3, is_infinite, palette.amber);
        }
        if let Some(window) = &report.window {
            let (ends @ [left, right], is_infinite) = span(window);
            area.bar(ends, TRACK, 10, is_infinite, palette.background.mixed(palette.accent, 0.45));
            let left_label = format!("ℓ = {}", report.digits.show(window.ends[0]));
            let right_label = format!("r = {}", report.digits.show(window.ends[1]));
            let left_width = text_width(&left_label, SMALL);
            let right_width = text_width(&right_label, SMALL);
            // Each label is centred under its end, unless the labels would overlap or leave the plot.
            let left_stop = left + left_width / 2;
            let right_stop = (right + right_width / 2).max(left_stop + 10 + right_width).min(axis.pixels[1]);
            let left_stop = left_stop.min(right_stop - right_width - 10);
            area.text(&right_label, (right_stop, TRACK + 23), HPos::Right, SMALL, palette.foreground);
            area.text(&left_label, (left_stop, TRACK + 23), HPos::Right, SMALL, palette.foreground);
        } else if report.robust_window.is_none() {
            area.text("no window", (x, TRACK + 22), HPos::Center, SMALL, palette.muted);
        }
        area.line(&[(x, 0), (x, TRACK + 8)], palette.foreground, 1);
    })
}

/// The barcode with the slack window under it, as one picture to save.
pub(crate) fn with_slack(report: &GeneratorReport, t: f64, limit: (f64, &str), palette: Palette) -> String {
    let width = 560.0;
    let height = 280.0;
    let look = BarcodeLook { shows_cost: true, shows_emptiness: true, shows_degrees: true };
    let bars = barcode(report, t, look, Some(limit), [width, height], palette).svg;
    let slack = slack(report, width, palette);
    let total = height + STRIP;
    let attributes =
        format!(r#"xmlns="http://www.w3.org/2000/svg" width="{width}" height="{total}" viewBox="0 0 {width} {total}""#);
    format!(r#"<svg {attributes}>{bars}<g transform="translate(0 {height})">{slack}</g></svg>"#)
}
