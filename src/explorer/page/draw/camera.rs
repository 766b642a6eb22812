//! How the complex is framed.

use std::cell::Cell;
use std::rc::Rc;

use super::figure::Point;
use crate::explorer::protocol::Scene;

/// Shared outside the state, so that moving it does not render the whole page. Exports read it.
pub(crate) type SharedCamera = Rc<Cell<Camera>>;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Camera {
    /// The middle of the scene, and half its width and height.
    centre: [f32; 3],
    half_extent: Point,
    zoom: f32,
    /// What is in the middle of the panel, relative to `centre` as it is seen.
    pan: Point,
    /// Yaw and pitch, of a 3D scene.
    rotation: Option<Point>,
}

/// Maps the scene's coordinates to those of a panel.
#[derive(Clone, Copy)]
pub(crate) struct Projection {
    centre: [f32; 3],
    axes: [[f32; 3]; 3],
    origin: Point,
    pub scale: f32,
}

/// The directions of right, up and towards the viewer. In space, z is up.
fn axes(rotation: Option<Point>) -> [[f32; 3]; 3] {
    rotation.map_or([[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0; 3]], |[yaw, pitch]| {
        let ((sin, cos), (rise, run)) = (yaw.sin_cos(), pitch.sin_cos());
        [[cos, sin, 0.0], [-sin * rise, cos * rise, run], [sin * run, -cos * run, rise]]
    })
}

impl Camera {
    pub(crate) fn fitting(scene: &Scene) -> Camera {
        let range = |axis: usize| {
            let values = scene.places.iter().map(|place| (place[axis], place[axis]));
            values.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default()
        };
        let ranges = [0, 1, 2].map(range);
        let centre = ranges.map(|(low, high)| (low + high) / 2.0);
        let rotation = scene.spatial.then_some([0.45, 0.35]);
        let projection = Projection { centre, axes: axes(rotation), origin: [0.0; 2], scale: 1.0 };
        // A 3D scene needs room to rotate, and an image extends half a pixel past its vertices.
        let (spare, border) = (if scene.spatial { 1.04 } else { 1.0 }, if scene.image.is_some() { 0.5 } else { 0.0 });
        let half_extent = [0, 1].map(|axis| {
            scene.places.iter().map(|&place| projection.along(axis, place).abs()).fold(0.0, f32::max) * spare + border
        });
        let widest = if half_extent == [0.0; 2] { 4.0 } else { half_extent[0].max(half_extent[1]) };
        Camera {
            centre,
            half_extent: half_extent.map(|half| half.max(widest / 2.5)),
            zoom: 1.0,
            pan: [0.0; 2],
            rotation,
        }
    }

    pub(crate) fn projection(&self, size: Point) -> Projection {
        let margin = (0.1 * size[0].min(size[1])).clamp(6.0, 36.0);
        let scale = self.zoom
            * ((size[0] / 2.0 - margin) / self.half_extent[0])
                .min((size[1] / 2.0 - margin) / self.half_extent[1])
                .max(f32::MIN_POSITIVE);
        let axes = axes(self.rotation);
        Projection {
            centre: self.centre,
            axes,
            scale,
            origin: [0, 1].map(|axis| size[axis] / 2.0 - self.pan[axis] * scale),
        }
    }

    /// The area of the box round the scene, as it is seen.
    pub(crate) fn area(&self, size: Point) -> f32 {
        4.0 * self.half_extent[0] * self.half_extent[1] * self.projection(size).scale.powi(2)
    }

    pub(crate) fn panned(self, by: Point, size: Point) -> Camera {
        let scale = self.projection(size).scale;
        Camera { pan: [0, 1].map(|axis| self.pan[axis] - by[axis] / scale), ..self }
    }

    /// Rotates a 3D scene, and pans a flat one.
    pub(crate) fn dragged(self, by: Point, size: Point) -> Camera {
        match self.rotation {
            Some([yaw, pitch]) => {
                Camera { rotation: Some([yaw - by[0] / 120.0, (pitch + by[1] / 120.0).clamp(-1.57, 1.57)]), ..self }
            }
            None => self.panned(by, size),
        }
    }

    /// Zooms, keeping what is at one point of the panel there.
    pub(crate) fn zoomed(self, factor: f32, at: Point, size: Point) -> Camera {
        let offset = [0, 1].map(|axis| at[axis] - size[axis] / 2.0);
        let centred = self.panned(offset.map(|length| -length), size);
        Camera { zoom: (self.zoom * factor).clamp(0.2, 2000.0), ..centred }.panned(offset, size)
    }

    /// Fills most of the panel with these places.
    pub(crate) fn zoomed_to(self, places: impl Iterator<Item = [f32; 3]> + Clone, size: Point) -> Camera {
        let projection = self.projection(size);
        let range = |axis: usize| {
            places
                .clone()
                .map(|place| projection.point(place)[axis])
                .fold((f32::MAX, f32::MIN), |(low, high), at| (low.min(at), high.max(at)))
        };
        let ranges = [0, 1].map(range);
        let centred = self.panned([0, 1].map(|axis| (size[axis] - ranges[axis].0 - ranges[axis].1) / 2.0), size);
        let filled = ((ranges[0].1 - ranges[0].0) / size[0]).max((ranges[1].1 - ranges[1].0) / size[1]);
        centred.zoomed(if filled > 0.0 { 0.55 / filled } else { 2.0 }, size.map(|length| length / 2.0), size)
    }
}

impl Projection {
    fn along(&self, axis: usize, place: [f32; 3]) -> f32 {
        (0..3).map(|at| (place[at] - self.centre[at]) * self.axes[axis][at]).sum()
    }

    pub(crate) fn point(&self, place: [f32; 3]) -> Point {
        [self.origin[0] + self.along(0, place) * self.scale, self.origin[1] - self.along(1, place) * self.scale]
    }

    pub(crate) fn is_behind(&self, place: [f32; 3]) -> bool {
        self.along(2, place) < 0.0
    }

    /// The place in a flat scene that is seen at a point.
    pub(crate) fn place(&self, [x, y]: Point) -> [f32; 2] {
        [self.centre[0] + (x - self.origin[0]) / self.scale, self.centre[1] - (y - self.origin[1]) / self.scale]
    }
}
