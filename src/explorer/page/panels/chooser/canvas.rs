//! The canvas, with its zoom buttons and its hint.

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::controls::{Controls, Interaction};
use super::framing::Framing;
use crate::Generator;
use crate::explorer::page::draw::camera::SharedCamera;
use crate::explorer::page::draw::canvas::Painter;
use crate::explorer::page::draw::complex::ComplexView;
use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::widgets::{Dispatch, Icon, icon_button, pointer, rem, tip_style, unit, use_size};
use crate::explorer::protocol::{CostTable, Edit};
use crate::explorer::state::{Editing, OpenDocument, Shared, Tool};
use crate::explorer::words::short;

/// A complex with more vertices than this has zoom buttons from the start.
const LARGE_COMPLEX: usize = 60;

#[derive(PartialEq, Properties)]
pub(crate) struct ComplexProps {
    pub view: ComplexView,
    pub document: Shared<OpenDocument>,
    /// The costs at this step, if they happen to be known.
    pub costs: Option<Shared<CostTable>>,
    pub editing: Option<Editing>,
    pub selection: Option<Generator>,
    /// Whether the camera must not move to the subject, because a run is playing or the user is editing.
    pub holds_still: bool,
    pub is_opening: bool,
    pub is_embedded: bool,
    pub camera: SharedCamera,
    pub send: Dispatch,
}

#[component]
pub(crate) fn Complex(props @ ComplexProps { camera, .. }: &ComplexProps) -> Html {
    let (node, size) = use_size();
    let canvas = use_node_ref();
    let interaction = use_mut_ref(Interaction::default);
    let framing = use_mut_ref(Framing::default);
    let painter = use_mut_ref(|| None);
    let redraw = use_force_update();
    if framing.borrow_mut().follow_document(&props.document, camera) {
        interaction.borrow_mut().hover = None;
    }
    // Between an edit and the first answer about it, the subject is not known.
    let is_settled = !props.view.snapshot.statuses.is_empty();
    if let Some(size) = size
        && is_settled
        && !props.holds_still
    {
        framing.borrow_mut().follow_subject(&props.view, size, camera);
    }
    if !props.is_opening {
        interaction.borrow_mut().settle();
    }
    // A cloud's dragged point is drawn from the previews, with its edges.
    // A separate mark follows the pointer without delay.
    let dragged_vertex = interaction.borrow().dragged_vertex.filter(|_| props.view.scene.cloud.is_none());
    let held = interaction.borrow().held_points();
    let view = size.map(|size| ComplexView { camera: camera.get(), size, dragged_vertex, ..props.view.clone() });
    use_effect_with(view.clone(), {
        let canvas = canvas.clone();
        move |view| {
            if let (Some(view), Some(front)) = (view, canvas.cast()) {
                let scale = gloo::utils::window().device_pixel_ratio() * f64::from(unit());
                let mut painter = painter.borrow_mut();
                let painter = painter.get_or_insert_with(|| Painter::new(front));
                painter.show(view.figure(), scale);
            }
        }
    });
    use_wheel(&node, size, props.is_embedded, camera, &redraw);

    let hover = interaction.borrow().hover;
    let controls = view.map(|view| Controls {
        view,
        editing: props.editing,
        selection: props.selection,
        camera: camera.clone(),
        interaction: Rc::clone(&interaction),
        node: node.clone(),
        redraw,
        send: props.send.clone(),
    });
    let on = |handle: fn(&Controls, PointerEvent)| controls.as_ref().map(|controls| controls.handler(handle));
    let places = &props.view.scene.places;
    let has_zoom_buttons = camera.get() != framing.borrow().whole
        || places.len() > LARGE_COMPLEX
        || size.is_some_and(|size| !camera.get().has_in_view(places, size));
    html! {
        <div class="complex" ref={node}>
            <canvas ref={canvas} data-testid="complex" tabindex="0" role="img" class={classes!(hover.map(|_| "pointing"))}
                aria-label="The complex at time t. Find and the table select by keyboard."
                onpointerdown={on(Controls::pointer_down)} onpointermove={on(Controls::pointer_move)} onpointerup={on(Controls::pointer_up)}
                onpointercancel={on(Controls::pointer_cancel)} onpointerleave={on(|controls, _| controls.interaction.borrow_mut().hover = None)}
                onkeyup={controls.as_ref().map(|controls| controls.handler(|controls, _| controls.finish_nudge()))}
                onblur={controls.as_ref().map(|controls| controls.handler(|controls, _| controls.finish_nudge()))}
                onkeydown={controls.as_ref().map(|controls| controls.handler(Controls::key))} />
            if let Some(controls) = &controls {
                {hover.and_then(|hover| hovered(&controls.view, hover, props.costs.as_deref()))}
                if controls.view.scene.cloud.is_some() {
                    for [x, y] in held { <i class="held" data-testid="held" style={format!("left: {}; top: {}", rem(x), rem(y))} /> }
                }
                <p class="hint">{hint(&controls.view, props.editing, &props.document)}</p>
                if has_zoom_buttons { {zoom_buttons(controls)} }
            }
        </div>
    }
}

/// Zooms with the wheel. Yew's own listeners are passive, and so could not keep the page from scrolling.
#[hook]
fn use_wheel(
    node: &NodeRef,
    size: Option<Point>,
    is_embedded: bool,
    camera: &SharedCamera,
    redraw: &UseForceUpdateHandle,
) {
    let node = node.clone();
    let camera = camera.clone();
    let redraw = redraw.clone();
    use_effect_with((size, is_embedded), move |_| {
        let listener = node.get().zip(size).map(|(element, size)| {
            let options = EventListenerOptions::enable_prevent_default();
            EventListener::new_with_options(&element, "wheel", options, move |event| {
                let event: &WheelEvent = event.unchecked_ref();
                // When the explorer is embedded, the wheel without Ctrl scrolls the surrounding page.
                if is_embedded && !event.ctrl_key() {
                    return;
                }
                event.prevent_default();
                let pixels_per_step = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { 30.0 };
                let pixels = event.delta_y() as f32 * pixels_per_step;
                let factor = f32::exp(-pixels.clamp(-200.0, 200.0) / 400.0);
                camera.set(camera.get().zoomed(factor, pointer(&node, event), size));
                redraw.force_update();
            })
        });
        move || drop(listener)
    });
}

fn zoom_buttons(controls: &Controls) -> Html {
    let button =
        |icon, label, act: fn(&Controls)| icon_button(icon, label, controls.handler(move |controls, _| act(controls)));
    html! {
        <div class="tools">
            {button(Icon::Plus, "Zoom in", |controls| controls.zoom(1.4))}
            {button(Icon::Minus, "Zoom out", |controls| controls.zoom(1.0 / 1.4))}
            {button(Icon::Fit, "Show all", Controls::fit)}
            if controls.view.has_subject() { {button(Icon::Target, "Zoom to the selection", Controls::zoom_to_subject)} }
        </div>
    }
}

fn hint(view: &ComplexView, editing: Option<Editing>, document: &OpenDocument) -> String {
    let is_cloud = view.scene.cloud.is_some();
    if view.dragged_vertex.is_some() || matches!(document.input.edits.last(), Some(Edit::Move { .. })) {
        return "A drag moves only the drawing here, since the values are not distances in it.".into();
    }
    match editing.map(|editing| editing.tool) {
        Some(Tool::Pen) => return "Draw a stroke to scatter points along it.".into(),
        Some(Tool::Vertex) if is_cloud => {
            return "Click to add a point. Drag one to move it; Delete removes it.".into();
        }
        Some(Tool::Vertex) => return "Click on empty paper to add a vertex.".into(),
        Some(Tool::Join) => return "Click two vertices to join them.".into(),
        _ => {}
    }
    let scene = &view.scene;
    let mut sentences = Vec::new();
    if is_cloud {
        sentences.push("Drag a point.");
    }
    if scene.spatial {
        sentences.push("Drag to turn.");
    }
    if view.omits_later_edges() && view.t < scene.last_time() {
        sentences.push("Edges that enter after t are left out.");
    } else if scene.edges.len() > 1000 && scene.image.is_none() {
        sentences.push("Where edges crowd, a sample is drawn.");
    }
    sentences.join(" ")
}

/// The hovered generator, outlined and described. It is laid over the canvas, so that hovering causes no painting.
fn hovered(view: &ComplexView, (generator, at): (Generator, Point), costs: Option<&CostTable>) -> Option<Html> {
    let ComplexView { scene, snapshot, size: [width, height], .. } = view;
    let mut words = vec![scene.name(generator), format!("enters at {}", short(scene.value(generator)?))];
    if let Some(index) = scene.candidate_index(generator) {
        words.push(snapshot.status(index).word().into());
        let cost = costs.and_then(|table| table.costs.get(index)).filter(|cost| !cost.is_nan());
        words.extend(cost.map(|&cost| format!("ρ = {}", short(cost))));
    }
    let projection = view.camera.projection(view.size);
    let ends: Vec<Point> = generator.vertices().map(|vertex| view.point(&projection, vertex)).collect();
    let [x1, y1] = ends[0];
    let [x2, y2] = ends[ends.len() - 1];
    Some(html! {
        <>
            <svg class="hover" viewBox={format!("0 0 {width} {height}")} aria-hidden="true">
                <path d={format!("M{x1} {y1} {x2} {y2}")} stroke-width={if ends.len() == 1 { "20" } else { "7" }} />
            </svg>
            <div class="tip" style={tip_style(at, view.size)}>{words.join(" · ")}</div>
        </>
    })
}
