//! The bars that deletions have paid for, on one time axis and in the order of the deletions.

use plotters::style::text_anchor::HPos;

use super::area::{Axis, SMALL, plot, text_width};
use crate::Bar;
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;

/// Room for the bracket over the chain.
const TOP: i32 = 24;
/// The height that a row needs for its name.
const NAMED: f32 = 12.0;

pub(crate) struct Row {
    pub name: String,
    pub bar: Bar,
    pub role: Role,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Role {
    Other,
    InChain,
    /// The selection's bar, which would make the chain longer than the budget allows.
    Refused,
}

pub(crate) struct PaidBarsPlot {
    pub svg: String,
    /// The ends of each row's middle line.
    pub lines: Vec<[Point; 2]>,
}

/// A row with its position in the plot.
struct PlacedRow<'a> {
    row: &'a Row,
    ends: [i32; 2],
    y: i32,
}

/// Plots the rows, with a bracket and `caption` over the chain.
pub(crate) fn paid_bars(rows: &[Row], caption: &str, size: Point, palette: Palette) -> PaidBarsPlot {
    let bottom = size[1] as i32 - 22;
    let room = (bottom - TOP - 4) as f32;
    let in_chain = rows.iter().filter(|row| row.role != Role::Other).count();
    let pitch = (room / rows.len().max(1) as f32).min(24.0);
    // In a crowd the chain's rows are taller than the others, so that they keep their names.
    let chain_pitch = pitch.max(NAMED.min(0.7 * room / in_chain.max(1) as f32));
    let other_pitch = pitch.min((room - in_chain as f32 * chain_pitch) / (rows.len() - in_chain).max(1) as f32);
    let height = |row: &Row| if row.role == Role::Other { other_pitch } else { chain_pitch };
    let named = rows.iter().filter(|row| height(row) >= NAMED);
    let widest_name = named.map(|row| text_width(&row.name, SMALL).min(110)).max().unwrap_or(0);
    let left = widest_name * 6 / 5 + 10;
    let ends = rows.iter().flat_map(|row| [row.bar.birth, row.bar.death]);
    let axis = Axis::around(ends, [0.04, 0.1], [left, size[0] as i32 - 8]);
    let mut top = (TOP + 2) as f32;
    let mut placed = Vec::new();
    for row in rows {
        top += height(row);
        let ends = [row.bar.birth, row.bar.death].map(|end| axis.pixel(end));
        placed.push(PlacedRow { row, ends, y: (top - height(row) / 2.0) as i32 });
    }
    let chain: Vec<&PlacedRow<'_>> = placed.iter().filter(|placed| placed.row.role != Role::Other).collect();
    let svg = plot(size, palette, |area| {
        let thickness = (0.45 * other_pitch).clamp(1.0, 8.0) as i32;
        for &PlacedRow { row, ends, y } in &placed {
            area.bar(ends, y, thickness, [false, row.bar.death.is_infinite()], palette.tint(0.4));
            if height(row) >= NAMED {
                area.text(&row.name, (left - 6, y), HPos::Right, SMALL, palette.foreground);
            }
        }
        for pair in chain.windows(2) {
            area.dashes(pair[0].ends[1], pair[0].y, pair[1].y, palette.amber);
        }
        for &&PlacedRow { row, ends: [start, stop], y } in &chain {
            let colour = if row.role == Role::Refused { palette.degree(1) } else { palette.foreground };
            area.bar([start - 3, stop + 3], y, thickness.max(4) + 6, [false; 2], palette.highlight);
            area.bar([start, stop], y, thickness.max(4), [false, row.bar.death.is_infinite()], colour);
        }
        if let (Some(first), Some(last)) = (chain.first(), chain.last()) {
            let start = first.ends[0];
            let stop = last.ends[1];
            let half = text_width(caption, SMALL) / 2;
            area.line(&[(start, TOP), (start, TOP - 4), (stop, TOP - 4), (stop, TOP)], palette.foreground, 1);
            let middle = ((start + stop) / 2).min(axis.pixels[1] - half).max(half);
            area.text(caption, (middle, TOP - 14), HPos::Center, SMALL, palette.foreground);
        }
        area.horizontal_axis(&axis, bottom);
    });
    let lines = placed.iter().map(|row| row.ends.map(|x| [x as f32, row.y as f32])).collect();
    PaidBarsPlot { svg, lines }
}
