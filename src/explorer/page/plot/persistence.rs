//! A whole persistence diagram, as points or as a barcode.

use plotters::style::text_anchor::HPos;

use super::area::{Axis, SMALL, plot};
use super::scatter::{Dot, Look, Plotted, Scatter};
use crate::Bar;
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::{Diagrams, DrawnConsequence, PointId, unpacked};
use crate::number::finite_range;

/// Of more changes than this, only the longest moves get an arrow.
const MOST_ARROWS: usize = 12;

fn dot(bar: Bar, id: u32, look: Look) -> Dot {
    Dot { at: [bar.birth, bar.death], degree: Some(bar.degree), id, look }
}

fn scatter<'a>(dots: &'a [Dot], range: Option<[f64; 2]>) -> Scatter<'a> {
    Scatter { dots, titles: ["birth", "death"], diagonal: range.or(Some([0.0, 1.0])), selected: None, arrows: &[] }
}

fn range(diagrams: &Diagrams) -> Option<[f64; 2]> {
    finite_range(
        diagrams.sides.iter().flatten().flat_map(|bars| bars.iter()).flat_map(|&[_, birth, death]| [birth, death]),
    )
}

/// A point as the id of a dot, and back.
fn dot_id(point: PointId) -> u32 {
    2 * point.index + point.side as u32
}

pub(crate) fn point_id(id: u32) -> PointId {
    PointId { side: id as usize % 2, index: id / 2 }
}

/// One side of a comparison, on axes that hold both sides. A barcode has no marks.
pub(crate) fn side(
    diagrams: &Diagrams,
    side: usize,
    as_barcode: bool,
    size: Point,
    palette: Palette,
) -> Option<Plotted> {
    let bars = diagrams.bars(side)?;
    if as_barcode {
        return Some(Plotted {
            svg: barcode(bars, range(diagrams).unwrap_or([0.0, 1.0]), size, palette),
            marks: Vec::new(),
        });
    }
    let dots: Vec<Dot> =
        bars.into_iter().zip(0..).map(|(bar, index)| dot(bar, dot_id(PointId { side, index }), Look::Solid)).collect();
    Some(scatter(&dots, range(diagrams)).plot(size, palette))
}

/// Now as solid points and, if `with_before`, before as rings. The marks are those of [`Diagrams::points`].
pub(crate) fn overlay(
    diagrams: &Diagrams,
    with_before: bool,
    selected: Option<PointId>,
    size: Point,
    palette: Palette,
) -> Plotted {
    const NO_POINT: u32 = u32::MAX;
    let look = |point: PointId| if point.side == 0 { Look::Ring } else { Look::Solid };
    let mut dots: Vec<Dot> = diagrams.points().map(|(point, bar)| dot(bar, dot_id(point), look(point))).collect();
    let before = diagrams.sides[0].iter().filter(|_| with_before).flat_map(|bars| bars.iter()).zip(0..);
    let unmoved = before.filter(|(_, index)| diagrams.only_first.binary_search(index).is_err());
    dots.extend(unmoved.map(|(bar, _)| dot(unpacked(bar), NO_POINT, Look::Ring)));
    let mut plotted = Scatter { selected: selected.map(dot_id), ..scatter(&dots, range(diagrams)) }.plot(size, palette);
    plotted.marks.iter_mut().for_each(|(_, ids)| ids.retain(|&id| id != NO_POINT));
    plotted.marks.retain(|(_, ids)| !ids.is_empty());
    plotted
}

/// The points that a deletion changes, each with an arrow. One that vanishes goes to the diagonal, and one that appears
/// comes from there. The axes hold the changes, and the other points that fall among them.
pub(crate) fn consequence(consequence: &DrawnConsequence, size: Point, palette: Palette) -> String {
    let changed = || consequence.changes.iter().flatten().flatten();
    let range = finite_range(changed().flat_map(|bar| [bar.birth, bar.death]));
    let is_within = |value: f64| range.is_some_and(|[low, high]| (low..=high).contains(&value));
    let others = consequence
        .unchanged
        .iter()
        .map(unpacked)
        .filter(|bar| is_within(bar.birth) && (is_within(bar.death) || bar.death.is_infinite()));
    let mut dots: Vec<Dot> = others.map(|bar| dot(bar, 0, Look::Faint)).collect();
    let mut arrows = Vec::new();
    for &change in &consequence.changes {
        dots.extend(
            change.into_iter().zip([Look::Ring, Look::Solid]).filter_map(|(bar, look)| Some(dot(bar?, 0, look))),
        );
        let Some(bar) = change[0].or(change[1]) else { continue };
        let on_diagonal = [if bar.death.is_finite() { bar.birth.midpoint(bar.death) } else { bar.birth }; 2];
        arrows.push((change.map(|bar| bar.map_or(on_diagonal, |bar| [bar.birth, bar.death])), bar.degree));
    }
    let length = |[from, to]: &[[f64; 2]; 2]| (from[0] - to[0]).abs().max((from[1] - to[1]).abs());
    arrows.sort_by(|a, b| length(&b.0).total_cmp(&length(&a.0)));
    arrows.truncate(MOST_ARROWS);
    Scatter { arrows: &arrows, ..scatter(&dots, range) }.plot(size, palette).svg
}

/// The longest bars of each degree, as many as fit.
fn barcode(mut bars: Vec<Bar>, range: [f64; 2], size: Point, palette: Palette) -> String {
    let (axis, bottom) = (Axis::around(range.into_iter(), [0.03, 0.14], [30, size[0] as i32 - 6]), size[1] as i32 - 36);
    bars.sort_by(|a, b| a.degree.cmp(&b.degree).then(b.length().total_cmp(&a.length())));
    let degrees: Vec<&[Bar]> = bars.chunk_by(|a, b| a.degree == b.degree).collect();
    let height = |count: usize, most: usize, pitch: i32| (count.min(most) as i32 * pitch).max(14) + 8;
    let fits = |most, pitch| degrees.iter().map(|bars| height(bars.len(), most, pitch)).sum::<i32>() <= bottom;
    let most = (1..=bottom.max(1) as usize).rev().find(|&most| fits(most, 3)).unwrap_or(1);
    let pitch = (3..=12).rev().find(|&pitch| fits(most, pitch)).unwrap_or(3);
    plot(size, palette, |area| {
        let mut top = 0;
        for bars in &degrees {
            let (band, mut shown) = (height(bars.len(), most, pitch), bars[..bars.len().min(most)].to_vec());
            shown.sort_by(Bar::order);
            area.line(&[(0, top), (axis.pixels[1], top)], palette.rule, 1);
            area.degree_label(bars[0].degree, false, (2, top + band / 2 - 1));
            for (bar, row) in shown.iter().zip(0..) {
                let y = top + (band - shown.len() as i32 * pitch) / 2 + row * pitch + pitch / 2;
                let ends = [bar.birth, bar.death];
                area.bar(
                    ends.map(|end| axis.pixel(end)),
                    y,
                    (pitch / 2).max(2),
                    ends.map(f64::is_infinite),
                    palette.degree(bar.degree),
                );
            }
            top += band;
        }
        area.horizontal_axis(&axis, bottom);
        let left_out: usize = degrees.iter().map(|bars| bars.len().saturating_sub(most)).sum();
        if left_out > 0 {
            area.text(
                &format!("and {left_out} shorter bars"),
                (size[0] as i32 / 2, bottom + 28),
                HPos::Center,
                SMALL,
                palette.muted,
            );
        }
    })
}
