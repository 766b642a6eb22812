//! The canvas of the complex, and what the pointer and the keys do on it.

use std::cell::RefCell;
use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use web_sys::Element;
use yew::prelude::*;

use super::measure::{pointer, rem, unit, use_size};
use super::stage::StageProps;
use super::widgets::{Icon, icon_button};
use crate::Generator;
use crate::explorer::page::draw::camera::{Camera, SharedCamera};
use crate::explorer::page::draw::canvas::Painter;
use crate::explorer::page::draw::complex::Subject;
use crate::explorer::page::draw::figure::{Point, distance};
use crate::explorer::page::state::{Action, Editing, State, Store, Tool};
use crate::explorer::protocol::Edit;
use crate::explorer::protocol::wording::short;
use crate::trim::Schedule;

/// A press that moves less than this is a click.
const SLIP: f32 = 4.0;
/// In a larger complex a drag always pans.
const MOST_MOVABLE: usize = 500;

pub(super) fn subject(state: &State, camera: Camera, size: Point) -> Option<Subject> {
    Some(Subject {
        scene: Rc::clone(state.scene()?),
        frame: Rc::clone(&state.frame),
        report: state.report.clone(),
        survey: state.survey.as_ref().map(|survey| Rc::clone(&survey.value)),
        colouring: state.colouring,
        in_rounds: state.plan.settings.schedule != Schedule::Sequential,
        t: state.t(),
        palette: state.palette,
        camera,
        size,
        held: None,
        labelled: true,
    })
}

struct Press {
    start: Point,
    last: Point,
    on: Option<Generator>,
    dragging: bool,
}

#[derive(Default)]
struct Hand {
    /// The input that the camera was set for, and the number of vertices that it had.
    framed: Option<(u32, usize)>,
    press: Option<Press>,
    hover: Option<(Generator, Point)>,
    /// A dragged vertex stays where it is until the edit has come back.
    held: Option<(u32, Point)>,
    painter: Option<Painter>,
}

/// What each handler needs.
#[derive(Clone)]
struct Controls {
    store: Store,
    subject: Subject,
    camera: SharedCamera,
    hand: Rc<RefCell<Hand>>,
    node: NodeRef,
    redraw: UseForceUpdateHandle,
}

impl Controls {
    fn handler<E: 'static>(&self, handle: impl Fn(&Controls, E) + 'static) -> Callback<E> {
        let controls = self.clone();
        Callback::from(move |event| {
            handle(&controls, event);
            controls.redraw.force_update();
        })
    }

    fn aim(&self, aim: impl FnOnce(Camera, Point) -> Camera) {
        self.camera.set(aim(self.camera.get(), self.subject.size));
        self.hand.borrow_mut().hover = None;
    }

    fn zoom(&self, factor: f32) {
        self.aim(|camera, size| camera.zoomed(factor, size.map(|length| length / 2.0), size));
    }

    fn press(&self, event: PointerEvent) {
        let at = pointer(&self.node, &event);
        if event.button() == 0 {
            _ = event.target_unchecked_into::<Element>().set_pointer_capture(event.pointer_id());
            self.hand.borrow_mut().press =
                Some(Press { start: at, last: at, on: self.subject.generator_at(at), dragging: false });
        }
    }

    fn slide(&self, event: PointerEvent) {
        let (at, scene, mut hand) = (pointer(&self.node, &event), &self.subject.scene, self.hand.borrow_mut());
        let Some(press) = &mut hand.press else {
            return hand.hover = self.subject.generator_at(at).map(|generator| (generator, at));
        };
        press.dragging |= distance(press.start, at) > SLIP;
        if !press.dragging {
            return;
        }
        let by = [0, 1].map(|axis| at[axis] - press.last[axis]);
        press.last = at;
        match press.on {
            Some(Generator::Vertex(vertex))
                if !scene.spatial && scene.image.is_none() && scene.places.len() <= MOST_MOVABLE =>
            {
                hand.held = Some((vertex, at));
            }
            _ if event.shift_key() => self.camera.set(self.camera.get().panned(by, self.subject.size)),
            _ => self.camera.set(self.camera.get().dragged(by, self.subject.size)),
        }
        hand.hover = None;
    }

    fn release(&self, _: PointerEvent) {
        let Some(press) = self.hand.borrow_mut().press.take() else { return };
        let (state, lens, held) =
            (&self.store.state, self.subject.camera.lens(self.subject.size), self.hand.borrow().held);
        let action = match (press.dragging, state.editing, press.on, state.selection) {
            (true, ..) => held.map(|(vertex, at)| Action::Edit(Edit::Move { vertex, place: lens.place(at) })),
            (_, Some(Editing { tool: Tool::Vertex, value }), None, _) => {
                Some(Action::Edit(Edit::Vertex { place: lens.place(press.start), value: Some(value) }))
            }
            (_, Some(Editing { tool: Tool::Join, value }), Some(Generator::Vertex(b)), Some(Generator::Vertex(a)))
                if a != b =>
            {
                Some(Action::Edit(Edit::Join { ends: [a, b], value: Some(value) }))
            }
            (_, _, on, _) => Some(Action::Select(on)),
        };
        action.into_iter().for_each(|action| self.store.send.emit(action));
    }

    fn key(&self, event: KeyboardEvent) {
        let nudge = |by: Point| self.aim(|camera, size| camera.dragged(by, size));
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

    fn fit(&self) {
        self.aim(|_, _| Camera::showing(&self.subject.scene));
    }

    fn close_in(&self) {
        let Some(report) = &self.subject.report else { return };
        let vertices = report.generator.vertices().chain(report.link.vertices.iter().copied());
        self.aim(|camera, size| {
            camera.close_to(vertices.map(|vertex| self.subject.scene.places[vertex as usize]), size)
        });
    }

    /// The hovered generator, outlined and described. This lies over the canvas, which need not be painted again.
    fn hover(&self, (generator, at): (Generator, Point)) -> Option<Html> {
        let Subject { scene, frame, size: [width, height], .. } = &self.subject;
        let mut words = vec![scene.name(generator), format!("enters at {}", short(scene.value(generator)?))];
        if let Some(index) = scene.candidate_index(generator) {
            words.push(frame.status(index).word().into());
            let cost = self.store.state.current_survey().and_then(|it| it.costs.get(index));
            words.extend(cost.filter(|cost| !cost.is_nan()).map(|&cost| format!("ρ = {}", short(cost))));
        }
        let lens = self.subject.camera.lens(self.subject.size);
        let ends: Vec<Point> = generator.vertices().map(|vertex| self.subject.point(&lens, vertex)).collect();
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

#[component]
pub(super) fn Complex(StageProps { store, camera }: &StageProps) -> Html {
    let ((node, size), canvas, hand, redraw) =
        (use_size(), use_node_ref(), use_mut_ref(Hand::default), use_force_update());
    let state = &store.state;
    if let Some(work) = &state.work {
        let (mut hand, count) = (hand.borrow_mut(), work.scene.places.len());
        // A typed vertex may lie outside the picture. A clicked one does not, and must stay under the pointer.
        let typed = matches!(work.input.edits.last(), Some(Edit::Simplex { .. }));
        if hand
            .framed
            .replace((work.sheet, count))
            .is_none_or(|(sheet, before)| sheet != work.sheet || typed && count > before)
        {
            camera.set(Camera::showing(&work.scene));
            hand.hover = None;
        }
        if hand.press.is_none() && state.opening.is_none() {
            hand.held = None;
        }
    }
    let subject =
        size.and_then(|size| subject(state, camera.get(), size)).map(|it| Subject { held: hand.borrow().held, ..it });
    let (painting, front) = (Rc::clone(&hand), canvas.clone());
    use_effect_with(subject.clone(), move |subject| {
        if let (Some(subject), Some(front)) = (subject, front.cast()) {
            let scale = gloo::utils::window().device_pixel_ratio() * f64::from(unit());
            painting.borrow_mut().painter.get_or_insert_with(|| Painter::new(front)).show(subject.figure(), scale);
        }
    });
    let (zoomed, wheeled, after) = (camera.clone(), node.clone(), redraw.clone());
    use_effect_with((size, state.embed), move |&(size, embed)| {
        let options = EventListenerOptions::enable_prevent_default();
        let listener = wheeled.get().zip(size).map(|(element, size)| {
            EventListener::new_with_options(&element, "wheel", options, move |event| {
                let event: &WheelEvent = event.unchecked_ref();
                // In a frame, the wheel scrolls the notes round it.
                if embed && !event.ctrl_key() {
                    return;
                }
                let pixels = event.delta_y() as f32 * if event.delta_mode() == 0 { 1.0 } else { 30.0 };
                event.prevent_default();
                zoomed.set(zoomed.get().zoomed(
                    f32::exp(-pixels.clamp(-200.0, 200.0) / 400.0),
                    pointer(&wheeled, event),
                    size,
                ));
                after.force_update();
            })
        });
        move || drop(listener)
    });

    let hover = hand.borrow().hover;
    let controls = subject.map(|subject| Controls {
        store: store.clone(),
        subject,
        camera: camera.clone(),
        hand,
        node: node.clone(),
        redraw,
    });
    let on = |handle: fn(&Controls, PointerEvent)| controls.as_ref().map(|controls| controls.handler(handle));
    let overlay = controls.as_ref().map(|controls| {
        let (scene, button) = (&controls.subject.scene, |icon, label, act: fn(&Controls)| {
            icon_button(icon, label, controls.handler(move |it, _| act(it)))
        });
        let is_large = scene.edges.len() > 1000 && scene.image.is_none();
        let hint = match state.editing {
            Some(Editing { tool: Tool::Vertex, .. }) => "Click on empty paper to add a vertex.",
            Some(Editing { tool: Tool::Join, .. }) => "Click two vertices to join them.",
            _ if is_large && scene.spatial => "Drag to turn. Where edges crowd, a sample is drawn.",
            _ if is_large => "Where edges crowd, a sample is drawn.",
            _ if scene.spatial => "Drag to turn.",
            _ => "",
        };
        html! {
            <>
                {hover.and_then(|hover| controls.hover(hover))}
                <p class="hint">{hint}</p>
                <div class="tools">
                    {button(Icon::Plus, "Zoom in", |it| it.zoom(1.4))}
                    {button(Icon::Minus, "Zoom out", |it| it.zoom(1.0 / 1.4))}
                    {button(Icon::Fit, "Show all", Controls::fit)}
                    if state.report.is_some() { {button(Icon::Target, "Zoom to the selection", Controls::close_in)} }
                </div>
            </>
        }
    });
    html! {
        <div class="complex" ref={node}>
            <canvas ref={canvas} data-testid="complex" tabindex="0" role="img" class={classes!(hover.map(|_| "pointing"))}
                aria-label="The complex at time t. Find and the table select by keyboard."
                onpointerdown={on(Controls::press)} onpointermove={on(Controls::slide)} onpointerup={on(Controls::release)}
                onpointercancel={on(|it, _| it.hand.borrow_mut().press = None)}
                onpointerleave={on(|it, _| it.hand.borrow_mut().hover = None)}
                onkeydown={controls.as_ref().map(|controls| controls.handler(Controls::key))} />
            {overlay}
        </div>
    }
}
