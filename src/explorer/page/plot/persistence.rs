//! A whole persistence diagram, as points or as a barcode.

use plotters::style::text_anchor::HPos;

use super::area::{Axis, SMALL, plot};
use super::scatter::{Dot, Scatter};
use crate::Bar;
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::Diagrams;

/// One side of a comparison, on axes that hold both sides.
pub(crate) fn side(
    diagrams: &Diagrams,
    side: usize,
    as_barcode: bool,
    size: Point,
    palette: Palette,
) -> Option<String> {
    let ends =
        diagrams.sides.iter().flatten().flat_map(|bars| bars.iter()).flat_map(|&[_, birth, death]| [birth, death]);
    let range = crate::number::finite_range(ends).unwrap_or([0.0, 1.0]);
    let bars = diagrams.bars(side)?;
    if as_barcode {
        return Some(barcode(bars, range, size, palette));
    }
    let dots: Vec<Dot> =
        bars.iter().map(|bar| Dot { at: [bar.birth, bar.death], degree: Some(bar.degree), id: 0 }).collect();
    Some(
        Scatter { dots: &dots, titles: ["birth", "death"], diagonal: Some(range), selected: None }
            .plot(size, palette)
            .svg,
    )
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
