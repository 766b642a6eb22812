//! A diagram of points, with a strip for infinite values.

use plotters::style::FontTransform;
use plotters::style::text_anchor::HPos;

use super::area::{Axis, Pixel, PlotArea, SMALL, plot, text_width};
use crate::explorer::page::draw::figure::{Point, distance, nearest};
use crate::explorer::page::draw::palette::Palette;

/// The middle line of the strip for ∞.
const STRIP: i32 = 11;
/// The top of the area for finite values.
const TOP: i32 = 26;

#[derive(Clone, Copy)]
pub(crate) struct Dot {
    pub at: [f64; 2],
    /// Gives the colour and the shape. Points without a degree are plain.
    pub degree: Option<i32>,
    pub id: u32,
    pub look: Look,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Look {
    /// A point that is not the subject.
    Faint,
    /// Where a point is, or was, before a change.
    Ring,
    Solid,
}

pub(crate) struct Arrow {
    pub from: [f64; 2],
    pub to: [f64; 2],
    /// The degree whose colour the arrow has.
    pub degree: i32,
}

pub(crate) struct Scatter<'a> {
    pub dots: &'a [Dot],
    pub titles: [&'a str; 2],
    /// The range that both axes cover, if the plot has a diagonal.
    /// Without a diagonal, each axis runs from 0 to its largest value.
    pub diagonal: Option<[f64; 2]>,
    pub selected: Option<u32>,
    pub arrows: &'a [Arrow],
}

pub(crate) struct Plotted {
    pub svg: String,
    /// Each mark, with the points that it stands for.
    pub marks: Vec<(Point, Vec<u32>)>,
    /// The horizontal axis, and the vertical one.
    pub axes: [Axis; 2],
}

impl Plotted {
    /// The point under the pointer, and where its mark is.
    /// Repeated clicks on a mark of several points go through them in turn.
    pub(crate) fn near(&self, at: Point, is_chosen: impl Fn(u32) -> bool) -> Option<(u32, Point)> {
        let (place, ids) = nearest(self.marks.iter().map(|mark| (mark, distance(at, mark.0))), 14.0)?;
        let next = ids.iter().position(|&id| is_chosen(id)).map_or(0, |index| (index + 1) % ids.len());
        Some((ids[next], *place))
    }
}

/// Dots that fall so close together that they are drawn as one mark.
struct Group {
    at: Pixel,
    degree: Option<i32>,
    look: Look,
    ids: Vec<u32>,
}

/// Draws a mark. Each degree has its own shape as well as its own colour.
fn marker(area: &PlotArea<'_>, at @ (x, y): Pixel, size: i32, degree: Option<i32>, look: Look) {
    let colour = degree.map_or(area.palette.accent, |degree| area.palette.degree(degree));
    let colour = if look == Look::Faint { area.palette.background.mixed(colour, 0.35) } else { colour };
    match degree.unwrap_or(0) % 4 {
        _ if look == Look::Ring => area.ring(at, size + 3, colour),
        0 => area.circle(at, size, colour, true),
        1 => area.polygon(&[(x, y - size - 2), (x + size + 1, y + size), (x - size - 1, y + size)], colour),
        2 => area.rectangle((x - size, y - size), (x + size, y + size), colour),
        _ => area.polygon(&[(x, y - size - 2), (x + size + 2, y), (x, y + size + 2), (x - size - 2, y)], colour),
    }
}

impl Scatter<'_> {
    fn axis(&self, coordinate: usize, pixels: [i32; 2]) -> Axis {
        let Some(range) = self.diagonal else {
            let largest =
                self.dots.iter().map(|dot| dot.at[coordinate]).filter(|at| at.is_finite()).fold(0.0, f64::max);
            return Axis::around([0.0, if largest > 0.0 { largest } else { 1.0 }].into_iter(), [0.04, 0.12], pixels);
        };
        Axis::around(range.into_iter(), [0.08, 0.1], pixels)
    }

    /// Merges the dots that fall on the same pixels, because a large diagram would otherwise be slow to show.
    fn groups(&self, pixel: impl Fn([f64; 2]) -> Pixel) -> Vec<Group> {
        let cell_size = if self.dots.len() > 1000 { 3 } else { 1 };
        let pixels: Vec<Pixel> = self.dots.iter().map(|dot| pixel(dot.at)).collect();
        let cell = |index: usize| {
            let Dot { look, degree, .. } = self.dots[index];
            let (x, y) = pixels[index];
            (look, degree, x / cell_size, y / cell_size)
        };
        let group = |members: &[usize]| Group {
            at: pixels[members[0]],
            degree: self.dots[members[0]].degree,
            look: self.dots[members[0]].look,
            ids: members.iter().map(|&member| self.dots[member].id).collect(),
        };
        let mut order = Vec::from_iter(0..self.dots.len());
        order.sort_by_key(|&index| cell(index));
        order.chunk_by(|&a, &b| cell(a) == cell(b)).map(group).collect()
    }

    pub(crate) fn plot(&self, size: Point, palette: Palette) -> Plotted {
        let right = size[0] as i32 - 6;
        let bottom = size[1] as i32 - 36;
        let vertical = self.axis(1, [bottom, TOP]);
        let ticks = vertical.ticks(false);
        let widest_label = ticks.iter().map(|(_, label)| text_width(label, SMALL)).max().unwrap_or(0);
        let left = 24 + (widest_label * 6 / 5).max(10);
        let horizontal = self.axis(0, [left, right.max(left + 10)]);
        let pixel = |[x, y]: [f64; 2]| (horizontal.pixel(x), if y.is_finite() { vertical.pixel(y) } else { STRIP });
        let groups = self.groups(pixel);
        let svg = plot(size, palette, |area| {
            area.rectangle((left, 2), (right, 2 * STRIP - 2), palette.tint(0.055));
            area.text("∞", (left - 7, STRIP), HPos::Right, 15.0, palette.muted);
            area.line(&[(left, TOP), (left, bottom)], palette.muted, 1);
            for (y, label) in &ticks {
                area.line(&[(left - 4, *y), (left, *y)], palette.muted, 1);
                area.text(label, (left - 6, *y), HPos::Right, SMALL, palette.muted);
            }
            area.horizontal_axis(&horizontal, bottom);
            area.text(self.titles[0], ((left + right) / 2, bottom + 28), HPos::Center, SMALL, palette.foreground);
            area.styled_text(
                self.titles[1],
                (8, (TOP + bottom) / 2),
                HPos::Center,
                SMALL,
                palette.foreground,
                FontTransform::Rotate270,
            );
            if self.diagonal.is_some() {
                area.line(&[(left, bottom), (right, TOP)], palette.tint(0.3), 1);
            }
            let count = groups.iter().filter(|group| group.look != Look::Ring).count();
            let size = match count {
                0..40 => 4,
                40..150 => 3,
                _ => 2,
            };
            let is_selected = |group: &&Group| self.selected.is_some_and(|id| group.ids.contains(&id));
            // A crowded plot has no room to write "×3", so there a mark of several points is drawn larger instead.
            let is_crowded = count >= 40;
            for group in &groups {
                let multiplicity = group.ids.len();
                let growth = if is_crowded && multiplicity > 1 { multiplicity.ilog(3) as i32 + 1 } else { 0 };
                marker(area, group.at, size + growth.min(3), group.degree, group.look);
            }
            for &Arrow { from, to, degree } in self.arrows {
                area.arrow(pixel(from), pixel(to), 5.0, palette.degree(degree));
            }
            for Group { at, degree, look, .. } in groups.iter().filter(is_selected) {
                area.circle(*at, size + 7, palette.highlight, true);
                area.circle(*at, size + 7, palette.amber, false);
                marker(area, *at, size, *degree, *look);
            }
            if !is_crowded {
                multiplicities(area, &groups, right);
            }
        });
        Plotted {
            svg,
            axes: [horizontal, vertical],
            marks: groups.into_iter().map(|Group { at: (x, y), ids, .. }| ([x as f32, y as f32], ids)).collect(),
        }
    }
}

/// Writes "×3" beside each mark that is several points, where it covers nothing.
fn multiplicities(area: &PlotArea<'_>, groups: &[Group], right: i32) {
    let mut taken: Vec<(Pixel, i32)> = groups.iter().map(|group| (group.at, 4)).collect();
    for Group { at: (x, y), ids, .. } in groups.iter().filter(|group| group.ids.len() > 1 && group.look == Look::Solid)
    {
        let label = format!("×{}", ids.len());
        let half = text_width(&label, SMALL) / 2 + 1;
        let is_free = |&(x, y): &Pixel| {
            let is_clear = |&((other_x, other_y), reach): &(Pixel, i32)| {
                (other_x - x).abs() > half + reach || (other_y - y).abs() > 10
            };
            x + half <= right && y > 5 && taken.iter().all(is_clear)
        };
        if let Some(at) = [(x + half + 9, *y), (*x, y - 13)].into_iter().find(is_free) {
            area.text(&label, at, HPos::Center, SMALL, area.palette.foreground);
            taken.push((at, half));
        }
    }
}
