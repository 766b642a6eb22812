//! The two plots of the slack of all candidates.

use super::scatter::{Dot, Look, Plotted, Scatter};
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;
use crate::explorer::protocol::CostTable;
use crate::number::finite_range;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum SlackPlot {
    /// The paper's regularity slack diagram (RSD).
    Slacks,
    /// The paper's regularity persistence diagram (RPD).
    Windows,
}

impl SlackPlot {
    pub(crate) const fn name(self) -> &'static str {
        match self {
            SlackPlot::Slacks => "Regularity slack diagram",
            SlackPlot::Windows => "Regularity persistence diagram",
        }
    }

    pub(crate) fn plot(self, table: &CostTable, selected: Option<u32>, size: Point, palette: Palette) -> Plotted {
        let (points, titles) = match self {
            SlackPlot::Slacks => (&table.slacks, ["backward slack L", "forward slack R"]),
            SlackPlot::Windows => (&table.windows, ["left end ℓ", "right end r"]),
        };
        let known = points.iter().zip(0..).filter(|(at, _)| !at[0].is_nan());
        let dots: Vec<Dot> = known.map(|(&at, id)| Dot { at, degree: None, id, look: Look::Solid }).collect();
        let range = finite_range(dots.iter().flat_map(|dot| dot.at)).unwrap_or([0.0, 1.0]);
        let diagonal = (self == SlackPlot::Windows).then_some(range);
        Scatter { dots: &dots, titles, diagonal, selected, arrows: &[] }.plot(size, palette)
    }
}
