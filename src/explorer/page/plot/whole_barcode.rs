//! The barcode of a whole filtration, on an axis that spends its room where bars begin and end.

use plotters::style::text_anchor::HPos;

use super::area::{Axis, PlotArea, SMALL, plot, text_width};
use super::persistence::range;
use crate::Bar;
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::{Diagrams, PointId, unpacked};
use crate::explorer::words::short;
use crate::number::finite_range;

/// The room on the left for the degrees' labels.
const GUTTER: i32 = 28;
const BOTTOM_MARGIN: i32 = 21;
/// The width into which the time after the last end of a bar is squeezed.
const SQUEEZED: i32 = 64;
/// The least and the most room that one bar gets.
const PITCH: [i32; 2] = [3, 10];

/// An axis that is linear while bars begin and end. If the filtration goes on long after that, the rest is squeezed.
pub(crate) struct TimeAxis {
    pub linear: Axis,
    squeezed: Option<Axis>,
}

impl TimeAxis {
    fn new(times: &[f64], diagrams: Option<&Diagrams>, width: i32) -> TimeAxis {
        let busy = diagrams.and_then(range);
        let mut ends = Vec::new();
        ends.extend(times.first());
        ends.extend(times.last());
        ends.extend(busy.iter().flatten());
        let [first, last] = finite_range(ends.into_iter()).unwrap_or([0.0, 1.0]);
        let right = width - 10;
        match busy {
            Some([_, end]) if end > first && last - end > 0.5 * (end - first) => {
                let linear = Axis::around([first, end].into_iter(), [0.02, 0.06], [GUTTER, right - SQUEEZED]);
                let squeezed = Axis { values: [linear.values[1], last], pixels: [right - SQUEEZED, right] };
                TimeAxis { linear, squeezed: Some(squeezed) }
            }
            _ => TimeAxis {
                linear: Axis::around([first, last].into_iter(), [0.02, 0.05], [GUTTER, right]),
                squeezed: None,
            },
        }
    }

    pub(crate) fn pixel(&self, value: f64) -> i32 {
        match self.squeezed {
            Some(squeezed) if value > squeezed.values[0] => squeezed.pixel(value),
            _ => self.linear.pixel(value),
        }
    }

    pub(crate) fn value(&self, pixel: f32) -> f64 {
        let axis = self.squeezed.filter(|squeezed| pixel > squeezed.pixels[0] as f32).unwrap_or(self.linear);
        axis.value(pixel).clamp(axis.values[0], axis.values[1])
    }

    fn draw(&self, area: &PlotArea<'_>, y: i32) {
        let Some(Axis { values: [_, last], pixels: [left, right] }) = self.squeezed else {
            return area.horizontal_axis(&self.linear, y);
        };
        let muted = area.palette.muted;
        let label = short(last);
        area.line(&[(GUTTER, y), (right, y), (right, y + 4)], muted, 1);
        area.text(&label, (right + 8, y + 13), HPos::Right, SMALL, muted);
        for (x, tick) in self.linear.ticks(true) {
            area.line(&[(x, y), (x, y + 4)], muted, 1);
            if x + text_width(&tick, SMALL) / 2 < right - text_width(&label, SMALL) {
                area.text(&tick, (x, y + 13), HPos::Center, SMALL, muted);
            }
        }
        // Two slashes are the usual sign that an axis changes its scale.
        for x in [left, left + 4] {
            area.line(&[(x - 2, y + 4), (x + 2, y - 4)], muted, 1);
        }
    }
}

pub(crate) struct WholeBarcode {
    pub svg: String,
    pub axis: TimeAxis,
    /// Each bar that is drawn, with the ends of its middle line.
    pub rows: Vec<(PointId, [Point; 2])>,
    /// How many bars there are, including those that are not drawn.
    pub total: usize,
}

impl WholeBarcode {
    /// Plots as many of the current bars as fit. Until the diagrams have arrived, only the axis is drawn.
    pub(crate) fn new(
        times: &[f64],
        diagrams: Option<&Diagrams>,
        picked: Option<PointId>,
        size: Point,
        palette: Palette,
    ) -> WholeBarcode {
        let bars = diagrams.map(|diagrams| bars_of(diagrams, 1)).unwrap_or_default();
        draw(bars, TimeAxis::new(times, diagrams, size[0] as i32), picked, size, palette)
    }
}

/// One side of a comparison as a picture to save, on an axis that holds both sides.
pub(crate) fn side(diagrams: &Diagrams, side: usize, size: Point, palette: Palette) -> String {
    let axis = TimeAxis::new(&[], Some(diagrams), size[0] as i32);
    let barcode = draw(bars_of(diagrams, side), axis, None, [size[0], size[1] - 16.0], palette);
    let caption = plot(size, palette, |area| {
        if barcode.rows.len() < barcode.total {
            let text = format!("the longest {} of {} bars", barcode.rows.len(), barcode.total);
            area.text(&text, (size[0] as i32 / 2, size[1] as i32 - 8), HPos::Center, SMALL, palette.muted);
        }
    });
    caption.replace("</svg>", &format!("{}</svg>", barcode.svg))
}

fn bars_of(diagrams: &Diagrams, side: usize) -> Vec<(PointId, Bar)> {
    let bars = diagrams.sides[side].iter().flat_map(|bars| bars.iter()).map(unpacked);
    (0..).map(|index| PointId { side, index }).zip(bars).collect()
}

fn draw(
    mut bars: Vec<(PointId, Bar)>,
    axis: TimeAxis,
    picked: Option<PointId>,
    size: Point,
    palette: Palette,
) -> WholeBarcode {
    let total = bars.len();
    let bottom = size[1] as i32 - BOTTOM_MARGIN;
    // Within a degree, the picked bar and then the longest are the ones that get the room.
    bars.sort_by(|(one, a), (other, b)| {
        let by_pick = (Some(*other) == picked).cmp(&(Some(*one) == picked));
        a.degree.cmp(&b.degree).then(by_pick).then(b.length().total_cmp(&a.length()))
    });
    let degrees: Vec<&[(PointId, Bar)]> = bars.chunk_by(|(_, a), (_, b)| a.degree == b.degree).collect();
    // A degree with many bars gets more room, within limits that leave every degree room for its label.
    let weight = |bars: &[(PointId, Bar)]| bars.len().clamp(4, 12) as i32;
    let weights: i32 = degrees.iter().map(|bars| weight(bars)).sum();
    let mut rows = Vec::new();
    let svg = plot(size, palette, |area| {
        if let Some(squeezed) = axis.squeezed {
            area.rectangle((squeezed.pixels[0], 0), (squeezed.pixels[1], bottom), palette.tint(0.055));
        }
        let mut top = 0;
        for bars in &degrees {
            let band = bottom * weight(bars) / weights;
            let pitch = ((band - 3) / bars.len() as i32).clamp(PITCH[0], PITCH[1]);
            let fitting = ((band - 3) / pitch).max(1) as usize;
            let mut shown = bars[..bars.len().min(fitting)].to_vec();
            shown.sort_by(|(_, a), (_, b)| a.order(b));
            area.degree_label(bars[0].1.degree, false, (0, top + band / 2 - 1));
            let mut y = top + (band - shown.len() as i32 * pitch + pitch) / 2;
            for (point, bar) in shown {
                let ends @ [left, right] = [bar.birth, bar.death].map(|end| axis.pixel(end));
                let thickness = (pitch * 3 / 5).max(2);
                if Some(point) == picked {
                    area.bar([left - 3, right + 3], y, thickness + 4, [false; 2], palette.highlight);
                }
                area.bar(ends, y, thickness, [false, bar.death.is_infinite()], palette.degree(bar.degree));
                rows.push((point, ends.map(|x| [x as f32, y as f32])));
                y += pitch;
            }
            top += band;
        }
        axis.draw(area, bottom);
    });
    WholeBarcode { svg, axis, rows, total }
}
