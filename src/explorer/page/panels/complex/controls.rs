//! What the pointer and the keys do on the canvas.

use std::cell::RefCell;
use std::rc::Rc;

use web_sys::Element;
use yew::prelude::*;

use crate::Generator;
use crate::explorer::page::draw::camera::{Camera, SharedCamera};
use crate::explorer::page::draw::canvas::Painter;
use crate::explorer::page::draw::complex::ComplexView;
use crate::explorer::page::draw::figure::{Point, distance};
use crate::explorer::page::panels::measure::{pointer, rem};
use crate::explorer::page::state::{Action, Editing, Store, Tool};
use crate::explorer::protocol::Edit;
use crate::explorer::words::short;

/// A press that moves less than this is a click.
const DRAG_THRESHOLD: f32 = 4.0;
/// In a larger complex a drag always pans.
const MAX_MOVABLE: usize = 500;

pub(super) struct Press {
    start: Point,
    last: Point,
    on: Option<Generator>,
    dragging: bool,
}

#[derive(Default)]
pub(super) struct Interaction {
    /// The input that the camera was set for, and the number of vertices that it had.
    pub framed: Option<(u32, usize)>,
    pub press: Option<Press>,
    pub hover: Option<(Generator, Point)>,
    /// A dragged vertex stays where it is until the edit has come back.
    pub dragged_vertex: Option<(u32, Point)>,
    pub painter: Option<Painter>,
}

/// What each handler needs.
#[derive(Clone)]
pub(super) struct Controls {
    pub store: Store,
    pub view: ComplexView,
    pub camera: SharedCamera,
    pub interaction: Rc<RefCell<Interaction>>,
    pub node: NodeRef,
    pub redraw: UseForceUpdateHandle,
}

impl Controls {
    pub(super) fn handler<E: 'static>(&self, handle: impl Fn(&Controls, E) + 'static) -> Callback<E> {
        let controls = self.clone();
        Callback::from(move |event| {
            handle(&controls, event);
            controls.redraw.force_update();
        })
    }

    fn move_camera(&self, move_camera: impl FnOnce(Camera, Point) -> Camera) {
        self.camera.set(move_camera(self.camera.get(), self.view.size));
        self.interaction.borrow_mut().hover = None;
    }

    pub(super) fn zoom(&self, factor: f32) {
        self.move_camera(|camera, size| camera.zoomed(factor, size.map(|length| length / 2.0), size));
    }

    pub(super) fn pointer_down(&self, event: PointerEvent) {
        let at = pointer(&self.node, &event);
        if event.button() == 0 {
            _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
            self.interaction.borrow_mut().press =
                Some(Press { start: at, last: at, on: self.view.generator_at(at), dragging: false });
        }
    }

    pub(super) fn pointer_move(&self, event: PointerEvent) {
        let (at, scene, mut interaction) =
            (pointer(&self.node, &event), &self.view.scene, self.interaction.borrow_mut());
        let Some(press) = &mut interaction.press else {
            return interaction.hover = self.view.generator_at(at).map(|generator| (generator, at));
        };
        press.dragging |= distance(press.start, at) > DRAG_THRESHOLD;
        if !press.dragging {
            return;
        }
        let by = [0, 1].map(|axis| at[axis] - press.last[axis]);
        press.last = at;
        match press.on {
            Some(Generator::Vertex(vertex))
                if !scene.spatial && scene.image.is_none() && scene.places.len() <= MAX_MOVABLE =>
            {
                interaction.dragged_vertex = Some((vertex, at));
            }
            _ if event.shift_key() => self.camera.set(self.camera.get().panned(by, self.view.size)),
            _ => self.camera.set(self.camera.get().dragged(by, self.view.size)),
        }
        interaction.hover = None;
    }

    pub(super) fn pointer_up(&self, _: PointerEvent) {
        let Some(press) = self.interaction.borrow_mut().press.take() else { return };
        let (state, projection, dragged_vertex) =
            (&self.store.state, self.view.camera.projection(self.view.size), self.interaction.borrow().dragged_vertex);
        let action = match (press.dragging, state.editing, press.on, state.selection) {
            (true, ..) => {
                dragged_vertex.map(|(vertex, at)| Action::Edited(Edit::Move { vertex, place: projection.place(at) }))
            }
            (_, Some(Editing { tool: Tool::Vertex, value }), None, _) => {
                Some(Action::Edited(Edit::Vertex { place: projection.place(press.start), value: Some(value) }))
            }
            (_, Some(Editing { tool: Tool::Join, value }), Some(Generator::Vertex(b)), Some(Generator::Vertex(a)))
                if a != b =>
            {
                Some(Action::Edited(Edit::Join { ends: [a, b], value: Some(value) }))
            }
            (_, _, on, _) => Some(Action::Selected(on)),
        };
        action.into_iter().for_each(|action| self.store.send.emit(action));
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
        event.prevent_default();
    }

    pub(super) fn fit(&self) {
        self.move_camera(|_, _| Camera::fitting(&self.view.scene));
    }

    pub(super) fn zoom_to_selection(&self) {
        let Some(report) = &self.view.report else { return };
        let vertices = report.generator.vertices().chain(report.link.vertices.iter().copied());
        self.move_camera(|camera, size| {
            camera.zoomed_to(vertices.map(|vertex| self.view.scene.places[vertex as usize]), size)
        });
    }

    /// The hovered generator, outlined and described. This lies over the canvas, which need not be painted again.
    pub(super) fn hover(&self, (generator, at): (Generator, Point)) -> Option<Html> {
        let ComplexView { scene, snapshot, size: [width, height], .. } = &self.view;
        let mut words = vec![scene.name(generator), format!("enters at {}", short(scene.value(generator)?))];
        if let Some(index) = scene.candidate_index(generator) {
            words.push(snapshot.status(index).word().into());
            let cost = self.store.state.current_cost_table().and_then(|it| it.costs.get(index));
            words.extend(cost.filter(|cost| !cost.is_nan()).map(|&cost| format!("ρ = {}", short(cost))));
        }
        let projection = self.view.camera.projection(self.view.size);
        let ends: Vec<Point> = generator.vertices().map(|vertex| self.view.point(&projection, vertex)).collect();
        let ([a, b], [c, d]) = (ends[0], ends[ends.len() - 1]);
        let across = if at[0] < width / 2.0 {
            format!("left: {}", rem(at[0] + 14.0))
        } else {
            format!("right: {}", rem(width - at[0] + 14.0))
        };
        Some(html! {
            <>
                <svg class="hover" viewBox={format!("0 0 {width} {height}")} aria-hidden="true">
                    <path d={format!("M{a} {b} {c} {d}")} stroke-width={if ends.len() == 1 { "20" } else { "7" }} />
                </svg>
                <div class="tip" style={format!("{across}; top: {}", rem((at[1] + 12.0).min(height - 32.0)))}>{words.join(" · ")}</div>
            </>
        })
    }
}
