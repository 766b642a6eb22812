//! What the pointer and the keys do on the canvas.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use crate::Generator;
use crate::explorer::page::draw::camera::{Camera, SharedCamera};
use crate::explorer::page::draw::complex::ComplexView;
use crate::explorer::page::draw::figure::{Point, between, distance};
use crate::explorer::page::widgets::{Dispatch, pointer};
use crate::explorer::protocol::Edit;
use crate::explorer::state::{Action, Editing, Tool, WorkAction};

/// A press that moves less than this is a click.
pub(super) const DRAG_THRESHOLD: f32 = 4.0;
/// In a larger complex a drag always pans.
const MAX_MOVABLE: usize = 500;

/// A button or a finger that is down.
struct Press {
    pointer_id: i32,
    start: Point,
    last: Point,
    on: Option<Generator>,
    is_drag: bool,
}

#[derive(Default)]
pub(super) struct Interaction {
    /// Two presses are a pinch.
    presses: Vec<Press>,
    pub hover: Option<(Generator, Point)>,
    /// A dragged vertex stays where it is until the edit has come back.
    pub dragged_vertex: Option<(u32, Point)>,
}

impl Interaction {
    /// Lets go of a dragged vertex, once the scene has its new place.
    pub(super) fn settle(&mut self) {
        if self.presses.is_empty() {
            self.dragged_vertex = None;
        }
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
        self.move_camera(|camera, size| camera.zoomed(factor, size.map(|length| length / 2.0), size));
    }

    pub(super) fn fit(&self) {
        self.camera.set(Camera::fitting(&self.view.scene));
    }

    pub(super) fn zoom_to_subject(&self) {
        let places: Vec<_> =
            self.view.subject().iter().map(|&vertex| self.view.scene.places[vertex as usize]).collect();
        self.move_camera(|camera, size| camera.zoomed_to(&places, size));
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
            interaction.presses.clear();
        }
        interaction.presses.push(Press {
            pointer_id,
            start: at,
            last: at,
            on: self.view.generator_at(at),
            is_drag: false,
        });
        if interaction.presses.len() > 1 {
            // Neither finger of a pinch clicks, or moves what it came down on.
            interaction.dragged_vertex = None;
            for press in &mut interaction.presses {
                press.is_drag = true;
                press.on = None;
            }
        }
    }

    pub(super) fn pointer_move(&self, event: PointerEvent) {
        let at = pointer(&self.node, &event);
        let mut interaction = self.interaction.borrow_mut();
        let is_this = |press: &Press| press.pointer_id == event.pointer_id();
        let other_finger = interaction.presses.iter().find(|press| !is_this(press)).map(|press| press.last);
        let Some(press) = interaction.presses.iter_mut().find(|press| is_this(press)) else {
            interaction.hover = self.view.generator_at(at).map(|generator| (generator, at));
            return;
        };
        press.is_drag |= distance(press.start, at) > DRAG_THRESHOLD;
        if !press.is_drag {
            return;
        }
        let from = std::mem::replace(&mut press.last, at);
        let by = [0, 1].map(|axis| at[axis] - from[axis]);
        match (press.on, other_finger) {
            (_, Some(other)) => self.move_camera(|camera, size| {
                let factor = distance(at, other) / distance(from, other).max(1.0);
                camera.panned(by.map(|length| length / 2.0), size).zoomed(factor, between(at, other, 0.5), size)
            }),
            (Some(Generator::Vertex(vertex)), _) if self.can_move_vertices() => {
                interaction.dragged_vertex = Some((vertex, at));
            }
            _ if event.shift_key() => self.move_camera(|camera, size| camera.panned(by, size)),
            _ => self.move_camera(|camera, size| camera.dragged(by, size)),
        }
        interaction.hover = None;
    }

    fn can_move_vertices(&self) -> bool {
        let scene = &self.view.scene;
        !scene.spatial && scene.image.is_none() && scene.places.len() <= MAX_MOVABLE
    }

    pub(super) fn pointer_cancel(&self, event: PointerEvent) {
        self.interaction.borrow_mut().release(event.pointer_id());
    }

    pub(super) fn pointer_up(&self, event: PointerEvent) {
        let Some(press) = self.interaction.borrow_mut().release(event.pointer_id()) else { return };
        // A click may move the camera, after which the pointer is over something else.
        self.interaction.borrow_mut().hover = None;
        let dragged_vertex = self.interaction.borrow().dragged_vertex;
        if let Some((vertex, at)) = dragged_vertex.filter(|_| press.is_drag) {
            self.send.emit(Action::Edited(Edit::Move { vertex, place: self.place(at) }));
        } else if !press.is_drag {
            self.send.emit(self.click(&press));
        }
    }

    fn place(&self, at: Point) -> [f32; 2] {
        self.view.camera.projection(self.view.size).place(at)
    }

    fn click(&self, press: &Press) -> Action {
        match (self.editing, press.on, self.selection) {
            (Some(Editing { tool: Tool::Vertex, value }), None, _) => {
                Action::Edited(Edit::Vertex { place: self.place(press.start), value: Some(value) })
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
        let nudge = |by: Point| self.move_camera(|camera, size| camera.dragged(by, size));
        match (event.key().as_str(), event.shift_key()) {
            _ if event.ctrl_key() || event.meta_key() => return,
            ("+" | "=", _) => self.zoom(1.4),
            ("-", _) => self.zoom(1.0 / 1.4),
            ("0", _) => self.fit(),
            ("ArrowLeft", true) => nudge([40.0, 0.0]),
            ("ArrowRight", true) => nudge([-40.0, 0.0]),
            ("ArrowUp", true) => nudge([0.0, 40.0]),
            ("ArrowDown", true) => nudge([0.0, -40.0]),
            _ => return,
        }
        self.interaction.borrow_mut().hover = None;
        event.prevent_default();
    }
}
