//! The bars that deletions have paid for, on one time axis and in the order of the deletions.

use plotters::style::text_anchor::HPos;

use super::area::{Axis, SMALL, plot, text_width};
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::wording::short;
use crate::explorer::protocol::{DeletionBar, Scene};

/// Room for the bracket over the longest chain.
const TOP: i32 = 24;

pub(crate) struct PaidBarsPlot {
    pub svg: String,
    /// Each bar, with the ends of its middle line.
    pub rows: Vec<(DeletionBar, [Point; 2])>,
}

pub(crate) fn paid_bars(
    scene: &Scene,
    bars: &[DeletionBar],
    bound: f64,
    size: Point,
    palette: Palette,
) -> PaidBarsPlot {
    let bottom = size[1] as i32 - 22;
    let pitch = ((bottom - TOP - 4) as f32 / bars.len().max(1) as f32).min(24.0);
    let name = |paid: &DeletionBar| scene.name(scene.candidate(paid.candidate));
    let is_named = pitch >= 12.0;
    let left =
        bars.iter().filter(|_| is_named).map(|paid| text_width(&name(paid), SMALL).min(110)).max().unwrap_or(0) * 6 / 5
            + 10;
    let axis = Axis::around(
        bars.iter().flat_map(|paid| [paid.bar.birth, paid.bar.death]),
        [0.04, 0.1],
        [left, size[0] as i32 - 8],
    );
    let place = |(row, paid): (usize, &DeletionBar)| {
        (
            *paid,
            [paid.bar.birth, paid.bar.death].map(|end| axis.pixel(end)),
            TOP + 2 + ((row as f32 + 0.5) * pitch) as i32,
        )
    };
    let placed: Vec<_> = bars.iter().enumerate().map(place).collect();
    let chain: Vec<_> = placed.iter().filter(|it| it.0.is_in_longest_chain).collect();
    let svg = plot(size, palette, |area| {
        let thickness = (0.45 * pitch).clamp(1.0, 8.0) as i32;
        for (paid, ends, y) in &placed {
            area.bar(*ends, *y, thickness, [false, paid.bar.death.is_infinite()], palette.tint(0.4));
            if is_named {
                area.text(&name(paid), (left - 6, *y), HPos::Right, SMALL, palette.foreground);
            }
        }
        for pair in chain.windows(2) {
            area.dashes(pair[0].1[1], pair[0].2, pair[1].2, palette.amber);
        }
        for (paid, [start, stop], y) in &chain {
            area.bar([start - 3, stop + 3], *y, thickness.max(4) + 6, [false; 2], palette.highlight);
            area.bar([*start, *stop], *y, thickness.max(4), [false, paid.bar.death.is_infinite()], palette.foreground);
        }
        if let (Some(first), Some(last)) = (chain.first(), chain.last()) {
            let ([start, stop], label) = ([first.1[0], last.1[1]], format!("longest chain: {}", short(bound)));
            area.line(&[(start, TOP), (start, TOP - 4), (stop, TOP - 4), (stop, TOP)], palette.foreground, 1);
            let half = text_width(&label, SMALL) / 2;
            area.text(
                &label,
                (((start + stop) / 2).min(axis.pixels[1] - half).max(half), TOP - 14),
                HPos::Center,
                SMALL,
                palette.foreground,
            );
        }
        area.horizontal_axis(&axis, bottom);
    });
    PaidBarsPlot {
        svg,
        rows: placed.into_iter().map(|(paid, ends, y)| (paid, ends.map(|x| [x as f32, y as f32]))).collect(),
    }
}
