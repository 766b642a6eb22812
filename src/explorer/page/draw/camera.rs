//! The camera: which part of the complex is seen, how large, and from which side.

use std::cell::Cell;
use std::f32::consts::PI;
use std::rc::Rc;

use super::figure::Point;
use crate::explorer::protocol::Scene;

/// The camera zooms to a subject that fills less than this share of the panel.
const SMALL_SUBJECT: f32 = 0.22;
/// The camera never zooms further than this by itself.
const MOST_AUTOMATIC_ZOOM: f32 = 12.0;

/// The camera is kept outside the state, so that moving it does not render the whole page. Saved pictures use it too.
pub(crate) type SharedCamera = Rc<Cell<Camera>>;

#[derive(Clone, Copy, Default, PartialEq)]
pub(crate) struct Camera {
    /// The middle of the scene.
    centre: [f32; 3],
    /// Half the width and half the height of the scene.
    half_extent: Point,
    zoom: f32,
    /// The offset from `centre` to the middle of the panel, in the scene's units and along the panel's axes.
    pan: Point,
    /// The yaw and the pitch. A flat scene has no rotation.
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
    let Some([yaw, pitch]) = rotation else { return [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0; 3]] };
    let (sin, cos) = yaw.sin_cos();
    let (rise, run) = pitch.sin_cos();
    [[cos, sin, 0.0], [-sin * rise, cos * rise, run], [sin * run, -cos * run, rise]]
}

impl Camera {
    pub(crate) fn fitting(scene: &Scene) -> Camera {
        let centre = [0, 1, 2].map(|axis| {
            let coordinates = scene.places.iter().map(|place| place[axis]);
            let low = coordinates.clone().reduce(f32::min).unwrap_or_default();
            let high = coordinates.reduce(f32::max).unwrap_or_default();
            (low + high) / 2.0
        });
        let rotation = scene.spatial.then_some([0.45, 0.35]);
        let projection = Projection { centre, axes: axes(rotation), origin: [0.0; 2], scale: 1.0 };
        // A 3D scene needs room to rotate, and an image extends half a pixel past its vertices.
        let spare = if scene.spatial { 1.04 } else { 1.0 };
        let border = if scene.image.is_some() { 0.5 } else { 0.0 };
        let half_extent = [0, 1].map(|axis| {
            let offsets = scene.places.iter().map(|&place| projection.along(axis, place).abs());
            offsets.fold(0.0, f32::max) * spare + border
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
        let [across, down] = [0, 1].map(|axis| (size[axis] / 2.0 - margin) / self.half_extent[axis]);
        let scale = self.zoom * across.min(down).max(f32::MIN_POSITIVE);
        let axes = axes(self.rotation);
        Projection {
            centre: self.centre,
            axes,
            scale,
            origin: [0, 1].map(|axis| size[axis] / 2.0 - self.pan[axis] * scale),
        }
    }

    /// The area that the scene's bounding box takes up in a panel of this size.
    pub(crate) fn area(&self, size: Point) -> f32 {
        4.0 * self.half_extent[0] * self.half_extent[1] * self.projection(size).scale.powi(2)
    }

    pub(crate) fn panned(self, by: Point, size: Point) -> Camera {
        let scale = self.projection(size).scale;
        Camera { pan: [0, 1].map(|axis| self.pan[axis] - by[axis] / scale), ..self }
    }

    /// Rotates a 3D scene, and pans a flat one.
    pub(crate) fn dragged(self, by: Point, size: Point) -> Camera {
        let Some([yaw, pitch]) = self.rotation else { return self.panned(by, size) };
        let yaw = yaw - by[0] / 120.0;
        let pitch = (pitch + by[1] / 120.0).clamp(-1.57, 1.57);
        Camera { rotation: Some([yaw, pitch]), ..self }
    }

    /// Zooms so that the point `at` of the panel stays fixed.
    pub(crate) fn zoomed(self, factor: f32, at: Point, size: Point) -> Camera {
        let offset = [0, 1].map(|axis| at[axis] - size[axis] / 2.0);
        let centred = self.panned(offset.map(|length| -length), size);
        let zoom = (self.zoom * factor).clamp(0.2, 2000.0);
        Camera { zoom, ..centred }.panned(offset, size)
    }

    pub(crate) fn zoomed_at_middle(self, factor: f32, size: Point) -> Camera {
        self.zoomed(factor, size.map(|length| length / 2.0), size)
    }

    /// The top left and the bottom right corner of the box round `places` in the panel.
    fn bounds(&self, places: &[[f32; 3]], size: Point) -> [Point; 2] {
        let projection = self.projection(size);
        let mut low = [f32::MAX; 2];
        let mut high = [f32::MIN; 2];
        for &place in places {
            let [x, y] = projection.point(place);
            low = [low[0].min(x), low[1].min(y)];
            high = [high[0].max(x), high[1].max(y)];
        }
        [low, high]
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
        let factor = if filled > 0.0 { 0.5 / filled } else { 2.0 };
        centred.zoomed_at_middle(factor, size)
    }

    /// Turns and zooms the camera as far as is needed to show `places` well.
    pub(crate) fn showing(self, places: &[[f32; 3]], size: Point) -> Camera {
        let turned = self.facing(places, size);
        if turned.has_in_view(places, size) && turned.share_filled(places, size) >= SMALL_SUBJECT {
            return turned;
        }
        let zoomed = turned.zoomed_to(places, size);
        // A subject that is tiny beside the scene keeps some of its surroundings.
        let most_zoom = MOST_AUTOMATIC_ZOOM.max(self.zoom);
        zoomed.zoomed_at_middle((most_zoom / zoomed.zoom).min(1.0), size)
    }

    /// Turns a 3D scene if `places` are seen nearly edge-on.
    fn facing(self, places: &[[f32; 3]], size: Point) -> Camera {
        if places.len() <= 3 {
            return self;
        }
        let Some([yaw, _]) = self.rotation else { return self };
        let mut best = self;
        // Another direction must be clearly better than the present one to be worth the turn.
        let mut spread_to_beat = self.spread(places, size) / 0.8;
        for turn in -6..6 {
            for rise in -4..=4 {
                let turned = Camera { rotation: Some([yaw + turn as f32 * PI / 12.0, rise as f32 * 0.35]), ..self };
                let spread = turned.spread(places, size);
                if spread > spread_to_beat {
                    best = turned;
                    spread_to_beat = spread;
                }
            }
        }
        best
    }

    /// A measure of the area that `places` cover in the panel: the root of the determinant of their covariance.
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
