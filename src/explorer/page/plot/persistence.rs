//! A whole persistence diagram, as points.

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

/// One side of a comparison, on axes that hold both sides.
pub(crate) fn side(diagrams: &Diagrams, side: usize, size: Point, palette: Palette) -> Option<String> {
    let dots: Vec<Dot> = diagrams.bars(side)?.into_iter().map(|bar| dot(bar, 0, Look::Solid)).collect();
    Some(scatter(&dots, range(diagrams)).plot(size, palette).svg)
}

/// An arrow for each of the longest changes. A point that vanishes goes to the diagonal, and one that appears comes from there.
fn arrows(changes: impl Iterator<Item = [Option<Bar>; 2]>) -> Vec<([[f64; 2]; 2], i32)> {
    let mut arrows = Vec::new();
    for change in changes {
        let Some(bar) = change[0].or(change[1]) else { continue };
        let on_diagonal = [if bar.death.is_finite() { bar.birth.midpoint(bar.death) } else { bar.birth }; 2];
        arrows.push((change.map(|bar| bar.map_or(on_diagonal, |bar| [bar.birth, bar.death])), bar.degree));
    }
    let length = |[from, to]: &[[f64; 2]; 2]| (from[0] - to[0]).abs().max((from[1] - to[1]).abs());
    arrows.sort_by(|a, b| length(&b.0).total_cmp(&length(&a.0)));
    arrows.truncate(MOST_ARROWS);
    arrows
}

/// Now as solid points and, if `with_before`, before as rings. The marks are those of [`Diagrams::points`].
/// `above` is the same comparison with one more degree, whose points are added and cannot be picked.
pub(crate) fn overlay(
    diagrams: &Diagrams,
    above: Option<&Diagrams>,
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
    for (side, look) in [Look::Ring, Look::Solid].into_iter().enumerate() {
        let bars = above.and_then(|above| above.bars(side)).unwrap_or_default();
        let top = bars.into_iter().filter(|bar| bar.degree as usize == diagrams.distances.len());
        dots.extend(top.map(|bar| dot(bar, NO_POINT, look)));
    }
    let arrows = arrows(diagrams.changes.iter().copied());
    let mut plotted =
        Scatter { selected: selected.map(dot_id), arrows: &arrows, ..scatter(&dots, range(above.unwrap_or(diagrams))) }
            .plot(size, palette);
    plotted.marks.iter_mut().for_each(|(_, ids)| ids.retain(|&id| id != NO_POINT));
    plotted.marks.retain(|(_, ids)| !ids.is_empty());
    plotted
}

/// The points that a deletion changes. The axes hold the changes, and the other points that fall among them.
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
    for [before, after] in &consequence.changes {
        dots.extend(before.map(|bar| dot(bar, 0, Look::Ring)));
        dots.extend(after.map(|bar| dot(bar, 0, Look::Solid)));
    }
    let arrows = arrows(consequence.changes.iter().copied());
    Scatter { arrows: &arrows, ..scatter(&dots, range) }.plot(size, palette).svg
}
