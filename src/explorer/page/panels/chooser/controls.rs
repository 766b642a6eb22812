//! What the pointer and the keys do on the canvas.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use super::stroke::Stroke;
use crate::Generator;
use crate::explorer::page::draw::camera::{Camera, SharedCamera};
use crate::explorer::page::draw::complex::ComplexView;
use crate::explorer::page::draw::figure::{Point, between, distance};
use crate::explorer::page::widgets::{Dispatch, pointer};
use crate::explorer::protocol::Edit;
use crate::explorer::state::{Action, Editing, Tool, WorkAction};

/// A press that moves less than this is a click.
pub(super) const DRAG_THRESHOLD: f32 = 4.0;
/// In a complex with more vertices than this, a drag always pans and never moves a vertex.
const MAX_MOVABLE: usize = 500;

/// How far an arrow key moves a point.
const NUDGE: f32 = 6.0;

/// A button or a finger that is down.
struct Press {
    pointer_id: i32,
    start: Point,
    last: Point,
    on: Option<Generator>,
    /// The vertex that a drag would move.
    grabbed: Option<u32>,
    is_drag: bool,
}

#[derive(Default)]
pub(super) struct Interaction {
    /// The buttons or fingers that are down. Two at once make a pinch.
    presses: Vec<Press>,
    pub hover: Option<(Generator, Point)>,
    /// The vertex that is being dragged, and where. It stays set after the release until the edited scene has arrived.
    pub dragged_vertex: Option<(u32, Point)>,
    stroke: Option<Stroke>,
    /// Whether an arrow key is moving the dragged vertex.
    is_nudging: bool,
}

impl Interaction {
    /// Lets go of a dragged vertex, once the scene has its new place.
    pub(super) fn settle(&mut self) {
        if self.presses.is_empty() && !self.is_nudging {
            self.dragged_vertex = None;
            self.stroke = None;
        }
    }

    /// The points that are being dragged or drawn.
    pub(super) fn held_points(&self) -> Vec<Point> {
        let drawn = self.stroke.iter().flat_map(|stroke| stroke.points.iter().copied());
        drawn.chain(self.dragged_vertex.map(|(_, at)| at)).collect()
    }

    /// Forgets the drag or the stroke that is under way, and returns whether there was one.
    fn abandon(&mut self) -> bool {
        let dragged = self.dragged_vertex.take();
        self.stroke.take().is_some() || dragged.is_some()
    }

    fn release(&mut self, pointer_id: i32) -> Option<Press> {
        let index = self.presses.iter().position(|press| press.pointer_id == pointer_id)?;
        Some(self.presses.remove(index))
    }
}

/// What each handler needs.
#[derive(Clone)]
pub(super) struct Controls {
    pub view: ComplexView,
    pub editing: Option<Editing>,
    pub selection: Option<Generator>,
    pub camera: SharedCamera,
    pub interaction: Rc<RefCell<Interaction>>,
    pub node: NodeRef,
    pub redraw: UseForceUpdateHandle,
    pub send: Dispatch,
}

impl Controls {
    pub(super) fn handler<E: 'static>(&self, handle: impl Fn(&Controls, E) + 'static) -> Callback<E> {
        let controls = self.clone();
        Callback::from(move |event| {
            handle(&controls, event);
            controls.redraw.force_update();
        })
    }

    fn move_camera(&self, change: impl FnOnce(Camera, Point) -> Camera) {
        self.camera.set(change(self.camera.get(), self.view.size));
    }

    pub(super) fn zoom(&self, factor: f32) {
        self.move_camera(|camera, size| camera.zoomed_at_middle(factor, size));
    }

    pub(super) fn fit(&self) {
        self.camera.set(Camera::fitting(&self.view.scene));
    }

    pub(super) fn zoom_to_subject(&self) {
        let places: Vec<_> =
            self.view.subject().iter().map(|&vertex| self.view.scene.places[vertex as usize]).collect();
        self.move_camera(|camera, size| camera.zoomed_to(&places, size));
    }

    fn tool(&self) -> Option<Tool> {
        self.editing.map(|editing| editing.tool)
    }

    /// What the pointer is on. A cloud has edges everywhere, so they are ignored while points are being added.
    fn target(&self, at: Point) -> Option<Generator> {
        match (self.view.generator_at(at), self.tool()) {
            (_, Some(Tool::Pen)) => None,
            (Some(Generator::Edge(..)), Some(Tool::Vertex)) if self.view.scene.cloud.is_some() => None,
            (target, _) => target,
        }
    }

    pub(super) fn pointer_down(&self, event: PointerEvent) {
        if event.button() != 0 {
            return;
        }
        let at = pointer(&self.node, &event);
        let pointer_id = event.pointer_id();
        _ = event.target_unchecked_into::<Element>().set_pointer_capture(pointer_id);
        let mut interaction = self.interaction.borrow_mut();
        if event.is_primary() {
            *interaction = Interaction::default();
        }
        // A finger is too wide to tell a point from the edges that meet there.
        let is_touch = event.pointer_type() == "touch";
        let near_point =
            self.view.vertex_near(at, if is_touch { 18.0 } else { 10.0 }).filter(|_| self.tool() != Some(Tool::Pen));
        let on = self.target(at);
        let grabbed = match on {
            Some(Generator::Vertex(vertex)) => Some(vertex),
            _ => near_point.filter(|_| self.view.scene.cloud.is_some()),
        };
        interaction.presses.push(Press { pointer_id, start: at, last: at, on, grabbed, is_drag: false });
        if interaction.presses.len() == 1 {
            interaction.stroke = (self.tool() == Some(Tool::Pen) && !event.shift_key()).then(|| Stroke::new(at));
            return;
        }
        // Neither finger of a pinch clicks, draws, or moves what it came down on.
        for press in &mut interaction.presses {
            press.is_drag = true;
            press.grabbed = None;
        }
        drop(interaction);
        self.abandon();
    }

    pub(super) fn pointer_move(&self, event: PointerEvent) {
        let at = pointer(&self.node, &event);
        let mut interaction = self.interaction.borrow_mut();
        let is_this = |press: &Press| press.pointer_id == event.pointer_id();
        let other_finger = interaction.presses.iter().find(|press| !is_this(press)).map(|press| press.last);
        let Some(press) = interaction.presses.iter_mut().find(|press| is_this(press)) else {
            interaction.hover = self.target(at).map(|generator| (generator, at));
            return;
        };
        press.is_drag |= distance(press.start, at) > DRAG_THRESHOLD;
        if !press.is_drag {
            return;
        }
        let from = std::mem::replace(&mut press.last, at);
        let by = [0, 1].map(|axis| at[axis] - from[axis]);
        let grabbed = press.grabbed.filter(|_| self.can_move_vertices());
        interaction.hover = None;
        let mut has_changed = false;
        match (other_finger, grabbed, &mut interaction.stroke) {
            (Some(other), ..) => self.move_camera(|camera, size| {
                let factor = distance(at, other) / distance(from, other).max(1.0);
                camera.panned(by.map(|length| length / 2.0), size).zoomed(factor, between(at, other, 0.5), size)
            }),
            (_, _, Some(stroke)) => has_changed = stroke.extend(at),
            (_, Some(vertex), _) => {
                interaction.dragged_vertex = Some((vertex, at));
                has_changed = true;
            }
            _ if event.shift_key() => self.move_camera(|camera, size| camera.panned(by, size)),
            _ => self.move_camera(|camera, size| camera.dragged(by, size)),
        }
        drop(interaction);
        if has_changed {
            self.preview();
        }
    }

    fn can_move_vertices(&self) -> bool {
        let scene = &self.view.scene;
        scene.cloud.is_some() || !scene.spatial && scene.image.is_none() && scene.places.len() <= MAX_MOVABLE
    }

    /// The edit that the drag or the stroke under way stands for.
    fn edit(&self) -> Option<Edit> {
        let interaction = self.interaction.borrow();
        let Some(cloud) = self.view.scene.cloud else {
            return interaction.dragged_vertex.map(|(vertex, at)| Edit::Move { vertex, place: self.place(at) });
        };
        let point = |at: Point| cloud.point(self.place(at));
        match &interaction.stroke {
            Some(stroke) => Some(Edit::AddPoints { points: stroke.points.iter().copied().map(point).collect() }),
            None => interaction.dragged_vertex.map(|(vertex, at)| Edit::MovePoint { vertex, point: point(at) }),
        }
    }

    fn preview(&self) {
        if let Some(edit) = self.edit()
            && self.view.scene.cloud.is_some()
        {
            self.send.emit(Action::Dragged(edit));
        }
    }

    fn abandon(&self) {
        let was_under_way = self.interaction.borrow_mut().abandon();
        if was_under_way {
            self.send.emit(Action::DragAbandoned);
        }
    }

    pub(super) fn pointer_cancel(&self, event: PointerEvent) {
        self.interaction.borrow_mut().release(event.pointer_id());
        self.abandon();
    }

    pub(super) fn pointer_up(&self, event: PointerEvent) {
        let Some(press) = self.interaction.borrow_mut().release(event.pointer_id()) else { return };
        // A click may move the camera, after which the pointer is over something else.
        self.interaction.borrow_mut().hover = None;
        match self.edit() {
            Some(edit) => self.send.emit(Action::Edited(edit)),
            None if !press.is_drag => self.send.emit(self.click(&press)),
            None => {}
        }
    }

    /// Moves the selected point of a cloud, as a drag that lasts until the key is released.
    /// Returns false if no such point is selected.
    fn nudge(&self, by: Point) -> bool {
        if self.view.scene.cloud.is_none() {
            return false;
        }
        let Some(Generator::Vertex(vertex)) = self.selection else {
            return false;
        };
        let mut interaction = self.interaction.borrow_mut();
        let held = interaction.dragged_vertex.filter(|&(held, _)| held == vertex).map(|(_, at)| at);
        let from = held.unwrap_or_else(|| self.view.point(&self.view.camera.projection(self.view.size), vertex));
        interaction.dragged_vertex = Some((vertex, [0, 1].map(|axis| from[axis] + NUDGE * by[axis])));
        interaction.is_nudging = true;
        drop(interaction);
        self.preview();
        true
    }

    pub(super) fn finish_nudge(&self) {
        let was_nudging = std::mem::take(&mut self.interaction.borrow_mut().is_nudging);
        if let Some(edit) = self.edit()
            && was_nudging
        {
            self.send.emit(Action::Edited(edit));
        }
    }

    fn place(&self, at: Point) -> [f32; 2] {
        self.view.camera.projection(self.view.size).place(at)
    }

    fn click(&self, press: &Press) -> Action {
        match (self.editing, press.on, self.selection) {
            (Some(Editing { tool: Tool::Vertex, value }), None, _) => {
                let place = self.place(press.start);
                Action::Edited(match self.view.scene.cloud {
                    Some(cloud) => Edit::AddPoints { points: vec![cloud.point(place)] },
                    None => Edit::Vertex { place, value: Some(value) },
                })
            }
            (Some(Editing { tool: Tool::Join, value }), Some(Generator::Vertex(b)), Some(Generator::Vertex(a)))
                if a != b =>
            {
                Action::Edited(Edit::Join { ends: [a, b], value: Some(value) })
            }
            _ => WorkAction::Selected(press.on).into(),
        }
    }

    pub(super) fn key(&self, event: KeyboardEvent) {
        let key = event.key();
        let arrow = match key.as_str() {
            "ArrowLeft" => Some([-1.0, 0.0]),
            "ArrowRight" => Some([1.0, 0.0]),
            "ArrowUp" => Some([0.0, -1.0]),
            "ArrowDown" => Some([0.0, 1.0]),
            _ => None,
        };
        match (key.as_str(), arrow) {
            _ if event.ctrl_key() || event.meta_key() => return,
            ("+" | "=", _) => self.zoom(1.4),
            ("-", _) => self.zoom(1.0 / 1.4),
            ("0", _) => self.fit(),
            (_, Some(by)) if event.shift_key() => {
                self.move_camera(|camera, size| camera.dragged(by.map(|length: f32| -40.0 * length), size));
            }
            (_, Some(by)) if self.nudge(by) => {}
            _ => return,
        }
        self.interaction.borrow_mut().hover = None;
        event.prevent_default();
    }
}
