//! A whole persistence diagram, as points.

use super::scatter::{Arrow, Dot, Look, Plotted, Scatter};
use crate::Bar;
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::{Diagrams, DrawnConsequence, PointId, unpacked};
use crate::number::finite_range;

/// At most this many moves get an arrow: the longest.
const MOST_ARROWS: usize = 12;

fn dot(bar: Bar, id: u32, look: Look) -> Dot {
    Dot { at: [bar.birth, bar.death], degree: Some(bar.degree), id, look }
}

fn scatter<'a>(dots: &'a [Dot], range: Option<[f64; 2]>) -> Scatter<'a> {
    Scatter { dots, titles: ["birth", "death"], diagonal: range.or(Some([0.0, 1.0])), selected: None, arrows: &[] }
}

/// The least and the greatest finite end of any bar, before or now.
pub(super) fn range(diagrams: &Diagrams) -> Option<[f64; 2]> {
    let bars = diagrams.sides.iter().flatten().flat_map(|bars| bars.iter());
    finite_range(bars.flat_map(|&[_, birth, death]| [birth, death]))
}

/// Packs a point's side and index into the id of its dot. `point_id` is the inverse.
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

/// An arrow for each of the longest changes.
/// A point that vanishes goes to the diagonal, and one that appears comes from there.
fn arrows(changes: impl Iterator<Item = [Option<Bar>; 2]>) -> Vec<Arrow> {
    let mut arrows = Vec::new();
    for change in changes {
        let Some(bar) = change[0].or(change[1]) else { continue };
        let middle = if bar.death.is_finite() { bar.birth.midpoint(bar.death) } else { bar.birth };
        let [from, to] = change.map(|bar| bar.map_or([middle; 2], |bar| [bar.birth, bar.death]));
        arrows.push(Arrow { from, to, degree: bar.degree });
    }
    let length = |Arrow { from, to, .. }: &Arrow| (from[0] - to[0]).abs().max((from[1] - to[1]).abs());
    arrows.sort_by(|a, b| length(b).total_cmp(&length(a)));
    arrows.truncate(MOST_ARROWS);
    arrows
}

/// Plots the current diagram as solid points and, if `with_before`, the diagram before trimming as rings.
/// The points of [`Diagrams::points`] can be picked. `above` adds the points of degree p + 1, which cannot.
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
    if with_before && let Some(before) = &diagrams.sides[0] {
        for (index, bar) in (0..).zip(before.iter()) {
            let is_unmoved = diagrams.only_first.binary_search(&index).is_err();
            if is_unmoved {
                dots.push(dot(unpacked(bar), NO_POINT, Look::Ring));
            }
        }
    }
    for (side, look) in [Look::Ring, Look::Solid].into_iter().enumerate() {
        let bars = above.and_then(|above| above.bars(side)).unwrap_or_default();
        let top = bars.into_iter().filter(|bar| bar.degree as usize == diagrams.distances.len());
        dots.extend(top.map(|bar| dot(bar, NO_POINT, look)));
    }
    let arrows = arrows(diagrams.changes.iter().copied());
    let range = range(above.unwrap_or(diagrams));
    let scatter = Scatter { selected: selected.map(dot_id), arrows: &arrows, ..scatter(&dots, range) };
    let mut plotted = scatter.plot(size, palette);
    for (_, ids) in &mut plotted.marks {
        ids.retain(|&id| id != NO_POINT);
    }
    plotted.marks.retain(|(_, ids)| !ids.is_empty());
    plotted
}

/// The points that a deletion changes. The axes span the changes, and other points in that range are drawn faintly.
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
