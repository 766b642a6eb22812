//! The canvas, with its zoom buttons and its hint.

use std::rc::Rc;

use gloo::events::{EventListener, EventListenerOptions};
use wasm_bindgen::JsCast;
use yew::prelude::*;

use super::controls::{Controls, Interaction};
use super::view::complex_view;
use crate::explorer::page::draw::camera::Camera;
use crate::explorer::page::draw::canvas::Painter;
use crate::explorer::page::draw::complex::ComplexView;
use crate::explorer::page::panels::measure::{pointer, unit, use_size};
use crate::explorer::page::panels::props::ComplexProps;
use crate::explorer::page::panels::widgets::{Icon, icon_button};
use crate::explorer::page::state::{Editing, Tool};
use crate::explorer::protocol::Edit;

#[component]
pub(super) fn Complex(ComplexProps { store, camera }: &ComplexProps) -> Html {
    let ((node, size), canvas, interaction, redraw) =
        (use_size(), use_node_ref(), use_mut_ref(Interaction::default), use_force_update());
    let state = &store.state;
    if let Some(document) = &state.document {
        let (mut interaction, count) = (interaction.borrow_mut(), document.scene.places.len());
        // A typed vertex may lie outside the picture. A clicked one does not, and must stay under the pointer.
        let was_typed = matches!(document.input.edits.last(), Some(Edit::Simplex { .. }));
        if interaction
            .framed
            .replace((document.input_id, count))
            .is_none_or(|(input_id, before)| input_id != document.input_id || was_typed && count > before)
        {
            camera.set(Camera::fitting(&document.scene));
            interaction.hover = None;
        }
        if interaction.press.is_none() && state.pending_input.is_none() {
            interaction.dragged_vertex = None;
        }
    }
    let view = size
        .and_then(|size| complex_view(state, camera.get(), size))
        .map(|it| ComplexView { dragged_vertex: interaction.borrow().dragged_vertex, ..it });
    let (painting, front) = (Rc::clone(&interaction), canvas.clone());
    use_effect_with(view.clone(), move |view| {
        if let (Some(view), Some(front)) = (view, front.cast()) {
            let scale = gloo::utils::window().device_pixel_ratio() * f64::from(unit());
            painting.borrow_mut().painter.get_or_insert_with(|| Painter::new(front)).show(view.figure(), scale);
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

    let hover = interaction.borrow().hover;
    let controls = view.map(|view| Controls {
        store: store.clone(),
        view,
        camera: camera.clone(),
        interaction,
        node: node.clone(),
        redraw,
    });
    let on = |handle: fn(&Controls, PointerEvent)| controls.as_ref().map(|controls| controls.handler(handle));
    let overlay = controls.as_ref().map(|controls| {
        let (scene, button) = (&controls.view.scene, |icon, label, act: fn(&Controls)| {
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
        let tools = html! {
            <>
                {button(Icon::Plus, "Zoom in", |it| it.zoom(1.4))}
                {button(Icon::Minus, "Zoom out", |it| it.zoom(1.0 / 1.4))}
                {button(Icon::Fit, "Show all", Controls::fit)}
                if state.report.is_some() { {button(Icon::Target, "Zoom to the selection", Controls::zoom_to_selection)} }
            </>
        };
        (html! { <>{hover.and_then(|hover| controls.hover(hover))}<p class="hint">{hint}</p></> }, tools)
    });
    let (overlay, tools) = overlay.unzip();
    html! {
        <div class="complex-row">
            <div class="complex" ref={node}>
                <canvas ref={canvas} data-testid="complex" tabindex="0" role="img" class={classes!(hover.map(|_| "pointing"))}
                    aria-label="The complex at time t. Find and the table select by keyboard."
                    onpointerdown={on(Controls::pointer_down)} onpointermove={on(Controls::pointer_move)} onpointerup={on(Controls::pointer_up)}
                    onpointercancel={on(|it, _| it.interaction.borrow_mut().press = None)}
                    onpointerleave={on(|it, _| it.interaction.borrow_mut().hover = None)}
                    onkeydown={controls.as_ref().map(|controls| controls.handler(Controls::key))} />
                {overlay}
            </div>
            <div class="tools">{tools}</div>
        </div>
    }
}
