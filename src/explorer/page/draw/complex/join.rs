//! The chosen bar's cycle joined to the selection, and the simplices through the selection that fill the result.

use super::drawing::Drawing;
use super::view::ComplexView;
use crate::explorer::page::draw::figure::Pen;

impl Drawing<'_> {
    pub(super) fn join(&mut self) {
        let ComplexView { report: Some(report), shows_join: true, palette, t, .. } = self.view else { return };
        let Some(bar) = report.future_bar() else { return };
        let Some(witness) = &report.witness else { return };
        if !bar.contains(*t) {
            return;
        }
        let mut corners: Vec<u32> = witness.cycle.iter().flatten().copied().collect();
        corners.extend(report.separated_pair().into_iter().flatten());
        corners.sort_unstable();
        corners.dedup();
        let ends: Vec<u32> = report.generator.vertices().collect();
        // The filling is shown by its triangles through the selection.
        let triangles: Vec<[u32; 3]> = match ends[..] {
            [u, v] => corners.iter().map(|&corner| [u, v, corner]).collect(),
            _ => witness.cycle.iter().filter(|cell| cell.len() == 2).map(|edge| [ends[0], edge[0], edge[1]]).collect(),
        };
        let spokes = corners.iter().flat_map(|&corner| ends.iter().map(move |&end| [end, corner]));
        let spokes = spokes.map(|edge| self.segment(edge)).collect();
        // The join has the colour of the lower of the two diagrams that it can change.
        let colour = palette.degree(bar.degree + report.generator.dimension() as i32);
        let opacity = (0.6 / triangles.len() as f32).clamp(0.04, 0.25);
        let triangles =
            triangles.into_iter().map(|triangle| triangle.map(|corner| self.points[corner as usize])).collect();
        self.builder.faces(triangles, colour, opacity);
        self.builder.strokes(spokes, Pen::new(colour, if corners.len() > 8 { 1.5 } else { 3.2 }));
    }
}
