//! How the complex is framed.

use std::cell::Cell;
use std::f32::consts::PI;
use std::rc::Rc;

use super::figure::Point;
use crate::explorer::protocol::Scene;

/// A subject that fills less of the panel than this is zoomed to, but by no more than this factor.
const SMALL_SUBJECT: f32 = 0.22;
const MOST_AUTOMATIC_ZOOM: f32 = 12.0;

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
        let empty_extent = if scene.cloud.is_some() { 12.0 } else { 4.0 };
        let widest = if half_extent == [0.0; 2] { empty_extent } else { half_extent[0].max(half_extent[1]) };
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

    /// The box round some places as they are seen: its least and its greatest corner.
    fn bounds(&self, places: &[[f32; 3]], size: Point) -> [Point; 2] {
        let projection = self.projection(size);
        let points = places.iter().map(|&place| projection.point(place));
        points.fold([[f32::MAX; 2], [f32::MIN; 2]], |[low, high], [x, y]| {
            [[low[0].min(x), low[1].min(y)], [high[0].max(x), high[1].max(y)]]
        })
    }

    pub(crate) fn has_in_view(&self, places: &[[f32; 3]], size: Point) -> bool {
        let [low, high] = self.bounds(places, size);
        (0..2).all(|axis| low[axis] >= 0.0 && high[axis] <= size[axis])
    }

    /// The share of the panel's width or height that some places fill, whichever is larger.
    fn share_filled(&self, places: &[[f32; 3]], size: Point) -> f32 {
        let [low, high] = self.bounds(places, size);
        ((high[0] - low[0]) / size[0]).max((high[1] - low[1]) / size[1])
    }

    /// Fills half of the panel with these places.
    pub(crate) fn zoomed_to(self, places: &[[f32; 3]], size: Point) -> Camera {
        let [low, high] = self.bounds(places, size);
        let centred = self.panned([0, 1].map(|axis| (size[axis] - low[axis] - high[axis]) / 2.0), size);
        let filled = self.share_filled(places, size);
        centred.zoomed(if filled > 0.0 { 0.5 / filled } else { 2.0 }, size.map(|length| length / 2.0), size)
    }

    /// This camera if it shows some places well, and otherwise one that does.
    pub(crate) fn showing(self, places: &[[f32; 3]], size: Point) -> Camera {
        let turned = self.facing(places, size);
        if turned.has_in_view(places, size) && turned.share_filled(places, size) >= SMALL_SUBJECT {
            return turned;
        }
        let zoomed = turned.zoomed_to(places, size);
        // A subject that is tiny beside the scene keeps some of its surroundings.
        zoomed.zoomed(
            (MOST_AUTOMATIC_ZOOM.max(self.zoom) / zoomed.zoom).min(1.0),
            size.map(|length| length / 2.0),
            size,
        )
    }

    /// Turns a 3D scene if some places are seen nearly edge-on.
    fn facing(self, places: &[[f32; 3]], size: Point) -> Camera {
        let Some([yaw, _]) = self.rotation.filter(|_| places.len() > 3) else { return self };
        let mut best = (self, self.spread(places, size) / 0.8);
        for turn in -6..6 {
            for rise in -4..=4 {
                let turned = Camera { rotation: Some([yaw + turn as f32 * PI / 12.0, rise as f32 * 0.35]), ..self };
                let spread = turned.spread(places, size);
                if spread > best.1 {
                    best = (turned, spread);
                }
            }
        }
        best.0
    }

    /// A measure of the area that some places cover as they are seen: the root of the determinant of their covariance.
    fn spread(&self, places: &[[f32; 3]], size: Point) -> f32 {
        let projection = self.projection(size);
        let points: Vec<Point> = places.iter().map(|&place| projection.point(place)).collect();
        let mean = [0, 1].map(|axis| points.iter().map(|point| point[axis]).sum::<f32>() / points.len() as f32);
        let moment =
            |a: usize, b: usize| points.iter().map(|point| (point[a] - mean[a]) * (point[b] - mean[b])).sum::<f32>();
        (moment(0, 0) * moment(1, 1) - moment(0, 1).powi(2)).max(0.0).sqrt()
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
