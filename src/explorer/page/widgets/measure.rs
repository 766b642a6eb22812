//! What a picture needs from the page: its size, the position of the pointer in it, and the colours.
//!
//! Pictures are drawn in units of a sixteenth of the root font size, so they grow with the text on a large screen.

use std::cell::Cell;

use gloo::utils::{document_element, window};
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

use crate::explorer::page::draw::figure::Point;
use crate::explorer::page::draw::palette::Palette;

thread_local! {
    /// The unit as it was last measured. Measuring makes the browser compute styles, so it is done only when a picture
    /// is resized. A change of the font size always resizes a picture, because the time strip's height is in rem.
    static UNIT: Cell<f32> = const { Cell::new(1.0) };
}

/// The number of CSS pixels in a unit.
pub(crate) fn unit() -> f32 {
    UNIT.get()
}

fn measure_unit() {
    let style = window().get_computed_style(&document_element()).ok().flatten();
    let font_size = style.and_then(|style| style.get_property_value("font-size").ok());
    let pixels = font_size.and_then(|size| size.trim_end_matches("px").parse::<f32>().ok());
    UNIT.set(pixels.unwrap_or(16.0) / 16.0);
}

struct SizeObserver {
    observer: ResizeObserver,
    /// The observer calls this closure, which must therefore live as long.
    _measure: Closure<dyn Fn()>,
}

impl Drop for SizeObserver {
    fn drop(&mut self) {
        self.observer.disconnect();
    }
}

/// Measures an element. Returns the reference to attach to it, and its size in units once it has been laid out.
/// The element must be rendered from the component's first render on.
#[hook]
pub(crate) fn use_size() -> (NodeRef, Option<Point>) {
    let node = use_node_ref();
    let size = use_state_eq(|| None);
    let watched = node.clone();
    let set_size = size.setter();
    use_effect_with((), move |()| {
        let watch = watched.cast::<Element>().and_then(|element| {
            let measured = element.clone();
            let measure = Closure::<dyn Fn()>::new(move || {
                measure_unit();
                let size =
                    [measured.client_width(), measured.client_height()].map(|length| (length as f32 / unit()).floor());
                let can_hold_picture = size[0] >= 40.0 && size[1] >= 20.0;
                set_size.set(can_hold_picture.then_some(size));
            });
            let observer = ResizeObserver::new(measure.as_ref().unchecked_ref()).ok()?;
            observer.observe(&element);
            Some(SizeObserver { observer, _measure: measure })
        });
        move || drop(watch)
    });
    (node, *size)
}

/// Where a pointer is within an element, in units.
pub(crate) fn pointer(node: &NodeRef, event: &MouseEvent) -> Point {
    let Some(bounds) = node.cast::<Element>().map(|element| element.get_bounding_client_rect()) else {
        return [0.0; 2];
    };
    let x = f64::from(event.client_x()) - bounds.left();
    let y = f64::from(event.client_y()) - bounds.top();
    [x, y].map(|pixels| pixels as f32 / unit())
}

pub(crate) fn rem(units: f32) -> String {
    format!("{:.3}rem", units / 16.0)
}

/// The CSS that puts a tip beside the point `at` of a picture, on the side with more room.
pub(crate) fn tip_style(at: Point, size: Point) -> String {
    let top = rem((at[1] + 12.0).min(size[1] - 32.0));
    if at[0] < size[0] / 2.0 {
        format!("left: {}; top: {top}", rem(at[0] + 14.0))
    } else {
        format!("right: {}; top: {top}", rem(size[0] - at[0] + 14.0))
    }
}

/// The colours of the style sheet, which change with the system's colour scheme.
#[hook]
pub(crate) fn use_palette() -> Palette {
    use_context().unwrap_or_default()
}
